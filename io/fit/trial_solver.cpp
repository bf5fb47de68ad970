#include "io/fit/trial_solver.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/api/failure.hpp"
#include "io/api/file_definition.hpp"
#include "io/api/machine.hpp"
#include "io/api/solve_case.hpp"
#include "io/results/summary.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io {
namespace {

TrialRecord record_of(const OperatingPoint& point, const solver::Solution& solution) {
  if (!solution.failure.empty()) return {{.failure = solution.failure}};
  if (solution.status != solver::Status::converged) return {{.failure = "the solution does not converge"}};
  TrialRecord record{.warnings = solution.warnings};
  const ResultFinder results(solution);
  for (const AskedResult& asked : point.results) {
    const solver::NamedResult found = results.find(asked.name.text);
    if (!std::isfinite(found.value)) {
      return {{.failure = fmt::format("{}: {}", input::excerpt(asked.name.text),
                                      found.fault.empty() ? "this result has no value" : found.fault)}};
    }
    record.values.push_back(found.value);
  }
  return record;
}

}  // namespace

TrialSolver::TrialSolver(const Search& search, MPI_Comm team, Deadline deadline)
    : search_(search), team_(team), deadline_(deadline), schedule_(std::in_place, std::nullopt, HUGE_VAL, team) {
  observer_.request = [this](int iterations) { return schedule_->request(iterations); };
  double bytes = 1.0;
  for (const OperatingPoint& point : search.points) {
    const solver::Case& problem = point.at_start.problem.value();
    if (problem.has_domain()) bytes = std::max(bytes, solver::preview(problem).bytes);
    resolved_[resolved_.size()] = {search.overrides(point, search.start()), point.at_start};
  }
  const double share = search.common.base.memory * size_of(team) / size_of(MPI_COMM_WORLD);
  most_simulations_ = static_cast<std::size_t>(std::clamp(0.5 * share / bytes, 1.0, 1.0 * most_points));
}

const CaseFile& TrialSolver::resolved_afresh(std::size_t point, std::span<const double> inputs) {
  std::vector<std::string> overrides = search_.overrides(search_.points[point], inputs);
  Resolved& last = resolved_.at(point);
  if (last.overrides != overrides) last = {overrides, resolve_case(overridden(search_.common.base, overrides))};
  return last.file;
}

/// Units alone may have two steady states. They start warm only for a slope, so that every value is that of a run.
CaseFile TrialSolver::case_of(const solver::fit::Trial& trial) {
  const OperatingPoint& point = search_.points[trial.point];
  if (trial.beside.empty() || point.at_start.problem.value().has_domain())
    return resolved_afresh(trial.point, trial.inputs);
  const std::optional<solver::Case>& beside = resolved_afresh(trial.point, trial.beside).problem;
  return resolve_case(overridden(search_.common.base, search_.overrides(point, trial.inputs)),
                      beside ? beside->network.get() : nullptr);
}

solver::Solution TrialSolver::solve_steady(const solver::fit::Trial& trial, const CaseFile& file) {
  const bool is_warm = simulations_.contains(trial.point);
  if (!is_warm && simulations_.size() == most_simulations_) simulations_.erase(std::prev(simulations_.end()));
  std::unique_ptr<solver::Simulation>& simulation = simulations_[trial.point];
  const auto definition = std::make_shared<FileDefinition>(file);
  if (!is_warm) simulation = std::make_unique<solver::Simulation>(definition, team_, observer_);
  simulation->redefine(definition);
  simulation->solve({.coarsening = trial.coarsening});
  solver::Solution solution = simulation->take_solution();
  solution.warnings.insert(solution.warnings.begin(), file.warnings.begin(), file.warnings.end());
  if (solution.status == solver::Status::converged || solution.status == solver::Status::interrupted) return solution;
  simulations_.erase(trial.point);
  // A trial must not fail for having followed another.
  return is_warm && file.problem.value().has_domain() ? solve_steady(trial, file) : solution;
}

std::optional<TrialRecord> TrialSolver::attempt(const solver::fit::Trial& trial) {
  const CaseFile file = case_of(trial);
  if (!file.problem) return TrialRecord{{.failure = file.first_fault()}};
  RunRecord run;
  const bool is_steady = file.set_points.empty() && !file.problem->transient;
  const solver::Solution solution = is_steady ? solve_steady(trial, file) : solve_case(file, run, team_, observer_);
  if (solution.status == solver::Status::interrupted) return std::nullopt;
  return record_of(search_.points[trial.point], solution);
}

std::optional<TrialRecord> TrialSolver::solve(const solver::fit::Trial& trial) {
  if (schedule_->request(0) == solver::Request::stop) return std::nullopt;
  std::optional<TrialRecord> record;
  try {
    together(team_, [&] { record = attempt(trial); });
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {  // a search may try inputs that no model was made for
    simulations_.erase(trial.point);
    record = TrialRecord{{.failure = error.what()}};
  }
  // However short its time, a launch ends one trial, so that launches in a row come to an end.
  if (deadline_) schedule_.emplace(std::exchange(deadline_, std::nullopt), HUGE_VAL, team_);
  return record;
}

}  // namespace kilnflow::io
