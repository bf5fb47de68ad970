#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "physics/units/kiln/kiln_unit.hpp"
#include "physics/units/unit.hpp"

namespace kilnflow::physics::kiln {

inline constexpr Oxides book_mix{0.6730, 0.2141, 0.0790, 0.0339, 0.0};

/// A bed that has reached one temperature and now has another, both in degC.
inline BedState cooled(const PrescribedStages& material, double reached, double degrees) {
  return material.at(celsius(reached)).with_temperature(celsius(degrees));
}

inline Bed prescribed_bed(const Kiln& kiln, double output, double feed_temperature) {
  return bed_of(kiln, {{{0.0, feed_temperature}}}, output);
}

/// The bed after a time at one temperature, in steps of a second or less.
inline BedState held(const BedMaterial& material, BedState state, double degrees, double time, int steps = 0) {
  steps = steps > 0 ? steps : static_cast<int>(std::ceil(time));
  state.temperature = celsius(degrees);
  for (int step = 0; step < steps; ++step)
    state = material.advance(state, {state.temperature, state.temperature, time / steps});
  return state;
}

inline ConversionTable meal(double moisture) {
  ConversionTable conversion = conversion_of({.oxides = book_mix});
  conversion.moisture = moisture;
  return conversion;
}

inline Minerals only(Mineral mineral) {
  Minerals one{};
  one[mineral] = 1.0;
  return one;
}

inline double figure(const UnitResult& result, const std::string& name) {
  const auto found = std::ranges::find(result.figures, name, &Figure::name);
  return found == result.figures.end() ? std::nan("") : found->value;
}

inline bool warns(const UnitResult& result, const std::string& words) {
  return std::ranges::any_of(result.warnings,
                             [&](const std::string& warning) { return warning.find(words) != std::string::npos; });
}

inline ProcessStream gas_stream(const Composition& gas, double flow, double temperature) {
  return {{flow, temperature, gas}};
}

/// Evaluates a unit whose first inlet is its feed, and checks that its mass and heat balance.
inline UnitResult balanced_result(const Unit& unit, std::vector<ProcessStream> inlets) {
  const Ports ports = unit.ports();
  if (!inlets[0].solid) inlets[0].solid = ports.inlets[0].solid;
  UnitState state;
  UnitResult result = unit.evaluate({inlets}, state);
  double mass = 0.0;
  double heat = -result.heat_lost;
  for (const HeatTerm& term : result.heat_terms) heat -= term.watts;
  for (std::size_t port = 0; port < inlets.size(); ++port) {
    const ProcessStream stream = ports.inlets[port].draws ? inlets[port].with_flow(result.drawn[port]) : inlets[port];
    mass += stream.mass_flow;
    heat += stream.sensible_heat() + stream.chemical_heat();
  }
  const double inflow = mass;
  for (const ProcessStream& stream : result.outlets) {
    mass -= stream.mass_flow;
    heat -= stream.sensible_heat() + stream.chemical_heat();
  }
  const double fed = ports.inlets[0].draws ? result.drawn[0] : inlets[0].mass_flow;
  Oxides oxides = oxides_in(inlets[0].with_flow(fed).mineral_flows());
  std::ranges::transform(
      oxides, oxides_in(inlets.back().with_flow(inlets.size() > 1 ? inlets.back().mass_flow : 0.0).mineral_flows()),
      oxides.begin(), std::plus{});
  for (const ProcessStream& stream : result.outlets) {
    std::ranges::transform(oxides, oxides_in(stream.mineral_flows()), oxides.begin(), std::minus{});
  }
  for (const double lost : oxides) EXPECT_NEAR(lost / inflow, 0.0, 1e-10);
  EXPECT_NEAR(mass / inflow, 0.0, 1e-12);
  EXPECT_NEAR(heat / inflow, 0.0, 0.1);  // J/kg
  return result;
}

}  // namespace kilnflow::physics::kiln
