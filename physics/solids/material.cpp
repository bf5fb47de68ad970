#include "physics/solids/material.hpp"

#include <algorithm>
#include <utility>

#include "physics/solids/volatiles.hpp"

namespace kilnflow::physics {

Material Material::of_minerals(std::string name, const Minerals& minerals, AddedHeat heat) {
  static const Volatiles volatiles;
  const Minerals left = ignited(minerals);
  const Caloric caloric = Caloric::of(minerals);
  const double bound = caloric.enthalpy(reference_temperature) - Caloric::of(left).enthalpy(reference_temperature) -
                       volatiles.heat(carbon_dioxide_in(minerals), water_in(minerals), reference_temperature);
  return {.name = std::move(name),
          .mass = total(minerals),
          .minerals = minerals,
          .caloric = caloric,
          .added = {{total(left), std::move(heat)}},
          .lowest = Caloric::lowest,
          .chemical_heat = bound / total(minerals)};
}

Material Material::of_heat_capacity(std::string name, Table heat_capacity, double datum, double mass) {
  const AddedHeat heat{.heat_capacity = std::make_shared<const Table>(std::move(heat_capacity)), .datum = datum};
  return {.name = std::move(name), .mass = mass, .added = {{1.0, heat}}};
}

double Material::enthalpy(double temperature) const {
  double sum = caloric.enthalpy(temperature);
  for (const Added& part : added) sum += part.amount * part.heat.enthalpy(temperature);
  return sum / mass;
}

Material Material::with_minerals(const Minerals& others) const {
  Material sample = of_minerals(name, others);
  const double ratio = sample.added.front().amount / total(ignited(minerals));
  sample.added = added;
  for (Added& part : sample.added) part.amount *= ratio;
  sample.burnability = burnability;
  return sample;
}

void Material::add(double amount, const Material& other) {
  const double samples = amount / other.mass;
  for (Mineral mineral = 0; mineral < mineral_count; ++mineral) minerals[mineral] += samples * other.minerals[mineral];
  caloric = Caloric::of(minerals);
  for (const Added& part : other.added) {
    // Like terms are joined, or dust that goes round a loop would gain one with every pass.
    auto like = std::ranges::find(added, part.heat, &Added::heat);
    if (like == added.end()) like = added.insert(like, {0.0, part.heat});
    like->amount += samples * part.amount;
  }
  if (!burnability) burnability = other.burnability;
  if (volatility == Salts{}) volatility = other.volatility;
  lowest = std::max(lowest, other.lowest);
  highest = std::min(highest, other.highest);
  chemical_heat = (mass * chemical_heat + amount * other.chemical_heat) / (mass + amount);
  mass += amount;
}

}  // namespace kilnflow::physics
