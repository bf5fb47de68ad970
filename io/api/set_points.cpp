#include "io/api/set_points.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "io/api/failure.hpp"
#include "io/api/trial_log.hpp"
#include "io/results/summary.hpp"
#include "io/text/figures.hpp"
#include "solver/fv/archive.hpp"
#include "solver/plant/network.hpp"
#include "solver/run/plant_report.hpp"
#include "solver/run/steady_solver.hpp"
#include "solver/run/target_search.hpp"

namespace kilnflow::io {
namespace {

using End = solver::SearchOutcome::End;

std::string result_text(const SetPoint& point, double result) {
  return std::isfinite(result) ? point.of_result.text(result) : "none";
}

/// Leaves the search.
struct Interruption {};

/// Each trial is the case file read again with other values, so whatever follows from an input follows here too.
class CaseTrials {
 public:
  CaseTrials(const CaseFile& file, MPI_Comm communicator, const solver::Observer& observer, Origin origin)
      : file_(file),
        origin_(std::move(origin)),
        observer_(solver::also_serialising(observer, [this](solver::Archive& archive) { serialise(archive); })),
        solver_(communicator, observer_) {}

  /// None if it is interrupted.
  std::optional<solver::SearchOutcome> search() {
    find_starts();
    std::vector<solver::Specification> aims;
    aims.reserve(file_.set_points.size());
    for (const SetPoint& point : file_.set_points) {
      aims.push_back({starts_[aims.size()], point.low, point.high, point.target, point.tolerance});
    }
    const solver::Case& problem = *file_.problem;
    try {
      solver::SearchOutcome outcome = solver::search_targets(
          aims, {.accepts = [this](std::span<const double> inputs) { return read(inputs).problem.has_value(); },
                 .results = [this](std::span<const double> inputs,
                                   const solver::Effort& effort) { return answer(inputs, effort); },
                 .coarser_meshes = problem.has_domain() ? solver_.coarser_meshes(problem) : 0,
                 .noise = problem.has_domain() ? problem.controls.tolerance : 0.0});
      // Only the log of another release can hold more trials than this search needs.
      if (!solved_.problem) solve(outcome.inputs, {});
      if (!problem.has_domain()) checkpoint_units(solved_.problem.value(), observer_);
      return outcome;
    } catch (const Interruption&) {
      return std::nullopt;
    }
  }

  [[nodiscard]] solver::Solution& last_solution() { return solution_; }
  [[nodiscard]] const CaseFile& last_solved() const { return solved_; }
  [[nodiscard]] int count() const { return count_; }

 private:
  void serialise(solver::Archive& archive) {
    archive.numbers("trials/starts", starts_);
    log_.serialise(archive);
  }

  /// Another case's search has ended nearer to the answer than this one's file begins, if it varied the same inputs.
  void find_starts() {
    for (const SetPoint& point : file_.set_points) starts_.push_back(point.start);
    if (origin_.archive == nullptr) return;
    if (origin_.is_own) return serialise(*origin_.archive);
    TrialLog theirs;
    theirs.serialise(*origin_.archive);
    const std::vector<double> found = theirs.last_inputs();
    const auto is_within = [](double input, const SetPoint& point) { return input > point.low && input < point.high; };
    if (std::ranges::equal(found, file_.set_points, is_within) && read(found).problem) starts_ = found;
  }

  std::vector<double> answer(std::span<const double> inputs, const solver::Effort& effort) {
    if (!read(inputs).problem) return {};
    ++count_;
    if (std::optional<std::vector<double>> known = log_.begin(inputs, effort)) {
      has_results_ = has_results_ || !known->empty();
      return *known;
    }
    origin_.is_own = origin_.is_own && log_.has_held();
    std::exchange(origin_, {}).begin(solver_);
    if (!file_.problem->has_domain()) pause_between_trials();
    std::vector<double> results = solve(inputs, effort);
    log_.finish(results);
    return results;
  }

  /// Units alone have no iterations between which to do so.
  void pause_between_trials() {
    const solver::Request request = observer_.request ? observer_.request(0) : solver::Request::go_on;
    if (request == solver::Request::go_on || !solved_.problem) return;
    checkpoint_units(*solved_.problem, observer_);
    if (request != solver::Request::stop) return;
    solution_.status = solver::Status::interrupted;
    throw Interruption{};
  }

  const CaseFile& read(std::span<const double> inputs) {
    if (!std::ranges::equal(inputs, read_at_)) read_ = file_.with_inputs(inputs);
    read_at_.assign(inputs.begin(), inputs.end());
    return read_;
  }

  std::vector<double> solve(std::span<const double> inputs, const solver::Effort& effort) {
    solved_ = read(inputs);
    const solver::Case& problem = solved_.problem.value();
    solution_ = {};  // frees the last fields first
    solution_ = problem.has_domain() ? solver_.solve(problem, effort) : solver::solution_of(*problem.network);
    const solver::Status status = solution_.status;
    if (status == solver::Status::interrupted) throw Interruption{};
    if (!solution_.failure.empty() || (status != solver::Status::converged && effort.coarsening == 0)) return {};

    std::vector<double> results;
    std::vector<std::string> findings;
    for (const SetPoint& point : file_.set_points) {
      const NamedResult found = find_result(solution_, point.result);
      if (!found.fault.empty() && !has_results_) {
        throw CaseErrors(fmt::format("{}\nkilnflow: 1 error in the case", point.result_error(found.fault)));
      }
      findings.push_back(
          fmt::format("{} gives {}", point.of_input.text(inputs[results.size()]), result_text(point, found.value)));
      results.push_back(found.value);
    }
    has_results_ = true;
    if (observer_.notice) observer_.notice(fmt::format("trial {}: {}", count_, fmt::join(findings, "; ")));
    return results;
  }

  const CaseFile& file_;
  Origin origin_;  // until the first trial that is solved
  TrialLog log_;
  std::vector<double> starts_;
  solver::Observer observer_;
  solver::SteadySolver solver_;
  std::vector<double> read_at_;
  CaseFile read_;
  CaseFile solved_;
  solver::Solution solution_;
  int count_ = 0;
  bool has_results_ = false;
};

std::string unreachable_text(const SetPoint& point, std::span<const solver::SearchOutcome::Sample> survey) {
  using Sample = solver::SearchOutcome::Sample;
  if (survey.empty()) {
    return fmt::format("{} has no value at any {} from {} to {}; widen the range, or choose another result",
                       point.result, point.input, point.of_input.text(point.low), point.of_input.text(point.high));
  }
  const auto [first, last] = std::ranges::minmax(survey, {}, &Sample::input);
  const auto [least, most] = std::ranges::minmax(survey, {}, &Sample::result);
  const std::string range =
      fmt::format("{} from {} to {}", point.input, point.of_input.text(first.input), point.of_input.text(last.input));
  if (most.result - least.result <= point.tolerance) {
    return fmt::format("{} cannot be reached: with {}, {} stays at {}; vary another input",
                       point.of_result.text(point.target), range, point.result, point.of_result.text(least.result));
  }
  const double margin = 1e-9 * (point.high - point.low);
  const bool is_cut = first.input > point.low + margin || last.input < point.high - margin;
  return fmt::format(
      "{} cannot be reached: with {}{}, {} runs from {} (at {}) to {} (at {}); change the target, or "
      "widen the range",
      point.of_result.text(point.target), range, is_cut ? ", beyond which the case has no such result" : "",
      point.result, point.of_result.text(least.result), point.of_input.text(least.input),
      point.of_result.text(most.result), point.of_input.text(most.input));
}

void mark_failure(const CaseFile& file, const solver::SearchOutcome& outcome, solver::Solution& solution) {
  const SetPoint& point = file.set_points[outcome.culprit];
  const std::string input = point.of_input.text(outcome.inputs[outcome.culprit]);
  std::string text;
  if (outcome.results.empty()) {
    text = fmt::format("the search ended at {}, where the solution fails{}", input,
                       solution.failure.empty() ? " to converge; narrow the range, or raise solver.max-iterations"
                                                : ": " + solution.failure);
  } else if (outcome.end == End::unreachable) {
    text = unreachable_text(point, outcome.survey);
  } else {
    text = fmt::format(
        "the search did not settle: {} gives {} in place of {}; the result may jump there, as it does when "
        "a default mesh changes, so fix the mesh or widen the tolerance",
        input, result_text(point, outcome.results[outcome.culprit]), point.of_result.text(point.target));
  }
  solution.failure = fmt::format("set-points.{}: {}", point.name, text);
  if (solution.status == solver::Status::converged) solution.status = solver::Status::not_converged;
}

}  // namespace

solver::Solution meet_set_points(const CaseFile& file, RunRecord& record, MPI_Comm communicator,
                                 const solver::Observer& observer, const Origin& origin) {
  CaseTrials trials(file, communicator, observer, origin);
  const std::optional<solver::SearchOutcome> ended = trials.search();
  solver::Solution solution = std::move(trials.last_solution());
  adopt(trials.last_solved(), record, solution);
  if (!ended) {
    solution.warnings.emplace_back("the set-points are not met yet; these figures are those of a trial");
    return solution;
  }
  const solver::SearchOutcome& outcome = *ended;
  if (outcome.end != End::met) mark_failure(file, outcome, solution);
  for (std::size_t index = 0; index < file.set_points.size(); ++index) {
    const SetPoint& point = file.set_points[index];
    record.set_points.push_back({point.name, point.input, point.result, point.setting(outcome.inputs[index]),
                                 outcome.inputs[index], outcome.results.empty() ? NAN : outcome.results[index],
                                 point.target, point.tolerance, trials.count()});
  }
  return solution;
}

std::string set_point_overview(const CaseFile& file) {
  std::string text;
  for (const SetPoint& point : file.set_points) {
    text += fmt::format("Set-point {}: {}, from {} to {}, until {} is {}\n", point.name, point.input,
                        point.of_input.text(point.low), point.of_input.text(point.high), point.result,
                        point.of_result.text(point.target));
  }
  return text.empty() ? text : '\n' + text;
}

std::string set_point_report(const CaseFile& file, const RunRecord& record) {
  if (record.set_points.empty()) return "";
  std::vector<Row> rows{{"Set-point", "input", "found", "result", "reached", "target"}};
  for (std::size_t index = 0; index < record.set_points.size(); ++index) {
    const SetPoint& point = file.set_points[index];
    const SetPointRecord& found = record.set_points[index];
    rows.push_back({"  " + point.name, point.input, point.of_input.text(found.value), point.result,
                    result_text(point, found.reached), point.of_result.text(point.target)});
  }
  return '\n' + table(rows, rows.front().size());
}

}  // namespace kilnflow::io
