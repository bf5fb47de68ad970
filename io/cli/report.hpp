#pragma once

#include <string>
#include <vector>

#include "io/api/failure.hpp"
#include "io/cli/syntax.hpp"

namespace kilnflow::io {

struct ReportCommand {
  std::string folder;
};

struct CompareCommand {
  std::vector<std::string> runs;
  std::string folder = "results/compare";
};

[[nodiscard]] Syntax syntax_of(ReportCommand& command);
[[nodiscard]] Syntax syntax_of(CompareCommand& command);

/// `kilnflow report` and `kilnflow compare`, which only read results. They start MPI only under a launcher.
[[nodiscard]] ExitCode execute(const ReportCommand& command);
[[nodiscard]] ExitCode execute(const CompareCommand& command);

}  // namespace kilnflow::io
