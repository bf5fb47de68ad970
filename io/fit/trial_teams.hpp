#pragma once

#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "io/api/machine.hpp"
#include "io/fit/trial_solver.hpp"

namespace kilnflow::io {

/// Leaves a search, on all ranks, once a signal or the deadline has stopped a trial.
struct SearchStopped {};

/// Answers a search's questions from the journal, or by teams of the job's ranks that solve trials side by side. Every
/// call is collective over MPI_COMM_WORLD.
class TrialTeams {
 public:
  TrialTeams(const Search& search, const std::string& folder, std::optional<int> ranks_per_point,
             TrialSolver::Deadline deadline);

  /// It calls this object, and has no `on_step`.
  [[nodiscard]] solver::fit::Experiment experiment();
  /// Those of a point with these inputs on its own mesh, if it has been solved so.
  [[nodiscard]] std::vector<std::string> warnings(std::size_t point, const std::vector<double>& inputs) const;

  [[nodiscard]] int teams() const { return teams_; }
  [[nodiscard]] int team_size() const { return team_size_; }
  /// The different trials that the search has used; those of them that failed; and those that were in the folder.
  [[nodiscard]] std::size_t runs() const { return used_.size(); }
  [[nodiscard]] std::size_t failed_runs() const { return failed_; }
  [[nodiscard]] std::size_t reused_runs() const { return used_.size() - solved_; }

 private:
  [[nodiscard]] std::vector<solver::fit::TrialResult> answer(std::span<const solver::fit::Trial> trials);
  /// False if one was stopped.
  bool solve(const std::vector<const solver::fit::Trial*>& trials);

  const Search& search_;
  TrialJournal journal_;
  int team_size_;
  int teams_;
  int team_;  // of this rank; `teams_` if it is left over
  Communicator ranks_;
  TrialSolver solver_;
  std::set<std::string> used_;
  std::size_t solved_ = 0;
  std::size_t failed_ = 0;
};

}  // namespace kilnflow::io
