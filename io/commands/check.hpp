#pragma once

#include "io/commands/arguments.hpp"
#include "io/commands/failure.hpp"

namespace kilnflow::io {

/// `kilnflow check`. It starts MPI only under a launcher.
[[nodiscard]] ExitCode execute(const CheckCommand& command);

}  // namespace kilnflow::io
