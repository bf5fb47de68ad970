#pragma once

#include <mpi.h>

#include <chrono>
#include <map>
#include <memory>
#include <optional>

#include "io/api/checkpoint_schedule.hpp"
#include "io/fit/trial_journal.hpp"
#include "solver/run/simulation.hpp"

namespace kilnflow::io {

/// Solves trials on one team of ranks, each from the last state of its point.
class TrialSolver {
 public:
  using Deadline = std::optional<std::chrono::steady_clock::time_point>;

  TrialSolver(const Search& search, MPI_Comm team, Deadline deadline);

  /// Collective. Nothing if a signal or the deadline has stopped it.
  [[nodiscard]] std::optional<TrialRecord> solve(const solver::fit::Trial& trial);

 private:
  struct Resolved {
    std::vector<std::string> overrides;
    CaseFile file;
  };

  [[nodiscard]] const CaseFile& resolved_afresh(std::size_t point, std::span<const double> inputs);
  [[nodiscard]] CaseFile case_of(const solver::fit::Trial& trial);
  [[nodiscard]] std::optional<TrialRecord> attempt(const solver::fit::Trial& trial);
  [[nodiscard]] solver::Solution solve_steady(const solver::fit::Trial& trial, const CaseFile& file);

  const Search& search_;
  MPI_Comm team_;
  Deadline deadline_;  // until the first trial has ended
  std::optional<CheckpointSchedule> schedule_;
  solver::Observer observer_;
  std::map<std::size_t, Resolved> resolved_;  // the last of each point
  std::map<std::size_t, std::unique_ptr<solver::Simulation>> simulations_;
  std::size_t most_simulations_ = 1;  // for which the memory has room
};

}  // namespace kilnflow::io
