#include "physics/units/preheater/preheater_unit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "physics/solids/calcination.hpp"
#include "physics/units/preheater/tower.hpp"
#include "physics/units/preheater/tower_report.hpp"

namespace kilnflow::physics::preheater {
namespace {

constexpr std::size_t feed_inlet = 0;
constexpr std::size_t gas_inlet = 1;
constexpr std::size_t ambient_inlet = 2;
constexpr std::size_t dust_inlet = 3;

std::shared_ptr<const Material> fully_calcined(const std::shared_ptr<const Material>& feed) {
  Minerals minerals = feed->minerals;
  if (total(minerals) == 0.0) return feed;
  minerals[Water] = 0.0;
  decompose_clay(minerals, 1.0);
  calcine(minerals, 1.0);
  Material dust = feed->with_minerals(minerals);
  dust.name = "kiln dust";
  return std::make_shared<const Material>(std::move(dust));
}

UnitError unsolved() {
  return {"",
          "no temperatures within the property data balance the stages; check that the gas and the calciner bring heat "
          "enough to dry the feed, and not far more than it can take"};
}

std::optional<UnitError> lack_of_air(const Tower& tower, const Calciner& calciner) {
  const Composition& gas = tower.stages().back().gas;
  const double lacking = oxygen_deficit(gas);
  if (!(lacking > 1e-9 * gas.sum()) || tower.fuel_flow() == 0.0) return std::nullopt;
  return UnitError(calciner.excess_air ? "calciner.excess-air" : "calciner.air",
                   fmt::format("there is too little air: with {:.4g} kg/s of it and the kiln's gas, the calciner's "
                               "{:.4g} MW of fuel lack {:.3g} kg/s of O2; give it more air{}",
                               tower.air_flow(), 1e-6 * tower.fuel_flow() * tower.firing().heating_value(), lacking,
                               calciner.draws_air() ? "" : ", or set `excess-air`"));
}

/// Solves the tower, as near to what is asked as it can be. Throws `UnitError` if it has no state at all.
std::optional<UnitError> settle(Tower& tower, const Inflow& inflow, UnitState& state) {
  const std::optional<Calciner>& calciner = tower.settings().calciner;
  const auto solve = [&](std::optional<double> fuel) {
    if (!tower.solve(fuel, state)) throw unsolved();
  };
  if (!calciner || !calciner->temperature) {
    solve(calciner ? inflow.fuel->mass_flow : 0.0);
    return calciner ? lack_of_air(tower, *calciner) : std::nullopt;
  }
  const double wanted = *calciner->temperature;
  if (!tower.solve(std::nullopt, state) || tower.fuel_flow() < 0.0) {
    solve(0.0);
    const double reached = tower.stages().back().temperature;
    if (reached < wanted) {
      return UnitError(
          "calciner.temperature",
          "no flow of this fuel reaches it, since the fuel and its air take all its heat themselves; use a "
          "richer fuel, hotter air or less of it");
    }
    return UnitError("calciner.temperature",
                     fmt::format("without any fuel the calciner already reaches {:.0f} degC; ask for more than that, "
                                 "feed more, or remove the calciner",
                                 reached - normal_temperature));
  }
  std::optional<UnitError> fault = lack_of_air(tower, *calciner);
  if (tower.stages().back().gas[O2] < 0.0) solve(tower.fuel_flow());  // what cannot burn leaves unburnt
  return fault;
}

/// Round-off leaves traces below zero where the solids give off nothing.
Composition without_traces(Composition gas) {
  for (const Species species : gas.present()) gas[species] = std::max(gas[species], 0.0);
  return gas;
}

}  // namespace

PreheaterUnit::PreheaterUnit(Settings settings)
    : settings_(std::move(settings)), calcined_(fully_calcined(settings_.feed)) {}

std::size_t PreheaterUnit::fuel_inlet() const { return dust_inlet + (settings_.has_kiln_dust ? 1 : 0); }

Ports PreheaterUnit::ports() const {
  Ports ports{.inlets = {{.name = "feed", .solid = settings_.feed},
                         {.name = "gas", .takes_laden_gas = true},
                         {.name = "ambient-air", .draws = true}},
              .outlets = {{"meal", {feed_inlet}},
                          {"exhaust", {gas_inlet, ambient_inlet}},
                          {"dust", {feed_inlet}},
                          {"bypass", {gas_inlet, ambient_inlet}},
                          {"bypass-dust", {feed_inlet}}}};
  if (settings_.has_kiln_dust) ports.inlets.push_back({.name = "kiln-dust", .solid = calcined_});
  if (const std::optional<Calciner>& calciner = settings_.calciner) {
    ports.inlets.push_back({.name = "fuel", .draws = calciner->temperature.has_value(), .takes_fuel = true});
    ports.inlets.push_back({.name = "air", .draws = calciner->draws_air(), .takes_laden_gas = true});
    std::vector<std::size_t>& carried = ports.outlets[exhaust].carries;
    carried.insert(carried.end(), {fuel_inlet(), fuel_inlet() + 1});
  }
  return ports;
}

/// Feed and gas pass each other untouched, so that a loop still has its flows.
UnitResult PreheaterUnit::idle(const UnitInput& input, const UnitError& fault) const {
  const ProcessStream& feed = input.inlets[feed_inlet];
  const ProcessStream gas = input.inlets[gas_inlet].gas_part();
  return {.outlets = {feed, gas, feed.with_flow(0.0), gas.with_flow(0.0), feed.with_flow(0.0)},
          .drawn = std::vector(input.inlets.size(), 0.0),
          .fault = fault};
}

UnitResult PreheaterUnit::evaluate(const UnitInput& input, UnitState& state) const {
  const std::vector<ProcessStream>& inlets = input.inlets;
  const Inflow inflow{.feed = inlets[feed_inlet],
                      .gas = inlets[gas_inlet],
                      .ambient_air = inlets[ambient_inlet],
                      .kiln_dust = settings_.has_kiln_dust ? &inlets[dust_inlet] : nullptr,
                      .fuel = settings_.calciner ? &inlets[fuel_inlet()] : nullptr,
                      .air = settings_.calciner ? &inlets[fuel_inlet() + 1] : nullptr};
  if (!(inflow.feed.mass_flow > 0.0)) return idle(input, {"feed", "nothing is fed; give the feed a mass-flow"});
  try {
    Tower tower(settings_, inflow);
    UnitResult result{.drawn = std::vector(inlets.size(), 0.0), .fault = settle(tower, inflow, state)};
    const Materials& materials = tower.materials();
    const StageState& top = tower.stages().front();
    const StageState& bottom = tower.stages().back();
    const Quenched quenched = quench(settings_.bypass, tower.kiln(), inflow.ambient_air, materials);
    Solids lost = top.solids.times((1.0 - settings_.dust_returned) * (1.0 - settings_.stages.front().efficiency));
    lost.add(1.0, {tower.fume()});
    const Composition kiln_gas = inflow.gas.gas_part().composition;
    result.outlets = {
        materials.stream(bottom.solids.times(settings_.stages.back().efficiency), bottom.meal_temperature, "hot meal"),
        gas_stream(without_traces(top.gas), top.temperature, top.pressure, kiln_gas),
        materials.stream(lost, top.temperature, "dust"),
        gas_stream(quenched.charge.gas, quenched.temperature, inflow.gas.pressure, kiln_gas),
        materials.stream(quenched.charge.solids, quenched.temperature, "bypass dust")};
    result.passages = {{gas_inlet, exhaust, 1.0 - settings_.bypass.share}, {gas_inlet, bypass, settings_.bypass.share}};
    result.drawn[ambient_inlet] = tower.false_air() + quenched.air;
    if (settings_.calciner) {
      result.drawn[fuel_inlet()] = tower.fuel_flow();
      result.drawn[fuel_inlet() + 1] = std::max(tower.air_flow(), 0.0);
    }
    report(tower, inflow, quenched, result);
    return result;
  } catch (const UnitError& error) {
    state.clear();
    return idle(input, error);
  }
}

}  // namespace kilnflow::physics::preheater
