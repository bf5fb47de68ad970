#include "physics/fuels/feed.hpp"

namespace kilnflow::physics {

Composition FuelFeed::released() const {
  Composition gas{};
  for (const auto& [fuel, share] : parts) add_scaled(gas, share, fuel->released());
  return gas;
}

Minerals FuelFeed::ash() const {
  Minerals minerals{};
  for (const auto& [fuel, share] : parts) add_scaled(minerals, share * fuel->ash, fuel->ash_minerals);
  return minerals;
}

double FuelFeed::enthalpy(double temperature) const {
  return mean([temperature](const Fuel& fuel) { return fuel.enthalpy(temperature); });
}

double FuelFeed::carbon_dioxide() const {
  return mean([](const Fuel& fuel) { return fuel.products()[CO2]; });
}

double FuelFeed::biogenic_carbon_dioxide() const {
  return mean([](const Fuel& fuel) { return fuel.biogenic_share * fuel.products()[CO2]; });
}

}  // namespace kilnflow::physics
