#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/api/failure.hpp"
#include "io/api/run_case.hpp"
#include "io/cli/syntax.hpp"

namespace kilnflow::io {

struct RunCommand {
  CaseSource source;
  RunOptions options;
  std::optional<double> max_time;  // s
  bool profile = false;
  std::vector<std::string> petsc_options;
};

[[nodiscard]] Syntax syntax_of(RunCommand& command);

/// `kilnflow run`. It starts and ends MPI and PETSc.
[[nodiscard]] ExitCode execute(const RunCommand& command);

}  // namespace kilnflow::io
