#pragma once

#include <functional>
#include <vector>

namespace kilnflow::physics {

/// The least sum of squared residuals within bounds. The unknowns should be scaled to vary by about 1.
struct LeastSquares {
  using Vector = std::vector<double>;

  /// Empty where the model fails; the search then takes a shorter step.
  std::function<Vector(const Vector& at)> residuals;
  /// The Jacobian, one column after the other; empty if there is none. It is asked for at the start and after each
  /// step.
  std::function<Vector(const Vector& at)> slopes;
  Vector low;
  Vector high;
  /// It has converged once the slopes promise to lower the sum by no more than this, or than this share of it.
  double gain = 0.0;
  double relative_gain = 0.0;
  /// A step of 1 costs as much as a residual of this size, so that unknowns do not drift where the sum is flat. It does
  /// not move the minimum.
  double inertia = 0.0;
  double radius = 0.3;  // the longest first step
  int patience = 30;    // trials in a row that bring no improvement
  int most_steps = 100;
};

struct LeastSquaresOutcome {
  enum class End { converged, stalled, out_of_steps, failed };

  End end = End::failed;
  std::vector<double> at;  // the best place so far
  double sum = 0.0;
  double gain = 0.0;    // which the last slopes promised
  double radius = 0.0;  // with which to go on
};

/// Levenberg-Marquardt steps by Eigen's port of MINPACK (Moré 1978), in the unknowns that no bound holds.
[[nodiscard]] LeastSquaresOutcome least_squares(const LeastSquares& problem, std::vector<double> start);

}  // namespace kilnflow::physics
