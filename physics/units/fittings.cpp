#include "physics/units/fittings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "physics/gas/thermo.hpp"

namespace kilnflow::physics {
namespace {

/// Shares that sum to one may overdraw the inflow by round-off, which is no fault.
std::optional<UnitError> overdraft(double inflow, double taken, const char* key, const char* takers) {
  if (taken <= inflow * (1.0 + 1e-9)) return std::nullopt;
  return UnitError(key, fmt::format("{} {:.6g} kg/s, but from 0 to {:.6g} kg/s can be had; take less, or feed more",
                                    takers, taken, inflow));
}

/// m cp(T) dT = -(T - ambient) dUA. In s = ln((T_in - ambient)/(T - ambient)) that is ds/dUA = 1/(m cp), which is
/// smooth however long the duct is, so the classical Runge-Kutta rule needs few steps.
double cooled_along(const ProcessStream& gas, double conductance, double ambient) {
  constexpr int steps = 64;
  const Thermo thermo = Thermo::of(gas.composition);
  const auto temperature = [&](double s) { return ambient + (gas.temperature - ambient) * std::exp(-s); };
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

}  // namespace

Ports Mixer::ports() const {
  Ports ports{.outlets = {{.name = "out"}}};
  for (const std::string& name : inlets_) {
    ports.outlets.front().carries.push_back(ports.inlets.size());
    ports.inlets.push_back({.name = name});
  }
  return ports;
}

UnitResult Mixer::evaluate(const UnitInput& input, UnitState& /*state*/) const {
  return {.outlets = {mixed_gases(input.inlets)}};
}

Ports Splitter::ports() const {
  Ports ports{.inlets = {{.name = "in"}}};
  for (const Branch& branch : branches_) {
    ports.outlets.push_back({.name = branch.name, .carries = {0}, .on_demand = !branch.share && !branch.mass_flow});
  }
  ports.outlets.push_back({.name = "rest", .carries = {0}});
  return ports;
}

UnitResult Splitter::evaluate(const UnitInput& input, UnitState& /*state*/) const {
  const ProcessStream& gas = input.inlets.front();
  UnitResult result;
  double taken = 0.0;
  for (std::size_t index = 0; index < branches_.size(); ++index) {
    const Branch& branch = branches_[index];
    const double flow = branch.share ? *branch.share * gas.mass_flow : branch.mass_flow.value_or(input.demands[index]);
    result.outlets.push_back(gas.with_flow(flow));
    taken += flow;
  }
  result.fault = overdraft(gas.mass_flow, taken, "branches", "the branches take");
  for (std::size_t index = 0; result.fault && index < branches_.size(); ++index) {
    if (branches_[index].share || branches_[index].mass_flow) result.outlets[index].mass_flow *= gas.mass_flow / taken;
  }
  result.outlets.push_back(gas.with_flow(std::max(gas.mass_flow - taken, 0.0)));
  return result;
}

Ports Leak::ports() const {
  if (settings_.inwards) return {{{.name = "in"}, {.name = "air", .draws = true}}, {{"out", {0, 1}}}};
  return {{{.name = "in"}}, {{"out", {0}}, {"lost", {0}}}};
}

UnitResult Leak::evaluate(const UnitInput& input, UnitState& /*state*/) const {
  const ProcessStream& gas = input.inlets.front();
  const double leaked = settings_.share * gas.mass_flow + settings_.mass_flow;
  UnitResult result{.figures = {{"leakage", "kg/s", leaked}}};
  if (settings_.inwards) {
    result.outlets = {mixed_gases(std::array{gas, input.inlets.back().with_flow(leaked)})};
    result.outlets.front().pressure = gas.pressure;
    result.drawn = {0.0, leaked};
  } else {
    const double lost = std::min(leaked, gas.mass_flow);
    result.outlets = {gas.with_flow(gas.mass_flow - lost), gas.with_flow(lost)};
    result.fault = overdraft(gas.mass_flow, leaked, "mass-flow", "the leak takes");
  }
  return result;
}

Ports Duct::ports() const { return {{{.name = "in"}}, {{"out", {0}}}}; }

UnitResult Duct::evaluate(const UnitInput& input, UnitState& /*state*/) const {
  const ProcessStream& gas = input.inlets.front();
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

}  // namespace kilnflow::physics
