#include "physics/combustion/stoichiometry.hpp"

#include <algorithm>
#include <boost/math/tools/minima.hpp>
#include <cmath>

#include "physics/constants.hpp"
#include "physics/gas/thermo.hpp"

namespace kilnflow::physics {
namespace {

constexpr double oxygen_moles_to_burn(const Atoms& atoms) {
  return atoms.carbon + 0.25 * atoms.hydrogen + atoms.sulphur - 0.5 * atoms.oxygen;
}

bool is_fuel(std::size_t species) { return oxygen_moles_to_burn(species_data[species].atoms) > 0.0; }

double enthalpy(const Stream& stream) { return Thermo::of(stream.composition).enthalpy(stream.temperature); }

/// The burnt temperature of a blend that holds `share` of the second stream by mass, at most the highest usable.
double flame_temperature(Stream first, Stream second, double share) {
  first.mass_flow = 1.0 - share;
  second.mass_flow = share;
  const double temperature = burnt(mixed(std::array{first, second})).temperature;
  return std::isnan(temperature) ? Thermo::highest_usable : temperature;
}

/// The hottest blend of a rich stream with another, short of the lean side.
double hottest_rich_blend(const Stream& rich, const Stream& other) {
  const double shortfall = oxygen_deficit(rich.composition);
  const double surplus = std::max(-oxygen_deficit(other.composition), 0.0);
  const double leanest = shortfall / (shortfall + surplus);
  const auto coldness = [&](double share) { return -flame_temperature(rich, other, share); };
  // Fuels differ in their heat per kilogram of oxygen, so with two of them the peak can lie on the rich side.
  constexpr int bits = 24;
  return -std::min(coldness(leanest), boost::math::tools::brent_find_minima(coldness, 0.0, leanest, bits).second);
}

}  // namespace

Composition fuel_part(const Composition& gas) {
  Composition fuel{};
  for (const Species species : gas.present()) {
    if (is_fuel(species)) fuel[species] = gas[species];
  }
  return fuel;
}

Composition combustion_change(const Composition& gas) {
  Composition change{};
  for (const Species species : gas.present()) {
    if (gas[species] == 0.0 || !is_fuel(species)) continue;
    const Atoms& atoms = species_data[species].atoms;
    const double moles = gas[species] / molar_mass(species);
    change[species] = -gas[species];
    change[O2] -= moles * oxygen_moles_to_burn(atoms) * molar_mass(O2);
    change[CO2] += moles * atoms.carbon * molar_mass(CO2);
    change[H2O] += moles * 0.5 * atoms.hydrogen * molar_mass(H2O);
    change[SO2] += moles * atoms.sulphur * molar_mass(SO2);
    change[N2] += moles * 0.5 * atoms.nitrogen * molar_mass(N2);
  }
  return change;
}

// Subtracting from zero, unlike negating, never gives a -0 for a report to print.
double oxygen_demand(const Composition& gas) { return 0.0 - combustion_change(gas)[O2]; }

double oxygen_deficit(const Composition& gas) { return oxygen_demand(gas) - gas[O2]; }

double lower_heating_value(const Composition& gas) {
  return 0.0 - Thermo::of(combustion_change(gas)).enthalpy(reference_temperature);
}

double higher_heating_value(const Composition& gas) {
  constexpr double condensation = 44004.0;  // J/mol at 25 degC, from liquid to ideal gas (CODATA 1989)
  return lower_heating_value(gas) + combustion_change(gas)[H2O] / molar_mass(H2O) * condensation;
}

Composition burnt(const Composition& gas) {
  const Composition change = combustion_change(gas);
  const double demand = -change[O2];
  if (demand <= 0.0 || gas[O2] <= 0.0) return gas;
  Composition products = gas;
  add_scaled(products, std::min(gas[O2] / demand, 1.0), change);
  products[O2] = std::max(gas[O2] - demand, 0.0);  // round-off must not leave it negative
  return products;
}

Composition fully_burnt(const Composition& gas) {
  Composition products = combustion_change(gas);
  add_scaled(products, 1.0, gas);
  return products;
}

Stream mixed(std::span<const Stream> streams) {
  Stream blend;
  for (const Stream& stream : streams) blend.mass_flow += stream.mass_flow;
  double blend_enthalpy = 0.0;
  for (const Stream& stream : streams) {
    const double share = stream.mass_flow / blend.mass_flow;
    add_scaled(blend.composition, share, stream.composition);
    blend_enthalpy += share * enthalpy(stream);
  }
  blend.temperature = Thermo::of(blend.composition).temperature(blend_enthalpy);
  return blend;
}

Stream burnt(const Stream& stream) {
  const Composition products = burnt(stream.composition);
  return {.mass_flow = stream.mass_flow,
          .temperature = Thermo::of(products).temperature(enthalpy(stream)),
          .composition = products};
}

// Pairs suffice. Whether a mixture exceeds a given temperature is a linear question in its shares on the lean side,
// and also on the rich side among mixtures of equal heat per oxygen. Either way one linear constraint cuts the simplex
// of shares, and the corners of the cut lie on its edges.
double highest_adiabatic_temperature(std::span<const Stream> streams) {
  double highest = 0.0;
  for (const Stream& stream : streams) {
    highest = std::max(highest, flame_temperature(stream, stream, 0.0));
    if (oxygen_deficit(stream.composition) <= 0.0) continue;
    for (const Stream& other : streams) {
      if (&other != &stream) highest = std::max(highest, hottest_rich_blend(stream, other));
    }
  }
  return highest;
}

}  // namespace kilnflow::physics
