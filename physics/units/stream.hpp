#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>

#include "physics/combustion/stoichiometry.hpp"
#include "physics/constants.hpp"

namespace kilnflow::physics {

/// A solid that passes between units, such as clinker.
struct Material {
  std::string name;
  std::function<double(double)> enthalpy;  // J/kg against K; it rises from `lowest` to `highest`
  double lowest = 150.0;                   // K
  double highest = 3500.0;
  double chemical_heat = 0.0;  // J/kg at 25 degC that it holds over its oxides, CO2 and steam

  /// NaN if no temperature in the range has this enthalpy.
  [[nodiscard]] double temperature(double specific_enthalpy) const;
};

/// What passes a port of a unit: a gas of the one property set, or a solid, which has no composition.
struct ProcessStream : Stream {
  double pressure = normal_pressure;      // absolute; it sets densities and dew points, and drives no flow
  std::shared_ptr<const Material> solid;  // null for a gas

  /// J/kg. That of a gas includes formation, so burning leaves it unchanged.
  [[nodiscard]] double enthalpy(double at_temperature) const;
  [[nodiscard]] double enthalpy_flow() const { return mass_flow * enthalpy(temperature); }
  /// W above 25 degC.
  [[nodiscard]] double sensible_heat() const { return enthalpy_flow() - mass_flow * enthalpy(reference_temperature); }
  /// W by the lower heating value, or by a solid's chemical heat.
  [[nodiscard]] double chemical_heat() const;

  /// Of a gas, in m3/s at 0 degC and 101325 Pa.
  [[nodiscard]] double normal_volume_flow() const;

  [[nodiscard]] ProcessStream with_flow(double new_mass_flow) const;
  [[nodiscard]] ProcessStream with_temperature(double new_temperature) const;
  /// After taking up `heat` W. Without flow it stays as it is; beyond the data its temperature is NaN.
  [[nodiscard]] ProcessStream heated_by(double heat) const;
};

/// Adiabatic mixing of at least one gas, at the lowest pressure of those that flow. If none does, they count equally.
[[nodiscard]] ProcessStream mixed_gases(std::span<const ProcessStream> gases);

}  // namespace kilnflow::physics
