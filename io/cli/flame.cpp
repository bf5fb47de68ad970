#include "io/cli/flame.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "io/api/load_case.hpp"
#include "io/formats/collective.hpp"
#include "io/formats/csv_tables.hpp"
#include "io/formats/text_file.hpp"
#include "io/report/terminal/flame_report.hpp"
#include "io/report/terminal/heat_balance.hpp"
#include "io/results/file_names.hpp"
#include "io/results/folder_lock.hpp"
#include "io/results/own_files.hpp"
#include "io/results/result_folder.hpp"
#include "io/results/summary.hpp"
#include "io/text/figures.hpp"
#include "mesh/session.hpp"
#include "solver/run/analytical_flame.hpp"

namespace kilnflow::io {
namespace {

/// Throws for bad input.
solver::Solution solve(const FlameCommand& command, const CaseFile& file) {
  if (!file.problem->has_domain()) {
    throw std::invalid_argument(
        fmt::format("{} has no domain, and so no flame.\nSolve its units with kilnflow run.", command.source.path));
  }
  solver::Solution solution = solver::solve_analytically(*file.problem);
  if (!solution.flame) {
    throw std::invalid_argument(
        fmt::format("the analytical flame does not apply to {}: {}.\nSolve the case with kilnflow run.",
                    command.source.path, solution.analytical->objection));
  }
  solution.warnings.insert(solution.warnings.begin(), file.warnings.begin(), file.warnings.end());
  if (file.problem->network) {
    solution.warnings.emplace_back("the inlets that units feed hold a first guess; kilnflow run couples them");
  }
  if (!file.set_points.empty())
    solution.warnings.emplace_back("the set-points are not met here; kilnflow run meets them");
  std::error_code unreadable;  // writing will tell of it
  if (std::filesystem::exists(std::filesystem::path(command.folder) / "fields.h5", unreadable)) {
    throw std::invalid_argument(fmt::format(
        "{} holds a field run, whose summary.json and axial.csv would be lost; give another --out", command.folder));
  }
  if (std::filesystem::exists(std::filesystem::path(command.folder) / checkpoint_file, unreadable) ||
      std::filesystem::exists(std::filesystem::path(command.folder) / "study.csv", unreadable)) {
    throw std::invalid_argument(
        fmt::format("{} holds a run or a study, whose summary.json would be lost; give another --out", command.folder));
  }
  require_replaceable(command.folder, std::array{Output{"axial.csv"}, Output{"summary.json"}}, file.files);
  return solution;
}

void show_and_write(const FlameCommand& command, const solver::Solution& solution, const RunRecord& record) {
  const FolderLock lock(command.folder);
  print(fmt::format("kilnflow {}: the analytical flame of {}\n\n{}\n{}{}", program_version(), command.source.path,
                    analytical_figures(solution), heat_balance(solution.boundaries, 0.0),
                    note_lines(record.notes) + warning_lines(solution.warnings)));
  const Staging staging(command.folder);
  const std::vector<std::string> names{"axial.csv", "summary.json"};
  write_text(staged_path(command.folder, names[0]), columns_csv(solution.axial));
  write_text(staged_path(command.folder, names[1]), summary_json(solution, record));
  staging.publish(names);
  print(fmt::format("\nWrote summary.json and axial.csv to {}.\n", command.folder));
}

}  // namespace

Syntax syntax_of(FlameCommand& command) {
  return {.name = "flame",
          .summary = "Work out the analytical flame of a case",
          .options = {case_option(command.source), set_option(command.source),
                      out_option(command.folder, "results/<case name>/flame")},
          .notes = "Exit codes: 0 done, 1 file-system error, 2 bad input or a case to which the model does not apply.",
          .finish = [&command] {
            if (command.folder.empty()) command.folder = default_folder(command.source.path) + "/flame";
          }};
}

ExitCode execute(const FlameCommand& command) {
  RunRecord record{.case_file = command.source.path};
  if (!mesh::launched_rank()) {
    const CaseFile file = load_case(command.source);
    record.notes = file.notes;
    show_and_write(command, solve(command, file), record);
    return ExitCode::success;
  }
  const mesh::MpiSession mpi;
  return guarded(MPI_COMM_WORLD, [&] {
    const CaseFile file = load_case(command.source, MPI_COMM_WORLD);
    record.notes = file.notes;
    const solver::Solution solution = solve(command, file);
    on_first_rank(MPI_COMM_WORLD, [&] { show_and_write(command, solution, record); });
    return ExitCode::success;
  });
}

}  // namespace kilnflow::io
