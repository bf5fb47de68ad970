#include "physics/units/preheater/calciner.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "physics/units/fuel_streams.hpp"

namespace kilnflow::physics::preheater {

Firing::Firing(const Calciner& calciner, const ProcessStream& fuel, const ProcessStream& air,
               double ambient_temperature, Materials& materials)
    : calciner_(calciner),
      fuel_{.gas = fuel.composition,
            .solids = {ash_in(fuel.with_flow(1.0))},
            .heat = heat_of_gas(fuel.composition, fuel.temperature) + fuel.heat_beyond_gas()},
      given_air_(air.mass_flow),
      heating_value_(fuel.heating_value()),
      air_temperature_(air.temperature -
                       std::min(calciner.duct_loss, std::max(air.temperature - ambient_temperature, 0.0))) {
  air_ = materials.take(air.with_flow(1.0).with_temperature(air_temperature_), Origin::air);
  duct_loss_ = air.enthalpy(air.temperature) - air.enthalpy(air_temperature_);
  if (!(heating_value_ > 0.0)) throw UnitError("calciner.fuel", "this gas holds no fuel; choose one that burns");
  const double spare = -oxygen_deficit(air_.gas);
  if (spare > 0.0) air_demand_ = std::max(oxygen_deficit(fuel_.gas), 0.0) / spare;
  if (!calciner.draws_air()) return;
  if (!(spare > 0.0)) throw UnitError("calciner.air", "this gas has no oxygen to spare; give air");
  const GasMoles moles(fully_burnt(air_.gas));
  if (const double most = moles.of_dry_gas(moles.oxygen); calciner.oxygen.value_or(0.0) >= most) {
    throw UnitError("calciner.oxygen",
                    fmt::format("the air itself holds only {:.3g} % of O2; ask for less", 100.0 * most));
  }
}

double Firing::air_wanted(double fuel_flow, double air_flow, const Composition& leaving) const {
  if (calciner_.excess_air) return (1.0 + *calciner_.excess_air) * air_demand_ * fuel_flow;
  if (!calciner_.oxygen) return given_air_;
  const auto surplus = [&](const Composition& gas) {
    const GasMoles moles(fully_burnt(gas));
    return moles.oxygen - *calciner_.oxygen * moles.dry;
  };
  return std::max(air_flow - surplus(leaving) / surplus(air_.gas), 0.0);
}

}  // namespace kilnflow::physics::preheater
