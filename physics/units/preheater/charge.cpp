#include "physics/units/preheater/charge.hpp"

#include <algorithm>
#include <utility>

#include "physics/gas/thermo.hpp"

namespace kilnflow::physics::preheater {
namespace {

/// J/kg on the scale of `Thermo`, of each species burnt and at 25 degC.
const std::array<double, species_count>& gas_datums() {
  static const auto datums = [] {
    std::array<double, species_count> each{};
    for (Species species = 0; species < species_count; ++species) {
      each[species] = Thermo::of(fully_burnt(pure(species))).enthalpy(reference_temperature);
    }
    return each;
  }();
  return datums;
}

/// The same on the scale of `Caloric`, of each mineral as its oxides and gases.
const Minerals& mineral_datums() {
  static const Minerals datums = [] {
    Minerals each{};
    for (Mineral mineral = 0; mineral < mineral_count; ++mineral) {
      Minerals one{};
      one[mineral] = 1.0;
      const Material material = Material::of_minerals("", one);
      each[mineral] = material.enthalpy(reference_temperature) - material.chemical_heat;
    }
    return each;
  }();
  return datums;
}

}  // namespace

void Solids::add(double factor, const Solids& other) {
  for (Mineral mineral = 0; mineral < mineral_count; ++mineral) minerals[mineral] += factor * other.minerals[mineral];
  for (std::size_t origin = 0; origin < origin_count; ++origin) arrived[origin] += factor * other.arrived[origin];
}

Solids Solids::times(double factor) const {
  Solids scaled;
  scaled.add(factor, *this);
  return scaled;
}

void Charge::add(double factor, const Charge& other) {
  add_scaled(gas, factor, other.gas);
  solids.add(factor, other.solids);
  heat += factor * other.heat;
}

double heat_of_gas(const Composition& flows, double temperature) {
  const auto& datums = gas_datums();
  double heat = Thermo::of(flows).enthalpy(temperature);
  for (const Species species : flows.present()) heat -= flows[species] * datums[species];
  return heat;
}

double heat_of_minerals(const Minerals& flows, double temperature) {
  const Minerals& datums = mineral_datums();
  double heat = Caloric::of(flows).enthalpy(temperature);
  for (Mineral mineral = 0; mineral < mineral_count; ++mineral) heat -= flows[mineral] * datums[mineral];
  return heat;
}

GasMoles::GasMoles(const Composition& flows)
    : oxygen(flows[O2] / molar_mass(O2)), carbon_dioxide(flows[CO2] / molar_mass(CO2)) {
  for (const Species species : flows.present()) {
    if (species != H2O) dry += flows[species] / molar_mass(species);
  }
  all = dry + flows[H2O] / molar_mass(H2O);
}

Charge Materials::take(const ProcessStream& stream, Origin origin) {
  const auto index = static_cast<std::size_t>(origin);
  materials_[index] = stream.solid;
  Charge charge{.solids = {stream.mineral_flows()}};
  add_scaled(charge.gas, stream.mass_flow, stream.composition);
  charge.solids.arrived[index] = stream.mass_flow * stream.solid_share();
  charge.heat = heat_of_gas(charge.gas, stream.temperature) + heat(charge.solids, stream.temperature);
  return charge;
}

double Materials::heat(const Solids& solids, double temperature) const {
  double sum = heat_of_minerals(solids.minerals, temperature);
  for (std::size_t origin = 0; origin < origin_count; ++origin) {
    if (!materials_[origin]) continue;
    const Material& material = *materials_[origin];
    for (const Material::Added& part : material.added) {
      sum += solids.arrived[origin] / material.mass * part.amount *
             (part.heat.enthalpy(temperature) - part.heat.enthalpy(reference_temperature));
    }
  }
  return sum;
}

double Materials::mass(const Solids& solids) const {
  double sum = total(solids.minerals);
  for (std::size_t origin = 0; origin < origin_count; ++origin) {
    if (!materials_[origin]) continue;
    const Material& material = *materials_[origin];
    sum += solids.arrived[origin] * std::max(1.0 - total(material.minerals) / material.mass, 0.0);
  }
  return sum;
}

ProcessStream Materials::stream(const Solids& solids, double temperature, const std::string& name) const {
  const std::shared_ptr<const Material>& feed = materials_[static_cast<std::size_t>(Origin::feed)];
  const double flow = mass(solids);
  if (!(flow > 0.0)) return {{0.0, temperature}, normal_pressure, feed};
  Material blend{.mass = 0.0};
  for (std::size_t origin = 0; origin < origin_count; ++origin) {
    if (solids.arrived[origin] > 0.0) blend.add(solids.arrived[origin], *materials_[origin]);
  }
  Material material = *feed;
  material.name = name;
  material.mass = flow;
  material.minerals = solids.minerals;
  material.caloric = Caloric::of(solids.minerals);
  material.added = std::move(blend.added);
  material.chemical_heat = heat_of_minerals(solids.minerals, reference_temperature) / flow;
  return {{flow, temperature}, normal_pressure, std::make_shared<const Material>(std::move(material))};
}

ProcessStream gas_stream(const Composition& flows, double temperature, double pressure, const Composition& otherwise) {
  if (!(flows.sum() > 0.0)) return {{0.0, temperature, otherwise}, pressure};
  ProcessStream gas{{flows.sum(), temperature, flows}, pressure};
  gas.composition.normalise();
  return gas;
}

}  // namespace kilnflow::physics::preheater
