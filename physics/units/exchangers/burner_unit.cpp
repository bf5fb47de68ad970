#include "physics/units/exchangers/burner_unit.hpp"

#include <algorithm>

#include "physics/gas/thermo.hpp"
#include "physics/units/fuel_streams.hpp"

namespace kilnflow::physics::exchangers {
namespace {

constexpr std::size_t fuel_port = 0;
constexpr std::size_t air_port = 1;
constexpr std::size_t rich_port = 2;

std::vector<Figure> figures_of(const Firing& firing) {
  const Composition moles = to_mole_fractions(firing.flue.composition);
  const bool is_gas = firing.feed.is_gaseous();
  const char* const volumes = is_gas ? "" : "Nm3/kg";
  std::vector<Figure> figures{{"dome_temperature", "K", firing.dome_temperature},
                              {"calorimetric_temperature", "K", firing.calorimetric_temperature},
                              {"firing_rate", "W", firing.firing_rate},
                              {"heating_value", is_gas ? "J/Nm3" : "J/kg", firing.heating_value},
                              {"flue_co2", "", moles[CO2]},
                              {"flue_h2o", "", moles[H2O]},
                              {"flue_o2", "", moles[O2]}};
  if (firing.feed.rich_fuel) figures.push_back({"rich_share", "", firing.rich_share});
  if (firing.excess_air) figures.push_back({"excess_air", "", *firing.excess_air});
  if (firing.air_volume) figures.push_back({"air_per_fuel", volumes, *firing.air_volume});
  if (firing.flue_volume) figures.push_back({"flue_per_fuel", volumes, *firing.flue_volume});
  if (firing.required_preheat) figures.push_back({"required_preheat", "K", *firing.required_preheat});
  return figures;
}

}  // namespace

Ports BurnerUnit::ports() const {
  Ports ports{{{.name = "fuel", .draws = burner_.firing_rate.has_value(), .takes_fuel = true},
               {.name = "air", .draws = burner_.excess_air.has_value()}},
              {{"flue", {fuel_port, air_port}}}};
  if (blends_) {
    const bool seeks_share = burner_.target && burner_.target->by == DomeTarget::By::rich_share;
    ports.inlets.push_back({.name = "rich-fuel", .draws = seeks_share || burner_.rich_share, .takes_fuel = true});
    ports.outlets.front().carries.push_back(rich_port);
  }
  if (has_ash_) ports.outlets.push_back({.name = "ash", .carries = {fuel_port}, .solid = ash_stream({}).solid});
  return ports;
}

UnitResult BurnerUnit::evaluate(const UnitInput& input, UnitState& /*state*/) const {
  BurnerFeed feed{.fuel = input.inlets[fuel_port], .air = input.inlets[air_port]};
  if (blends_) feed.rich_fuel = input.inlets[rich_port];
  feed.pressure = std::ranges::min(input.inlets, {}, &ProcessStream::pressure).pressure;
  const Firing firing = fire(burner_, feed);

  std::vector<Stream> burning{firing.feed.fuel, firing.feed.air};
  if (firing.feed.rich_fuel) burning.push_back(*firing.feed.rich_fuel);
  UnitResult result{
      .outlets = {{firing.flue, feed.pressure}}, .figures = figures_of(firing), .warnings = firing.warnings};
  if (has_ash_) result.outlets.push_back(ash_stream(firing.ash).with_temperature(firing.flue.temperature));
  if (!firing.shortfall.empty()) result.fault.emplace("target.dome-temperature", firing.shortfall);
  double preheat = 0.0;
  for (std::size_t port = 0; port < burning.size(); ++port) {
    const ProcessStream& fed = input.inlets[port];
    result.drawn.push_back(burning[port].mass_flow);
    preheat += burning[port].mass_flow * (fed.enthalpy(burning[port].temperature) - fed.enthalpy(fed.temperature));
  }
  // A preheat that was sought comes from outside the plant.
  result.heat_lost = firing.heat_lost - preheat;
  if (burner_.target && burner_.target->by != DomeTarget::By::rich_share) {
    result.figures.push_back({"preheat_duty", "W", preheat});
  }
  return result;
}

}  // namespace kilnflow::physics::exchangers
