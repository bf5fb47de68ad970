#pragma once

#include <span>
#include <vector>

namespace kilnflow::physics {

/// The weights, which add up to 1, with which the values of a smooth function at some points best give that at another:
/// ordinary kriging with a Gaussian covariance. Two points give about the straight line through them, three the
/// parabola, and so on as far as the noise allows.
/// `squared_distances` holds those among the points, row after row, and `to_target` those to the other point, both in
/// units of the length over which the function changes by its own size. `noise` is the error of a value, in that size.
[[nodiscard]] std::vector<double> kriging_weights(std::span<const double> squared_distances,
                                                  std::span<const double> to_target, double noise);

}  // namespace kilnflow::physics
