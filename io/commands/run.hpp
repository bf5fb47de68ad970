#pragma once

#include <string>
#include <vector>

#include "io/commands/failure.hpp"
#include "io/commands/syntax.hpp"

namespace kilnflow::io {

struct RunCommand {
  CaseSource source;
  std::string folder;
  std::vector<std::string> petsc_options;
};

[[nodiscard]] Syntax syntax_of(RunCommand& command);

/// `kilnflow run`. It starts and ends MPI and PETSc.
[[nodiscard]] ExitCode execute(const RunCommand& command);

}  // namespace kilnflow::io
