#pragma once

#include "io/api/failure.hpp"
#include "io/cli/syntax.hpp"

namespace kilnflow::io {

struct CheckCommand {
  CaseSource source;
};

[[nodiscard]] Syntax syntax_of(CheckCommand& command);

/// `kilnflow check`. It starts MPI only under a launcher.
[[nodiscard]] ExitCode execute(const CheckCommand& command);

}  // namespace kilnflow::io
