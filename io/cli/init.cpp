#include "io/cli/init.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cstdio>
#include <system_error>
#include <vector>

#include "io/case/json_schema.hpp"
#include "io/cli/templates.hpp"
#include "io/fit/search_keys.hpp"
#include "io/study/study_keys.hpp"
#include "io/text/text.hpp"
#include "mesh/session.hpp"

namespace kilnflow::io {
namespace {

std::vector<std::string> template_names() {
  std::vector<std::string> names;
  for (const Template& known : templates()) names.emplace_back(known.name);
  return names;
}

std::string listing() {
  std::string text = "Templates:\n";
  for (const Template& known : templates()) {
    const std::string_view comment = known.text.substr(0, known.text.find('\n'));
    text += fmt::format("  {:<13}{}\n", known.name, comment.substr(comment.find_first_not_of("# ")));
  }
  return text + "\nSave one to start from, as in: kilnflow init kiln > kiln.yaml\n";
}

const Template& find_template(const std::string& name) {
  const std::vector<std::string> names = template_names();
  if (const auto index = input::find_word(name, names)) return templates()[*index];
  throw std::invalid_argument(
      fmt::format("there is no template {}; use {}", input::in_quotes(name), input::listed(names)));
}

std::string answer(const InitCommand& command) {
  if (command.name.empty()) return command.schema ? case_schema() : listing();
  const Template& chosen = find_template(command.name);
  if (!command.schema) return std::string(chosen.text);
  if (chosen.name == "fit") return json_schema(input::fit_form().shape, "kilnflow fit");
  if (chosen.name == "optimise") return json_schema(input::optimisation_form().shape, "kilnflow optimisation");
  return chosen.name == "study" ? json_schema(input::study_shape(), "kilnflow study") : case_schema();
}

}  // namespace

Syntax syntax_of(InitCommand& command) {
  return {.name = "init",
          .summary = "Print a commented case to start from",
          .options = {{.name = "TEMPLATE",
                       .help = "One of " + input::listed(template_names()) + "; without it, they are listed",
                       .target = &command.name,
                       .choices = template_names(),
                       .may_be_left_out = true},
                      {.name = "--schema",
                       .help = "Print the JSON Schema of case files for an editor instead; after study, fit or "
                               "optimise, that of such files",
                       .target = &command.schema}},
          .notes = "For example: kilnflow init kiln > kiln.yaml"};
}

ExitCode execute(const InitCommand& command) {
  const std::string text = answer(command);
  if (mesh::launched_rank().value_or(0) != 0) return ExitCode::success;
  // A case that a full disk has cut short might still be valid.
  if (std::fputs(text.c_str(), stdout) == EOF || std::fflush(stdout) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot write to the standard output");
  }
  return ExitCode::success;
}

}  // namespace kilnflow::io
