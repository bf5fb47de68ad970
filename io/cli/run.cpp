#include "io/cli/run.hpp"

#include <fmt/format.h>

#include <csignal>
#include <ctime>
#include <optional>
#include <thread>

#include "io/api/load_case.hpp"
#include "io/api/machine.hpp"
#include "io/api/stop_signal.hpp"
#include "io/cli/duration.hpp"
#include "io/cli/profile.hpp"
#include "io/formats/collective.hpp"
#include "io/report/terminal/progress.hpp"
#include "io/results/run_record.hpp"
#include "mesh/session.hpp"
#include "solver/run/solve.hpp"

namespace kilnflow::io {
namespace {

/// Before main the process only loads its libraries, so the processor time used by then stands for its age.
std::chrono::steady_clock::time_point process_start() {
  const std::chrono::duration<double> age(static_cast<double>(std::clock()) / CLOCKS_PER_SEC);
  return std::chrono::steady_clock::now() - std::chrono::duration_cast<std::chrono::steady_clock::duration>(age);
}

void refuse_oversized_mesh(const solver::Preview& preview) {
  if (const auto shortage = memory_shortage(preview.bytes, memory_of(MPI_COMM_WORLD)))
    throw std::invalid_argument(*shortage);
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

/// Rank 0's exit code, which the idle ranks wait for. They pass on any signal that they get meanwhile.
ExitCode shared_exit_code(ExitCode own) {
  int code = static_cast<int>(own);
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Ibcast(&code, 1, MPI_INT, 0, MPI_COMM_WORLD, &request);
  while (!wait_idly(request, std::chrono::seconds(0))) {
    if (rank_of(MPI_COMM_WORLD) != 0) forward_stop_signal();
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  return static_cast<ExitCode>(code);
}

}  // namespace

ExitCode execute(const RunCommand& command) {
  RunRecord record{.case_file = command.source.path, .start = process_start()};
  catch_stop_signals();
  const mesh::MpiSession mpi;
  std::signal(SIGXFSZ, SIG_IGN);  // a limit on file size is then an error like a full disk, with a message
  // Ending PETSc is collective, so it must not happen while one rank's exception is on its way to the guard.
  std::optional<mesh::Session> session;

  return guarded(MPI_COMM_WORLD, [&] {
    const CaseFile file = load_case(command.source, MPI_COMM_WORLD);
    std::vector<std::string> warnings;
    int ranks = 1;
    if (file.problem->has_domain()) {
      refuse_oversized_mesh(solver::preview(*file.problem));
      ranks = working_ranks(*file.problem, warnings);
      session.emplace(command.petsc_options);
    } else if (!command.petsc_options.empty()) {
      warnings.emplace_back("units alone use no PETSc options; remove them");
    }
    RunOptions options = command.options;
    if (command.max_time) options.deadline = deadline_after(record.start, *command.max_time);
    options.columns = terminal_columns();
    options.more_warnings = [&] {
      for (const std::string& option : session ? session->unused_options() : std::vector<std::string>{}) {
        warnings.push_back(fmt::format("the PETSc option {} was not used; check its spelling", option));
      }
      return warnings;
    };

    const Communicator workers = Communicator::of_first(ranks, MPI_COMM_WORLD);
    if (workers == MPI_COMM_NULL) return shared_exit_code(ExitCode::success);
    return shared_exit_code(guarded(workers, [&] {
      if (command.profile) mesh::start_timing();
      const ExitCode code = run_case(file, record, options, workers);
      if (command.profile) print_profile(workers);
      return code;
    }));
  });
}

}  // namespace kilnflow::io
