#include "physics/units/bath/bath_unit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "physics/units/fittings.hpp"
#include "physics/units/gas_path/passages.hpp"
#include "physics/units/table_of.hpp"

namespace kilnflow::physics::bath {
namespace {

constexpr double boiling = normal_temperature + 100.0;

double heat_to(const ProcessStream& flue, double temperature) {
  return flue.mass_flow * (flue.enthalpy(flue.temperature) - flue.enthalpy(temperature));
}

std::shared_ptr<const Material> liquid_of(double heat_capacity) {
  Material liquid = Material::of_heat_capacity("liquid", Table(heat_capacity), 0.0);
  liquid.lowest = coldest;
  liquid.highest = hottest;
  return std::make_shared<const Material>(liquid);
}

UnitTable history_table(const std::vector<State>& history) {
  return table_of<State>("history", history,
                         {{"time", "s", &State::time},
                          {"T_loop", "K", &State::loop},
                          {"T_tank", "K", &State::tank},
                          {"duty", "W", &State::supplied},
                          {"coil_duty", "W", &State::through_coil}});
}

}  // namespace

BathUnit::BathUnit(const Settings& settings) : settings_(settings), liquid_(liquid_of(settings.heat_capacity)) {}

Ports BathUnit::ports() const {
  return {{{.name = "flue"}, {.name = "liquid", .solid = liquid_, .draws = settings_.batch.has_value()}},
          {{"flue", {0}}, {"liquid", {1}}}};
}

void BathUnit::check_state(const State& last, const ProcessStream& flue, UnitResult& result) const {
  if (std::isnan(last.loop + last.tank)) {
    throw UnitError(settings_.duty ? "duty" : "conductance",
                    "the bath cannot take up this heat at any temperature; give it less, or more liquid");
  }
  if (const double most = std::max(heat_to(flue, last.loop), 0.0); settings_.duty.value_or(0.0) > most) {
    throw UnitError("duty", fmt::format("that would cool the flue gas, which enters at {:.5g} K, below the water at "
                                        "{:.5g} K, to which it can give {:.5g} W; ask for less",
                                        flue.temperature, last.loop, most));
  }
  for (const auto& [name, temperature] : {std::pair{"water in the loop", last.loop}, {"liquid", last.tank}}) {
    if (temperature > boiling) {
      result.warnings.push_back(
          fmt::format("the {} reaches {:.1f} K, and boiling is left out; unless it is under "
                      "pressure, take less heat or heat more liquid",
                      name, temperature));
    } else if (temperature < normal_temperature) {
      result.warnings.push_back(
          fmt::format("the {} falls to {:.1f} K, and freezing is left out; take more heat", name, temperature));
    }
  }
}

UnitResult BathUnit::evaluate(const UnitInput& input, UnitState& /*state*/) const {
  const ProcessStream& flue = input.inlets.front();
  ProcessStream liquid = input.inlets.back();
  const Supply supply = [&](double loop) {
    if (settings_.duty || flue.mass_flow == 0.0) return settings_.duty.value_or(0.0);
    return heat_to(flue, gas_path::cooled_along(flue, settings_.conductance, loop));
  };
  UnitResult result;
  State last, mean;
  if (const std::optional<Filling>& filling = settings_.batch) {
    const double start = liquid.temperature;
    const BatchResult batch = heat_batch(
        settings_.bath, supply,
        {filling->duration, filling->loop_capacity, filling->vessel_capacity + filling->mass * settings_.heat_capacity},
        start);
    last = batch.history.back();
    mean = batch.mean;
    liquid.mass_flow = filling->mass / filling->duration;
    // Loop and vessel cool to the liquid's first temperature before the next batch.
    result.heat_terms.push_back({"stored_in_loop_and_tank", (filling->loop_capacity * (last.loop - start) +
                                                             filling->vessel_capacity * (last.tank - start)) /
                                                                filling->duration});
    result.tables.push_back(history_table(batch.history));
  } else if (const Bath& bath = settings_.bath; supply(liquid.temperature) == 0.0 &&
                                                liquid.mass_flow + bath.loop_loss + bath.tank_loss == 0.0 &&
                                                !bath.surface) {
    last = mean = {.loop = liquid.temperature, .tank = liquid.temperature};  // any temperature would do
  } else {
    last = mean = steady_state(bath, supply, liquid.mass_flow * settings_.heat_capacity, liquid.temperature);
  }
  check_state(last, flue, result);

  result.outlets = {flue.heated_by(-mean.supplied), liquid.with_temperature(last.tank)};
  result.drawn = {0.0, liquid.mass_flow};
  result.heat_lost = mean.lost;
  result.figures = {{"duty", "W", mean.supplied},
                    {"coil_duty", "W", mean.through_coil},
                    {"useful_heat", "W", result.outlets.back().enthalpy_flow() - liquid.enthalpy_flow()},
                    {"loop_temperature", "K", last.loop},
                    {"tank_temperature", "K", last.tank}};
  if (last.loop != last.tank) {
    result.figures.push_back({"coil_conductance", "W/K", last.through_coil / (last.loop - last.tank)});
  }
  if (settings_.bath.surface) result.heat_terms.push_back({"evaporation", mean.latent});
  // The exchanger's wall is about as cold as the water, so it is wet long before the gas as a whole is. Every batch
  // starts wet; it is one that stays so that corrodes.
  warn_if_wet(flue.with_temperature(last.loop),
              "this is at the exchanger's wall, so keep the water warmer or let the wall resist the condensate",
              result.warnings);
  return result;
}

}  // namespace kilnflow::physics::bath
