#include "io/cli/study.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdio>
#include <filesystem>
#include <random>

#include "io/api/load_case.hpp"
#include "io/api/machine.hpp"
#include "io/api/stop_signal.hpp"
#include "io/cli/duration.hpp"
#include "io/formats/collective.hpp"
#include "io/results/folder_lock.hpp"
#include "io/results/result_folder.hpp"
#include "io/results/run_record.hpp"
#include "io/study/load_study.hpp"
#include "io/study/schedule.hpp"
#include "io/study/study_folder.hpp"
#include "io/study/study_report.hpp"
#include "io/study/study_team.hpp"
#include "io/text/figures.hpp"
#include "mesh/session.hpp"
#include "solver/run/solve.hpp"

namespace kilnflow::io {
namespace {

using Indices = StudyCommand::Indices;

Indices chosen_cases(const StudyCommand& command, const Study& study) {
  const Indices asked = command.indices.value_or(Indices{0, study.size - 1});
  if (asked.first >= study.size) {
    throw std::invalid_argument(fmt::format("--index: the study has no case {}; it has {}, counted from 0 to {}",
                                            asked.first, study.size, study.size - 1));
  }
  return {asked.first, std::min(asked.last, study.size - 1)};  // the last block of an array may be short
}

/// That of the case which most needs the user. `is_stopped` tells why one may not have been started.
ExitCode exit_code(const StudyResults& results, Indices chosen, bool is_stopped) {
  const auto has = [&](CaseStatus status) {
    return std::ranges::count(std::span(results.rows).subspan(chosen.first, chosen.last - chosen.first + 1), status,
                              &CaseRow::status) > 0;
  };
  if (has(CaseStatus::interrupted) || (is_stopped && has(CaseStatus::pending))) return ExitCode::interrupted;
  if (has(CaseStatus::failed) || has(CaseStatus::pending)) return ExitCode::failure;
  if (has(CaseStatus::running)) return ExitCode::interrupted;
  if (has(CaseStatus::diverged)) return ExitCode::diverged;
  return has(CaseStatus::not_converged) || has(CaseStatus::invalid) ? ExitCode::not_converged : ExitCode::success;
}

ExitCode conclude(const Study& study, const std::string& folder, Indices chosen, bool is_stopped) {
  const Gathered gathered = write_study_files(study, folder);
  const ExitCode code = exit_code(gathered.results, chosen, is_stopped);
  print(fmt::format("{}\nThe results are in {}.{}\n", study_report(gathered.results, gathered.meshes),
                    (std::filesystem::path(folder) / "study.csv").string(),
                    code == ExitCode::interrupted ? " Cases are left; run the study again to go on." : ""));
  return code;
}

/// What the first rank finds in the folder, and tells the others.
struct Plan {
  std::vector<std::size_t> cases;  // in order
  std::size_t suspects = 0;        // those at the end, which an earlier job did not survive
  bool has_locks = true;
};

Plan make_plan(const Study& study, const std::string& folder, Indices chosen) {
  require_writable(folder);
  std::vector<std::size_t> fresh;
  std::vector<std::size_t> suspects;
  for (std::size_t index = chosen.first; index <= chosen.last; ++index) {
    const CaseStatus status = read_state(folder + '/' + study.folder(index)).status;
    if (!has_results(status)) (status == CaseStatus::running ? suspects : fresh).push_back(index);
  }
  Plan plan{solver::tour(space_of(study), fresh), suspects.size()};
  plan.cases.insert(plan.cases.end(), suspects.begin(), suspects.end());
  std::filesystem::create_directories(std::filesystem::path(folder) / "cases");
  plan.has_locks = FolderLock(folder, /*patience=*/3600.0).is_effective();
  return plan;
}

void share(Plan& plan) {
  static_assert(sizeof(std::size_t) == sizeof(unsigned long));
  std::array<unsigned long, 3> head{plan.cases.size(), plan.suspects, plan.has_locks ? 1UL : 0UL};
  MPI_Bcast(head.data(), head.size(), MPI_UNSIGNED_LONG, 0, MPI_COMM_WORLD);
  plan.cases.resize(head[0]);
  plan.suspects = head[1];
  plan.has_locks = head[2] != 0;
  MPI_Bcast(plan.cases.data(), static_cast<int>(head[0]), MPI_UNSIGNED_LONG, 0, MPI_COMM_WORLD);
}

/// A case that kills its job, as one too large for the memory may, is tried last and so holds up no other.
std::vector<std::size_t> cases_of_team(const Plan& plan, int team, int teams) {
  const std::span<const std::size_t> all = plan.cases;
  std::vector<std::size_t> cases = share_of(all.first(all.size() - plan.suspects), team, teams, plan.has_locks);
  for (const std::size_t index : share_of(all.last(plan.suspects), team, teams, plan.has_locks)) cases.push_back(index);
  return cases;
}

int ranks_per_case(const StudyCommand& command, const solver::Case& sample, std::size_t cases) {
  const int ranks = size_of(MPI_COMM_WORLD);
  if (command.ranks_per_case) return *command.ranks_per_case;
  if (!sample.has_domain()) return 1;
  const int asked = std::max(sample.mesh.ranks_r, 1) * std::max(sample.mesh.ranks_theta, 1);
  return std::clamp(ranks / static_cast<int>(std::max<std::size_t>(cases, 1)), std::min(asked, ranks), ranks);
}

/// Collective. Each team holds a case of its own.
void refuse_crowding(const solver::Case& sample, int team_size, std::size_t cases) {
  if (!sample.has_domain()) return;
  const int on_host = size_of(Communicator::of_this_host(MPI_COMM_WORLD));
  const int working = static_cast<int>(std::min<std::size_t>(on_host, cases * team_size));
  // A case that is too large by itself fails by itself.
  int is_short = working > team_size && solver::preview(sample).bytes / team_size > memory_of_process(working) ? 1 : 0;
  MPI_Allreduce(MPI_IN_PLACE, &is_short, 1, MPI_INT, MPI_MAX, MPI_COMM_WORLD);
  if (is_short == 0) return;
  throw std::invalid_argument(
      "the cases that would run side by side need more memory than a host has; raise --ranks-per-case");
}

/// Keeps study.csv up to date for a job that is killed, at a small share of the first team's time.
std::function<void()> interim_gathering(const Launch& launch) {
  return [&launch, clock = RunRecord(), due = 10.0]() mutable {
    const double before = clock.seconds_so_far();
    if (rank_of(MPI_COMM_WORLD) != 0 || before < due) return;
    try {
      write_study_files(launch.study, launch.folder);
    } catch (const std::runtime_error& error) {
      std::fprintf(stderr, "kilnflow: %s\n", error.what());
    }
    due = before + std::max(10.0, 100.0 * (clock.seconds_so_far() - before));
  };
}

ExitCode run_study(const StudyCommand& command, const RunRecord& clock, std::optional<mesh::Session>& session) {
  const Study study = load_study(command.source, file_loader(MPI_COMM_WORLD));
  const Indices chosen = chosen_cases(command, study);
  const CaseFile sample = sample_case(study, memory_of(MPI_COMM_WORLD));
  const solver::Case& problem = sample.problem.value();
  const int ranks = size_of(MPI_COMM_WORLD);
  if (command.ranks_per_case.value_or(1) > ranks) {
    throw std::invalid_argument(fmt::format("--ranks-per-case: only {} started; start more, as with mpirun -np {}",
                                            counted(ranks, "rank"), command.ranks_per_case.value_or(1)));
  }
  require_study_folder(study, command.folder);
  const std::size_t asked = chosen.last - chosen.first + 1;
  refuse_crowding(problem, ranks_per_case(command, problem, asked), asked);
  session.emplace(command.petsc_options);

  Plan plan;
  Launch launch{study, command.folder};
  on_first_rank(MPI_COMM_WORLD, [&] {
    plan = make_plan(study, command.folder, chosen);
    std::random_device chance;
    launch.name = fmt::format("{:08x}{:08x}", chance(), chance());
  });
  share(plan);
  broadcast(launch.name, 0, MPI_COMM_WORLD);
  if (command.max_time) launch.deadline = deadline_after(clock.start, *command.max_time);
  launch.shows_runs = command.indices && asked == 1;

  const int team_size = ranks_per_case(command, problem, plan.cases.size());
  const int teams = ranks / team_size;
  const int rank = rank_of(MPI_COMM_WORLD);
  const int team = std::min(rank / team_size, teams - 1);  // the last takes the ranks left over
  if (rank == 0) {
    print(fmt::format("kilnflow {}: {}, {} of {}; {} to run{}\n{}", program_version(), study.file,
                      counted(static_cast<long>(study.size), "case"), study.case_file, plan.cases.size(),
                      plan.cases.empty() ? "" : fmt::format(", {} at a time on {}", teams, counted(team_size, "rank")),
                      warning_lines(study.warnings)));
  }
  work_through(launch, cases_of_team(plan, team, teams), Communicator::of_group(team, MPI_COMM_WORLD),
               interim_gathering(launch));

  MPI_Request all_done = MPI_REQUEST_NULL;
  MPI_Ibarrier(MPI_COMM_WORLD, &all_done);
  wait_idly(all_done);
  ExitCode code = ExitCode::success;
  on_first_rank(MPI_COMM_WORLD, [&] {
    std::error_code absent;
    const bool is_signalled = std::filesystem::remove(launch.stop_file(), absent) || stop_signal() != 0;
    code = conclude(study, command.folder, chosen,
                    is_signalled || (launch.deadline && std::chrono::steady_clock::now() >= *launch.deadline));
  });
  MPI_Bcast(&code, sizeof(code), MPI_BYTE, 0, MPI_COMM_WORLD);
  return code;
}

ExitCode look_at_study(const StudyCommand& command) {
  const Study study = load_study(command.source, file_loader());
  if (command.counts) print(fmt::format("{}\n", study.size));
  if (command.lists) print(study_listing(study, command.folder) + warning_lines(study.warnings));
  if (!command.gathers) return ExitCode::success;
  std::error_code unreadable;
  if (!std::filesystem::is_directory(std::filesystem::path(command.folder) / "cases", unreadable)) {
    throw std::invalid_argument(fmt::format("{} holds no study; give the --out with which it was run", command.folder));
  }
  require_study_folder(study, command.folder);
  return conclude(study, command.folder, {0, study.size - 1}, true);
}

}  // namespace

ExitCode execute(const StudyCommand& command) {
  const RunRecord clock;
  std::signal(SIGXFSZ, SIG_IGN);  // as for a run
  if (command.lists || command.counts || command.gathers) {
    return mesh::launched_rank().value_or(0) == 0 ? look_at_study(command) : ExitCode::success;
  }
  catch_stop_signals();
  const mesh::MpiSession mpi;
  std::optional<mesh::Session> session;  // it must outlive the guard, since ending PETSc is collective
  return guarded(MPI_COMM_WORLD, [&] { return run_study(command, clock, session); });
}

}  // namespace kilnflow::io
