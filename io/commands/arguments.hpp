#pragma once

#include <span>
#include <string>
#include <variant>
#include <vector>

#include "io/commands/check.hpp"
#include "io/commands/flame.hpp"
#include "io/commands/init.hpp"
#include "io/commands/manual.hpp"
#include "io/commands/report.hpp"
#include "io/commands/run.hpp"
#include "io/commands/study.hpp"
#include "io/commands/syntax.hpp"

namespace kilnflow::io {

/// A subcommand is a struct with a `syntax_of` and an `execute`. The help lists them in this order.
using Command = std::variant<Reply, UsageError,  //
                             RunCommand,         //
                             CheckCommand,       //
                             FlameCommand,       //
                             StudyCommand,       //
                             ReportCommand,      //
                             InitCommand,        //
                             ManualCommand,      //
                             CompletionCommand>;

/// Reads the words that follow the program's name.
[[nodiscard]] Command parse_arguments(std::span<const std::string> words);

/// One command of each kind, and their syntaxes in the same order.
class Subcommands {
 public:
  Subcommands();
  Subcommands(const Subcommands&) = delete;
  Subcommands& operator=(const Subcommands&) = delete;

  std::vector<Command> commands;
  std::vector<Syntax> syntaxes;
};

}  // namespace kilnflow::io
