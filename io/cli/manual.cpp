#include "io/cli/manual.hpp"

#include <fmt/format.h>

#include <string_view>

#include "io/cli/arguments.hpp"
#include "io/results/run_record.hpp"
#include "io/text/figures.hpp"

namespace kilnflow::io {
namespace {

constexpr const char* description = R"(.SH DESCRIPTION
.B kilnflow
is a parallel finite-volume solver for rotary kilns and furnaces.
One YAML file describes a whole run: the gas space, the lumped units around it, or both.
A bare number in it is in SI units, and a quantity may carry its own, as in \fB72 t/h\fR.
Start it under
.BR mpirun (1)
or
.BR srun (1)
to use several ranks.
)";

constexpr const char* closing = R"(.SH FILES
.TP
.I share/kilnflow/cases/
Example cases, studies and fits, under the prefix of the installation, such as \fI/usr\fR.
.TP
.I share/kilnflow/slurm/
Job scripts for Slurm.
.TP
.I share/doc/kilnflow/
The manual: every key, the models and their validation.
.SH SEE ALSO
.BR mpirun (1),
.BR sbatch (1),
.BR paraview (1)
)";

/// Text that roff prints as it stands, each line on its own.
std::string roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char letter : text) {
    switch (letter) {
      case '\\': escaped += "\\e"; break;
      case '-': escaped += "\\-"; break;
      case '\n': escaped += "\n.br\n\\&"; break;
      default: escaped += letter;
    }
  }
  return escaped;
}

std::string usage(const Option& option) {
  if (option.stands_alone()) return fmt::format("\\fI{}\\fR", roff(option.name));
  return fmt::format("\\fB{}\\fR{}", roff(option.name),
                     option.value.empty() ? "" : fmt::format(" \\fI{}\\fR", roff(option.value)));
}

std::string synopsis(const Syntax& syntax) {
  std::string text = fmt::format(".SY \"kilnflow {}\"\n", syntax.name);
  for (const Option& option : syntax.options) {
    const bool is_required = option.stands_alone() && !option.may_be_left_out;
    const bool repeats = std::holds_alternative<std::vector<std::string>*>(option.target);
    text +=
        fmt::format("{}{}\n", is_required ? usage(option) : fmt::format("[{}]", usage(option)), repeats ? "..." : "");
  }
  if (syntax.petsc_options) text += "[\\fB\\-\\-\\fR \\fIPETSc options\\fR]\n";
  return text + ".YS\n";
}

std::string section(const Syntax& syntax) {
  std::string text = fmt::format(".SS {}\n{}.\n", syntax.name, roff(syntax.summary));
  for (const Option& option : syntax.options) text += fmt::format(".TP\n{}\n{}.\n", usage(option), roff(option.help));
  return syntax.notes.empty() ? text : fmt::format("{}.PP\n{}\n", text, roff(syntax.notes));
}

}  // namespace

Syntax syntax_of(ManualCommand& /*command*/) {
  return {.name = "manual", .summary = "Print the manual page", .notes = "To read it: kilnflow manual | man -l -"};
}

ExitCode execute(const ManualCommand& /*command*/) {
  const Subcommands all;
  std::string page =
      fmt::format(".TH KILNFLOW 1 \"\" \"kilnflow {}\" \"User Commands\"\n.SH NAME\nkilnflow \\- {}\n.SH SYNOPSIS\n",
                  program_version(), program_summary);
  for (const Syntax& syntax : all.syntaxes) page += synopsis(syntax);
  page += ".SY kilnflow\n\\fB\\-\\-help\\fR | \\fB\\-\\-version\\fR\n.YS\n";
  page += fmt::format("{}.SH COMMANDS\n", description);
  for (const Syntax& syntax : all.syntaxes) page += section(syntax);
  print(fmt::format("{}.SH EXIT STATUS\n{}\n{}", page, roff(exit_codes), closing));
  return ExitCode::success;
}

}  // namespace kilnflow::io
