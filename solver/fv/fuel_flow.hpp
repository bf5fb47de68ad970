#pragma once

#include <array>

#include "physics/gas/species.hpp"

namespace kilnflow::physics {
struct Fuel;  // physics/fuels/fuel.hpp
}

namespace kilnflow::solver {

/// What passes one boundary as a solid or liquid fuel, in kg/s out of the domain.
struct FuelFlow {
  const physics::Fuel* fuel = nullptr;
  int boundary = -1;
  double water = 0.0;
  double volatiles = 0.0;
  double charcoal = 0.0;
  double ash = 0.0;
  double sensible_heat = 0.0;  // W above 25 degC

  /// Of fresh fuel that comes in.
  [[nodiscard]] static FuelFlow entering(const physics::Fuel& fuel, int boundary, double mass_flow, double temperature);
  /// J that the gas gains with a kg of the water, of the volatiles and of the char, as they turn into gas at 25 degC.
  [[nodiscard]] static std::array<double, 3> heats_of_release(const physics::Fuel& fuel);

  [[nodiscard]] double combustible() const { return volatiles + charcoal; }
  [[nodiscard]] double mass_flow() const { return water + combustible() + ash; }
  /// The kg/s of gas that it could give off.
  [[nodiscard]] physics::Composition gases() const;
  /// W by the lower heating value; unless the gas `burns`, only what comes with its release.
  [[nodiscard]] double chemical_heat(bool burns) const;
};

}  // namespace kilnflow::solver
