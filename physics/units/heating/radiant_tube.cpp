#include "physics/units/heating/radiant_tube.hpp"

#include <fmt/format.h>

#include <cmath>

namespace kilnflow::physics::heating {
namespace {

std::vector<Figure> figures_of(const TubeScreen& screen, double emissivity) {
  const double tubes = screen.tubes, backing = screen.backing, opening = screen.opening;
  return {{"view_tubes_tubes", "", 1.0 - (screen.tubes_opening + screen.tubes_backing) / tubes},
          {"view_tubes_backing", "", screen.tubes_backing / tubes},
          {"view_tubes_opening", "", screen.tubes_opening / tubes},
          {"view_backing_tubes", "", screen.tubes_backing / backing},
          {"view_backing_backing", "", (backing - screen.backing_opening - screen.tubes_backing) / backing},
          {"view_backing_opening", "", screen.backing_opening / backing},
          {"view_opening_tubes", "", screen.tubes_opening / opening},
          {"view_opening_backing", "", screen.backing_opening / opening},
          {"exchange_factor", "", screen.exchange_factor()},
          {"effective_emissivity", "", screen.effective_emissivity(emissivity)}};
}

}  // namespace

Shell RadiantTube::shell() const {
  return {.ambient_temperature = load_temperature,
          .emissivity = screen.emissivity_towards(emissivity, load_emissivity),
          .convection = 0.0};
}

UnitResult RadiantTubeUnit::evaluate(const UnitInput& input, UnitState& /*state*/) const {
  UnitResult result{.figures = figures_of(tube_.screen, tube_.emissivity)};
  const auto* fired = input.found<FiredTube>();
  if (!tube_.temperature && !tube_.power && fired == nullptr) return result;

  const double radiating = tube_.area * tube_.shell().emissivity * stefan_boltzmann;
  const double of_load = std::pow(tube_.load_temperature, 4);
  double duty = fired != nullptr ? fired->heat : tube_.power.value_or(0.0);
  if (tube_.temperature) duty = radiating * (std::pow(*tube_.temperature, 4) - of_load);
  const double temperature = std::pow(of_load + duty / radiating, 0.25);
  const double flux = duty / tube_.area;
  const double hottest = fired != nullptr ? fired->hottest : temperature;
  result.figures.insert(
      result.figures.begin(),
      {{"duty", "W", duty},
       {"tube_temperature", "K", temperature},
       {"hottest_tube_temperature", "K", hottest},
       {"backing_temperature", "K", tube_.screen.backing_temperature(temperature, tube_.emissivity, flux)},
       {"tube_flux", "W/m2", flux},
       {"load_flux", "W/m2", flux * tube_.screen.tubes / tube_.screen.opening}});
  if (fired != nullptr) {
    result.heat_from_walls = duty;
  } else {
    result.heat_terms.push_back({"supplied", -duty});
  }
  result.heat_terms.push_back({"to_load", duty});
  if (hottest > tube_.service_temperature) {
    result.warnings.push_back(fmt::format(
        "the tube reaches {:.0f} degC, over its service-temperature of {:.0f} degC; fire less, or give it more area",
        hottest - normal_temperature, tube_.service_temperature - normal_temperature));
  }
  return result;
}

}  // namespace kilnflow::physics::heating
