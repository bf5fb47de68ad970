#include "physics/units/gas_path/passages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "physics/gas/thermo.hpp"
#include "physics/gas/transport.hpp"

namespace kilnflow::physics::gas_path {
namespace {

double section_of(double diameter) { return 0.25 * std::numbers::pi * diameter * diameter; }

/// The laws take the density at the inlet's pressure, which limits them to small drops.
void lose_pressure(double drop, UnitResult& result) {
  double& pressure = result.outlets.front().pressure;
  const double share = drop / pressure;
  result.figures.push_back({"pressure_drop", "Pa", drop});
  if (share > 0.5) {
    result.fault = UnitError("diameter", fmt::format("the gas would lose {:.5g} Pa of its {:.5g} Pa, and choke; widen "
                                                     "this, or check the flow",
                                                     drop, pressure));
  } else if (share > 0.1) {
    result.warnings.push_back(
        fmt::format("the gas loses {:.3g} % of its pressure, and its expansion, which adds to a loss above 10 %, is "
                    "left out; check the flow and the diameter",
                    100.0 * share));
  }
  pressure *= 1.0 - std::min(share, 0.5);
}

}  // namespace

// m cp(T) dT = -(T - surroundings) dUA. In s = ln((T_in - surroundings)/(T - surroundings)) that is ds/dUA = 1/(m cp),
// which is smooth however long the passage is, so the classical Runge-Kutta rule needs few steps.
double cooled_along(const ProcessStream& gas, double conductance, double surroundings) {
  constexpr int steps = 64;
  const Thermo thermo = Thermo::of(gas.composition);
  const auto temperature = [&](double s) { return surroundings + (gas.temperature - surroundings) * std::exp(-s); };
  const auto rise = [&](double s) {
    return conductance / (steps * gas.mass_flow * thermo.heat_capacity(temperature(s)));
  };
  double s = 0.0;
  for (int step = 0; step < steps; ++step) {
    const double first = rise(s);
    const double second = rise(s + 0.5 * first);
    const double third = rise(s + 0.5 * second);
    s += (first + 2.0 * (second + third) + rise(s + third)) / 6.0;
  }
  return temperature(s);
}

Ports Duct::ports() const { return {{{.name = "in"}}, {{"out", {0}}}}; }

UnitResult Duct::lose_heat(const ProcessStream& gas) const {
  if (gas.mass_flow == 0.0 && settings_.heat_loss == 0.0) return {.outlets = {gas}};
  const double ambient = settings_.ambient_temperature;
  const double excess = std::max(gas.temperature - ambient, 0.0);
  const auto loss_to = [&](double t) { return gas.mass_flow * (gas.enthalpy(gas.temperature) - gas.enthalpy(t)); };
  const char* const beyond =
      "that would cool the gas, which enters at {:.5g} K, below its surroundings; from 0 to "
      "{:.5g} {} can be reached";
  if (const double most = loss_to(gas.temperature - excess); settings_.heat_loss > most) {
    throw UnitError("heat-loss", fmt::format(fmt::runtime(beyond), gas.temperature, most, "W"));
  }
  if (settings_.temperature_drop > excess) {
    throw UnitError("temperature-drop", fmt::format(fmt::runtime(beyond), gas.temperature, excess, "K"));
  }
  if (settings_.heat_loss > 0.0) {
    return {.outlets = {gas.heated_by(-settings_.heat_loss)}, .heat_lost = settings_.heat_loss};
  }
  const double leaving = settings_.conductance > 0.0 ? cooled_along(gas, settings_.conductance, ambient)
                                                     : gas.temperature - settings_.temperature_drop;
  return {.outlets = {gas.with_temperature(leaving)}, .heat_lost = loss_to(leaving)};
}

UnitResult Duct::evaluate(const UnitInput& input, UnitState& /*state*/) const {
  const ProcessStream& gas = input.inlets.front();
  UnitResult result = lose_heat(gas);
  const double leaving = result.outlets.front().temperature;
  if (leaving < gas.temperature) warn_if_wet(result.outlets.front(), "insulate the duct", result.warnings);
  if (!settings_.pipe) return result;

  const Pipe& pipe = *settings_.pipe;
  const double temperature = 0.5 * (gas.temperature + leaving);
  const double density = Thermo::of(gas.composition).density(temperature, gas.pressure);
  const double velocity = gas.mass_flow / (density * section_of(pipe.diameter));
  const double reynolds = density * velocity * pipe.diameter / transport(gas.composition, temperature).viscosity;
  const double dust = settings_.dust.load_in(gas.mass_flow);
  result.figures = {{"velocity", "m/s", velocity}, {"reynolds_number", "", reynolds}};
  double drop = 0.0;
  if (reynolds > 0.0) {
    result.figures.push_back({"friction_factor", "", pipe.friction(reynolds)});
    drop = pipe.loss(reynolds) * velocity_head(density, velocity, dust);
  }
  if (settings_.rise != 0.0) {
    // Pressures are referred to the ground through the outside air, so that a stack ends at the ambient one.
    const double outside = Thermo::of(dry_air()).density(settings_.ambient_temperature, gas.pressure);
    const double draught = (outside - density * (1.0 + dust)) * standard_gravity * settings_.rise;
    result.figures.push_back({"draught", "Pa", draught});
    drop -= draught;
  }
  lose_pressure(drop, result);
  return result;
}

Ports Cyclone::ports() const { return {{{.name = "in"}}, {{"out", {0}}}}; }

UnitResult Cyclone::evaluate(const UnitInput& input, UnitState& /*state*/) const {
  const ProcessStream& gas = input.inlets.front();
  const double density = Thermo::of(gas.composition).density(gas.temperature, gas.pressure);
  const double velocity = gas.mass_flow / (density * settings_.count * section_of(settings_.diameter));
  const auto* chamber = std::get_if<SwirlChamber>(&settings_.loss);
  const double loss = chamber != nullptr ? chamber->loss() : std::get<double>(settings_.loss);
  UnitResult result{.outlets = {gas}, .figures = {{"velocity", "m/s", velocity}, {"loss_coefficient", "", loss}}};
  if (chamber != nullptr) result.warnings = chamber->warnings();
  lose_pressure(loss * velocity_head(density, velocity, settings_.dust.load_in(gas.mass_flow)), result);
  return result;
}

}  // namespace kilnflow::physics::gas_path
