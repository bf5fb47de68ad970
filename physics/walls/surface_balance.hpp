#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "physics/gas/thermo.hpp"

namespace kilnflow::physics {

/// What a surface takes in by convection and radiation, less what it passes on.
struct SurfaceGain {
  double flux;
  double stiffness;  // by how much that falls for each kelvin
};

/// Moves `temperature` to where `gain_at(temperature)` is zero, by Newton's method, until a step is within `tolerance`
/// kelvin (Trubaev, Kuznetsov and Besedin 2008, eq. 4.54). It ends at `Thermo::lowest_usable` or at `hottest` if the
/// balance lies beyond, and as NaN if the gain is. Returns the last stiffness. Allocates nothing.
///
/// The gain must fall. It is concave for a grey surface, and the steps then close in from above. Where it is not, as
/// under a gas whose absorptivity falls with the wall's temperature, a step that leaves the bracket halves that
/// instead.
template <class Gain>
double balance_surface(const Gain& gain_at, double& temperature, double tolerance,
                       double hottest = Thermo::highest_usable) {
  constexpr int most_steps = 60;
  double too_hot = std::numeric_limits<double>::infinity();
  double too_cold = -too_hot;
  SurfaceGain gain{};
  for (int step = 0; step < most_steps; ++step) {
    const double before = temperature;
    gain = gain_at(before);
    temperature = std::clamp(before + gain.flux / gain.stiffness, Thermo::lowest_usable, hottest);
    if (!(std::abs(temperature - before) > tolerance)) break;
    (gain.flux > 0.0 ? too_cold : too_hot) = before;
    const bool has_left = temperature <= too_cold || temperature >= too_hot;
    if (has_left && std::isfinite(too_hot - too_cold)) temperature = 0.5 * (too_cold + too_hot);
  }
  return gain.stiffness;
}

}  // namespace kilnflow::physics
