#include "solver/run/fuel_accounts.hpp"

#include <algorithm>

#include "physics/fuels/feed.hpp"
#include "solver/plant/flowsheet.hpp"
#include "solver/plant/network.hpp"
#include "solver/run/plant_result.hpp"

namespace kilnflow::solver {
namespace {

/// kg/s from the gases that enter the plant, by burning.
double carbon_dioxide_of_gases(const Case& problem, const std::vector<physics::ProcessStream>& fed_to_units) {
  const auto made_by = [](const physics::Stream& gas) {
    return gas.mass_flow * physics::combustion_change(gas.composition)[physics::CO2];
  };
  double sum = 0.0;
  for (const physics::ProcessStream& stream : fed_to_units) sum += stream.fuel ? 0.0 : made_by(stream);
  for (int index = 0; index < std::ssize(problem.boundaries); ++index) {
    const auto* inlet = std::get_if<Inlet>(&problem.boundaries[index].condition);
    const auto is_joined_here = [index](const PlantInlet& place) { return place.boundary == index && place.from; };
    if (inlet == nullptr || (problem.network && std::ranges::any_of(problem.network->sheet().inlets, is_joined_here))) {
      continue;
    }
    sum += made_by(inlet->stream);
  }
  return sum;
}

std::vector<physics::ProcessStream> fresh_at_units(const Solution& solution) {
  std::vector<physics::ProcessStream> streams;
  for (std::size_t unit = 0; solution.plant && unit < solution.plant->units.size(); ++unit) {
    for (const PortResult& port : solution.plant->units[unit].inlets) {
      if (port.joined.empty()) streams.push_back(port.stream);
    }
  }
  return streams;
}

}  // namespace

void account_for_fuels(const Case& problem, Solution& solution) {
  const std::vector<physics::ProcessStream> fresh = fresh_at_units(solution);
  std::vector<FuelResult>& results = solution.fuels;
  for (const physics::ProcessStream& stream : fresh) {
    if (!stream.fuel) continue;
    for (const auto& [fuel, share] : stream.fuel->parts) {
      auto result = std::ranges::find(results, fuel->name, &FuelResult::name);
      if (result == results.end()) {
        result = results.insert(
            result,
            {.name = fuel->name, .lower_heating_value = fuel->lower_heating_value, .air_demand = fuel->air_demand()});
      }
      result->fed_to_units += share * stream.mass_flow;
    }
  }
  if (results.empty()) return;
  CarbonDioxide all{.fossil = carbon_dioxide_of_gases(problem, fresh)};
  for (const auto& fuel : problem.fuels) {
    const auto result = std::ranges::find(results, fuel->name, &FuelResult::name);
    if (result == results.end()) continue;
    const double made = (result->mass_flow + result->fed_to_units) * fuel->products()[physics::CO2];
    result->carbon_dioxide = {(1.0 - fuel->biogenic_share) * made, fuel->biogenic_share * made};
    all.fossil += result->carbon_dioxide.fossil;
    all.biogenic += result->carbon_dioxide.biogenic;
  }
  solution.carbon_dioxide = all;
}

}  // namespace kilnflow::solver
