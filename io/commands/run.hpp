#pragma once

#include "io/commands/arguments.hpp"
#include "io/commands/failure.hpp"

namespace kilnflow::io {

/// `kilnflow run`. It starts and ends MPI and PETSc.
[[nodiscard]] ExitCode execute(const RunCommand& command);

}  // namespace kilnflow::io
