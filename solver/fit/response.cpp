#include "solver/fit/response.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace kilnflow::solver::fit {
namespace {

constexpr double longest_difference = 0.35;  // of the range
constexpr double least_signal = 10.0;        // a change over the noise
constexpr double like_ratio = 2.0;           // of a result on two meshes
constexpr double jump = 0.3;                 // a relative change that may be another state, such as a kiln gone out

/// Upwards, unless the range ends there.
double inwards(double step, double position) { return position + step <= 1.0 ? step : -step; }

}  // namespace

/// The search for the slopes by one variable.
struct Response::Difference {
  Index variable = 0;
  double step = 0.0;  // to be tried next; zero once it is done
  bool has_turned = false;
  bool has_shrunk = false;
  std::optional<VectorXd> slopes;
};

Response::Response(const Experiment& experiment, std::vector<Variable> variables, std::vector<std::size_t> points,
                   VectorXd floors)
    : experiment_(experiment),
      variables_(std::move(variables)),
      points_(std::move(points)),
      floors_(std::move(floors)),
      least_steps_(variables_.size(), 0.0) {}

std::vector<double> Response::inputs(const VectorXd& at) const {
  std::vector<double> values;
  values.reserve(variables_.size());
  for (const Variable& variable : variables_) values.push_back(variable.at(at[std::ssize(values)]));
  return values;
}

std::vector<std::optional<VectorXd>> Response::solve(const std::vector<VectorXd>& places, int coarsening) {
  std::vector<Trial> trials;
  for (const std::size_t point : points_) {
    for (const VectorXd& place : places) {
      trials.push_back({point, inputs(place), coarsening});
      if (&place != &places.front()) trials.back().beside = inputs(places.front());
    }
  }
  const std::vector<TrialResult> results = experiment_.solve(trials);
  std::vector<std::optional<VectorXd>> found;
  for (std::size_t place = 0; place < places.size(); ++place) {
    std::vector<double> joined;
    bool is_sound = true;
    for (std::size_t trial = place; is_sound && trial < results.size(); trial += places.size()) {
      joined.insert(joined.end(), results[trial].values.begin(), results[trial].values.end());
      is_sound = !results[trial].values.empty();
      if (!is_sound) failure_ = results[trial].failure;
    }
    found.push_back(is_sound ? std::optional(as_column(joined)) : std::nullopt);
  }
  return found;
}

std::optional<VectorXd> Response::values(const VectorXd& at, int coarsening) { return solve({at}, coarsening).front(); }

/// The root of the noise balances it against the curvature. A range may be far wider than the value is large.
double Response::first_step(Index variable, double position) const {
  const Variable& varied = variables_[variable];
  const double share = std::clamp(2.0 * std::sqrt(experiment_.noise), 1e-3, 0.08);
  const double size = std::max(std::abs(varied.at(position)), std::abs(varied.start));
  const double by_size = size > 0.0 ? 5.0 * share * size / varied.slope(position) : share;
  return inwards(std::max(std::min(share, by_size), least_steps_[variable]), position);
}

void Response::judge(Difference& difference, double position, const VectorXd& base,
                     const std::optional<VectorXd>& found) {
  const double step = std::exchange(difference.step, 0.0);
  VectorXd sizes = base.cwiseAbs().cwiseMax(std::numeric_limits<double>::min());
  if (floors_.size() > 0) sizes = sizes.cwiseMax(floors_);
  const auto relative = [&](const VectorXd& change) { return change.cwiseQuotient(sizes).cwiseAbs().maxCoeff(); };
  const double signal = found ? relative(*found - base) : HUGE_VAL;
  // Of two sides that disagree, the steeper one has the jump.
  const bool is_better =
      !difference.has_turned || !difference.slopes || signal < relative(*difference.slopes) * std::abs(step);
  if (found && is_better) difference.slopes = (*found - base) / step;

  const bool has_room_behind = position - step >= 0.0 && position - step <= 1.0;
  if (signal > jump && !difference.has_turned && has_room_behind) {
    difference.has_turned = true;
    difference.step = -step;
  } else if (!difference.slopes && !std::exchange(difference.has_shrunk, true)) {
    difference.has_turned = false;
    difference.step = 0.2 * step;
  } else if (signal < least_signal * experiment_.noise && !difference.has_turned && !difference.has_shrunk &&
             4.0 * std::abs(step) <= longest_difference) {
    least_steps_[difference.variable] = 4.0 * std::abs(step);
    difference.step = inwards(4.0 * std::abs(step), position);
  }
}

std::optional<MatrixXd> Response::slopes_on(const VectorXd& at, int coarsening) {
  std::vector<Difference> differences;
  differences.reserve(variables_.size());
  for (Index variable = 0; variable < at.size(); ++variable)
    differences.push_back({variable, first_step(variable, at[variable])});
  while (true) {
    std::vector<VectorXd> places{at};
    std::vector<Difference*> open;
    for (Difference& difference : differences) {
      if (difference.step == 0.0) continue;
      open.push_back(&difference);
      places.emplace_back(at)[difference.variable] += difference.step;
    }
    if (open.empty()) break;
    const std::vector<std::optional<VectorXd>> found = solve(places, coarsening);
    if (!found.front()) return std::nullopt;
    for (std::size_t index = 0; index < open.size(); ++index)
      judge(*open[index], at[open[index]->variable], *found.front(), found[index + 1]);
  }
  MatrixXd columns;
  for (const Difference& difference : differences) {
    if (!difference.slopes) return std::nullopt;
    if (difference.variable == 0) columns.resize(difference.slopes->size(), at.size());
    columns.col(difference.variable) = *difference.slopes;
  }
  return columns;
}

std::optional<MatrixXd> Response::slopes(const VectorXd& at, Stage stage) {
  std::optional<MatrixXd> found = slopes_on(at, stage.slopes);
  if (!found || !stage.borrows_slopes()) return found;
  const VectorXd coarse = values(at, stage.slopes).value();
  const std::optional<VectorXd> own = values(at, stage.values);
  if (!own) return std::nullopt;
  for (Index row = 0; row < coarse.size(); ++row) {
    const double ratio = (*own)[row] / coarse[row];
    if (ratio >= 1.0 / like_ratio && ratio <= like_ratio) {
      found->row(row) *= ratio;
    } else if (std::abs((*own)[row] - coarse[row]) > (floors_.size() > 0 ? floors_[row] : 0.0)) {
      return std::nullopt;
    }
  }
  return found;
}

}  // namespace kilnflow::solver::fit
