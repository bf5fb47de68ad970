#include "io/cli/syntax.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <filesystem>
#include <iterator>
#include <stdexcept>
#include "io/results/version.hpp"

namespace kilnflow::io {
namespace {

std::string not_empty(const std::string& word) { return word.empty() ? "the path is empty" : ""; }

CLI::Option* add_target(CLI::App& parser, const Option& option) {
  if (bool* const* flag = std::get_if<bool*>(&option.target)) return parser.add_flag(option.name, **flag, option.help);
  if (std::string* const* word = std::get_if<std::string*>(&option.target)) {
    return parser.add_option(option.name, **word, option.help);
  }
  if (auto* const* list = std::get_if<std::vector<std::string>*>(&option.target)) {
    return parser.add_option(option.name, **list, option.help)->allow_extra_args(option.stands_alone());
  }
  const auto read = [&option](const std::string& word) {
    try {
      std::get<Option::Reader>(option.target)(word);
    } catch (const std::invalid_argument& error) {
      throw CLI::ValidationError(option.name, error.what());
    }
  };
  return parser.add_option_function<std::string>(option.name, read, option.help);
}

void add_subcommand(CLI::App& app, const Syntax& syntax) {
  CLI::App& parser = *app.add_subcommand(syntax.name, syntax.summary);
  parser.footer(syntax.notes);
  for (const Option& option : syntax.options) {
    CLI::Option& added = *add_target(parser, option)->type_name(option.value);
    if (option.stands_alone() && !option.may_be_left_out) added.required();
    if (option.offer != Offer::nothing) added.check(not_empty);
  }
}

UsageError usage_error(const std::string& fault) { return {fault + "\nSee kilnflow --help."}; }

}  // namespace

Option case_option(CaseSource& source) { return {"CASE", "", "The case file (YAML)", &source.path, Offer::yaml_file}; }

Option set_option(CaseSource& source) {
  return {"--set", "KEY=VALUE", "Change a key of the case, as in --set mesh.refine=2; may be repeated",
          &source.overrides};
}

Option out_option(std::string& folder, const std::string& by_default) {
  return {"--out", "DIR", "The folder for the results; by default " + by_default, &folder, Offer::folder};
}

std::string default_folder(const std::string& file) { return "results" / std::filesystem::path(file).stem(); }

std::variant<std::size_t, Reply, UsageError> parse(std::span<const Syntax> subcommands,
                                                   std::span<const std::string> words) {
  CLI::App app(program_summary, "kilnflow");
  app.set_version_flag("--version", "kilnflow " + std::string(program_version()), "Print the version and exit");
  app.require_subcommand(0, 1);
  app.footer(std::string("kilnflow SUBCOMMAND --help lists its options.\n") + exit_codes);
  for (const Syntax& syntax : subcommands) add_subcommand(app, syntax);

  const auto separator = std::ranges::find(words, "--");
  try {
    app.parse(std::vector<std::string>(std::make_reverse_iterator(separator), words.rend()));  // CLI11 reads backwards
  } catch (const CLI::CallForHelp&) {
    return Reply{app.help()};
  } catch (const CLI::CallForVersion& version) {
    return Reply{version.what() + std::string("\n")};
  } catch (const CLI::ParseError& error) {
    return usage_error(error.what());
  }

  if (app.get_subcommands().empty()) return usage_error("give a subcommand, as in: kilnflow run CASE.yaml");
  const auto chosen = std::ranges::find(subcommands, app.get_subcommands().front()->get_name(), &Syntax::name);
  if (separator != words.end()) {
    if (!chosen->petsc_options) return usage_error(chosen->name + " takes no PETSc options after --");
    chosen->petsc_options->assign(separator + 1, words.end());
  }
  try {
    if (chosen->finish) chosen->finish();
  } catch (const std::invalid_argument& error) {
    return usage_error(error.what());
  }
  return static_cast<std::size_t>(chosen - subcommands.begin());
}

}  // namespace kilnflow::io
