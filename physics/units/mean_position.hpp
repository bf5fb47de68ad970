#pragma once

#include <cmath>

namespace kilnflow::physics {

/// Where the mean temperature of a stream lies between its inlet (0) and its outlet (1), when it passes a uniform
/// temperature over this many transfer units. In counterflow they are the difference of the two streams' (Trubaev,
/// Kuznetsov and Besedin 2008, eq. 7.32).
[[nodiscard]] inline double mean_position(double units) {
  if (std::abs(units) > 0.25) return -1.0 / std::expm1(-units) - 1.0 / units;
  const double square = units * units;
  return 0.5 + units * (1.0 / 12 + square * (-1.0 / 720 + square * (1.0 / 30240 - square * (1.0 / 1209600))));
}

}  // namespace kilnflow::physics
