#include "physics/units/gas_path/fan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "physics/gas/thermo.hpp"

namespace kilnflow::physics::gas_path {
namespace {

constexpr double customary_surge_margin = 0.1;

struct OperatingPoint {
  double flow = 0.0;  // m3/s at the inlet
  double rise = 0.0;  // Pa, ahead of any damper
  double speed = 0.0;
  double damper_loss = 0.0;
  double static_rise = 0.0;  // the part of the rise that does not go with the square of the flow
  std::optional<UnitError> fault;

  [[nodiscard]] double system_slope() const { return 2.0 * (rise - static_rise) / flow; }
  [[nodiscard]] double needed_at(double other) const {
    return static_rise + (rise - static_rise) * std::pow(other / flow, 2);
  }
};

// In these, `density` is the gas's over that of the curve.

OperatingPoint against_system(const Fan::Settings& fan, const Fan::System& system, double density) {
  const FanCurve curve = fan.curve.scaled(fan.speed, density);
  const auto needed = [&](double flow) {
    return system.static_rise + system.loss * density * std::pow(flow / system.at_flow, 2);
  };
  OperatingPoint point{.flow = curve.flow_against(needed), .speed = fan.speed, .static_rise = system.static_rise};
  const auto fail = [&](const char* finding, const char* remedy) {
    point.fault =
        UnitError("system", fmt::format("{}: at {:.4g} m3/s it gives {:.4g} Pa with this gas, and the system "
                                        "needs {:.4g} Pa; {}",
                                        finding, point.flow, curve.rise(point.flow), needed(point.flow), remedy));
  };
  if (std::isnan(point.flow)) {
    point.flow = curve.surge_flow();
    fail("the fan cannot deliver against this system at any flow of its curve",
         "raise its speed, or take a stronger fan");
  } else if (point.flow == curve.greatest_flow() && curve.rise(point.flow) > needed(point.flow) * (1.0 + 1e-9)) {
    fail("the fan runs off the end of its curve", "add points at greater flows, or throttle the system");
  }
  point.rise = curve.rise(point.flow);
  return point;
}

/// What the fan can do at its full speed, against the square law through the point that is wanted.
std::string reach_of(const FanCurve& curve, const OperatingPoint& wanted) {
  const double most = curve.flow_against([&](double flow) { return wanted.needed_at(flow); });
  if (!(most > 0.0)) return "this system lies above the whole of its curve";
  return fmt::format("against this system it moves at most {:.4g} m3/s", most);
}

UnitError shortfall(const Fan::Settings& fan, const OperatingPoint& wanted, double density, const std::string& remedy) {
  return {"curve", fmt::format("the fan cannot deliver {:.4g} m3/s at {:.4g} kg/m3 against {:.4g} Pa: {}; {}, take a "
                               "larger fan, or lower the flow or the losses",
                               wanted.flow, density * fan.density, wanted.rise,
                               reach_of(fan.curve.scaled(fan.speed, density), wanted), remedy)};
}

UnitError below_curve(const OperatingPoint& wanted, const FanCurve& curve) {
  return {"curve",
          fmt::format("the fan cannot deliver as little as {:.4g} m3/s against {:.4g} Pa: its curve begins at "
                      "{:.4g} m3/s and {:.4g} Pa with this gas; add points at smaller flows, or take a smaller "
                      "fan",
                      wanted.flow, wanted.rise, curve.least_flow(), curve.rise(curve.least_flow()))};
}

/// The fan gives its curve's rise at this speed, and the damper takes what is not wanted.
OperatingPoint throttled(OperatingPoint wanted, const FanCurve& curve, double speed) {
  const double rise = curve.rise(wanted.flow);
  wanted.damper_loss = rise - wanted.rise > 1e-9 * rise ? rise - wanted.rise : 0.0;
  wanted.rise += wanted.damper_loss;
  wanted.speed = speed;
  return wanted;
}

OperatingPoint by_damper(const Fan::Settings& fan, OperatingPoint wanted, double density) {
  const FanCurve curve = fan.curve.scaled(fan.speed, density);
  if (wanted.flow < curve.least_flow()) {
    wanted.fault = below_curve(wanted, curve);
  } else if (wanted.flow > curve.greatest_flow() || curve.rise(wanted.flow) < wanted.rise) {
    wanted.fault = shortfall(fan, wanted, density, "raise its speed");
  }
  return wanted.fault ? wanted : throttled(wanted, curve, fan.speed);
}

/// By the fan laws, the points that one point of the curve becomes at other speeds lie on a square law.
OperatingPoint by_speed(const Fan::Settings& fan, OperatingPoint wanted, double density) {
  const FanCurve curve = fan.curve.scaled(1.0, density);
  const double similar = curve.flow_against([&](double flow) { return wanted.needed_at(flow); });
  const double speed = wanted.flow / similar;
  if (!(similar > 0.0)) {
    wanted.fault = below_curve(wanted, curve);
  } else if (speed > fan.speed * (1.0 + 1e-9)) {
    wanted.fault = shortfall(fan, wanted, density, fmt::format("allow a speed of {:.4g} %", 100.0 * speed));
  }
  return wanted.fault ? wanted : throttled(wanted, curve.scaled(speed, 1.0), speed);
}

OperatingPoint to_discharge(const Fan::Settings& fan, const Fan::Discharge& discharge, const ProcessStream& gas,
                            double density) {
  const OperatingPoint wanted{
      .flow = gas.mass_flow / (density * fan.density), .rise = discharge.pressure - gas.pressure, .speed = fan.speed};
  if (wanted.flow == 0.0) return {.rise = wanted.rise};
  return (discharge.control == Fan::Control::speed ? by_speed : by_damper)(fan, wanted, density);
}

void report_surge(const Fan::Settings& fan, const FanCurve& curve, const OperatingPoint& point, double density,
                  UnitResult& result) {
  const double slope = curve.slope(point.flow);
  const double margin = 1.0 - curve.surge_flow() / point.flow;
  result.figures.insert(result.figures.end(), {{"surge_flow", "m3/s", curve.surge_flow()},
                                               {"surge_margin", "", margin},
                                               {"curve_slope", "Pa s/m3", slope},
                                               {"system_slope", "Pa s/m3", point.system_slope()}});
  const char* const remedy = "take a smaller fan, or return some of its flow to its inlet";
  if (fan.plenum && point.system_slope() > 0.0) {
    const ProcessStream& gas = result.outlets.front();
    const Thermo thermo = Thermo::of(gas.composition);
    const double heat_capacity = thermo.heat_capacity(gas.temperature);
    const double sound_speed =
        std::sqrt(heat_capacity / (heat_capacity - thermo.gas_constant) * thermo.gas_constant * gas.temperature);
    const Surge surge = surge_of(*fan.plenum, density, sound_speed, slope, point.system_slope());
    const double frequency = surge.frequency / (2.0 * std::numbers::pi);
    result.figures.insert(result.figures.end(), {{"critical_slope", "Pa s/m3", surge.critical_slope},
                                                 {"surge_growth_rate", "1/s", surge.growth_rate},
                                                 {"surge_frequency", "1/s", frequency}});
    if (surge.growth_rate >= 0.0) {
      result.warnings.push_back(
          fmt::format("the fan surges, at {:.3g} Hz: its curve rises by {:.3g} Pa s/m3, and this "
                      "plenum is stable only below {:.3g}; {}",
                      frequency, slope, surge.critical_slope, remedy));
      return;
    }
  }
  if (margin >= customary_surge_margin) return;
  result.warnings.push_back(
      fmt::format("the fan may surge: it moves {:.4g} m3/s, and its curve is highest at {:.4g} "
                  "m3/s, a margin of {:.2g} % where {:g} % is customary; {}",
                  point.flow, curve.surge_flow(), 100.0 * margin, 100.0 * customary_surge_margin, remedy));
}

UnitTable curves_of(const FanCurve& curve, const OperatingPoint& point) {
  constexpr int pieces = 50;
  UnitTable::Column flows{"volume_flow", "m3/s", {}}, fan{"fan", "Pa", {}}, system{"system", "Pa", {}};
  for (int index = 0; index <= pieces; ++index) {
    const double flow = std::lerp(curve.least_flow(), curve.greatest_flow(), 1.0 * index / pieces);
    flows.values.push_back(flow);
    fan.values.push_back(curve.rise(flow));
    system.values.push_back(point.needed_at(flow));
  }
  return {"curves", {flows, fan, system}};
}

}  // namespace

Ports Fan::ports() const {
  return {{{.name = "in", .draws = std::holds_alternative<System>(settings_.duty)}}, {{"out", {0}}}};
}

UnitResult Fan::evaluate(const UnitInput& input, UnitState& /*state*/) const {
  ProcessStream gas = input.inlets.front();
  const double density = Thermo::of(gas.composition).density(gas.temperature, gas.pressure);
  const double relative_density = density / settings_.density;
  const auto* system = std::get_if<System>(&settings_.duty);
  const OperatingPoint point =
      system != nullptr ? against_system(settings_, *system, relative_density)
                        : to_discharge(settings_, std::get<Discharge>(settings_.duty), gas, relative_density);
  if (system != nullptr) gas.mass_flow = density * point.flow;
  // A fan that fails passes the gas on as it was asked to, so that a loop can go on to a state in which it succeeds.
  const double power = point.flow * std::max(point.rise, 0.0) / settings_.efficiency;
  gas.pressure += point.rise - point.damper_loss;
  UnitResult result{.outlets = {gas.heated_by(power)},
                    .drawn = {gas.mass_flow},
                    .heat_terms = {{"shaft_power", -power}},
                    .figures = {{"volume_flow", "m3/s", point.flow},
                                {"density", "kg/m3", density},
                                {"pressure_rise", "Pa", point.rise},
                                {"damper_loss", "Pa", point.damper_loss},
                                {"speed", "", point.speed},
                                {"shaft_power", "W", power}},
                    .fault = point.fault};
  if (point.fault || point.flow == 0.0) return result;

  const auto* discharge = std::get_if<Discharge>(&settings_.duty);
  if (discharge != nullptr && discharge->control == Control::speed && point.damper_loss > 0.0) {
    result.warnings.push_back(
        fmt::format("the gas needs a rise of only {:.4g} Pa, less than the fan gives at the end of its curve, so a "
                    "damper takes {:.4g} Pa; check the discharge-pressure, or add points at greater flows",
                    point.rise - point.damper_loss, point.damper_loss));
  }
  const FanCurve curve = settings_.curve.scaled(point.speed, relative_density);
  report_surge(settings_, curve, point, density, result);
  result.tables.push_back(curves_of(curve, point));
  return result;
}

}  // namespace kilnflow::physics::gas_path
