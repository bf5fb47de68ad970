#pragma once

#include <span>
#include <string>
#include <variant>
#include <vector>

#include "io/cli/check.hpp"
#include "io/cli/fit.hpp"
#include "io/cli/flame.hpp"
#include "io/cli/init.hpp"
#include "io/cli/manual.hpp"
#include "io/cli/report.hpp"
#include "io/cli/run.hpp"
#include "io/cli/study.hpp"
#include "io/cli/syntax.hpp"

namespace kilnflow::io {

/// A subcommand is a struct with a `syntax_of` and an `execute`. The help lists them in this order.
using Command = std::variant<Reply, UsageError,  //
                             RunCommand,         //
                             CheckCommand,       //
                             FlameCommand,       //
                             StudyCommand,       //
                             FitCommand,         //
                             OptimiseCommand,    //
                             ReportCommand,      //
                             CompareCommand,     //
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
