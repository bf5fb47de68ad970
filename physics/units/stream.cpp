#include "physics/units/stream.hpp"

#include <algorithm>
#include <iterator>
#include <utility>
#include <vector>

#include "physics/fuels/feed.hpp"
#include "physics/gas/thermo.hpp"
#include "physics/numerics/root.hpp"

namespace kilnflow::physics {
namespace {

/// NaN if no temperature within the stream's data has this enthalpy.
double temperature_at(const ProcessStream& stream, double specific_enthalpy) {
  if (!stream.solid) return Thermo::of(stream.composition).temperature(specific_enthalpy);
  return find_root([&](double t) { return stream.enthalpy(t) - specific_enthalpy; }, stream.lowest_temperature(),
                   stream.highest_temperature());
}

/// Null if none has a solid. One that only meets itself stays the very same.
std::shared_ptr<const Material> blended_solid(std::span<const ProcessStream> parts) {
  std::vector<ProcessStream> laden;
  std::ranges::copy_if(parts, std::back_inserter(laden),
                       [](const ProcessStream& part) { return part.solid_share() > 0.0; });
  if (laden.empty()) return nullptr;
  const std::shared_ptr<const Material>& first = laden.front().solid;
  if (std::ranges::all_of(laden, [&](const ProcessStream& part) { return part.solid == first; })) return first;
  Material blend{.name = first->name, .mass = 0.0};
  for (const ProcessStream& part : laden) blend.add(part.mass_flow * part.solid_share(), *part.solid);
  return std::make_shared<const Material>(std::move(blend));
}

/// A solid has no say in it, unless there is no gas.
double lowest_pressure(std::span<const ProcessStream> parts) {
  const auto rank = [](const ProcessStream& part) { return std::pair(part.solid_share() == 1.0, part.pressure); };
  return std::ranges::min_element(parts, {}, rank)->pressure;
}

}  // namespace

double ProcessStream::solid_share() const { return solid ? std::max(1.0 - composition.sum(), 0.0) : 0.0; }

Minerals ProcessStream::mineral_flows() const {
  Minerals flows{};
  const double solid_flow = mass_flow * solid_share();
  for (Mineral mineral = 0; solid && mineral < mineral_count; ++mineral) {
    flows[mineral] = solid_flow * solid->mass_fraction(mineral);
  }
  return flows;
}

ProcessStream ProcessStream::gas_part() const {
  if (!solid && !fuel) return *this;
  ProcessStream gas{{mass_flow * composition.sum(), temperature, composition}, pressure};
  gas.composition.normalise();
  return gas;
}

ProcessStream ProcessStream::solid_part() const { return {{mass_flow * solid_share(), temperature}, pressure, solid}; }

double ProcessStream::lowest_temperature() const { return solid ? solid->lowest : Thermo::lowest_usable; }

double ProcessStream::highest_temperature() const { return solid ? solid->highest : Thermo::highest_fitted; }

double ProcessStream::enthalpy(double at_temperature) const {
  if (fuel) return fuel->enthalpy(at_temperature);
  const double of_gas = Thermo::of(composition).enthalpy(at_temperature);
  return solid ? of_gas + solid_share() * solid->enthalpy(at_temperature) : of_gas;
}

double ProcessStream::chemical_heat() const {
  return mass_flow * (heating_value() + (solid ? solid_share() * solid->chemical_heat : 0.0));
}

double ProcessStream::heating_value(bool is_gross) const {
  if (fuel) return is_gross ? fuel->mean(&Fuel::higher_heating_value) : fuel->mean(&Fuel::lower_heating_value);
  return is_gross ? higher_heating_value(composition) : lower_heating_value(composition);
}

double ProcessStream::heat_beyond_gas() const {
  return fuel ? enthalpy(temperature) - Thermo::of(composition).enthalpy(temperature) : 0.0;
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
  return with_temperature(temperature_at(*this, enthalpy(temperature) + heat / mass_flow));
}

ProcessStream mixed_streams(std::span<const ProcessStream> streams) {
  const bool flows = std::ranges::any_of(streams, [](const ProcessStream& stream) { return stream.mass_flow > 0.0; });
  std::vector<ProcessStream> parts;
  for (const ProcessStream& stream : streams) {
    if (!flows || stream.mass_flow > 0.0) parts.push_back(flows ? stream : stream.with_flow(1.0));
  }
  ProcessStream blend{{}, lowest_pressure(parts), blended_solid(parts)};
  for (const ProcessStream& part : parts) blend.mass_flow += part.mass_flow;
  double enthalpy = 0.0;
  for (const ProcessStream& part : parts) {
    const double share = part.mass_flow / blend.mass_flow;
    add_scaled(blend.composition, share, part.composition);
    enthalpy += share * part.enthalpy(part.temperature);
  }
  blend.temperature = temperature_at(blend, enthalpy);
  // Round-off must not make a new gas of one that only met itself.
  const auto is_first = [&](const Stream& part) { return part.composition == parts.front().composition; };
  if (std::ranges::all_of(parts, is_first)) blend.composition = parts.front().composition;
  return blend.with_flow(flows ? blend.mass_flow : 0.0);
}

}  // namespace kilnflow::physics
