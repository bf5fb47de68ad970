#pragma once

#include <string>

#include "io/api/failure.hpp"
#include "io/cli/syntax.hpp"

namespace kilnflow::io {

struct FlameCommand {
  CaseSource source;
  std::string folder;
};

[[nodiscard]] Syntax syntax_of(FlameCommand& command);

/// Writes the analytical flame of a case. One to which the model does not apply is bad input.
[[nodiscard]] ExitCode execute(const FlameCommand& command);

}  // namespace kilnflow::io
