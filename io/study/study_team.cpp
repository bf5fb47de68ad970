#include "io/study/study_team.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <new>
#include <utility>

#include "io/api/machine.hpp"
#include "io/api/run_case.hpp"
#include "io/api/stop_signal.hpp"
#include "io/formats/collective.hpp"
#include "io/results/folder_lock.hpp"
#include "io/results/run_record.hpp"
#include "io/study/case_state.hpp"
#include "io/study/schedule.hpp"
#include "io/text/figures.hpp"
#include "io/text/text.hpp"
#include "solver/run/solve.hpp"

namespace kilnflow::io {
namespace {

namespace fs = std::filesystem;

CaseStatus status_of(ExitCode code) {
  switch (code) {
    case ExitCode::success: return CaseStatus::converged;
    case ExitCode::not_converged: return CaseStatus::not_converged;
    case ExitCode::diverged: return CaseStatus::diverged;
    case ExitCode::interrupted: return CaseStatus::interrupted;
    default: return CaseStatus::failed;
  }
}

std::string first_line(const std::string& text) { return text.substr(0, text.find('\n')); }

/// The first rank's value. The others wait for it without holding their cores.
template <class Value>
Value from_leader(Value value, MPI_Comm team) {
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Ibcast(&value, sizeof(Value), MPI_BYTE, 0, team, &request);
  wait_idly(request);
  return value;
}

/// The first rank, the leader, holds the cases and keeps their states; the others only help to solve.
class Team {
 public:
  Team(const Launch& launch, MPI_Comm ranks)
      : launch_(launch), study_(launch.study), ranks_(ranks), leads_(rank_of(ranks) == 0), memory_(memory_of(ranks)) {}

  void work(std::span<const std::size_t> cases, const std::function<void()>& after_case) {
    auto next = cases.begin();
    while (true) {
      std::optional<std::size_t> taken;
      while (leads_ && !taken && next != cases.end() && !must_stop()) {
        if (take(*next)) taken = *next;
        ++next;
      }
      taken = from_leader(taken, ranks_);
      if (!taken) return;
      const RunRecord clock;
      solve(*taken);
      if (!leads_) continue;
      release(*taken, clock.seconds_so_far());
      after_case();
    }
  }

 private:
  [[nodiscard]] std::string folder_of(std::size_t index) const {
    return fs::path(launch_.folder) / study_.folder(index);
  }

  bool must_stop() {
    std::error_code unreadable;
    if (stop_signal() != 0 || (state_.status == CaseStatus::interrupted && !launch_.deadline)) {
      const std::ofstream tells_the_other_teams(launch_.stop_file());
      return true;
    }
    // However short its time, a launch takes one case, so that launches in a row come to an end.
    const bool is_late = launch_.deadline && has_worked_ && std::chrono::steady_clock::now() >= *launch_.deadline;
    return is_late || state_.status == CaseStatus::interrupted || fs::exists(launch_.stop_file(), unreadable);
  }

  [[nodiscard]] bool is_settled(const CaseState& state) const {
    return has_results(state.status) || state.launch == launch_.name;
  }

  bool take(std::size_t index) {
    const std::string folder = folder_of(index);
    if (is_settled(read_state(folder))) return false;
    try {
      hold_.emplace(folder + "/.study");  // the run locks the folder itself
      const CaseState before = read_state(folder);
      if (!is_settled(before)) {
        resumes_ = !before.message.starts_with("cannot resume");
        state_ = {.status = CaseStatus::running,
                  .settings = study_.settings(index),
                  .started_from = before.started_from,
                  .launch = launch_.name,
                  .name = study_.name(index)};
        write_state(folder, state_);
        log_.open(folder + "/run.log", std::ios::app);
        return has_worked_ = true;
      }
    } catch (const FolderInUse&) {  // another team or job has it
    } catch (const std::runtime_error& error) {
      complain(index, error);
    }
    hold_.reset();
    return false;
  }

  void release(std::size_t index, double seconds) {
    try {
      write_state(folder_of(index), state_);
    } catch (const std::runtime_error& error) {
      complain(index, error);
    }
    log_.close();
    hold_.reset();
    const std::string name = study_.name(index);
    print(fmt::format("{:>6}  {:<13} {:>7.1f} s  {}\n{}", index, name_of(state_.status), seconds,
                      input::printable(name.empty() ? fmt::format("{}", fmt::join(state_.settings, "  ")) : name),
                      state_.message.empty() ? "" : fmt::format("        {}\n", state_.message)));
  }

  /// For a fault that the case's own folder cannot record.
  static void complain(std::size_t index, const std::exception& error) {
    std::fprintf(stderr, "kilnflow: case %zu: %s\n", index, error.what());
  }

  void say(std::string_view text) {
    if (!leads_) return;
    log_ << text << std::flush;
    if (launch_.shows_runs) print(text);
  }

  void fail(CaseStatus status, const std::string& message) {
    say(message + '\n');
    state_.status = status;
    state_.message = first_line(message);
  }

  void solve(std::size_t index) {
    try {
      const CaseFile file = study_.read(index, memory_);
      if (!file.problem) return fail(CaseStatus::invalid, fmt::format("{}", fmt::join(file.errors, "\n")));
      const bool has_domain = file.problem->has_domain();
      const int usable = has_domain ? solver::usable_ranks(*file.problem, size_of(ranks_)) : 1;
      if (usable == 0)
        return fail(CaseStatus::failed, "mesh.ranks asks for more ranks than a case has; raise --ranks-per-case");
      const Communicator workers = Communicator::of_first(usable, ranks_);
      if (workers != MPI_COMM_NULL) solve_on(workers, index, file);
    } catch (const std::bad_alloc&) {
      fail(CaseStatus::failed, "out of memory; run fewer cases on a host, with --ranks-per-case");
    } catch (const std::exception& error) {
      fail(CaseStatus::failed, error.what());
    }
  }

  /// A case that is resumed keeps the start that it had.
  void choose_start(MPI_Comm workers, std::size_t index) {
    std::vector<solver::Donor> chosen;
    if (leads_ && study_.warm_start && state_.started_from.empty()) {
      chosen = solver::donors(space_of(study_), index, [this](std::size_t other) {
        return read_state(folder_of(other)).status == CaseStatus::converged;
      });
      if (!chosen.empty()) state_.started_from = study_.folder(chosen.front().index);
    }
    broadcast(state_.started_from, 0, workers);
    chosen.resize(from_leader(chosen.size(), workers));
    MPI_Bcast(chosen.data(), static_cast<int>(chosen.size() * sizeof(solver::Donor)), MPI_BYTE, 0, workers);
    for (std::size_t donor = 1; donor < chosen.size(); ++donor)
      blend_with_.emplace_back(folder_of(chosen[donor].index), chosen[donor].weight);
  }

  void solve_on(MPI_Comm workers, std::size_t index, const CaseFile& file) {
    blend_with_.clear();
    if (file.problem->has_domain()) {
      const auto shortage = memory_shortage(solver::preview(*file.problem).bytes, memory_);
      if (shortage) return fail(CaseStatus::failed, *shortage);
      choose_start(workers, index);
    }
    state_.status = run(workers, index, file, from_leader(resumes_, workers));
    // A case must not fail for having been part of a study.
    if (!state_.started_from.empty() &&
        (state_.status == CaseStatus::not_converged || state_.status == CaseStatus::diverged)) {
      say("\nThat start from a neighbour did not converge; trying without it.\n");
      state_.started_from.clear();
      state_.status = run(workers, index, file, false);
    }
  }

  CaseStatus run(MPI_Comm workers, std::size_t index, const CaseFile& file, bool resumes) {
    RunRecord record{.case_file = study_.case_file};
    const RunOptions options{
        .folder = folder_of(index),
        .resume = resumes,
        .start_from = state_.started_from.empty() ? "" : (fs::path(launch_.folder) / state_.started_from).string(),
        .start_is_optional = true,
        .blend_with = blend_with_,
        .deadline = launch_.deadline,
        .output = [this](std::string_view text) { say(text); }};
    ExitCode code = ExitCode::failure;
    together(workers, [&] { code = run_case(file, record, options, workers); });
    return status_of(code);
  }

  const Launch& launch_;
  const Study& study_;
  MPI_Comm ranks_;
  bool leads_;
  double memory_;    // the same on every rank, so that all judge a case alike
  CaseState state_;  // of the case in hand, or of the last
  std::vector<std::pair<std::string, double>> blend_with_;
  bool resumes_ = true;
  bool has_worked_ = false;
  std::optional<FolderLock> hold_;
  std::ofstream log_;
};

}  // namespace

void work_through(const Launch& launch, std::span<const std::size_t> cases, MPI_Comm team,
                  const std::function<void()>& after_case) {
  Team(launch, team).work(cases, after_case);
}

}  // namespace kilnflow::io
