#include "physics/fuels/landed.hpp"

#include "physics/gas/thermo.hpp"

namespace kilnflow::physics {
namespace {

/// The share that has gone after this many time constants.
double gone_after(double constants) { return -std::expm1(-constants); }

}  // namespace

void LandedFuel::add(const LandedFuel& more) {
  parts.add(1.0, more.parts);
  covering += more.covering;
  sensible += more.sensible;
}

double Hearth::cover_for_each(double covering) const {
  return covering > 0.0 && area > 0.0 ? area * gone_after(covering * seconds / area) / covering : 0.0;
}

BurntOnHearth burn_on(const Hearth& hearth, double covered, const Fuel& fuel, LandedFuel& lying) {
  FuelParts& parts = lying.parts;
  if (!(hearth.area > 0.0 && parts.sum() > 0.0)) return {};
  const double t = hearth.temperature;
  const FuelKinetics& rates = fuel.kinetics;
  BurntOnHearth burnt{{.water = parts.water * gone_after(rates.drying(t) * hearth.seconds),
                       .volatiles = parts.volatiles * gone_after(rates.devolatilisation(t) * hearth.seconds)}};
  const double by_film = hearth.oxygen_transfer * Atoms{.carbon = 2}.molar_mass() / molar_mass(O2);
  const double by_surface = rates.oxidation(t) * hearth.oxygen_pressure;
  if (parts.char_mass > 0.0 && by_film > 0.0 && by_surface > 0.0) {
    const double flux = particles::char_coefficient(by_surface, by_film);
    burnt.gases.char_mass = parts.char_mass * gone_after(flux * covered / parts.char_mass);
  }
  const double body = parts.char_mass > 0.0 ? parts.char_mass : parts.volatiles;
  const double lost = parts.char_mass > 0.0 ? burnt.gases.char_mass : burnt.gases.volatiles;
  lying.covering *= body > 0.0 ? 1.0 - lost / body : 0.0;
  parts.add(-1.0, burnt.gases);

  Composition gas{};
  gas[H2O] = burnt.gases.water;
  add_scaled(gas, burnt.gases.volatiles, fuel.volatiles);
  add_scaled(gas, burnt.gases.char_mass, fuel.char_gas());
  const Thermo thermo = Thermo::of(gas);
  burnt.gas_heat = thermo.enthalpy(t) - thermo.enthalpy(reference_temperature);
  const double left =
      parts.water * Fuel::water_heat_capacity * (t - reference_temperature) +
      parts.volatiles * fuel.interior.heat_capacity.integral(reference_temperature, t) +
      (parts.char_mass + parts.ash) * fuel.interior.char_heat_capacity.integral(reference_temperature, t);
  burnt.hearth_heat =
      std::exchange(lying.sensible, left) - left + burnt.gases.dot(heats_over_gas(fuel)) - burnt.gas_heat;
  return burnt;
}

}  // namespace kilnflow::physics
