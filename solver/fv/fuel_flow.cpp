#include "solver/fv/fuel_flow.hpp"

#include "physics/combustion/stoichiometry.hpp"
#include "physics/fuels/fuel.hpp"
#include "physics/gas/thermo.hpp"

namespace kilnflow::solver {

FuelFlow FuelFlow::entering(const physics::Fuel& fuel, int boundary, double mass_flow, double temperature) {
  return {.fuel = &fuel,
          .boundary = boundary,
          .water = -mass_flow * fuel.moisture,
          .volatiles = -mass_flow * fuel.volatile_share(),
          .charcoal = -mass_flow * fuel.char_share(),
          .ash = -mass_flow * fuel.ash,
          .sensible_heat = -mass_flow * fuel.sensible_heat(temperature)};
}

std::array<double, 3> FuelFlow::heats_of_release(const physics::Fuel& fuel) {
  const auto formation = [](const physics::Composition& gas) {
    return physics::Thermo::of(gas).enthalpy(physics::reference_temperature);
  };
  return {-physics::Fuel::latent_heat_of_water, fuel.volatile_formation() - formation(fuel.volatiles),
          fuel.char_formation() - formation(fuel.char_gas())};
}

physics::Composition FuelFlow::gases() const {
  physics::Composition flows{};
  flows[physics::H2O] = water;
  physics::add_scaled(flows, volatiles, fuel->volatiles);
  physics::add_scaled(flows, charcoal, fuel->char_gas());
  return flows;
}

double FuelFlow::chemical_heat(bool burns) const {
  const auto [by_water, by_volatiles, by_char] = heats_of_release(*fuel);
  return by_water * water + by_volatiles * volatiles + by_char * charcoal +
         (burns ? physics::lower_heating_value(gases()) : 0.0);
}

}  // namespace kilnflow::solver
