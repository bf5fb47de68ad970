#include "physics/units/stream.hpp"

#include <algorithm>
#include <limits>
#include <vector>

#include "physics/gas/thermo.hpp"
#include "physics/numerics/root.hpp"

namespace kilnflow::physics {

double Material::temperature(double specific_enthalpy) const {
  return find_root([&](double t) { return enthalpy(t) - specific_enthalpy; }, lowest, highest);
}

double ProcessStream::enthalpy(double at_temperature) const {
  return solid ? solid->enthalpy(at_temperature) : Thermo::of(composition).enthalpy(at_temperature);
}

double ProcessStream::chemical_heat() const {
  return mass_flow * (solid ? solid->chemical_heat : lower_heating_value(composition));
}

double ProcessStream::normal_volume_flow() const {
  return mass_flow / Thermo::of(composition).density(normal_temperature, normal_pressure);
}

ProcessStream ProcessStream::with_flow(double new_mass_flow) const {
  ProcessStream changed = *this;
  changed.mass_flow = new_mass_flow;
  return changed;
}

ProcessStream ProcessStream::with_temperature(double new_temperature) const {
  ProcessStream changed = *this;
  changed.temperature = new_temperature;
  return changed;
}

ProcessStream ProcessStream::heated_by(double heat) const {
  if (mass_flow == 0.0 || heat == 0.0) return *this;
  const double wanted = enthalpy(temperature) + heat / mass_flow;
  return with_temperature(solid ? solid->temperature(wanted) : Thermo::of(composition).temperature(wanted));
}

ProcessStream mixed_gases(std::span<const ProcessStream> gases) {
  const bool flows = std::ranges::any_of(gases, [](const ProcessStream& gas) { return gas.mass_flow > 0.0; });
  std::vector<Stream> parts;
  double pressure = std::numeric_limits<double>::infinity();
  for (const ProcessStream& gas : gases) {
    if (flows && gas.mass_flow <= 0.0) continue;
    parts.push_back({flows ? gas.mass_flow : 1.0, gas.temperature, gas.composition});
    pressure = std::min(pressure, gas.pressure);
  }
  ProcessStream blend{mixed(parts), pressure};
  // Round-off must not make a new gas of one that only met itself.
  const auto is_first = [&](const Stream& part) { return part.composition == parts.front().composition; };
  if (std::ranges::all_of(parts, is_first)) blend.composition = parts.front().composition;
  return blend.with_flow(flows ? blend.mass_flow : 0.0);
}

}  // namespace kilnflow::physics
