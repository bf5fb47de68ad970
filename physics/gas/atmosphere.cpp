#include "physics/gas/atmosphere.hpp"

#include <cmath>

#include "physics/constants.hpp"

namespace kilnflow::physics {

double pressure_at_altitude(double altitude) {
  constexpr double at_sea_level = 288.15;     // K
  constexpr double lapse = 0.0065;            // K/m
  constexpr double gas_constant = 287.05287;  // J/(kg K)
  return normal_pressure * std::pow(1.0 - lapse * altitude / at_sea_level, standard_gravity / (gas_constant * lapse));
}

Composition moistened(const Composition& dry, double vapour_share) {
  Composition moles{};
  add_scaled(moles, 1.0 - vapour_share, to_mole_fractions(dry));
  add_scaled(moles, vapour_share, pure(H2O));
  return from_mole_fractions(moles);
}

}  // namespace kilnflow::physics
