#pragma once

#include "physics/walls/lining.hpp"

/// What the temperature of a kiln's shell says of its inside (Trubaev, Kuznetsov and Besedin 2008, section 6.5).
namespace kilnflow::physics {

/// Their guess of the wall's temperature, a0 z^(a2 - 1) exp(a1 z^a2) in degC with z in m (eq. 6.18). It is 0 degC at
/// the burner, and so holds only around its peak.
struct WallCurve {
  double a0 = 0.0;
  double a1 = 0.0;  // negative
  double a2 = 0.0;  // above one

  [[nodiscard]] double temperature(double z) const;  // K
  [[nodiscard]] double peak_position() const;
};

struct CoatingEstimate {
  double loss = 0.0;               // W per metre of kiln
  double brick_temperature = 0.0;  // K, at the hot face of the bricks
  double coating = 0.0;            // m
  double wear = 0.0;               // m of the bricks that are missing, if even bare ones would keep the shell cooler
};

/// The thickness that lets this much heat through from a wall at `wall_temperature`. Of a coating in `lining` only the
/// conductivity counts; without one, it is the named material's. The shell must be warmer than its surroundings.
[[nodiscard]] CoatingEstimate estimate_coating(const Lining& lining, double shell_diameter, double shell_temperature,
                                               double wall_temperature);

}  // namespace kilnflow::physics
