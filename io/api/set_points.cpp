#include "io/api/set_points.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "io/api/failure.hpp"
#include "io/api/file_definition.hpp"
#include "io/text/figures.hpp"

namespace kilnflow::io {
namespace {

using End = solver::SearchOutcome::End;

std::string result_text(const SetPoint& point, double result) {
  return std::isfinite(result) ? point.of_result.text(result) : "none";
}

solver::SetPointOutcome search(const CaseFile& file, MPI_Comm communicator, const solver::Observer& observer,
                               const solver::Origin& origin) {
  std::vector<solver::SetPoint> points;
  points.reserve(file.set_points.size());
  for (const SetPoint& point : file.set_points) {
    points.push_back({point.input, point.result, {point.start, point.low, point.high, point.target, point.tolerance}});
  }
  const auto tell = [&](int trial, std::span<const double> inputs, std::span<const double> results) {
    std::vector<std::string> findings;
    for (const SetPoint& point : file.set_points) {
      const std::size_t index = findings.size();
      findings.push_back(
          fmt::format("{} gives {}", point.of_input.text(inputs[index]), result_text(point, results[index])));
    }
    if (observer.notice) observer.notice(fmt::format("trial {}: {}", trial, fmt::join(findings, "; ")));
  };
  try {
    return solver::search_set_points(std::make_shared<FileDefinition>(file), points, communicator, observer, origin,
                                     tell);
  } catch (const solver::UnknownResult& error) {
    throw CaseErrors(
        fmt::format("{}\nkilnflow: 1 error in the case", file.set_points[error.set_point].result_error(error.what())));
  }
}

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

solver::SetPointOutcome meet_set_points(const CaseFile& file, RunRecord& record, MPI_Comm communicator,
                                        const solver::Observer& observer, const solver::Origin& origin) {
  solver::SetPointOutcome ended = search(file, communicator, observer, origin);
  if (!ended.search) {
    ended.solution.warnings.emplace_back("the set-points are not met yet; these figures are those of a trial");
    return ended;
  }
  const solver::SearchOutcome& outcome = *ended.search;
  if (outcome.end != End::met) mark_failure(file, outcome, ended.solution);
  for (std::size_t index = 0; index < file.set_points.size(); ++index) {
    const SetPoint& point = file.set_points[index];
    record.set_points.push_back({point.name, point.input, point.result, point.setting(outcome.inputs[index]),
                                 outcome.inputs[index], outcome.results.empty() ? NAN : outcome.results[index],
                                 point.target, point.tolerance, ended.trials});
  }
  return ended;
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
