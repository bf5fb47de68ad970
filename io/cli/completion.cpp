#include <fmt/format.h>
#include <fmt/ranges.h>

#include <stdexcept>
#include <string>
#include <vector>

#include "io/cli/arguments.hpp"
#include "io/cli/manual.hpp"
#include "io/text/figures.hpp"

namespace kilnflow::io {
namespace {

/// With = among its word breaks, bash hands "--out=DIR" over as three words.
constexpr const char* bash_frame = R"(# Completion of kilnflow for bash.
_kilnflow_words() {{ mapfile -t COMPREPLY < <(compgen -W "$1" -- "$word"); }}

_kilnflow_paths() {{
  compopt -o filenames 2>/dev/null
  mapfile -t COMPREPLY < <(compgen -d -- "$word"; (($# == 0)) || compgen -f -X "!$1" -- "$word")
}}

_kilnflow() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} before=${{COMP_WORDS[COMP_CWORD - 1]}}
  COMPREPLY=()
  [[ $word == = ]] && word=
  [[ $before == = ]] && before=${{COMP_WORDS[COMP_CWORD - 2]}}
  if ((COMP_CWORD == 1)); then
    _kilnflow_words "{}"
    return
  fi
  case ${{COMP_WORDS[1]}} in
{}  esac
}}
complete -F _kilnflow kilnflow
)";

constexpr const char* zsh_frame = R"(#compdef kilnflow
if ((CURRENT == 2)); then
  local -a subcommands=({})
  _describe subcommand subcommands
  return
fi
shift words
((CURRENT--))
case $words[1] in
{}esac
)";

std::string bash_offer(const Option& option) {
  switch (option.offer) {
    case Offer::yaml_file: return "_kilnflow_paths '*.y*ml'";
    case Offer::folder: return "_kilnflow_paths";
    case Offer::nothing: break;
  }
  return option.choices.empty() ? ":" : fmt::format("_kilnflow_words \"{}\"", fmt::join(option.choices, " "));
}

std::string bash_branch(const Syntax& syntax) {
  std::string names = "--help";
  std::string values;
  std::string alone = ":";
  for (const Option& option : syntax.options) {
    if (option.stands_alone()) {
      alone = bash_offer(option);
      continue;
    }
    names += ' ' + option.name;
    if (!option.value.empty()) values += fmt::format("        {},*) {} ;;\n", option.name, bash_offer(option));
  }
  return fmt::format(
      "    {})\n      case $before,$word in\n{}        *,-*) _kilnflow_words \"{}\" ;;\n        *) {} ;;\n"
      "      esac\n      ;;\n",
      syntax.name, values, names, alone);
}

std::string bash_script(std::span<const Syntax> syntaxes) {
  std::string names = "--help --version";
  std::string branches;
  for (const Syntax& syntax : syntaxes) {
    names += ' ' + syntax.name;
    branches += bash_branch(syntax);
  }
  return fmt::format(fmt::runtime(bash_frame), names, branches);
}

/// For a description within single quotes.
std::string zsh_text(const std::string& text) {
  std::string escaped;
  for (const char letter : text) {
    if (letter == '[' || letter == ']' || letter == ':' || letter == '\\') escaped += '\\';
    escaped += letter == '\'' ? std::string(R"('\'')") : std::string(1, letter);
  }
  return escaped;
}

std::string zsh_offer(const Option& option) {
  switch (option.offer) {
    case Offer::yaml_file: return "_files -g \"*.y(a|)ml\"";
    case Offer::folder: return "_files -/";
    case Offer::nothing: break;
  }
  return option.choices.empty() ? " " : fmt::format("({})", fmt::join(option.choices, " "));
}

std::string zsh_argument(const Option& option) {
  const bool repeats = std::holds_alternative<std::vector<std::string>*>(option.target);
  if (option.stands_alone()) return fmt::format("{}:{}:{}", repeats ? "*" : "", option.name, zsh_offer(option));
  if (option.value.empty()) return fmt::format("{}[{}]", option.name, zsh_text(option.help));
  return fmt::format("{}{}=[{}]:{}:{}", repeats ? "*" : "", option.name, zsh_text(option.help), option.value,
                     zsh_offer(option));
}

std::string zsh_script(std::span<const Syntax> syntaxes) {
  std::string names;
  std::string branches;
  for (const Syntax& syntax : syntaxes) {
    names += fmt::format("\n    '{}:{}'", syntax.name, zsh_text(syntax.summary));
    branches += fmt::format("  {}) _arguments '--help[List the options]'", syntax.name);
    for (const Option& option : syntax.options) branches += fmt::format(" \\\n    '{}'", zsh_argument(option));
    branches += " ;;\n";
  }
  return fmt::format(fmt::runtime(zsh_frame), names, branches);
}

}  // namespace

Syntax syntax_of(CompletionCommand& command) {
  const auto read_shell = [&command](const std::string& word) {
    if (word != "bash" && word != "zsh") throw std::invalid_argument("the shells known are bash and zsh");
    command.shell = word;
  };
  return {.name = "completion",
          .summary = "Print the script with which a shell completes kilnflow's commands",
          .options = {{.name = "SHELL", .help = "bash or zsh", .target = read_shell, .choices = {"bash", "zsh"}}},
          .notes = "To use it in bash: source <(kilnflow completion bash)"};
}

ExitCode execute(const CompletionCommand& command) {
  const Subcommands all;
  print(command.shell == "bash" ? bash_script(all.syntaxes) : zsh_script(all.syntaxes));
  return ExitCode::success;
}

}  // namespace kilnflow::io
