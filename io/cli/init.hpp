#pragma once

#include <string>

#include "io/api/failure.hpp"
#include "io/cli/syntax.hpp"

namespace kilnflow::io {

struct InitCommand {
  std::string name;  // of a template; empty to list them
  bool schema = false;
};

[[nodiscard]] Syntax syntax_of(InitCommand& command);

/// `kilnflow init`. It only prints, and starts no MPI.
[[nodiscard]] ExitCode execute(const InitCommand& command);

}  // namespace kilnflow::io
