#include "physics/units/exchangers/gas_flow.hpp"

#include <fmt/format.h>

#include "physics/numerics/root.hpp"

namespace kilnflow::physics::exchangers {

GasData GasData::of(const Composition& mass_fractions) {
  return {mass_fractions, Thermo::of(mass_fractions),
          [mass_fractions](double temperature) { return physics::transport(mass_fractions, temperature); }};
}

GasFlow GasFlow::of(const ProcessStream& stream) {
  return {GasData::of(stream.composition), stream.mass_flow, stream.temperature, stream.pressure};
}

double temperature_between(const Thermo& thermo, double enthalpy, double from, double to) {
  const double low = std::min(from, to), high = std::max(from, to);
  if (enthalpy <= thermo.enthalpy(low)) return low;
  if (enthalpy >= thermo.enthalpy(high)) return high;
  return find_root([&](double t) { return thermo.enthalpy(t) - enthalpy; }, low, high, {.relative = 1e-15});
}

double vapour_pressure(const GasFlow& flow) { return flow.pressure * to_mole_fractions(flow.gas.composition)[H2O]; }

void warn_of_condensation(const GasFlow& flow, double coldest, const char* name, std::vector<std::string>& warnings) {
  const double dew = dew_point(vapour_pressure(flow)).value_or(0.0);
  if (flow.mass_flow == 0.0 || coldest >= std::min(dew, flow.temperature)) return;
  warnings.push_back(
      fmt::format("the {} cools to {:.1f} K, below its dew point of {:.1f} K, and the heat of condensation is left "
                  "out; recover less heat, or warm the other stream first",
                  name, coldest, dew));
}

}  // namespace kilnflow::physics::exchangers
