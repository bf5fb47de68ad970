#pragma once

#include "io/commands/arguments.hpp"
#include "io/commands/failure.hpp"

namespace kilnflow::io {

/// Writes the analytical flame of a case. One to which the model does not apply is bad input.
[[nodiscard]] ExitCode execute(const FlameCommand& command);

}  // namespace kilnflow::io
