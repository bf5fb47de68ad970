#include "solver/run/set_point_search.hpp"

#include <algorithm>
#include <utility>

#include "solver/fv/archive.hpp"
#include "solver/run/fuel_accounts.hpp"
#include "solver/run/plant_report.hpp"
#include "solver/run/trial_log.hpp"

namespace kilnflow::solver {
namespace {

/// Leaves the search.
struct Interruption {};

/// Answers the search's questions from a simulation, or from the log of the run that is resumed.
class CaseTrials {
 public:
  CaseTrials(std::shared_ptr<const CaseDefinition> definition, std::span<const SetPoint> points, MPI_Comm communicator,
             const Observer& observer, const Origin& origin, const TrialObserver& on_trial)
      : points_(points),
        observer_(observer),
        on_trial_(on_trial),
        origin_(origin),
        simulation_(std::move(definition), communicator,
                    also_serialising(observer, [this](Archive& archive) { serialise(archive); })) {}

  SetPointOutcome run() {
    std::optional<SearchOutcome> outcome;
    try {
      outcome = search();
    } catch (const Interruption&) {  // which leaves no outcome
    }
    Solution solution = simulation_.take_solution();
    if (!outcome) solution.status = Status::interrupted;
    return {std::move(outcome), count_, simulation_.solved(), std::move(solution)};
  }

 private:
  SearchOutcome search() {
    const Trials trials{
        .accepts = [this](std::span<const double> inputs) { return set(inputs); },
        .results = [this](std::span<const double> inputs, const Effort& effort) { return answer(inputs, effort); },
        .coarser_meshes = simulation_.coarser_meshes(),
        .noise = simulation_.problem().has_domain() ? simulation_.problem().controls.tolerance : 0.0};
    find_starts();
    std::vector<Specification> specifications;
    for (std::size_t index = 0; index < points_.size(); ++index) {
      specifications.emplace_back(points_[index].specification).start = starts_[index];
    }
    SearchOutcome outcome = search_targets(specifications, trials);
    // Only the log of another build can hold more trials than this search needs.
    if (!simulation_.solved()) {
      simulation_.set(named(outcome.inputs));
      solve(outcome.inputs, {});
    }
    simulation_.checkpoint_units();
    return outcome;
  }

  void serialise(Archive& archive) {
    archive.numbers("trials/starts", starts_);
    log_.serialise(archive);
  }

  /// Another case's search has ended nearer to the answer than this one's file begins, if it varied the same inputs.
  void find_starts() {
    for (const SetPoint& point : points_) starts_.push_back(point.specification.start);
    if (origin_.archive == nullptr) return;
    if (origin_.is_own) return serialise(*origin_.archive);
    TrialLog theirs;
    theirs.serialise(*origin_.archive);
    const std::vector<double> found = theirs.last_inputs();
    const auto is_within = [](double input, const SetPoint& point) {
      return input > point.specification.low && input < point.specification.high;
    };
    if (std::ranges::equal(found, points_, is_within) && set(found)) starts_ = found;
  }

  [[nodiscard]] std::vector<Input> named(std::span<const double> values) const {
    std::vector<Input> inputs;
    inputs.reserve(points_.size());
    for (const SetPoint& point : points_) inputs.push_back({point.input, values[inputs.size()]});
    return inputs;
  }

  /// False if they give no case.
  bool set(std::span<const double> inputs) {
    try {
      simulation_.set(named(inputs));
      return true;
    } catch (const InvalidInput&) {
      return false;
    }
  }

  std::vector<double> answer(std::span<const double> inputs, const Effort& effort) {
    if (!set(inputs)) return {};
    ++count_;
    if (std::optional<std::vector<double>> known = log_.begin(inputs, effort)) {
      has_results_ = has_results_ || !known->empty();
      return *known;
    }
    origin_.is_own = origin_.is_own && log_.has_held();
    simulation_.begin_at(std::exchange(origin_, {}));
    if (!simulation_.problem().has_domain()) pause_between_trials();
    std::vector<double> results = solve(inputs, effort);
    log_.finish(results);
    return results;
  }

  /// Units alone have no iterations between which to do so.
  void pause_between_trials() {
    const Request request = observer_.request ? observer_.request(0) : Request::go_on;
    if (request == Request::go_on || !simulation_.solved()) return;
    simulation_.checkpoint_units();
    if (request == Request::stop) throw Interruption{};
  }

  /// The inputs have been set.
  std::vector<double> solve(std::span<const double> inputs, const Effort& effort) {
    const Solution& solution = simulation_.solve(effort);
    if (solution.status == Status::interrupted) throw Interruption{};
    if (!solution.failure.empty() || (solution.status != Status::converged && effort.coarsening == 0)) return {};

    std::vector<double> results;
    for (const SetPoint& point : points_) {
      const NamedResult found = simulation_.result(point.result);
      if (!found.fault.empty() && !has_results_) throw UnknownResult(results.size(), found.fault);
      results.push_back(found.value);
    }
    has_results_ = true;
    if (on_trial_) on_trial_(count_, inputs, results);
    return results;
  }

  std::span<const SetPoint> points_;
  const Observer& observer_;
  const TrialObserver& on_trial_;
  Origin origin_;  // until the first trial that is solved
  TrialLog log_;
  std::vector<double> starts_;
  Simulation simulation_;
  int count_ = 0;
  bool has_results_ = false;
};

}  // namespace

SetPointOutcome search_set_points(std::shared_ptr<const CaseDefinition> definition, std::span<const SetPoint> points,
                                  MPI_Comm communicator, const Observer& observer, const Origin& origin,
                                  const TrialObserver& on_trial) {
  return CaseTrials(std::move(definition), points, communicator, observer, origin, on_trial).run();
}

Solution rough_solution(Case problem) {
  problem.controls.tolerance = 1e-2;
  problem.controls.max_iterations = std::min(problem.controls.max_iterations, 100);
  SteadySolver solver(MPI_COMM_SELF, {});
  Solution solution = problem.has_domain()
                          ? solver.solve(problem, {.coarsening = solver.coarser_meshes(problem), .slack = 2.0})
                          : solution_without_domain(problem);
  account_for_fuels(problem, solution);
  return solution;
}

}  // namespace kilnflow::solver
