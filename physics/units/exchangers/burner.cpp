#include "physics/units/exchangers/burner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "physics/combustion/equilibrium.hpp"
#include "physics/numerics/root.hpp"
#include "physics/units/exchangers/gas_flow.hpp"
#include "physics/units/fuel_streams.hpp"

namespace kilnflow::physics::exchangers {
namespace {

double normal_density_of(const Stream& stream) { return normal_density(Thermo::of(stream.composition)); }

std::vector<ProcessStream*> fuels_of(BurnerFeed& feed) {
  if (feed.rich_fuel) return {&feed.fuel, &*feed.rich_fuel};
  return {&feed.fuel};
}

/// The kilograms in one measure of a fuel: a normal cubic metre among gases, and else what gives a megajoule.
double measure_of(const ProcessStream& fuel, const BurnerFeed& feed) {
  if (feed.is_gaseous()) return normal_density_of(fuel);
  if (fuel.heating_value() > 0.0) return 1e6 / fuel.heating_value();
  throw UnitError(&fuel == &feed.fuel ? "fuel" : "rich-fuel", "this gas needs no air to burn; give a fuel");
}

/// Sets the flows of the fuels to one measure of their blend each second, and returns how many there are.
double blend_fuels(const Burner& burner, BurnerFeed& feed) {
  const double lean = feed.fuel.mass_flow / measure_of(feed.fuel, feed);
  const double rich = feed.rich_fuel ? feed.rich_fuel->mass_flow / measure_of(*feed.rich_fuel, feed) : 0.0;
  const double share = burner.rich_share.value_or(rich > 0.0 ? rich / (lean + rich) : 0.0);
  feed.fuel.mass_flow = (1.0 - share) * measure_of(feed.fuel, feed);
  if (feed.rich_fuel) feed.rich_fuel->mass_flow = share * measure_of(*feed.rich_fuel, feed);
  double heating_value = 0.0;
  for (const ProcessStream* fuel : fuels_of(feed))
    heating_value += fuel->mass_flow * fuel->heating_value(burner.is_gross);
  if (burner.firing_rate) return *burner.firing_rate / heating_value;
  return burner.rich_share ? lean / (1.0 - share) : lean + rich;
}

/// Burns the feed with the flows that it has, (3.16) and (3.17).
void burn(double pyrometric_ratio, const HeatOfCombustion& heat, Firing& firing) {
  std::vector<Stream> streams{firing.feed.air};
  double beyond_gas = 0.0;  // W
  for (const ProcessStream* fuel : fuels_of(firing.feed)) {
    streams.push_back(fuel->gas_part());
    beyond_gas += fuel->mass_flow * fuel->heat_beyond_gas();
    add_scaled(firing.ash, 1.0, ash_in(*fuel));
  }
  const Stream unburnt = mixed(streams);
  firing.flue = {unburnt.mass_flow, unburnt.temperature, burnt(unburnt.composition)};
  const Thermo before = Thermo::of(unburnt.composition), after = Thermo::of(firing.flue.composition);
  const double enthalpy = after.enthalpy(normal_temperature) + heat(unburnt.composition) +
                          before.enthalpy(unburnt.temperature) - before.enthalpy(normal_temperature) +
                          beyond_gas / unburnt.mass_flow;
  const Caloric ash = Caloric::of(firing.ash);
  const auto held = [&](double t) {
    return after.enthalpy(t) + (ash.enthalpy(t) - ash.enthalpy(reference_temperature)) / unburnt.mass_flow;
  };
  // The ceiling lets a search pass through blends that are hotter than the data; `fire` refuses to end there.
  double hottest = temperature_between(after, enthalpy, Thermo::lowest_usable, Thermo::highest_usable);
  if (total(firing.ash) > 0.0) {
    const auto surplus = [&](double t) { return held(t) - enthalpy; };
    hottest = std::fmin(find_root(surplus, Caloric::lowest, Thermo::highest_usable), Thermo::highest_usable);
  }
  firing.calorimetric_temperature = hottest;
  // A ratio of Celsius temperatures would have a small flame lose more heat than it gives, or gain some below 0 degC.
  firing.flue.temperature = std::min(
      hottest, std::max(normal_temperature + pyrometric_ratio * (hottest - normal_temperature), unburnt.temperature));
  firing.heat_lost = unburnt.mass_flow * (held(hottest) - held(firing.flue.temperature));
  // A measured ratio includes dissociation, so equilibrium only bounds the dome.
  const EquilibriumState flame =
      Equilibrium().at_enthalpy(firing.flue.composition, after.enthalpy(hottest), firing.feed.pressure);
  firing.dome_temperature = std::fmin(firing.flue.temperature, flame.temperature);
}

/// Without regard to the target. It works on one measure of the blend, so that temperatures survive a zero flow.
Firing fire_as_set(const Burner& burner, const BurnerFeed& feed, const HeatOfCombustion& heat) {
  Firing firing{.feed = feed};
  double scale = blend_fuels(burner, firing.feed);
  double lack = 0.0;
  double fuel_mass = 0.0;
  for (const ProcessStream* fuel : fuels_of(firing.feed)) {
    fuel_mass += fuel->mass_flow;
    lack += fuel->mass_flow * oxygen_deficit(fuel->composition);
    firing.heating_value += fuel->chemical_heat();
  }
  if (!(lack > 0.0)) throw UnitError("fuel", "this gas needs no air to burn; give a fuel");
  const double supply = -oxygen_deficit(feed.air.composition);
  if (!(supply > 0.0)) throw UnitError("air", "this gas has no oxygen to spare; give air");
  const double least_air = lack / supply;
  if (feed.rich_fuel) firing.rich_share = firing.feed.rich_fuel->mass_flow / measure_of(*feed.rich_fuel, feed);
  firing.firing_rate = scale * firing.heating_value;
  const double reported = feed.is_gaseous() ? 1.0 : fuel_mass;  // the amount of fuel that figures refer to
  firing.heating_value /= reported;

  Stream& air = firing.feed.air;
  if (!burner.excess_air && scale == 0.0) {  // only the air passes
    for (Stream* fuel : fuels_of(firing.feed)) fuel->mass_flow = 0.0;
    firing.flue = air;
    firing.dome_temperature = firing.calorimetric_temperature = air.temperature;
    return firing;
  }
  air.mass_flow = burner.excess_air ? (1.0 + *burner.excess_air) * least_air : air.mass_flow / scale;
  if (air.mass_flow < (1.0 - 1e-12) * least_air) {
    throw UnitError("air", fmt::format("{:.6g} kg/s cannot burn the fuel, which needs at least {:.6g} kg/s; give more, "
                                       "or set excess-air",
                                       scale * air.mass_flow, scale * least_air));
  }
  burn(burner.pyrometric_ratio, heat, firing);
  firing.excess_air = air.mass_flow / least_air - 1.0;
  firing.air_volume = air.mass_flow / normal_density_of(air) / reported;
  firing.flue_volume = firing.flue.mass_flow / normal_density_of(firing.flue) / reported;
  for (Stream* fuel : fuels_of(firing.feed)) fuel->mass_flow *= scale;
  air.mass_flow *= scale;
  firing.flue.mass_flow *= scale;
  firing.heat_lost *= scale;
  firing.ash = scaled(scale, firing.ash);
  return firing;
}

std::string out_of_reach(const std::string& means, double first, double last, const char* remedy) {
  const auto [low, high] = std::minmax(first, last);
  return fmt::format("it is out of reach: {} gives from {:.1f} to {:.1f} K ({:.1f} to {:.1f} degC); {}", means, low,
                     high, low - normal_temperature, high - normal_temperature, remedy);
}

Firing meet_by_share(Burner burner, const DomeTarget& target, const BurnerFeed& feed, const HeatOfCombustion& heat) {
  const auto with_share = [&](double share) {
    burner.rich_share = share;
    return fire_as_set(burner, feed, heat);
  };
  Firing lean = with_share(0.0);
  if (lean.dome_temperature >= target.temperature) {
    lean.warnings.push_back(
        fmt::format("no rich fuel is needed: without it the dome reaches {:.1f} K, above the target of {:.1f} K",
                    lean.dome_temperature, target.temperature));
    return lean;
  }
  // A given flow of the lean fuel cannot be none of the blend.
  const double most = burner.firing_rate ? 1.0 : 0.99;
  if (Firing rich = with_share(most); rich.dome_temperature < target.temperature) {
    rich.shortfall = out_of_reach(fmt::format("a rich share from 0 to {:.0f} %", 100.0 * most), lean.dome_temperature,
                                  rich.dome_temperature, "aim lower, preheat the air, or use a richer fuel");
    return rich;
  }
  const auto mismatch = [&](double share) { return with_share(share).dome_temperature - target.temperature; };
  return with_share(find_root(mismatch, 0.0, most, {.absolute = 1e-14}));
}

Firing meet_by_preheat(const Burner& burner, const DomeTarget& target, const BurnerFeed& feed,
                       const HeatOfCombustion& heat) {
  const bool by_air = target.by == DomeTarget::By::air_temperature;
  const auto with_preheat = [&](double temperature) {
    BurnerFeed heated = feed;
    if (by_air) heated.air.temperature = temperature;
    for (Stream* fuel : fuels_of(heated)) fuel->temperature = by_air ? fuel->temperature : temperature;
    return fire_as_set(burner, heated, heat);
  };
  const auto mismatch = [&](double at) { return with_preheat(at).dome_temperature - target.temperature; };
  const double required = find_root(mismatch, Thermo::lowest_usable, target.highest_preheat);
  const char* const name = by_air ? "air" : "fuel";

  Firing firing = fire_as_set(burner, feed, heat);
  const double as_fed = firing.dome_temperature;
  if (as_fed >= target.temperature) {
    firing.warnings.push_back(
        fmt::format("no preheat is needed: with the {} as it arrives the dome reaches {:.1f} K, above the target of "
                    "{:.1f} K",
                    name, as_fed, target.temperature));
  } else if (std::isnan(required)) {
    if (Firing hottest = with_preheat(target.highest_preheat); hottest.dome_temperature > as_fed)
      firing = std::move(hottest);
    firing.shortfall =
        out_of_reach(fmt::format("preheating the {} up to {:.1f} K", name, target.highest_preheat), as_fed,
                     firing.dome_temperature, "aim lower, use a richer fuel, or raise highest-preheat");
  } else {
    firing = with_preheat(required);
  }
  if (!std::isnan(required)) firing.required_preheat = required;
  return firing;
}

}  // namespace

double heat_of_combustion(const Composition& gas) {
  return -Thermo::of(combustion_change(gas)).enthalpy(normal_temperature);
}

Firing fire(const Burner& burner, const BurnerFeed& feed, const HeatOfCombustion& heat) {
  Firing firing = !burner.target ? fire_as_set(burner, feed, heat)
                  : burner.target->by == DomeTarget::By::rich_share
                      ? meet_by_share(burner, *burner.target, feed, heat)
                      : meet_by_preheat(burner, *burner.target, feed, heat);
  if (firing.calorimetric_temperature > Thermo::highest_fitted) {
    throw UnitError("air", fmt::format("the calorimetric temperature passes {:.0f} K, where the gas data end; use "
                                       "more air, or solve the flame in a domain",
                                       Thermo::highest_fitted));
  }
  return firing;
}

}  // namespace kilnflow::physics::exchangers
