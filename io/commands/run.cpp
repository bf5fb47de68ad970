#include "io/commands/run.hpp"

#include <fmt/core.h>

#include <csignal>
#include <ctime>
#include <filesystem>
#include <optional>

#include "io/commands/case_overview.hpp"
#include "io/commands/load_case.hpp"
#include "io/commands/machine.hpp"
#include "io/commands/progress.hpp"
#include "io/commands/run_report.hpp"
#include "io/commands/set_points.hpp"
#include "io/commands/text.hpp"
#include "io/results/collective.hpp"
#include "io/results/result_folder.hpp"
#include "io/results/results.hpp"
#include "mesh/session.hpp"
#include "solver/plant/plant_result.hpp"
#include "solver/solve.hpp"

namespace kilnflow::io {
namespace {

/// Before main the process only loads its libraries, so the processor time used by then stands for its age.
std::chrono::steady_clock::time_point process_start() {
  const std::chrono::duration<double> age(static_cast<double>(std::clock()) / CLOCKS_PER_SEC);
  return std::chrono::steady_clock::now() - std::chrono::duration_cast<std::chrono::steady_clock::duration>(age);
}

ExitCode exit_code(solver::Status status) {
  switch (status) {
    case solver::Status::converged: return ExitCode::success;
    case solver::Status::not_converged: return ExitCode::not_converged;
    case solver::Status::diverged: return ExitCode::diverged;
    case solver::Status::interrupted: return ExitCode::interrupted;
  }
  throw std::logic_error("a status has no exit code");
}

void refuse_oversized_mesh(const solver::Preview& preview) {
  if (size_of(Communicator::of_this_host(MPI_COMM_WORLD)) < size_of(MPI_COMM_WORLD)) return;
  if (const auto shortage = memory_shortage(preview.bytes)) throw std::invalid_argument(*shortage);
}

int working_ranks(const solver::Case& problem, std::vector<std::string>& warnings) {
  const int started = size_of(MPI_COMM_WORLD);
  const int usable = solver::usable_ranks(problem, started);
  if (usable == 0) {
    const solver::MeshPlan& plan = problem.mesh;
    std::string key = "mesh.ranks";
    std::string pieces = fmt::format("{} along r and {} along theta", plan.ranks_r, plan.ranks_theta);
    if (plan.ranks_r == 0 || plan.ranks_theta == 0) {
      const char* direction = plan.ranks_theta == 0 ? "r" : "theta";
      key += fmt::format(".{}", direction);
      pieces = fmt::format("{} along {}", plan.ranks_r + plan.ranks_theta, direction);
    }
    throw std::invalid_argument(
        fmt::format("{}: this mesh cannot be cut into {} on {}; start more ranks, lower the key or leave it out", key,
                    pieces, counted(started, "rank")));
  }
  if (usable < started) {
    warnings.push_back(
        fmt::format("the mesh can be divided among only {} of the {} ranks; the others stay idle", usable, started));
  }
  return usable;
}

solver::Solution solve_with_progress(const CaseFile& file, RunRecord& record, MPI_Comm workers) {
  if (rank_of(workers) != 0) return solve_case(file, record, workers);
  ProgressDisplay display(terminal_columns(), print);
  const solver::Observer observer{
      .iteration = [&](const solver::Progress& progress) { display.iteration(progress, record.seconds_so_far()); },
      .notice = [&](std::string_view text) { display.notice(text); }};
  return solve_case(file, record, workers, observer);
}

ExitCode solve_and_write(const std::string& folder, const CaseFile& file, std::span<const std::string> warnings,
                         RunRecord& record, const mesh::Session& session, MPI_Comm workers) {
  solver::Solution solution = solve_with_progress(file, record, workers);
  solution.warnings.insert(solution.warnings.end(), warnings.begin(), warnings.end());
  for (const std::string& option : session.unused_options()) {
    solution.warnings.push_back(fmt::format("the PETSc option {} was not used; check its spelling", option));
  }

  // The report comes first, so that the figures of a long run outlive a full disk.
  const bool speaks = rank_of(workers) == 0;
  if (speaks) print('\n' + run_report(solution, record.seconds_so_far()) + set_point_report(file, record));
  write_results(folder, solution, record, workers);
  if (speaks)
    print(fmt::format("\nOpen {}{}{} in ParaView.\n", folder, folder.ends_with('/') ? "" : "/", paraview_file));
  return exit_code(solution.status);
}

ExitCode run_units_alone(const RunCommand& command, const CaseFile& file, RunRecord& record) {
  std::error_code unreadable;  // writing will tell of it
  if (std::filesystem::exists(std::filesystem::path(command.folder) / "fields.h5", unreadable)) {
    throw std::invalid_argument(
        fmt::format("{} holds a field run, whose summary.json would be lost; give another --out", command.folder));
  }
  solver::Solution solution = solve_case(file, record, MPI_COMM_SELF);
  if (!command.petsc_options.empty()) solution.warnings.emplace_back("units alone use no PETSc options; remove them");
  on_first_rank(MPI_COMM_WORLD, [&] {
    require_writable(command.folder);
    print(fmt::format("kilnflow {}: {}, {} without a domain\n\n{}", program_version(), command.source.path,
                      counted(std::ssize(solution.plant->units), "unit"),
                      run_report(solution, record.seconds_so_far()) + set_point_report(file, record)));
    write_unit_results(command.folder, solution, record);
    print(fmt::format("\nThe results are in {}.\n", command.folder));
  });
  return exit_code(solution.status);
}

/// Rank 0's exit code, which the idle ranks wait for.
ExitCode shared_exit_code(ExitCode own) {
  int code = static_cast<int>(own);
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Ibcast(&code, 1, MPI_INT, 0, MPI_COMM_WORLD, &request);
  wait_idly(request);
  return static_cast<ExitCode>(code);
}

}  // namespace

ExitCode execute(const RunCommand& command) {
  RunRecord record{.case_file = command.source.path, .start = process_start()};
  const mesh::MpiSession mpi;
  std::signal(SIGXFSZ, SIG_IGN);  // a limit on file size is then an error like a full disk, with a message
  // Ending PETSc is collective, so it must not happen while one rank's exception is on its way to the guard.
  std::optional<mesh::Session> session;

  return guarded(MPI_COMM_WORLD, [&] {
    const CaseFile file = load_case(command.source, MPI_COMM_WORLD);
    if (!file.problem->has_domain()) return run_units_alone(command, file, record);
    const solver::Preview preview = solver::preview(*file.problem);
    refuse_oversized_mesh(preview);
    std::vector<std::string> warnings;
    record.ranks = working_ranks(*file.problem, warnings);
    session.emplace(command.petsc_options);
    on_first_rank(MPI_COMM_WORLD, [&] {
      require_writable(command.folder);
      print(fmt::format("kilnflow {}: {}, {} on {}\n", program_version(), command.source.path, mesh_text(preview),
                        counted(record.ranks, "rank")) +
            geometry_text(*file.problem));
    });

    const Communicator workers = Communicator::of_first(record.ranks, MPI_COMM_WORLD);
    if (workers == MPI_COMM_NULL) return shared_exit_code(ExitCode::success);
    return shared_exit_code(
        guarded(workers, [&] { return solve_and_write(command.folder, file, warnings, record, *session, workers); }));
  });
}

}  // namespace kilnflow::io
