#include "physics/units/kiln/kiln_unit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "physics/numerics/root.hpp"

namespace kilnflow::physics::kiln {
namespace {

using Heating = KilnSettings::Heating;

constexpr std::size_t feed_inlet = 0;
constexpr std::size_t gas_inlet = 1;  // or the fuel's
constexpr std::size_t air_inlet = 2;

const char* name_of(ConversionTable::Kind kind, bool product) {
  if (kind == ConversionTable::Kind::inert) return "solid";
  if (kind == ConversionTable::Kind::limestone) return product ? "lime" : "limestone";
  return product ? "clinker" : "raw meal";
}

UnitError unsettled() {
  return {"", "gas and bed did not settle along the kiln; check the flows, or give it more `cells`"};
}

/// At the same enthalpy, whatever it is that has burnt.
ProcessStream with_flows(const Composition& flows, double enthalpy, double pressure) {
  const ProcessStream gas{stream_of(flows, 0.0), pressure};
  return gas.with_temperature(Thermo::of(gas.composition).temperature(enthalpy / gas.mass_flow));
}

}  // namespace

KilnUnit::KilnUnit(KilnSettings settings) : settings_(std::move(settings)) {
  const BedMaterial material(settings_.conversion, reference_temperature);
  const char* name = name_of(settings_.conversion.kind, false);
  feed_ = material.solid(name, material.stages().front().minerals);
  dust_ = material.solid(name, settings_.conversion.stages.front().minerals);
}

Ports KilnUnit::ports() const {
  Ports ports{.inlets = {{.name = "feed", .solid = feed_, .draws = settings_.output || settings_.finds_output}},
              .outlets = {{"product", {feed_inlet}}}};
  if (settings_.has_burner()) {
    ports.inlets.push_back({.name = "fuel", .draws = settings_.heating == Heating::zones});
    ports.inlets.push_back({.name = "air", .draws = settings_.excess_air.has_value()});
    ports.outlets.push_back({"flue", {gas_inlet, air_inlet}});
  } else if (settings_.has_gas_port()) {
    ports.inlets.push_back({.name = "gas"});
    ports.outlets.push_back({"flue", {gas_inlet}});
  }
  if (settings_.dust.lost > 0.0) ports.outlets.push_back({"dust", {feed_inlet}});
  return ports;
}

Bed KilnUnit::bed_of(const ProcessStream& feed) const {
  if (!settings_.output) require_flow(feed, "feed");
  return {settings_, settings_.output.value_or(feed.mass_flow / feed_per_output(settings_)), feed.temperature};
}

UnitResult KilnUnit::evaluate(const UnitInput& input, UnitState& /*state*/) const {
  UnitResult result;
  switch (settings_.heating) {
    case Heating::zones: result = by_zones(input); break;
    case Heating::hot_gas: result = by_hot_gas(input); break;
    case Heating::flame: result = by_flame(input); break;
    case Heating::domain:
      if (input.found<BedUnderFlame>() == nullptr) return before_flame(input);
      result = under_flame(input);
  }
  advise(settings_.limits, result);
  return result;
}

ProcessStream KilnUnit::air_for(const ProcessStream& fuel, const ProcessStream& air) const {
  const double needed = air_needed(fuel, air, 1.0 + settings_.excess_air.value_or(0.0));
  if (settings_.excess_air) return air.with_flow(needed);
  if (air.mass_flow >= needed) return air;
  throw UnitError("air", fmt::format("the fuel needs {:.4g} kg/s of this air, but gets {:.4g} kg/s; give more, or set "
                                     "`excess-air`",
                                     needed, air.mass_flow));
}

UnitResult KilnUnit::by_zones(const UnitInput& input) const {
  const ProcessStream& feed = input.inlets[feed_inlet];
  std::array<Stream, 2> streams{input.inlets[gas_inlet].with_flow(1.0)};
  streams[1] = air_for(ProcessStream{streams[0]}, input.inlets[air_inlet]);
  const Stream firing = mixed(streams);
  const double pressure = input.inlets[air_inlet].pressure;
  const ZonalResult solved = solve_zones(settings_, settings_.duty,
                                         settings_.finds_output ? std::nullopt : std::optional(bed_of(feed).output()),
                                         feed.temperature, firing, pressure);
  for (Stream& stream : streams) stream.mass_flow *= solved.charge_flow / firing.mass_flow;
  const Bed bed(settings_, solved.output, feed.temperature);
  UnitResult result =
      conclude({bed, solved.zones, true, firing_of(streams)}, ProcessStream{burnt(mixed(streams)), pressure});
  result.drawn = {result.drawn[feed_inlet], streams[0].mass_flow, streams[1].mass_flow};
  result.figures.push_back({"length", "m", solved.zones.front().to});
  result.figures.push_back({"length_factor", "", solved.length_factor});
  if (settings_.chains) {
    result.figures.push_back({"chain_factor", "", solved.chain_factor});
    result.figures.push_back({"chains_bed_temperature", "K", solved.zones.front().leaving.temperature});
  }
  return result;
}

UnitResult KilnUnit::by_hot_gas(const UnitInput& input) const {
  const ProcessStream& stated = input.inlets[gas_inlet];
  require_flow(stated, "gas");
  const Bed bed = bed_of(input.inlets[feed_inlet]);
  const ProcessStream gas{burnt(stated), stated.pressure};
  Counterflow kiln(bed, 0.0, settings_.cells);
  kiln.set_gas(gas, gas.pressure);
  if (!kiln.converge(Counterflow::tight)) throw unsettled();
  return conclude({bed, kiln.cells(), false, firing_of(std::array<Stream, 1>{stated}), std::nullopt, true}, gas);
}

UnitResult KilnUnit::by_flame(const UnitInput& input) const {
  const ProcessStream& fuel = input.inlets[gas_inlet];
  require_flow(fuel, "fuel");
  const ProcessStream air = air_for(fuel, input.inlets[air_inlet]);
  const Bed bed = bed_of(input.inlets[feed_inlet]);
  Counterflow kiln(bed, 0.0, settings_.cells);
  const FlameOutcome flame = fire(kiln, settings_.flame, fuel, air, air.pressure);
  if (!flame.converged) {
    if (burnt(mixed(std::array<Stream, 2>{fuel, air})).temperature <= Thermo::highest_fitted) throw unsettled();
    throw UnitError("air",
                    "with so much oxygen the flame is too hot for the one-dimensional form; dilute it, or solve the "
                    "flame in a domain with `combustion: equilibrium-pdf`");
  }
  Firing firing = firing_of(std::array<Stream, 2>{fuel, air});
  firing.flame_length = flame.length;
  firing.burner_speed = flame.nozzle_speed;
  UnitResult result = conclude({bed, kiln.cells(), false, firing},
                               with_flows(flame.exhaust, fuel.enthalpy_flow() + air.enthalpy_flow(), air.pressure));
  result.drawn = {result.drawn[feed_inlet], fuel.mass_flow, air.mass_flow};
  if (flame.length > settings_.length) {
    result.warnings.push_back(
        fmt::format("the flame is {:.3g} m long, so fuel leaves the kiln unburnt; shorten it", flame.length));
  }
  if (flame.recirculates) {
    result.warnings.emplace_back(
        "the jet runs out of air before it meets the wall and draws its own products back, so "
        "the analytical flame does not apply; widen the nozzle, or solve the flame in a domain");
  }
  return result;
}

UnitResult KilnUnit::under_flame(const UnitInput& input) const {
  const auto& found = *input.found<BedUnderFlame>();
  const Bed bed = bed_of(input.inlets[feed_inlet]);
  std::optional<ProcessStream> gas;
  if (settings_.has_gas_port()) gas = {burnt(input.inlets[gas_inlet]), input.inlets[gas_inlet].pressure};
  return conclude({bed, found.cells, false, found.firing}, gas);
}

/// The bed as it should leave, for the units downstream to start from.
UnitResult KilnUnit::before_flame(const UnitInput& input) const {
  const Bed bed = bed_of(input.inlets[feed_inlet]);
  const BedMaterial& material = bed.material();
  const Stage& last = material.stages().back();
  const bool is_inert = settings_.conversion.kind == ConversionTable::Kind::inert;
  UnitResult result{.drawn = std::vector(input.inlets.size(), bed.output() * feed_per_output(settings_))};
  result.outlets.push_back({{bed.output(), is_inert ? celsius(600.0) : last.temperature - 150.0},
                            normal_pressure,
                            material.solid(name_of(settings_.conversion.kind, true), last.minerals)});
  if (settings_.has_gas_port()) result.outlets.push_back(input.inlets[gas_inlet].with_temperature(celsius(400.0)));
  if (settings_.dust.lost > 0.0) result.outlets.push_back({{0.0, celsius(400.0)}, normal_pressure, dust_});
  // The dry feed passes the widest part whatever the flame does.
  const BedMaterial::Content dry = material.at(settings_.conversion.stages.front().temperature);
  const double widest = std::ranges::max(settings_.lining, {}, &LiningZone::inner_diameter).inner_diameter;
  result.fault = overfull(CrossSection(settings_, widest, dry, bed.output() * dry.mass, false).fill);
  return result;
}

UnitResult KilnUnit::conclude(Outcome outcome, const std::optional<ProcessStream>& gas) const {
  const BedMaterial& material = outcome.bed.material();
  const double output = outcome.bed.output();
  const BedState& leaving = outcome.cells.back().leaving;
  UnitResult result{.drawn = std::vector<double>(ports().inlets.size())};
  result.drawn[feed_inlet] = output * feed_per_output(settings_);
  result.outlets.push_back(
      {{output * material.at(leaving.progress).mass, leaving.temperature},
       normal_pressure,
       material.solid(name_of(settings_.conversion.kind, true), material.minerals(leaving.progress))});

  Composition flows{};
  if (gas) add_scaled(flows, gas->mass_flow, gas->composition);
  double enthalpy = gas ? gas->enthalpy_flow() : 0.0;
  for (const BedCell& cell : outcome.cells) {
    const Thermo released = Thermo::of(cell.release());
    const double given = released.enthalpy(cell.temperature) - cell.heat - cell.loss;
    result.heat_lost += cell.loss;
    if (settings_.heating == Heating::domain && cell.middle() < settings_.domain_length) {
      result.mass_from_walls -= cell.carbon_dioxide + cell.water;
      result.heat_from_walls -= given - released.enthalpy(reference_temperature);
    } else {
      add_scaled(flows, 1.0, cell.release());
      enthalpy += given + (cell.dust_entering - cell.dust_leaving) * material.dust_enthalpy(cell.temperature);
    }
  }
  if (gas) {
    outcome.firing.pressure = gas->pressure;
    // Dust leaves at the gas's temperature. What returns with the feed has cooled outside.
    const double feed = material.feed().temperature;
    const double returning = outcome.cells.front().dust_entering;
    const double lost = result.drawn[feed_inlet] * (1.0 - settings_.conversion.moisture) * settings_.dust.lost;
    const Thermo thermo = Thermo::of(flows);
    const auto excess = [&](double t) {
      return thermo.enthalpy(t) + returning * material.dust_enthalpy(t) +
             lost * (dust_->enthalpy(t) - dust_->enthalpy(feed)) - enthalpy;
    };
    const double exit = find_root(excess, Caloric::lowest, Thermo::highest_usable);
    result.heat_lost += returning * (material.dust_enthalpy(exit) - material.dust_enthalpy(feed));
    outcome.flue = result.outlets.emplace_back(with_flows(flows, thermo.enthalpy(exit), gas->pressure));
    if (lost > 0.0) result.outlets.push_back({{lost, exit}, normal_pressure, dust_});
  }
  report(outcome, settings_.limits, result);
  mark_uncalibrated(result);
  return result;
}

void KilnUnit::mark_uncalibrated(UnitResult& result) const {
  const bool by_zones = settings_.heating == Heating::zones;
  const bool fitted = by_zones && !settings_.finds_output && settings_.length > 0.0;
  const bool needs_factor = by_zones || (settings_.conversion.kind != ConversionTable::Kind::inert &&
                                         settings_.domain_length < settings_.length);
  const bool lacks_factor = needs_factor && !fitted && !settings_.length_factor;
  const bool lacks_chain_factor = settings_.chains && !settings_.chains->factor && !settings_.duty.chains_temperature &&
                                  !settings_.duty.chains_moisture;
  result.figures.push_back({"lengths_calibrated", "", lacks_factor || lacks_chain_factor ? 0.0 : 1.0});
  if (lacks_factor) {
    result.warnings.emplace_back(
        "the zone lengths are uncalibrated, and those of a real kiln are often 2 to 4 times as "
        "long; fit `length-factor` to one known operating point");
  }
  if (lacks_chain_factor) {
    result.warnings.emplace_back(
        "the chains are uncalibrated, and may dry several times too fast; fit `chains.factor` "
        "to the bed's state behind them");
  }
}

}  // namespace kilnflow::physics::kiln
