#pragma once

#include "physics/units/cooler/grate.hpp"

namespace kilnflow::physics {

/// Turns amounts of air into kg/s.
struct AirMeter {
  double normal_density;  // kg/Nm3
  double clinker_flow;    // kg/s

  [[nodiscard]] double mass_flow(const AirAmount& amount) const {
    if (amount.basis == AirAmount::Basis::mass_flow) return amount.value;
    return amount.value * normal_density * (amount.basis == AirAmount::Basis::per_clinker ? clinker_flow : 1.0);
  }
};

/// Leaves `grate` at the solution that has the two values which `section` gives. Throws UnitError, with the key
/// within the section and the range that can be reached, if there is none. The `slack` of a `Grate` serves only
/// where nothing is sought, since a search needs smooth trials.
void meet_specification(Grate& grate, const CoolerSection& section, const ScaledProperties::Medium& clinker,
                        const AirMeter& meter, double slack);

}  // namespace kilnflow::physics
