#pragma once

#include <string>

#include "io/commands/failure.hpp"
#include "io/commands/syntax.hpp"

namespace kilnflow::io {

struct ReportCommand {
  std::string folder;
};

[[nodiscard]] Syntax syntax_of(ReportCommand& command);

/// `kilnflow report`. It starts MPI only under a launcher.
[[nodiscard]] ExitCode execute(const ReportCommand& command);

}  // namespace kilnflow::io
