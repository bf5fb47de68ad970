#include "physics/fuels/fuel.hpp"

#include "physics/fuels/analysis.hpp"
#include "physics/gas/thermo.hpp"

namespace kilnflow::physics {
namespace {

double formation_of(const Composition& gas) { return Thermo::of(gas).enthalpy(reference_temperature); }

}  // namespace

Composition products_of(const Elements& elements) {
  Composition products{};
  products[CO2] = elements.carbon * molar_mass(CO2) / Atoms{.carbon = 1}.molar_mass();
  products[H2O] = elements.hydrogen * molar_mass(H2O) / molar_mass(H2);
  if (elements.sulphur > 0.0) products[SO2] = elements.sulphur * molar_mass(SO2) / Atoms{.sulphur = 1}.molar_mass();
  products[N2] = elements.nitrogen;
  const double oxygen = elements.sum() - products.sum();
  products[O2] = oxygen;
  return products;
}

Elements Fuel::char_elements() const {
  return {
      .carbon = 1.0 - elements.nitrogen - elements.sulphur, .nitrogen = elements.nitrogen, .sulphur = elements.sulphur};
}

Elements Fuel::volatile_elements() const {
  if (volatile_yield <= 0.0) return char_elements();
  return {(elements.carbon - (1.0 - volatile_yield) * char_elements().carbon) / volatile_yield,
          elements.hydrogen / volatile_yield, elements.oxygen / volatile_yield, elements.nitrogen, elements.sulphur};
}

Composition Fuel::char_gas() const {
  Elements rest = char_elements();
  const double carbon = std::exchange(rest.carbon, 0.0);
  Composition gas = products_of(rest);
  gas[CO] = carbon * molar_mass(CO) / Atoms{.carbon = 1}.molar_mass();
  gas[O2] -= gas[CO] - carbon;
  return gas;
}

Composition Fuel::released() const {
  Composition gas{};
  gas[H2O] = moisture;
  add_scaled(gas, volatile_share(), volatiles);
  add_scaled(gas, char_share(), char_gas());
  return gas;
}

Composition Fuel::products() const {
  Composition gas = products_of(elements.scaled(combustible_share()));
  gas[H2O] += moisture;
  return gas;
}

double Fuel::oxygen_demand() const { return -products()[O2]; }

double Fuel::air_demand() const { return oxygen_demand() / dry_air()[O2]; }

double Fuel::higher_heating_value() const {
  return lower_heating_value + condensation_heat(moisture, combustible_share() * elements.hydrogen);
}

double Fuel::char_heating_value() const { return char_formation() - formation_of(products_of(char_elements())); }

double Fuel::volatile_formation() const { return formation_of(volatiles) - heat_of_release() + unplaced_heat; }

double Fuel::water_formation() { return formation_of(pure(H2O)) - latent_heat_of_water; }

double Fuel::sensible_heat(double temperature) const {
  const double rise = temperature - reference_temperature;
  const double dry =
      in_pieces ? interior.heat_capacity.integral(reference_temperature, temperature) : heat_capacity * rise;
  return moisture * water_heat_capacity * rise + (1.0 - moisture) * dry;
}

double Fuel::enthalpy(double temperature) const {
  return formation_of(products()) + lower_heating_value + sensible_heat(temperature);
}

}  // namespace kilnflow::physics
