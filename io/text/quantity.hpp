#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "physics/constants.hpp"

namespace kilnflow::io::input {

enum class Dimension {
  number,
  fraction,
  length,
  temperature,
  pressure,  // absolute
  pressure_difference,
  velocity,
  mass_flow,
  normal_volume_flow,
  power,
  heat_flux,
  density,
  viscosity,
  heat_capacity,
  conductivity,
  heat_transfer,
  absorption,
  time,
  rate,
  acceleration,
  turbulent_energy,
  dissipation,
  area,
  volume,
  specific_area,
  conductance,
  temperature_difference,
  specific_air,
  concentration,
  specific_heat_use,
  mass,
  mass_flux,
  volume_flow,
  thermal_mass,
  molar_energy,
  expansion,
  angle,
  rotation,
};
inline constexpr int dimension_count = static_cast<int>(Dimension::rotation) + 1;

/// From what a unit says that a pressure counts.
enum class Datum { unstated, gauge, absolute };

struct Quantity {
  double value = 0.0;  // SI and finite
  bool has_unit = false;
  Datum datum = Datum::unstated;
  std::string_view convention;  // what the unit is taken to mean, if others mean something else by it
  std::string fault;            // with its remedy; empty if the text was read
};

/// Reads text such as "72 t/h", whatever the locale. A bare number is SI, and "2 barg" counts from `atmosphere`.
[[nodiscard]] Quantity parse_quantity(std::string_view text, Dimension dimension,
                                      double atmosphere = physics::normal_pressure);
/// The dimension of the unit that the text carries, if it carries a known one.
[[nodiscard]] std::optional<Dimension> dimension_of(std::string_view text);
/// In the SI unit, with the digits that read back to the same value.
[[nodiscard]] std::string write_quantity(double value, Dimension dimension);

[[nodiscard]] std::string dimension_name(Dimension dimension);
/// Empty for pure numbers.
[[nodiscard]] std::string si_unit(Dimension dimension);
[[nodiscard]] std::vector<std::string> unit_names(Dimension dimension);

}  // namespace kilnflow::io::input
