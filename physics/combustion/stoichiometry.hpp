#pragma once

#include <span>

#include "physics/gas/species.hpp"

/// Complete combustion to CO2, H2O and SO2. Amounts are per kilogram of the gas given.
namespace kilnflow::physics {

/// The combustible species alone, not rescaled.
[[nodiscard]] Composition fuel_part(const Composition& gas);
/// The change in mass fractions if all the fuel burnt, whether or not the oxygen is there. Linear; sums to zero.
[[nodiscard]] Composition combustion_change(const Composition& gas);
/// Kilograms of O2 that the fuel needs, not counting the O2 that the gas holds.
[[nodiscard]] double oxygen_demand(const Composition& gas);
/// The demand less the O2 that the gas holds: positive for a rich gas. Burning does not change it.
[[nodiscard]] double oxygen_deficit(const Composition& gas);
/// J/kg at 25 degC, water as vapour. Linear.
[[nodiscard]] double lower_heating_value(const Composition& gas);
/// The same with the water that the burning forms as a liquid. Linear.
[[nodiscard]] double higher_heating_value(const Composition& gas);
/// The gas burnt as far as its own oxygen allows; when that runs short, every fuel species keeps the same share.
[[nodiscard]] Composition burnt(const Composition& gas);
/// The gas plus its `combustion_change`; the O2 of a rich gas is then negative.
[[nodiscard]] Composition fully_burnt(const Composition& gas);

/// The fuels that a flame's equilibrium leaves.
inline constexpr std::array partial_products{CO, H2, H2S};

struct Stream {
  double mass_flow = 0.0;    // kg/s
  double temperature = 0.0;  // K
  Composition composition{};
};

/// Adiabatic mixing without reaction. The flows must sum to more than zero.
[[nodiscard]] Stream mixed(std::span<const Stream> streams);
/// The stream after `burnt`, at the same enthalpy. Its temperature is NaN beyond `Thermo::highest_usable`.
[[nodiscard]] Stream burnt(const Stream& stream);
/// The highest temperature that any mixture of the streams, in any proportion, reaches by burning; at most
/// `Thermo::highest_usable`.
[[nodiscard]] double highest_adiabatic_temperature(std::span<const Stream> streams);

}  // namespace kilnflow::physics
