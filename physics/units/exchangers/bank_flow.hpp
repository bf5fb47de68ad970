#pragma once

#include "physics/units/exchangers/tube_bank.hpp"

/// The flow through a tube bank whose temperatures are known.
namespace kilnflow::physics::exchangers {

/// m2 inside the tubes of one pass.
[[nodiscard]] double tube_section(const TubeBank& bank);
/// m2 on which the bank's Nusselt number is based.
[[nodiscard]] double nusselt_section(const TubeBank& bank);

/// Adds the pressure drop in the tubes, the velocity and the warnings that depend on them.
void follow_air(const TubeBank& bank, const GasFlow& air, double flue_temperature, BankRating& rating);
/// The same between the tubes, with the dew margins, which depend on the local pressure.
void follow_flue(const TubeBank& bank, const GasFlow& flue, double air_temperature, BankRating& rating);

}  // namespace kilnflow::physics::exchangers
