#pragma once

#include "physics/gas/species.hpp"

namespace kilnflow::physics {

/// What a gas does to grains of one density, by the relations of Todes as Nesenchuk and others (1986) quote them.
/// Speeds are those in the empty cross-section.
struct Fluidisation {
  double grain_density = 0.0;
  double gas_density = 0.0;
  double kinematic_viscosity = 0.0;

  [[nodiscard]] static Fluidisation in_gas(const Composition& mass_fractions, double temperature, double pressure,
                                           double grain_density);

  /// At which a packed bed begins to float.
  [[nodiscard]] double onset_speed(double diameter) const;
  /// At which a single grain is carried off.
  [[nodiscard]] double carrying_speed(double diameter) const;
  /// Of the largest grain that this speed carries off.
  [[nodiscard]] double carried_diameter(double speed) const;
};

}  // namespace kilnflow::physics
