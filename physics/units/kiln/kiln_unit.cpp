#include "physics/units/kiln/kiln_unit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "physics/numerics/root.hpp"
#include "physics/units/fuel_streams.hpp"

namespace kilnflow::physics::kiln {
namespace {

using Heating = KilnSettings::Heating;

constexpr std::size_t feed_inlet = 0;
constexpr std::size_t gas_inlet = 1;  // or the fuel's
constexpr std::size_t air_inlet = 2;

UnitError unsettled() {
  return {"", "gas and bed did not settle along the kiln; check the flows, or give it more `cells`"};
}

double tolerance_of(const UnitInput& input) { return std::max(AxialKiln::tight, input.slack); }

/// From where the last evaluation ended, or else afresh.
template <class Solve>
bool solve_from(UnitState& state, AxialKiln& kiln, const Solve& solve) {
  kiln.start_from(state);
  const bool was_started = kiln.is_started();
  bool is_solved = solve();
  if (!is_solved && was_started) {
    kiln = AxialKiln(kiln.bed(), 0.0, kiln.bed().kiln().cells);
    is_solved = solve();
  }
  kiln.store(state);
  return is_solved;
}

/// At the same enthalpy, whatever it is that has burnt.
ProcessStream with_flows(const Composition& flows, double enthalpy, double pressure) {
  const ProcessStream gas{stream_of(flows, 0.0), pressure};
  return gas.with_temperature(Thermo::of(gas.composition).temperature(enthalpy / gas.mass_flow));
}

}  // namespace

KilnUnit::KilnUnit(KilnSettings settings) : settings_(std::move(settings)), feed_(stated_feed(settings_)) {}

Ports KilnUnit::ports() const {
  Ports ports{.inlets = {{.name = "feed", .solid = feed_, .draws = settings_.output || settings_.finds_output}},
              .outlets = {{"product", {feed_inlet}}}};
  if (settings_.has_burner()) {
    ports.inlets.push_back({.name = "fuel", .draws = settings_.heating == Heating::zones, .takes_fuel = true});
    ports.inlets.push_back({.name = "air", .draws = settings_.excess_air.has_value()});
    ports.outlets.push_back({"flue", {gas_inlet, air_inlet}});
  } else if (settings_.has_gas_port()) {
    ports.inlets.push_back({.name = "gas"});
    ports.outlets.push_back({"flue", {gas_inlet}});
  }
  if (settings_.takes_cooler_dust) {
    ports.outlets.front().carries.push_back(ports.inlets.size());
    ports.inlets.push_back({.name = "cooler-dust", .solid = feed_});
  }
  if (settings_.has_dust_port())
    ports.outlets.push_back({.name = "dust",
                             .carries = {feed_inlet},
                             .weight = settings_.dust.leaves_by_port ? settings_.dust.raised : settings_.dust.lost});
  return ports;
}

BedSupply KilnUnit::supply_of(const std::vector<ProcessStream>& inlets) const {
  return {inlets[feed_inlet], settings_.takes_cooler_dust ? inlets.back() : ProcessStream{},
          settings_.heating == Heating::flame ? ash_in(inlets[gas_inlet]) : settings_.carried_ash};
}

bool KilnUnit::feeds_ash(const BedSupply& supply) const {
  return settings_.reacting && total(supply.ash) > 0.0 && supply.feed.solid->burnability;
}

Bed KilnUnit::bed_of(const BedSupply& supply) const {
  if (!settings_.output) require_flow(supply.feed, "feed");
  if (settings_.reacting && !settings_.reacting->feed) {
    const Material& solid = *supply.feed.solid;
    if (!(oxides_in(solid.minerals)[CaO] > 0.0) || std::abs(total(solid.minerals) / solid.mass - 1.0) > 1e-9) {
      throw UnitError("feed",
                      "from another unit a kiln takes raw meal or limestone, and this solid is neither; state the "
                      "feed and its `material` here");
    }
  }
  if (!feeds_ash(supply)) return kiln::bed_of(settings_, supply, settings_.output);
  ProcessStream feed = supply.feed;
  if (settings_.output) {
    if (*settings_.output <= total(supply.ash)) throw UnitError("output", "the fuel's ash alone is more; raise this");
    feed.mass_flow = feed_flow(kiln::bed_of(settings_, supply, *settings_.output - total(supply.ash)));
  }
  return kiln::bed_of(settings_, {with_ash(feed, supply.ash), supply.cooler_dust});
}

UnitResult KilnUnit::evaluate(const UnitInput& input, UnitState& state) const {
  UnitResult result;
  switch (settings_.heating) {
    case Heating::zones: result = by_zones(input); break;
    case Heating::hot_gas: result = by_hot_gas(input, state); break;
    case Heating::flame: result = by_flame(input, state); break;
    case Heating::domain:
      if (input.found<BedUnderFlame>() == nullptr) return before_flame(input);
      result = under_flame(input);
  }
  advise(settings_.limits, result);
  result.is_rough = !state.empty() && tolerance_of(input) > AxialKiln::tight;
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
  ProcessStream fuel = input.inlets[gas_inlet].with_flow(1.0);
  Stream air = air_for(fuel, input.inlets[air_inlet]);
  const Stream firing = premixed(fuel, air);
  const double pressure = input.inlets[air_inlet].pressure;
  const ZonalResult solved = solve_zones(settings_, settings_.duty,
                                         settings_.finds_output ? std::nullopt : std::optional(bed_of({feed}).output()),
                                         feed.temperature, firing, pressure);
  fuel.mass_flow = solved.charge_flow / firing.mass_flow;
  air.mass_flow *= fuel.mass_flow;
  const Bed bed = kiln::bed_of(settings_, {feed}, solved.output);
  UnitResult result =
      conclude({bed, solved.zones, true, firing_of(std::array{air}, std::array{fuel})},
               {.feed = feed, .ash = ash_in(fuel)}, ProcessStream{burnt(premixed(fuel, air)), pressure});
  result.drawn = {result.drawn[feed_inlet], fuel.mass_flow, air.mass_flow};
  mark_uncalibrated(result);
  result.figures.push_back({"length", "m", solved.zones.front().to});
  result.figures.push_back({"length_factor", "", solved.length_factor});
  if (settings_.chains) {
    result.figures.push_back({"chain_factor", "", solved.chain_factor});
    result.figures.push_back({"chains_bed_temperature", "K", solved.zones.front().leaving.temperature});
  }
  return result;
}

UnitResult KilnUnit::by_hot_gas(const UnitInput& input, UnitState& state) const {
  const ProcessStream& stated = input.inlets[gas_inlet];
  require_flow(stated, "gas");
  Bed bed = bed_of(supply_of(input.inlets));
  bed.kindle(input.kindling);
  const ProcessStream gas{burnt(stated), stated.pressure};
  AxialKiln kiln(bed, 0.0, settings_.cells);
  const auto solve = [&] {
    kiln.set_gas(gas, gas.pressure);
    return kiln.converge(tolerance_of(input));
  };
  if (!solve_from(state, kiln, solve)) throw unsettled();
  return conclude({bed, kiln.cells(), false, firing_of(std::array<Stream, 1>{stated}), std::nullopt, true}, {}, gas);
}

UnitResult KilnUnit::by_flame(const UnitInput& input, UnitState& state) const {
  const ProcessStream& fuel = input.inlets[gas_inlet];
  require_flow(fuel, "fuel");
  const ProcessStream air = air_for(fuel, input.inlets[air_inlet]);
  Bed bed = bed_of(supply_of(input.inlets));
  bed.kindle(input.kindling);
  AxialKiln kiln(bed, 0.0, settings_.cells);
  FlameOutcome flame;
  const auto solve = [&] {
    flame = fire(kiln, settings_.flame, fuel, air, air.pressure, tolerance_of(input));
    return flame.converged;
  };
  if (!solve_from(state, kiln, solve)) {
    if (burnt(premixed(fuel, air)).temperature <= Thermo::highest_fitted) throw unsettled();
    throw UnitError("air",
                    "with so much oxygen the flame is too hot for the one-dimensional form; dilute it, or solve the "
                    "flame in a domain with `combustion: equilibrium-pdf`");
  }
  Firing firing = firing_of(std::array<Stream, 1>{air}, std::array{fuel});
  firing.flame_length = flame.length;
  firing.burner_speed = flame.nozzle_speed;
  UnitResult result = conclude({bed, kiln.cells(), false, firing}, supply_of(input.inlets),
                               with_flows(flame.exhaust, fuel.enthalpy_flow() + air.enthalpy_flow(), air.pressure));
  result.drawn[air_inlet] = air.mass_flow;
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
  const Bed bed = bed_of(found.supply);
  std::optional<ProcessStream> gas;
  if (settings_.has_gas_port()) gas = {burnt(input.inlets[gas_inlet]), input.inlets[gas_inlet].pressure};
  BedSupply supply = found.supply;
  if (bed.material().kind() != BedMaterial::Kind::raw_meal) supply.ash = found.landed_ash;
  UnitResult result = conclude({bed, found.cells, false, found.firing}, supply, gas);
  result.mass_from_walls += total(supply.ash);
  result.fuel_on_bed = found.fuel;
  return result;
}

/// The bed as it should leave, for the units downstream to start from.
UnitResult KilnUnit::before_flame(const UnitInput& input) const {
  const BedSupply supply = supply_of(input.inlets);
  const Bed bed = bed_of(supply);
  const BedMaterial& material = bed.material();
  const BedState last = material.finished();
  const double exit = std::max(celsius(400.0), material.feed().temperature + 200.0);
  UnitResult result{
      .outlets = {product_of(bed, last)},
      .drawn = std::vector(input.inlets.size(), feed_flow(bed) - (feeds_ash(supply) ? total(supply.ash) : 0.0))};
  if (settings_.has_gas_port()) result.outlets.push_back(input.inlets[gas_inlet].with_temperature(exit));
  if (settings_.has_dust_port()) {
    const double vapour_heat = bed.output() * material.vapour_heat(material.feed(), last, exit);
    result.outlets.push_back(carried_out(bed, material.feed(), last, exit, vapour_heat, exit).dust);
  }
  // The dry feed passes the widest part whatever the flame does.
  const BedState dry = material.advance(material.feed(), {BedMaterial::boiling, BedMaterial::boiling, 0.0});
  const double widest = std::ranges::max(settings_.lining, {}, &LiningZone::inner_diameter).inner_diameter;
  // Behind another unit, the feed is only a first guess.
  if (!settings_.dust.leaves_by_port)
    result.fault = overfull(CrossSection(settings_, widest, dry, bed.output() * dry.mass, false).fill);
  return result;
}

UnitResult KilnUnit::conclude(Outcome outcome, const BedSupply& supply, const std::optional<ProcessStream>& gas) const {
  const Bed& bed = outcome.bed;
  const BedMaterial& material = bed.material();
  const BedState& leaving = outcome.cells.back().leaving;
  UnitResult result{.outlets = {product_of(bed, leaving)}, .drawn = std::vector<double>(ports().inlets.size())};
  result.drawn[feed_inlet] = feed_flow(bed);
  if (feeds_ash(supply)) {
    result.drawn[feed_inlet] -= total(supply.ash);
  } else {
    result.outlets.front() = with_ash(result.outlets.front(), supply.ash);
  }

  Composition flows{};
  if (gas) add_scaled(flows, gas->mass_flow, gas->composition);
  double enthalpy = gas ? gas->enthalpy_flow() : 0.0;  // of the gas and its dust, where they leave
  double vapour_heat = 0.0;
  double latent_heat = 0.0;
  for (const BedCell& cell : outcome.cells) {
    const Composition release = bed.release_of(cell);
    const Thermo released = Thermo::of(release);
    const double given = released.enthalpy(cell.temperature) - cell.heat - cell.loss - cell.dust_heat;
    result.heat_lost += cell.loss;
    enthalpy += cell.dust_heat + (cell.dust_entering - cell.dust_leaving) * bed.dust_enthalpy(cell.temperature);
    vapour_heat += bed.output() * material.vapour_heat(cell.entering, cell.leaving, cell.temperature);
    latent_heat += cell.latent_heat;
    if (settings_.heating == Heating::domain && cell.middle() < settings_.domain_length) {
      result.mass_from_walls -= release.sum();
      result.heat_from_walls += cell.fuel_heat;
      result.heat_from_walls -= given - released.enthalpy(reference_temperature) + lower_heating_value(release);
    } else {
      add_scaled(flows, 1.0, release);
      enthalpy += given;
    }
  }
  if (settings_.custom && settings_.custom->gives_fuel()) flows = burnt(flows);

  // Dust leaves at the gas's temperature. The feed that is lost meets the gas only where that is not a domain's.
  const double feed = material.feed().temperature;
  const bool warms_lost = gas.has_value();
  const double lost = warms_lost ? lost_dust(bed) : 0.0;
  const Material dry = material.dry_feed();
  const Thermo thermo = Thermo::of(flows);
  const BedCell& far_end = settings_.is_co_current ? outcome.cells.back() : outcome.cells.front();
  const auto excess = [&](double t) {
    return thermo.enthalpy(t) + bed.airborne_heat(bed.raised_dust(), latent_heat, t) +
           lost * (dry.enthalpy(t) - dry.enthalpy(feed)) - enthalpy;
  };
  const double exit = gas ? find_root(excess, Caloric::lowest, Thermo::highest_usable)
                          : std::max(far_end.dust_temperature, Caloric::lowest);
  vapour_heat += bed.airborne_heat(0.0, latent_heat, exit);
  if (gas) {
    outcome.firing.pressure = gas->pressure;
    outcome.flue = result.outlets.emplace_back(with_flows(flows, thermo.enthalpy(exit), gas->pressure));
  }
  const CarriedOut out =
      carried_out(bed, outcome.cells.front().entering, leaving, exit, vapour_heat, warms_lost ? exit : feed);
  if (settings_.has_dust_port()) result.outlets.push_back(out.dust);
  if (settings_.follows_preheater && !settings_.dust.leaves_by_port) {
    result.heat_terms.push_back({"cycles_to_preheater", out.returning_heat});
  } else {
    result.heat_lost += out.returning_heat;
  }
  report(outcome, settings_.limits, result);
  if (total(supply.ash) > 0.0) result.figures.push_back({"fuel_ash", "kg/s", total(supply.ash)});
  if (gas) capture_sulphur(settings_.sulphur_capture, result.outlets[1], result.outlets.front(), result);
  if (!outcome.by_zones && settings_.heating != Heating::domain) result.kindling = kindling_for(bed, leaving);
  if (!outcome.by_zones) result.figures.push_back({"lengths_calibrated", "", 1.0});
  return result;
}

void KilnUnit::mark_uncalibrated(UnitResult& result) const {
  const bool fitted = !settings_.finds_output && settings_.length > 0.0;
  const bool lacks_factor = !fitted && !settings_.length_factor;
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
