#pragma once

#include <string>

#include "io/api/failure.hpp"
#include "io/cli/syntax.hpp"

namespace kilnflow::io {

struct ReportCommand {
  std::string folder;
};

[[nodiscard]] Syntax syntax_of(ReportCommand& command);

/// `kilnflow report`. It starts MPI only under a launcher.
[[nodiscard]] ExitCode execute(const ReportCommand& command);

}  // namespace kilnflow::io
