#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "solver/run/simulation.hpp"
#include "solver/run/target_search.hpp"

namespace kilnflow::solver {

/// An input that is varied until a result meets its target.
struct SetPoint {
  std::string input;
  std::string result;
  Specification specification;
};

/// The first solution lacks the result of a set-point. The message is `NamedResult::fault`.
struct UnknownResult : std::invalid_argument {
  UnknownResult(std::size_t index, const std::string& fault) : std::invalid_argument(fault), set_point(index) {}

  std::size_t set_point;
};

struct SetPointOutcome {
  std::optional<SearchOutcome> search;  // none if it was interrupted
  int trials = 0;
  std::shared_ptr<const CaseDefinition> solved;  // by the last trial
  Solution solution;
};

/// Hears of each trial that gives results, with one input and one result for each set-point.
using TrialObserver = std::function<void(int trial, std::span<const double> inputs, std::span<const double> results)>;

/// Each checkpoint holds the trials so far. Collective if the case has a domain.
[[nodiscard]] SetPointOutcome search_set_points(std::shared_ptr<const CaseDefinition> definition,
                                                std::span<const SetPoint> points, MPI_Comm communicator,
                                                const Observer& observer = {}, const Origin& origin = {},
                                                const TrialObserver& on_trial = {});

/// Just good enough to show which results a case has: on its coarsest mesh, by this rank alone. With a domain, PETSc
/// must be running.
[[nodiscard]] Solution rough_solution(Case problem);

}  // namespace kilnflow::solver
