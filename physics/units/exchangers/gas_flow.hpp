#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <string>
#include <vector>

#include "physics/constants.hpp"
#include "physics/gas/thermo.hpp"
#include "physics/gas/transport.hpp"
#include "physics/gas/water_vapour.hpp"
#include "physics/units/stream.hpp"

/// Recuperators, regenerators and the burner of a stove.
namespace kilnflow::physics::exchangers {

/// All that an exchanger asks of a gas. Tests may put other data in the place of the product's.
struct GasData {
  Composition composition{};  // decides radiation and the dew point
  Thermo thermo;
  std::function<Transport(double temperature)> transport;

  [[nodiscard]] static GasData of(const Composition& mass_fractions);
};

/// A gas as it enters an exchanger.
struct GasFlow {
  GasData gas;
  double mass_flow = 0.0;             // kg/s
  double temperature = 0.0;           // K
  double pressure = normal_pressure;  // Pa

  [[nodiscard]] static GasFlow of(const ProcessStream& stream);

  /// A stream that is shut off is solved as a trickle, which carries no heat that could show. Its outlet temperature
  /// is then the limit of small flows.
  [[nodiscard]] double flow_or_trickle() const { return std::max(mass_flow, 1e-30); }
  /// W that the stream takes up in reaching `outlet_temperature`.
  [[nodiscard]] double heat_to(double outlet_temperature) const {
    return mass_flow * (gas.thermo.enthalpy(outlet_temperature) - gas.thermo.enthalpy(temperature));
  }
};

/// J/(kg K) between two temperatures, such that it conserves enthalpy.
[[nodiscard]] inline double mean_heat_capacity(const Thermo& thermo, double from, double to) {
  constexpr double least_span = 1e-2;  // K; over less, the enthalpies of formation would drown the difference
  return std::abs(to - from) < least_span ? thermo.heat_capacity(0.5 * (from + to))
                                          : (thermo.enthalpy(to) - thermo.enthalpy(from)) / (to - from);
}

/// The temperature with this enthalpy, which is known to lie between two bounds, in either order, but for round-off.
[[nodiscard]] double temperature_between(const Thermo& thermo, double enthalpy, double from, double to);

/// kg per normal cubic metre.
[[nodiscard]] inline double normal_density(const Thermo& thermo) {
  return thermo.density(normal_temperature, normal_pressure);
}

[[nodiscard]] double vapour_pressure(const GasFlow& flow);
/// Adds a warning if the gas flows, and is cooled to `coldest`, below its dew point.
void warn_of_condensation(const GasFlow& flow, double coldest, const char* name, std::vector<std::string>& warnings);

}  // namespace kilnflow::physics::exchangers
