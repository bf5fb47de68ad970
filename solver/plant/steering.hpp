#pragma once

#include <algorithm>
#include <cmath>

namespace kilnflow::solver {

/// Seeks the temperature at which a unit that is held there takes just the fuel that it is given; see
/// `Unit::holding_temperature`. The plant settles between two steps.
struct Steering {
  double temperature = 0.0;  // zero while the unit is not held
  double slope = 2000.0;     // K for each share of the fuel
  double last_step = 0.0;
  double last_surplus = 0.0;
  int steps = 0;

  /// A secant step. It lets the unit go if its fuel is far from that of any usual temperature.
  void follow(double surplus) {
    constexpr double far = 0.1;
    constexpr int most_steps = 20;
    const double secant = last_step / (last_surplus - surplus);
    if (steps > 0 && secant > 0.0 && std::isfinite(secant)) slope = secant;
    // Downwards the kiln may go out, while upwards the fuel matters less and less.
    last_step = std::clamp(slope * surplus, -8.0, 40.0);
    last_surplus = surplus;
    temperature = std::abs(surplus) < far && ++steps <= most_steps ? temperature + last_step : 0.0;
  }
};

}  // namespace kilnflow::solver
