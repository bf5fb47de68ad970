#include "io/results/version.hpp"

// See commit.cmake.
extern "C" const char kilnflow_version[];
extern "C" const char kilnflow_commit[];

namespace kilnflow::io {

std::string_view program_version() { return kilnflow_version; }

std::string_view program_commit() { return kilnflow_commit; }

}  // namespace kilnflow::io
