#pragma once

#include "physics/fuels/piece.hpp"

/// Fuel that lies on a bed or a wall; see doc/theory/fuels.md.
namespace kilnflow::physics {

struct LandedFuel {
  FuelParts parts;        // kg/s
  double covering = 0.0;  // m2/s that it would cover, laid out flat
  double sensible = 0.0;  // W above 25 degC

  void add(const LandedFuel& more);
};

/// A stretch of the surface on which it lies.
struct Hearth {
  double temperature = 0.0;
  double area = 0.0;
  double seconds = 0.0;          // for which the fuel lies on this stretch
  double oxygen_transfer = 0.0;  // kg/(m2 s) of O2 that the gas could bring to it
  double oxygen_pressure = 0.0;

  /// The m2 of it that each m2/s of fuel covers, if all fuels together bring `covering`. Pieces lie at random, and so
  /// hide each other.
  [[nodiscard]] double cover_for_each(double covering) const;
};

struct BurntOnHearth {
  FuelParts gases;           // kg/s; they leave at the hearth's temperature
  double gas_heat = 0.0;     // W above 25 degC in them
  double hearth_heat = 0.0;  // W that the hearth gains
};

/// Brings the fuel to the hearth's temperature, where it dries, gives off its volatiles, and burns its char to CO over
/// `covered` m2. `lying` becomes what is left.
[[nodiscard]] BurntOnHearth burn_on(const Hearth& hearth, double covered, const Fuel& fuel, LandedFuel& lying);

}  // namespace kilnflow::physics
