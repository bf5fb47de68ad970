#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "io/case/resolve.hpp"
#include "io/schema/species_names.hpp"
#include "io/text/text.hpp"
#include "physics/gas/thermo.hpp"

namespace kilnflow::io::input {
namespace {

using physics::Composition;

void refuse_with_fluid(const CaseEntry& entry, const Node* node, const char* remedy, Diagnostics& diagnostics) {
  if (node == nullptr || !entry.has_fluid()) return;
  diagnostics.key_error(*node, fmt::format("this needs gases, but the case has a \"fluid\"; {}", remedy));
}

void resolve_state(CaseEntry& entry, Named<BoundaryEntry>& named, Diagnostics& diagnostics) {
  InletEntry& inlet = named.value.inlet;
  refuse_without_heat(entry, inlet.temperature.node, diagnostics);
  refuse_with_fluid(entry, inlet.gas.node, "remove it", diagnostics);
  refuse_with_fluid(entry, inlet.from.node, "remove it", diagnostics);
  refuse_with_fluid(entry, inlet.stated_carries.node, "remove it", diagnostics);
  if (entry.has_gases()) resolve_carried(entry, inlet, diagnostics);
  for (const auto* flow : {&inlet.normal_volume_flow, &inlet.firing_rate, &inlet.excess_air, &inlet.air_ratio}) {
    refuse_with_fluid(entry, flow->node, "give a mass-flow or a velocity", diagnostics);
  }
  if (inlet.from.given()) {
    for (const Node* node : {inlet.gas.node, inlet.temperature.node}) {
      if (node != nullptr)
        diagnostics.conflict(*node, *inlet.from.node, "the stream brings its own; remove one of the two");
    }
    if (!entry.has_fluid() && !entry.units.given() && !diagnostics.has_unknown_key(*entry.root)) {
      diagnostics.error(*inlet.from.node,
                        R"(the case has no "units" to take a stream from; add one, such as a splitter)");
    }
  } else if (!diagnostics.has_unknown_key(*entry.root)) {  // that key may be meant as the fluid
    if (entry.has_gases() && !inlet.gas.given()) {
      diagnostics.error(*named.node, "the key \"gas\" is missing; add it, such as gas: air");
    }
    if (entry.has_heat() && !inlet.temperature.given()) {
      diagnostics.error(*named.node, "the key \"temperature\" is missing; add it, such as temperature: 20 degC");
    }
  }
  inlet.stream.temperature = inlet.temperature.valid ? inlet.temperature.value : physics::reference_temperature;
  if (const auto gas = entry.has_gases() ? find_gas(entry, inlet.gas, diagnostics) : std::nullopt) {
    inlet.stream.composition = *gas;
    inlet.gas_known = true;
  }
  // An annulus, a disc and a slot all get twice their width as hydraulic diameter.
  if (const auto& placed = named.value.placed) {
    inlet.length_scale.default_to(0.07 * 2.0 * (placed->across().to - placed->across().from));
  }
  inlet.turbulence_length = inlet.length_scale.value;
}

void resolve_direction(BoundaryEntry& boundary, Diagnostics& diagnostics) {
  InletEntry& inlet = boundary.inlet;
  inlet.swirl_number = inlet.stated_swirl_number.value;
  inlet.vane_angle = inlet.stated_vane_angle.value;
  inlet.tilt = inlet.stated_tilt.value.angle;
  inlet.tilt_towards = inlet.stated_tilt.value.towards;
  if (!inlet.stated_swirl_number.given()) inlet.stated_vane_angle.default_to(0.0);
  if (!boundary.placed || boundary.placed->is_on_an_end()) return;
  for (const Node* node : {inlet.stated_swirl_number.node, inlet.stated_tilt.node, inlet.columns.node}) {
    if (node == nullptr) continue;
    diagnostics.key_error(*node, "this is for an inlet on an end; on a cylinder use vane-angle and spread-angle");
  }
}

/// Kilograms per second for each metre per second; zero if an error leaves it open.
double flow_per_speed(const CaseEntry& entry, const BoundaryEntry& boundary) {
  const InletEntry& inlet = boundary.inlet;
  const double area = boundary.area.value_or(0.0);
  if (entry.has_fluid()) return area * entry.fluid.value.density;
  if (!inlet.gas_known || !(inlet.temperature.valid || inlet.from.valid)) return 0.0;
  return area * physics::Thermo::of(inlet.stream.composition).density(inlet.stream.temperature, entry.gas_pressure);
}

bool has_flow_key(const InletEntry& inlet) {
  return inlet.mass_flow.given() || inlet.normal_volume_flow.given() || inlet.velocity.given() ||
         inlet.firing_rate.given() || inlet.excess_air.given() || inlet.air_ratio.given();
}

/// The mass flow that an inlet states by itself; zero if it states none.
double stated_flow(const CaseEntry& entry, const BoundaryEntry& boundary, Diagnostics& diagnostics) {
  const InletEntry& inlet = boundary.inlet;
  const Composition& gas = inlet.stream.composition;
  if (inlet.mass_flow.valid) return inlet.mass_flow.value;
  if (inlet.velocity.valid) return inlet.velocity.value * flow_per_speed(entry, boundary);
  if (inlet.profile && boundary.placed && !has_flow_key(inlet) && boundary.area > 0.0) {
    return mean_profile_speed(entry, *boundary.placed, inlet.profile->normal) * flow_per_speed(entry, boundary);
  }
  if (!inlet.gas_known) return 0.0;
  if (inlet.normal_volume_flow.valid) {
    return inlet.normal_volume_flow.value *
           physics::Thermo::of(gas).density(physics::normal_temperature, physics::normal_pressure);
  }
  if (!inlet.firing_rate.valid) return 0.0;
  warn_of_bare_watts(inlet.firing_rate, diagnostics);
  if (physics::oxygen_demand(gas) > 0.0)
    return inlet.firing_rate.value /
           (inlet.is_gross ? physics::higher_heating_value : physics::lower_heating_value)(gas);
  diagnostics.error(
      *inlet.firing_rate.node,
      fmt::format("the gas {} holds no fuel; choose another, or give a mass-flow", in_quotes(inlet.gas.value)));
  return 0.0;
}

const Given<double>& air_key(const InletEntry& inlet) {
  return inlet.excess_air.given() ? inlet.excess_air : inlet.air_ratio;
}

/// Chooses the flow of `air` so that all inlets together have its air ratio.
void balance_air(InletEntry& air, std::span<const Named<BoundaryEntry>* const> inlets, Diagnostics& diagnostics) {
  const Given<double>& stated = air_key(air);
  if (!stated.valid || !air.gas_known) return;
  const double ratio = air.excess_air.given() ? 1.0 + stated.value : stated.value;
  if (air.excess_air.given() && stated.value > 1.0 && !dimension_of(stated.node->text)) {
    diagnostics.warning(
        *stated.node,
        fmt::format("a bare {0:g} is {1:g} % excess air; if that is not meant, write {0:g} % or air-ratio: {0:g}",
                    stated.value, 100.0 * stated.value));
  }
  const double spare = air.stream.composition[physics::O2] - ratio * physics::oxygen_demand(air.stream.composition);
  if (spare <= 0.0) {
    diagnostics.error(*stated.node, fmt::format("the gas {} has no oxygen to spare; put this key on an inlet of air",
                                                in_quotes(air.gas.value)));
    return;
  }
  double needed = 0.0;
  double brought = 0.0;
  for (const Named<BoundaryEntry>* named : inlets) {
    const InletEntry& other = named->value.inlet;
    if (!other.has_known_load()) return;
    needed += other.carried_demand();
    if (&other == &air || other.pressure.given()) continue;
    if (!other.gas_known || other.stream.mass_flow == 0.0) return;
    needed += other.stream.mass_flow * physics::oxygen_demand(other.stream.composition);
    brought += other.stream.mass_flow * other.stream.composition[physics::O2];
  }
  if (needed <= 0.0) {
    diagnostics.error(*stated.node, "no other inlet brings fuel; add one, or give a mass-flow here");
  } else if (brought >= ratio * needed) {
    diagnostics.error(*stated.node,
                      fmt::format("the other inlets already bring too much oxygen, an air ratio of {:.4g}; lower their "
                                  "flows, or ask for more air",
                                  brought / needed));
  } else {
    air.stream.mass_flow = (ratio * needed - brought) / spare;
  }
}

void check_speed(const CaseEntry& entry, const Named<BoundaryEntry>& named, Diagnostics& diagnostics) {
  constexpr double highest_mach = 0.6;
  const physics::Stream& stream = named.value.inlet.stream;
  const double per_speed = flow_per_speed(entry, named.value);
  if (per_speed == 0.0) return;
  const double speed = stream.mass_flow / per_speed;
  // A covered inlet has no flow from which to work out this one's, and is reported later.
  const auto is_covered = [](const Named<BoundaryEntry>& other) { return other.value.area == 0.0; };
  const bool explained = diagnostics.has_errors() || std::ranges::any_of(entry.boundaries.value, is_covered);
  if (!std::isfinite(speed) || (speed == 0.0 && !explained)) {
    diagnostics.error(*named.node, "the flow is too large or too small to compute with; check its exponent");
    return;
  }
  if (!entry.has_gases()) return;
  const auto thermo = physics::Thermo::of(stream.composition);
  const double capacity = thermo.heat_capacity(stream.temperature);
  const double sound =
      std::sqrt(capacity / (capacity - thermo.gas_constant) * thermo.gas_constant * stream.temperature);
  if (speed <= highest_mach * sound) return;
  diagnostics.warning(*named.node,
                      fmt::format("the gas enters at {:.4g} m/s, Mach {:.2f}, and the solver is for low Mach numbers; "
                                  "widen the inlet or lower its flow",
                                  speed, speed / sound));
}

/// Leaves the mass flow as the inlet's only flow key, which is what the resolved case shows.
void restate_flow(InletEntry& inlet) {
  inlet.normal_volume_flow = inlet.velocity = inlet.firing_rate = inlet.excess_air = inlet.air_ratio =
      inlet.mass_flow = {};
  inlet.mass_flow.default_to(inlet.stream.mass_flow);
}

void resolve_pressure(CaseEntry& entry, Diagnostics& diagnostics) {
  constexpr double lowest = 1e3;  // Pa, as for the domain's own
  for (Named<BoundaryEntry>& named : entry.boundaries.value) {
    InletEntry& inlet = named.value.inlet;
    if (!named.value.is(BoundaryType::outlet) && !inlet.pressure.valid) continue;
    double& relative = inlet.pressure.valid ? inlet.pressure.value : named.value.outlet.pressure;
    const Node* stated = named.node->find("pressure");
    if (stated != nullptr && parse_quantity(stated->text, pressure_difference).datum == Datum::gauge)
      relative += diagnostics.atmosphere_for(*stated).value_or(entry.domain.pressure) - entry.domain.pressure;
    if (inlet.pressure.valid) {
      inlet.loss.default_to(0.0);
      inlet.still_gas = {relative, inlet.loss.value};
    }
    const double absolute = entry.domain.pressure + relative;
    if (!entry.has_gases() || absolute >= lowest) continue;
    return diagnostics.error(*named.node->find("pressure"),
                             fmt::format("this counts from domain.pressure, and leaves the gas {:g} Pa; raise one of "
                                         "the two",
                                         absolute));
  }
  entry.gas_pressure = geometry_of(entry).gas_pressure();
}

void resolve_inlets(CaseEntry& entry, Diagnostics& diagnostics) {
  std::vector<Named<BoundaryEntry>*> inlets;
  InletEntry* air = nullptr;
  bool all_typed = true;
  for (Named<BoundaryEntry>& named : entry.boundaries.value) {
    all_typed = all_typed && named.value.type.valid;
    if (!named.value.is(BoundaryType::inlet)) continue;
    InletEntry& inlet = inlets.emplace_back(&named)->value.inlet;
    resolve_state(entry, named, diagnostics);
    resolve_direction(named.value, diagnostics);
    if (inlet.pressure.given()) check_pressure_inlet(inlet, diagnostics);
    inlet.stream.mass_flow = stated_flow(entry, named.value, diagnostics);
    if (!air_key(inlet).given() || inlet.stream.mass_flow > 0.0) continue;
    if (air == nullptr) {
      air = &inlet;
    } else {
      diagnostics.conflict(*air_key(inlet).node, *air_key(*air).node,
                           "only one inlet may use excess-air or air-ratio; give the others a flow of their own");
    }
  }
  if (air != nullptr && all_typed) balance_air(*air, inlets, diagnostics);
  refuse_with_fluid(entry, entry.units.node, R"(give "gases" in its place)", diagnostics);
  if (entry.units.given() && entry.has_gases()) resolve_network(entry, diagnostics);
  guess_drawn_flows(entry, diagnostics);
  for (Named<BoundaryEntry>* named : inlets) {
    check_speed(entry, *named, diagnostics);
    InletEntry& inlet = named->value.inlet;
    check_loading(inlet, diagnostics);
    const bool follows_units = inlet.from.given() || (&inlet == air && entry.units.given());
    if (follows_units || entry.transient || inlet.pressure.given()) continue;  // its flow is not one number
    restate_flow(inlet);
  }
}

}  // namespace

void warn_of_bare_watts(const Given<double>& firing_rate, Diagnostics& diagnostics) {
  if (!firing_rate.valid || firing_rate.value >= 1000.0 || dimension_of(firing_rate.node->text)) return;
  diagnostics.warning(*firing_rate.node,
                      fmt::format("a bare {0:g} is {0:g} W; write its unit, as in {0:g} MW", firing_rate.value));
}

std::optional<Composition> find_gas(CaseEntry& entry, const Given<std::string>& name, Diagnostics& diagnostics) {
  std::vector<Named<GasEntry>>& gases = entry.gases.value;
  if (!name.valid || (entry.gases.failed() && gases.empty())) return std::nullopt;
  const auto defined = std::ranges::find(gases, name.value, &Named<GasEntry>::name);
  if (defined != gases.end()) return defined->valid ? std::optional(defined->value.mass_fractions.value) : std::nullopt;

  Composition composition{};
  const std::optional<SpeciesName> species = find_species_name(name.value);
  const std::string known = species ? species->name : "air";
  // Beside a gas of the user's own in another letter case, only the exact name leaves no doubt which is meant.
  const auto is_alike = [&](const Named<GasEntry>& gas) { return gas.given() && same_word(gas.name, name.value); };
  const auto alike = std::ranges::find_if(gases, is_alike);
  if ((species || same_word(name.value, known)) && (known == name.value || alike == gases.end())) {
    if (alike != gases.end() && name.given()) {
      diagnostics.warning(*name.node,
                          fmt::format("this is the built-in gas; for your own write {}", in_quotes(alike->name)));
    }
    if (species && species->stands_in && name.given())
      diagnostics.note(*name.node, fmt::format("{} is taken as {}", known, physics::species_name(species->species)));
    composition = species ? physics::pure(species->species) : physics::dry_air();
  } else {
    constexpr std::size_t most_named = 20;
    std::vector<std::string> names{"air"};
    for (const Named<GasEntry>& gas : gases) {
      if (gas.name != "air" && names.size() < most_named) names.push_back(excerpt(gas.name));
    }
    const std::string remedy =
        closest(name.value, names)
            ? suggestion(name.value, names)
            : fmt::format("define it under \"gases\", or use {} or a species such as CH4", fmt::join(names, ", "));
    if (!diagnostics.has_unknown_key(*entry.root)) {
      diagnostics.error(*name.node, fmt::format("unknown gas {}; {}", in_quotes(name.value), remedy));
    }
    return std::nullopt;
  }
  gases.push_back({{.value = {.mass_fractions = {.value = composition, .valid = true}}, .valid = true}, name.value});
  return composition;
}

void resolve_streams(CaseEntry& entry, Diagnostics& diagnostics) {
  resolve_gases(entry, diagnostics);
  resolve_pressure(entry, diagnostics);
  resolve_inlets(entry, diagnostics);

  if (entry.lacks(BoundaryType::inlet) && !entry.has_units_alone()) {
    InteriorEntry& interior = entry.interior.value;
    refuse_with_fluid(entry, interior.gas.node, "remove it", diagnostics);
    if (entry.has_gases()) {
      interior.gas.default_to("air");
      interior.composition = find_gas(entry, interior.gas, diagnostics).value_or(Composition{});
    }
  }
  if (!entry.gases.given()) entry.gases.valid = entry.has_gases();
}

}  // namespace kilnflow::io::input
