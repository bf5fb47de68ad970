#include "solver/fit/optimisation.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "solver/fit/quadratic_step.hpp"
#include "solver/fit/stages.hpp"

namespace kilnflow::solver::fit {
namespace {

constexpr double widest_region = 0.4;  // of each range, as are the next three
constexpr double first_region = 0.15;
constexpr double narrowest_region = 1e-5;
constexpr double short_step = 0.01;       // after which the slopes are only corrected
constexpr double first_curvature = 0.05;  // of the objective's steepest slope
constexpr int most_moves = 80;
constexpr int most_idle_moves = 6;
constexpr int most_misleadings = 3;  // by the slopes of a coarser mesh

/// Powell's (1978) damped form of the BFGS update, which keeps the curvature positive.
void learn_curvature(MatrixXd& curvature, const VectorXd& step, VectorXd change) {
  const VectorXd foreseen = curvature * step;
  const double along = step.dot(foreseen);
  if (const double found = step.dot(change); found < 0.2 * along) {
    const double share = 0.8 * along / (along - found);
    change = share * change + (1.0 - share) * foreseen;
  }
  curvature += change * (change.transpose() / step.dot(change)) - foreseen * (foreseen.transpose() / along);
}

VectorXd floors_of(const Optimisation& optimisation) {
  Index results = 1;
  for (const Limit& limit : optimisation.limits) results = std::max(results, static_cast<Index>(limit.result) + 1);
  VectorXd floors = VectorXd::Zero(results);
  for (const Limit& limit : optimisation.limits) floors[static_cast<Index>(limit.result)] = std::abs(limit.bound);
  return floors;
}

/// The descent from one place, on one stage.
class Improvement {
 public:
  Improvement(const Optimisation& optimisation, const Experiment& experiment, Response& response, Stage stage)
      : limits_(optimisation.limits),
        sign_(optimisation.maximises ? -1.0 : 1.0),
        experiment_(experiment),
        response_(response),
        stage_(stage),
        penalties_(VectorXd::Zero(std::ssize(limits_))) {}

  Descent from(const VectorXd& start) {
    const std::optional<VectorXd> values = response_.values(start, stage_.values);
    if (!values) return {};
    arrive(start, *values);
    if (!measure()) return {};
    steepest_ = std::max(gradient().cwiseAbs().maxCoeff(), 1e-9 * std::abs(values_[0]));
    if (steepest_ == 0.0) steepest_ = 1.0;
    curvature_ = first_curvature * steepest_ * MatrixXd::Identity(start.size(), start.size());
    const End end = iterate();
    if (end != End::converged && best_kept_) return *best_kept_;
    return {end, at_, end == End::infeasible ? violation(values_) : sign_ * values_[0], stage_};
  }

  /// Of the last plan.
  [[nodiscard]] const VectorXd& multipliers() const { return plan_.multipliers; }

 private:
  [[nodiscard]] VectorXd gradient() const { return sign_ * slopes_.row(0).transpose(); }

  /// Beyond a share of each margin inside its bound.
  [[nodiscard]] VectorXd excesses(const VectorXd& values, double share) const {
    VectorXd all(limits_.size());
    for (Index row = 0; row < all.size(); ++row) {
      const Limit& limit = limits_[row];
      all[row] = limit.excess(values[static_cast<Index>(limit.result)]) + share * limit.margin;
    }
    return all;
  }

  [[nodiscard]] MatrixXd slopes_of_limits() const {
    MatrixXd all(limits_.size(), at_.size());
    for (Index row = 0; row < all.rows(); ++row)
      all.row(row) = (limits_[row].is_upper ? 1.0 : -1.0) * slopes_.row(static_cast<Index>(limits_[row].result));
    return all;
  }

  /// In margins.
  [[nodiscard]] double violation(const VectorXd& values) const {
    double sum = 0.0;
    for (const Limit& limit : limits_)
      sum += std::max(limit.excess(values[static_cast<Index>(limit.result)]), 0.0) / limit.margin;
    return sum;
  }

  /// The exact penalty function of Han (1977). Where no step can keep the limits, only their distances count.
  [[nodiscard]] double merit(const VectorXd& values) const {
    const VectorXd beyond = excesses(values, 0.5).cwiseMax(0.0);
    if (plan_.is_feasible) return sign_ * values[0] + penalties_.dot(beyond);
    const VectorXd steepness = slopes_of_limits().rowwise().norm();
    return (steepness.array() > 0.0).select(beyond.cwiseQuotient(steepness), 0.0).matrix().norm();
  }

  void arrive(const VectorXd& at, const VectorXd& values) {
    at_ = at;
    values_ = values;
    is_measured_ = false;
    if (violation(values) == 0.0 && (!best_kept_ || sign_ * values[0] < best_kept_->merit))
      best_kept_ = Descent{End::unsettled, at, sign_ * values[0], stage_};
    if (experiment_.on_step) experiment_.on_step(stage_.values, response_.inputs(at), values[0]);
  }

  bool measure() {
    const std::optional<MatrixXd> slopes = response_.slopes(at_, stage_);
    if (slopes) slopes_ = *slopes;
    is_measured_ = true;
    return slopes.has_value();
  }

  [[nodiscard]] QuadraticStep planned(const VectorXd& values) const {
    return solve(QuadraticProgramme{gradient(), curvature_, excesses(values, 1.0), slopes_of_limits(),
                                    (-at_).cwiseMax(-region_), (1.0 - at_.array()).matrix().cwiseMin(region_)});
  }

  /// Limits that pull against each other can be traded without end.
  bool is_stuck_outside() {
    const double now = violation(values_);
    if (now < 0.95 * least_violation_) {
      least_violation_ = now;
      idle_moves_ = 0;
    }
    return ++idle_moves_ > most_idle_moves;
  }

  End iterate() {
    for (int move = 0; move < most_moves && region_ > narrowest_region; ++move) {
      plan_ = planned(values_);
      if (plan_.is_feasible) penalties_ = (2.0 * plan_.multipliers).cwiseMax(0.5 * penalties_);
      const double promised = merit(values_) - merit(values_ + slopes_ * plan_.step);
      const bool is_kept = violation(values_) == 0.0;
      const double fine = std::max(experiment_.noise * std::abs(values_[0]), 1e-5 * steepest_);
      if (is_kept && (!plan_.is_feasible || promised <= (stage_.is_final() ? fine : 10.0 * fine)))
        return End::converged;
      if (!plan_.is_feasible && promised <= 1e-3 * merit(values_)) break;
      if (!plan_.is_feasible && is_stuck_outside()) break;
      if (try_plan(promised)) continue;
      if (stage_.borrows_slopes() && ++misleadings_ >= most_misleadings) break;
      region_ = 0.35 * plan_.step.cwiseAbs().maxCoeff();
      if (!is_measured_) measure();
    }
    return violation(values_) == 0.0 ? End::unsettled : End::infeasible;
  }

  [[nodiscard]] VectorXd moved_by(const VectorXd& step) const {
    const auto within = [](double position) {
      return position < 1e-9 ? 0.0 : (position > 1.0 - 1e-9 ? 1.0 : position);
    };
    return (at_ + step).unaryExpr(within);
  }

  bool try_plan(double promised) {
    const auto success_of = [&](const std::optional<VectorXd>& values) {
      return values && promised > 0.0 ? (merit(values_) - merit(*values)) / promised : -1.0;
    };
    VectorXd to = moved_by(plan_.step);
    std::optional<VectorXd> found = response_.values(to, stage_.values);
    // A step along a curved limit leaves it. The second-order correction of Fletcher (1982) leads back.
    if (found && success_of(found) < 0.1 && plan_.is_feasible && violation(*found) > 0.0) {
      if (const QuadraticStep corrected = planned(*found - slopes_ * plan_.step); corrected.is_feasible) {
        to = moved_by(corrected.step);
        found = response_.values(to, stage_.values);
      }
    }
    const double success = success_of(found);
    if (!found || success < 0.1) return false;
    accept(to, *found);
    if (success > 0.6) region_ = std::clamp(2.0 * plan_.step.cwiseAbs().maxCoeff(), region_, widest_region);
    return true;
  }

  void accept(const VectorXd& to, const VectorXd& values) {
    const auto lagrangian_gradient = [&]() -> VectorXd {
      return gradient() + slopes_of_limits().transpose() * plan_.multipliers;
    };
    const VectorXd step = to - at_;
    const VectorXd change = values - values_;
    const VectorXd before = lagrangian_gradient();
    const bool was_measured = is_measured_;
    arrive(to, values);
    // Slopes that differ by a few short steps are told apart by their noise alone.
    unmeasured_way_ += step.cwiseAbs().maxCoeff();
    if (unmeasured_way_ < short_step || !measure()) return learn(slopes_, step, change);
    unmeasured_way_ = 0.0;
    if (was_measured && plan_.is_feasible) learn_curvature(curvature_, step, lagrangian_gradient() - before);
  }

  const std::vector<Limit>& limits_;
  double sign_;  // of the objective, which is minimised
  const Experiment& experiment_;
  Response& response_;
  Stage stage_;
  VectorXd at_;
  VectorXd values_;
  MatrixXd slopes_;
  bool is_measured_ = false;  // at this very place
  double unmeasured_way_ = 0.0;
  MatrixXd curvature_;     // of the Lagrangian
  double steepest_ = 0.0;  // slope of the objective at the start
  double region_ = first_region;
  QuadraticStep plan_;
  VectorXd penalties_;
  int misleadings_ = 0;
  double least_violation_ = HUGE_VAL;
  int idle_moves_ = 0;                // since that
  std::optional<Descent> best_kept_;  // within the limits
};

}  // namespace

Optimum optimise(const Optimisation& optimisation, const Experiment& experiment) {
  Response response(experiment, optimisation.variables, {0}, floors_of(optimisation));
  std::vector<std::pair<VectorXd, VectorXd>> multipliers;  // by the place at which a search has converged
  const std::vector<Descent> ends =
      descend_in_stages(experiment, optimisation.variables, [&](const VectorXd& from, Stage stage) {
        Improvement improvement(optimisation, experiment, response, stage);
        Descent descent = improvement.from(from);
        if (descent.end == End::converged && stage.is_final())
          multipliers.emplace_back(descent.at, improvement.multipliers());
        return descent;
      });
  const Descent& best = ends.front();
  if (best.end == End::failed) return {.failure = response.failure()};
  const double sign = optimisation.maximises ? -1.0 : 1.0;
  Optimum optimum{.end = best.end,
                  .inputs = response.inputs(best.at),
                  .values = as_list(response.values(best.at, 0).value()),
                  .prices = std::vector(optimisation.limits.size(), 0.0)};
  for (const auto& [at, found] : multipliers) {
    for (Index row = 0; row < found.size() && at == best.at; ++row)
      optimum.prices[row] = (optimisation.limits[row].is_upper ? -sign : sign) * found[row] + 0.0;
  }
  for (const Descent& other : std::span(ends).subspan(1))
    optimum.others.push_back({response.inputs(other.at), sign * other.merit});
  return optimum;
}

}  // namespace kilnflow::solver::fit
