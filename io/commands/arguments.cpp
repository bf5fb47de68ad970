#include "io/commands/arguments.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <filesystem>
#include <iterator>

#include "io/results/run_record.hpp"

namespace kilnflow::io {
namespace {

constexpr const char* exit_codes =
    "Exit codes: 0 converged, 1 internal or file-system error, 2 bad input, 3 not converged, 4 diverged.";

std::string not_empty(const std::string& word) { return word.empty() ? "the path is empty" : ""; }

void add_case_options(CLI::App& command, CaseSource& source) {
  command.add_option("CASE", source.path, "The case file (YAML)")->required()->type_name("")->check(not_empty);
  command.add_option("--set", source.overrides, "Change a key of the case, as in --set mesh.refine=2; may be repeated")
      ->type_name("KEY=VALUE")
      ->allow_extra_args(false);
}

UsageError usage_error(const std::string& fault) { return {fault + "\nSee kilnflow --help."}; }

}  // namespace

Command parse_arguments(std::span<const std::string> words) {
  CLI::App app("Flow, combustion and heat transfer in rotary kilns and cylindrical furnaces.", "kilnflow");
  app.set_version_flag("--version", "kilnflow " + std::string(program_version()), "Print the version and exit");
  app.require_subcommand(0, 1);
  app.footer(std::string("kilnflow SUBCOMMAND --help lists its options.\n") + exit_codes);

  RunCommand run;
  CLI::App& run_parser = *app.add_subcommand("run", "Solve a case and write its results");
  add_case_options(run_parser, run.source);
  run_parser.add_option("--out", run.folder, "The folder for the results; by default results/<case name>")
      ->type_name("DIR")
      ->check(not_empty);
  run_parser.footer(std::string("Words after -- go to PETSc, as in: kilnflow run kiln.yaml -- -log_view\n"
                                "In parallel: mpirun -np 4 kilnflow run kiln.yaml\n") +
                    exit_codes);

  CheckCommand check;
  CLI::App& check_parser = *app.add_subcommand("check", "Validate a case and show its flows, firing rate and mesh");
  add_case_options(check_parser, check.source);
  check_parser.footer("Exit codes: 0 valid, 2 bad input.");

  FlameCommand flame;
  CLI::App& flame_parser = *app.add_subcommand("flame", "Work out the analytical flame of a case");
  add_case_options(flame_parser, flame.source);
  flame_parser.add_option("--out", flame.folder, "The folder for the results; by default results/<case name>/flame")
      ->type_name("DIR")
      ->check(not_empty);
  flame_parser.footer(
      "Exit codes: 0 done, 1 file-system error, 2 bad input or a case to which the model does not apply.");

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

  if (run_parser.parsed()) {
    if (separator != words.end()) run.petsc_options.assign(separator + 1, words.end());
    if (run.folder.empty()) run.folder = "results" / std::filesystem::path(run.source.path).stem();
    return run;
  }
  if (app.get_subcommands().empty()) return usage_error("give a subcommand, as in: kilnflow run CASE.yaml");
  if (separator != words.end()) return usage_error("only run takes PETSc options after --");
  if (flame_parser.parsed()) {
    if (flame.folder.empty()) flame.folder = "results" / std::filesystem::path(flame.source.path).stem() / "flame";
    return flame;
  }
  return check;
}

}  // namespace kilnflow::io
