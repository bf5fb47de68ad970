#pragma once

#include "physics/fuels/fuel.hpp"

/// What follows from a laboratory's analysis of a fuel.
namespace kilnflow::physics {

/// J by which the higher heating value exceeds the lower, for these kilograms of moisture and of hydrogen besides it.
[[nodiscard]] double condensation_heat(double moisture, double hydrogen);

/// J/kg of the dry fuel, from the mass fractions in that, within about 3 % (Channiwala and Parikh 2002).
[[nodiscard]] double estimated_higher_heating_value(const Elements& dry, double ash);

/// The share of the dry ash-free matter that a flame drives off, which is more than the laboratory's crucible does.
[[nodiscard]] double usual_yield(double volatile_matter);
/// The same by two competing rates (Ubhayakar et al. 1977), for a particle that is heated at `heating_rate`, in K/s,
/// from 300 to 2000 K and held there.
[[nodiscard]] double yield_by_two_rates(double volatile_matter, double heating_rate);

}  // namespace kilnflow::physics
