#pragma once

#include <memory>
#include <span>

#include "physics/combustion/stoichiometry.hpp"
#include "physics/constants.hpp"
#include "physics/solids/material.hpp"

namespace kilnflow::physics {

struct FuelFeed;  // physics/fuels/feed.hpp

/// What passes a port of a unit: a gas, a solid, or both at one temperature, as gas with its dust.
///
/// The flow is that of both. The `composition` holds the mass fractions of the gas's species in the whole, and the
/// solid is what they leave of one. So all that is linear in a composition holds for each kilogram of any stream.
struct ProcessStream : Stream {
  double pressure = normal_pressure;      // absolute; it sets densities and dew points, and drives no flow
  std::shared_ptr<const Material> solid;  // null for a clean gas

  /// Null unless it is a solid or liquid fuel. The composition is then the gas that this will give off, so that the air
  /// and the products follow as for any gas, and the solid is null. Its enthalpy is not that of the composition.
  std::shared_ptr<const FuelFeed> fuel;

  /// Of the mass.
  [[nodiscard]] double solid_share() const;
  [[nodiscard]] bool is_laden_gas() const { return solid && composition.sum() > 0.0; }
  /// kg/s of each compound of the solid.
  [[nodiscard]] Minerals mineral_flows() const;
  /// The two sides of a perfect separator. The stream must hold the one that is asked for. A `fuel` has a gas.
  [[nodiscard]] ProcessStream gas_part() const;
  [[nodiscard]] ProcessStream solid_part() const;

  /// K, between which the data of all that it holds can be used.
  [[nodiscard]] double lowest_temperature() const;
  [[nodiscard]] double highest_temperature() const;

  /// J/kg. That of a gas includes formation, so burning leaves it unchanged.
  [[nodiscard]] double enthalpy(double at_temperature) const;
  [[nodiscard]] double enthalpy_flow() const { return mass_flow * enthalpy(temperature); }
  /// W above 25 degC.
  [[nodiscard]] double sensible_heat() const { return enthalpy_flow() - mass_flow * enthalpy(reference_temperature); }
  /// W by the gas's lower heating value and the solid's chemical heat.
  [[nodiscard]] double chemical_heat() const;

  /// J/kg of its gas or its `fuel`: the lower, unless `is_gross`.
  [[nodiscard]] double heating_value(bool is_gross = false) const;

  /// Of its gas, in m3/s at 0 degC and 101325 Pa.
  [[nodiscard]] double normal_volume_flow() const;

  /// J/kg by which a `fuel` holds more than its composition would as a gas, with its ash at 25 degC. Zero for any
  /// other.
  [[nodiscard]] double heat_beyond_gas() const;

  [[nodiscard]] ProcessStream with_flow(double new_mass_flow) const;
  [[nodiscard]] ProcessStream with_temperature(double new_temperature) const;
  /// After taking up `heat` W. Without flow it stays as it is; beyond the data its temperature is NaN.
  [[nodiscard]] ProcessStream heated_by(double heat) const;
};

/// Adiabatic mixing of at least one stream, without reaction, at the lowest pressure of the gases that flow. If nothing
/// flows, the streams count equally. Unlike solids are blended, and take the name of the first.
[[nodiscard]] ProcessStream mixed_streams(std::span<const ProcessStream> streams);

}  // namespace kilnflow::physics
