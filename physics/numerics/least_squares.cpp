#include "physics/numerics/least_squares.hpp"

#include <Eigen/Dense>
#include <algorithm>
#include <unsupported/Eigen/NonLinearOptimization>
#include <utility>

namespace kilnflow::physics {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;
using Vector = LeastSquares::Vector;

VectorXd column_of(const Vector& values) { return Eigen::Map<const VectorXd>(values.data(), std::ssize(values)); }

/// One step from a place, as MINPACK sees it: a function of the changes of the free unknowns, with a further residual
/// for the inertia of each.
class BoundedStep {
 public:
  BoundedStep(const LeastSquares& problem, Vector from, VectorXd residuals, const Vector& slopes)
      : problem_(problem),
        from_(std::move(from)),
        residuals_(std::move(residuals)),
        all_slopes_(Eigen::Map<const MatrixXd>(slopes.data(), residuals_.size(), std::ssize(from_))) {
    for (Index unknown = 0; unknown < all_slopes_.cols(); ++unknown) {
      if (!leaves_bounds(unknown, -all_slopes_.col(unknown).dot(residuals_))) free_.push_back(unknown);
    }
    while (!free_.empty() && hold_one()) {
    }
  }

  [[nodiscard]] Index inputs() const { return std::ssize(free_); }
  [[nodiscard]] Index values() const { return residuals_.size() + inputs(); }
  /// By how much the sum would fall if the residuals were linear.
  [[nodiscard]] double gain() const { return free_.empty() ? 0.0 : gain_; }

  int df(const VectorXd& /*change*/, MatrixXd& slopes) const {
    slopes = slopes_;
    return 0;
  }

  int operator()(const VectorXd& change, VectorXd& residuals) {
    residuals << residuals_, problem_.inertia * change;
    if (change.isZero(0.0)) return 0;
    ++trials;
    tried = moved_by(change);
    found = column_of(problem_.residuals(tried));
    const bool is_sound = found.size() == residuals_.size() && found.allFinite();
    residuals.head(residuals_.size()) = is_sound ? found : VectorXd(2.0 * residuals_);
    return 0;
  }

  /// Of the last trial.
  [[nodiscard]] double length() const { return (column_of(tried) - column_of(from_)).norm(); }
  /// Its gain over that which the slopes foresaw.
  [[nodiscard]] double success() const {
    const VectorXd foreseen = residuals_ + all_slopes_ * (column_of(tried) - column_of(from_));
    return (residuals_.squaredNorm() - found.squaredNorm()) / (residuals_.squaredNorm() - foreseen.squaredNorm());
  }

  int trials = 0;
  Vector tried;
  VectorXd found;

 private:
  [[nodiscard]] bool leaves_bounds(Index unknown, double change) const {
    return (change < 0.0 && from_[unknown] <= problem_.low[unknown]) ||
           (change > 0.0 && from_[unknown] >= problem_.high[unknown]);
  }

  /// Holds an unknown that the Gauss-Newton step would take out of the bounds, if there is one.
  bool hold_one() {
    slopes_ = MatrixXd::Zero(values(), inputs());
    for (Index place = 0; place < inputs(); ++place) {
      slopes_.col(place).head(residuals_.size()) = all_slopes_.col(free_[place]);
      slopes_(residuals_.size() + place, place) = problem_.inertia;
    }
    VectorXd wanted = VectorXd::Zero(values());
    wanted.head(residuals_.size()) = -residuals_;
    const VectorXd change = Eigen::ColPivHouseholderQR<MatrixXd>(slopes_).solve(wanted);
    gain_ = (slopes_ * change).squaredNorm();
    for (Index place = 0; place < inputs(); ++place) {
      if (!leaves_bounds(free_[place], change[place])) continue;
      free_.erase(free_.begin() + place);
      return true;
    }
    return false;
  }

  /// The step ends at the first bound and keeps its direction, unless that would leave almost nothing of it.
  [[nodiscard]] Vector moved_by(const VectorXd& change) const {
    constexpr double least_share = 0.02;
    double share = 1.0;
    for (Index place = 0; place < inputs(); ++place) {
      const Index unknown = free_[place];
      const double room = (change[place] < 0.0 ? problem_.low : problem_.high)[unknown] - from_[unknown];
      if (change[place] != 0.0 && room / change[place] > least_share)
        share = std::min(share, (1.0 + 1e-12) * room / change[place]);
    }
    Vector moved = from_;
    for (Index place = 0; place < inputs(); ++place) {
      const Index unknown = free_[place];
      moved[unknown] =
          std::clamp(from_[unknown] + share * change[place], problem_.low[unknown], problem_.high[unknown]);
    }
    return moved;
  }

  const LeastSquares& problem_;
  Vector from_;
  VectorXd residuals_;
  MatrixXd all_slopes_;
  std::vector<Index> free_;
  MatrixXd slopes_;
  double gain_ = 0.0;
};

/// False if no trial was better than the place from which it starts.
bool take(BoundedStep& step, double radius, int patience) {
  Eigen::LevenbergMarquardt<BoundedStep> minpack(step);
  minpack.useExternalScaling = true;
  minpack.diag = VectorXd::Ones(step.inputs());
  minpack.parameters.factor = radius;
  minpack.parameters.maxfev = 1 + patience;
  minpack.parameters.ftol = minpack.parameters.xtol = 0.0;
  VectorXd change = VectorXd::Zero(step.inputs());
  minpack.minimizeInit(change);
  minpack.minimizeOneStep(change);
  return !change.isZero(0.0);
}

}  // namespace

LeastSquaresOutcome least_squares(const LeastSquares& problem, Vector start) {
  using End = LeastSquaresOutcome::End;
  LeastSquaresOutcome outcome{.at = std::move(start), .radius = problem.radius};
  const auto ended = [&](End end) {
    outcome.end = end;
    return outcome;
  };
  VectorXd residuals = column_of(problem.residuals(outcome.at));
  if (residuals.size() == 0 || !residuals.allFinite()) return ended(End::failed);
  for (int steps = 0;; ++steps) {
    outcome.sum = residuals.squaredNorm();
    const Vector slopes = problem.slopes(outcome.at);
    if (slopes.empty()) return ended(End::failed);
    BoundedStep step(problem, outcome.at, residuals, slopes);
    outcome.gain = step.gain();
    if (outcome.gain <= std::max(problem.gain, problem.relative_gain * outcome.sum)) return ended(End::converged);
    if (steps == problem.most_steps) return ended(End::out_of_steps);
    const bool has_moved = take(step, outcome.radius, problem.patience);
    const double length = step.trials > 0 ? step.length() : 0.0;
    if (step.trials != 1 || !has_moved) outcome.radius = length;
    if (!has_moved || step.success() < 0.25) {
      outcome.radius = 0.5 * std::max(length, 0.2 * outcome.radius);
    } else if (step.success() > 0.75) {
      outcome.radius = std::max(outcome.radius, 2.0 * length);
    }
    if (!has_moved) return ended(End::stalled);
    outcome.at = step.tried;
    residuals = step.found;
  }
}

}  // namespace kilnflow::physics
