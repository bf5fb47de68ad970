#include "physics/units/fittings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "physics/gas/water_vapour.hpp"

namespace kilnflow::physics {
namespace {

/// Shares that sum to one may overdraw the inflow by round-off, which is no fault.
std::optional<UnitError> overdraft(double inflow, double taken, const char* key, const char* takers) {
  if (taken <= inflow * (1.0 + 1e-9)) return std::nullopt;
  return UnitError(key, fmt::format("{} {:.6g} kg/s, but from 0 to {:.6g} kg/s can be had; take less, or feed more",
                                    takers, taken, inflow));
}

}  // namespace

void warn_if_wet(const ProcessStream& gas, const char* remedy, std::vector<std::string>& warnings) {
  const double dew = dew_point(gas.pressure * to_mole_fractions(gas.composition)[H2O]).value_or(0.0);
  if (gas.mass_flow == 0.0 || gas.temperature >= dew) return;
  warnings.push_back(
      fmt::format("the gas comes to {:.1f} K, below its dew point of {:.1f} K, and the heat of "
                  "condensation is left out; {}",
                  gas.temperature, dew, remedy));
}

Ports Mixer::ports() const {
  Ports ports{.outlets = {{.name = "out"}}};
  for (const std::string& name : inlets_) {
    ports.outlets.front().carries.push_back(ports.inlets.size());
    ports.inlets.push_back({.name = name, .takes_laden_gas = true});
  }
  return ports;
}

UnitResult Mixer::evaluate(const UnitInput& input, UnitState& /*state*/) const {
  UnitResult result{.outlets = {mixed_streams(input.inlets)}};
  warn_if_wet(result.outlets.front(), "warm the colder streams", result.warnings);
  return result;
}

Ports Splitter::ports() const {
  Ports ports{.inlets = {{.name = "in", .takes_laden_gas = true}}};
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
  if (settings_.inwards)
    return {{{.name = "in", .takes_laden_gas = true}, {.name = "air", .draws = true}}, {{"out", {0, 1}}}};
  return {{{.name = "in", .takes_laden_gas = true}}, {{"out", {0}}, {"lost", {0}}}};
}

UnitResult Leak::evaluate(const UnitInput& input, UnitState& /*state*/) const {
  const ProcessStream& gas = input.inlets.front();
  const double leaked = settings_.share * gas.mass_flow + settings_.mass_flow;
  UnitResult result{.figures = {{"leakage", "kg/s", leaked}}};
  if (settings_.inwards) {
    result.outlets = {mixed_streams(std::array{gas, input.inlets.back().with_flow(leaked)})};
    result.outlets.front().pressure = gas.pressure;
    result.drawn = {0.0, leaked};
    warn_if_wet(result.outlets.front(), "seal the leak", result.warnings);
  } else {
    const double lost = std::min(leaked, gas.mass_flow);
    result.outlets = {gas.with_flow(gas.mass_flow - lost), gas.with_flow(lost)};
    result.fault = overdraft(gas.mass_flow, leaked, "mass-flow", "the leak takes");
  }
  return result;
}

}  // namespace kilnflow::physics
