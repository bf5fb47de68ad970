#pragma once

#include <string>

#include "io/api/failure.hpp"
#include "io/cli/syntax.hpp"

/// The commands that describe the others.
namespace kilnflow::io {

/// Prints the manual page, in roff.
struct ManualCommand {};

/// Prints the script with which a shell completes the command line.
struct CompletionCommand {
  std::string shell;
};

[[nodiscard]] Syntax syntax_of(ManualCommand& command);
[[nodiscard]] Syntax syntax_of(CompletionCommand& command);

[[nodiscard]] ExitCode execute(const ManualCommand& command);
[[nodiscard]] ExitCode execute(const CompletionCommand& command);

}  // namespace kilnflow::io
