#include "solver/fit/calibration.hpp"

#include <algorithm>
#include <cmath>

#include "physics/numerics/least_squares.hpp"
#include "solver/fit/stages.hpp"
#include "solver/fit/uncertainty.hpp"

namespace kilnflow::solver::fit {
namespace {

// A gain in χ² is the square of the way to the minimum, in standard deviations.
constexpr double final_gain = 0.05 * 0.05;
constexpr double rough_gain = 0.5 * 0.5;  // for a start, and where noise lets no step succeed
constexpr double fresh_reach = 0.1;       // of a range, over which slopes can serve for the intervals
constexpr double poor_forecast = 0.35;    // the share of a change that slopes may miss
constexpr double poor_scatter = 2.0;      // χ² for each degree of freedom
constexpr double least_radius = 1e-4;
constexpr int most_rounds = 25;

class Calibrator {
 public:
  Calibrator(const Calibration& calibration, const Experiment& experiment)
      : calibration_(calibration),
        experiment_(experiment),
        misfit_(calibration),
        response_(experiment, {calibration.parameters.begin(), calibration.parameters.end()}, calibration.points,
                  10.0 * misfit_.sigmas()) {}

  Fitted run() {
    const std::vector<Descent> ends = descend_in_stages(
        experiment_, response_.variables(), [this](const VectorXd& from, Stage stage) { return descend(from, stage); });
    const Descent& best = ends.front();
    stage_ = best.stage;
    if (best.end == End::failed || (!are_fresh(best.at, best.merit) && !measure(best.at)))
      return {.failure = response_.failure()};
    Fitted fitted{.end = best.end, .coarsening_of_slopes = stage_.slopes};
    const MatrixXd covariance = assess(calibration_, best.at, response_.values(best.at, 0).value(), measured_, fitted);
    predict(best.at, covariance, fitted);
    for (const Descent& other : std::span(ends).subspan(1))
      fitted.others.push_back({response_.inputs(other.at), other.merit});
    return fitted;
  }

 private:
  using Vector = std::vector<double>;
  using Ending = physics::LeastSquaresOutcome::End;

  bool measure(const VectorXd& at) {
    std::optional<MatrixXd> slopes = response_.slopes(at, stage_);
    if (!slopes) return false;
    slopes_ = measured_ = *slopes;
    measured_at_ = at;
    measured_on_ = stage_;
    return true;
  }

  /// Whether the slopes were measured within a standard deviation of this place.
  [[nodiscard]] bool are_fresh(const VectorXd& at, double chi_square) const {
    if (measured_on_ != stage_) return false;
    const VectorXd way = at - measured_at_;
    return way.cwiseAbs().maxCoeff() <= fresh_reach &&
           (misfit_.slopes(at, measured_) * way).squaredNorm() <= misfit_.scatter(chi_square);
  }

  /// Whether slopes miss much of a change that stands out from the readings' own error.
  [[nodiscard]] bool miss(const MatrixXd& slopes, const VectorXd& step, const VectorXd& change) const {
    const double missed = (change - slopes * step).cwiseQuotient(misfit_.sigmas()).norm();
    return missed > poor_forecast * std::max(change.cwiseQuotient(misfit_.sigmas()).norm(), 1.0);
  }

  /// Measuring takes a trial for each parameter, so slopes that have foreseen the last step are only corrected by it.
  Vector slopes_after_step(const VectorXd& at) {
    if (at != last_at_) {
      const VectorXd values = response_.values(at, stage_.values).value();
      const VectorXd step = at - last_at_;
      if (!miss(slopes_, step, values - last_values_) || !measure(at)) learn(slopes_, step, values - last_values_);
      arrive(at, values);
    }
    return as_list(misfit_.slopes(at, slopes_));
  }

  void arrive(const VectorXd& at, const VectorXd& values) {
    last_at_ = at;
    last_values_ = values;
    if (experiment_.on_step)
      experiment_.on_step(stage_.values, response_.inputs(at), misfit_.residuals(at, values).squaredNorm());
  }

  /// The χ² that a coarse mesh's own error is worth. To chase a smaller gain there could lead to another minimum.
  double error_of_mesh() {
    if (stage_.is_final()) return 0.0;
    const int other = stage_.values == 1 && experiment_.coarser_meshes > 1 ? 2 : stage_.values - 1;
    const std::optional<VectorXd> values = response_.values(last_at_, other);
    if (!values) return 0.0;
    // The error is taken to halve from each mesh to the next.
    const double times = other < stage_.values && other > 0 ? 2.0 : 1.0;
    return (times * (*values - last_values_)).cwiseQuotient(misfit_.sigmas()).squaredNorm();
  }

  physics::LeastSquares least_squares_problem() {
    const double gain = stage_.is_final() ? final_gain : rough_gain;
    const auto residuals = [this](const Vector& at) {
      const std::optional<VectorXd> values = response_.values(as_column(at), stage_.values);
      return values ? as_list(misfit_.residuals(as_column(at), *values)) : Vector();
    };
    return {.residuals = residuals,
            .slopes = [this](const Vector& at) { return slopes_after_step(as_column(at)); },
            .low = Vector(calibration_.parameters.size(), 0.0),
            .high = Vector(calibration_.parameters.size(), 1.0),
            .gain = std::max(gain, error_of_mesh()),
            .relative_gain = gain / std::max(misfit_.degrees_of_freedom(), 1),
            .inertia = 1.0,
            .patience = 2,
            .most_steps = 8};
  }

  Descent descend(const VectorXd& from, Stage stage) {
    stage_ = stage;
    if (!stage.borrows_slopes() && !response_.values(from, stage.values)) return {};
    if (!measure(from)) return {};
    const VectorXd first_values = response_.values(from, stage.values).value();
    const MatrixXd first_slopes = measured_;
    arrive(from, first_values);
    Descent descent = iterate();
    if (stage.borrows_slopes() && miss(0.5 * (first_slopes + measured_), last_at_ - from, last_values_ - first_values))
      descent.end = End::unsettled;
    const bool is_at_bound = descent.at.minCoeff() <= 0.0 || descent.at.maxCoeff() >= 1.0;
    descent.is_doubtful = is_at_bound && misfit_.scatter(descent.merit) > poor_scatter;
    return descent;
  }

  /// In rounds, between which the slopes are measured anew.
  Descent iterate() {
    physics::LeastSquares problem = least_squares_problem();
    Descent descent{.end = End::unsettled, .stage = stage_};
    for (int round = 0; round < (stage_.is_final() ? most_rounds : most_rounds / 5); ++round) {
      const physics::LeastSquaresOutcome outcome = physics::least_squares(problem, as_list(last_at_));
      descent.at = last_at_;
      descent.merit = outcome.sum;
      const bool is_fresh = are_fresh(last_at_, outcome.sum);
      const bool is_near = outcome.gain <= rough_gain * misfit_.scatter(outcome.sum);
      if ((outcome.end == Ending::converged && (is_fresh || !stage_.is_final())) || (is_fresh && is_near)) {
        descent.end = End::converged;
        break;
      }
      const bool are_to_blame = outcome.end != Ending::stalled || measured_at_ != last_at_;
      if (!are_to_blame && (stage_.borrows_slopes() || outcome.radius < least_radius)) break;
      if (are_to_blame && !measure(last_at_)) break;
      problem.radius = are_to_blame ? std::max(4.0 * outcome.radius, least_radius) : outcome.radius;
      problem.radius = std::min(problem.radius, physics::LeastSquares().radius);
    }
    return descent;
  }

  Prediction predict_at(const std::vector<std::size_t>& points, const VectorXd& at, const MatrixXd& covariance) const {
    Response response(experiment_, response_.variables(), points);
    std::optional<MatrixXd> slopes = response.slopes(at, stage_);  // first, as it leaves a start for the values
    const std::optional<VectorXd> values = response.values(at, 0);
    if (values && !slopes) slopes = response.slopes(at, {});
    if (!values || !slopes) return {.failure = response.failure()};
    return {propagated(*values, *slopes, covariance)};
  }

  /// Each point stands or fails by itself. Asking for all first lets them be solved side by side.
  void predict(const VectorXd& at, const MatrixXd& covariance, Fitted& fitted) const {
    if (calibration_.predicted.size() > 1) predict_at(calibration_.predicted, at, covariance);
    for (const std::size_t point : calibration_.predicted)
      fitted.predictions.push_back(predict_at({point}, at, covariance));
  }

  const Calibration& calibration_;
  const Experiment& experiment_;
  Misfit misfit_;
  Response response_;
  Stage stage_;
  MatrixXd measured_;
  VectorXd measured_at_;
  std::optional<Stage> measured_on_;
  MatrixXd slopes_;  // those, with what the steps since have taught
  VectorXd last_at_;
  VectorXd last_values_;
};

}  // namespace

Fitted calibrate(const Calibration& calibration, const Experiment& experiment) {
  return Calibrator(calibration, experiment).run();
}

}  // namespace kilnflow::solver::fit
