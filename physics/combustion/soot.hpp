#pragma once

#include "physics/gas/species.hpp"

namespace kilnflow::physics {

/// One equation for the mass fraction of soot; see doc/theory/soot.md. The constants are the customary ones, from
/// memory.
struct SootRates {
  static constexpr double particle_density = 1800.0;         // kg/m3
  static constexpr double oxygen_demand = 31.998 / 12.011;   // kg for each of soot
  static constexpr double activation_temperature = 20000.0;  // K

  double formation_constant = 1.5;  // kg/(N m s)
  double leanest = 1.67;            // the equivalence ratios between which soot forms
  double richest = 3.0;
  double mixing_constant = 4.0;
  /// The most of the unburnt hydrocarbons' carbon that turns into soot. The published rate knows no such end, and in
  /// the time that gas spends in a furnace it would turn nearly all.
  double yield = 0.1;

  /// kg/(m3 s), by Khan and Greeves (1974), from the partial pressure of the unburnt hydrocarbons. Each limit is a
  /// ramp a fifth of its value wide, since cells would flicker across a step.
  [[nodiscard]] double formation(double fuel_pressure, double equivalence_ratio, double temperature) const;

  /// 1/s, by Magnussen and Hjertager (1977): soot burns as fast as the eddies turn over, unless oxygen is short, which
  /// it then shares with the fuel. `fuel_demand` is the mass fraction of oxygen that the unburnt fuel needs.
  [[nodiscard]] double oxidation_rate(double eddy_frequency, double soot, double oxygen, double fuel_demand) const;
};

/// The part of a gas that can turn into soot. Both members are linear in the composition.
struct Hydrocarbons {
  double moles = 0.0;   // mol/kg
  double carbon = 0.0;  // kg/kg
};
[[nodiscard]] Hydrocarbons hydrocarbons_in(const Composition& gas);

}  // namespace kilnflow::physics
