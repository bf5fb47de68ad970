#include "physics/units/kiln/reacting_bed.hpp"

#include <algorithm>
#include <cmath>

#include "physics/solids/calcination.hpp"
#include "physics/solids/clinker.hpp"
#include "physics/units/mean_position.hpp"

namespace kilnflow::physics::kiln {
namespace {

constexpr double clay_gone = celsius(600.0);
/// The MgCO3 of limestone is bound in dolomite, which holds it for longer.
constexpr double dolomite_begins = celsius(700.0);
constexpr double dolomite_gone = celsius(750.0);
constexpr double stone_density = 1500.0;   // of the bed; the lumps keep their size, so it grows lighter
constexpr double stone_capacity = 1200.0;  // J/(kg K), roughly

}  // namespace

ReactingBed::ReactingBed(const ReactingSettings& settings, const Material& feed, const Minerals& compounds,
                         double temperature)
    : BedMaterial(feed.burnability ? Kind::raw_meal : Kind::limestone),
      sample_(feed.with_minerals(scaled(1.0 / total(ignited(compounds)), compounds))),
      lumps_(settings.lumps || feed.burnability ? settings.lumps : settings.usual_lumps),
      bulk_density_(settings.bulk_density),
      repose_(settings.repose),
      agitation_(settings.agitation),
      drying_start_(drying_start(settings.drying, temperature)) {
  const Minerals& held = sample_.minerals;
  const Oxides oxides = oxides_in(held);
  raw_carbonate_ = oxides[CaO] / share_of(CaO, CaCO3);
  raw_mass_ = 1.0 + raw_carbonate_ - oxides[CaO] + oxides[MgO] * (1.0 / share_of(MgO, MgCO3) - 1.0);
  if (feed.burnability) {
    clinkering_.emplace(oxides, *feed.burnability);
    melt_ = melt_of(oxides);
  }
  // Whatever is left of water and clay goes between here and the end of its range, however hot the feed.
  BedState state{.progress = std::min(temperature, held[Water] > 0.0 ? drying_start_ : boiling),
                 .temperature = temperature,
                 .compounds = held};
  if (lumps_) state.soak = lumps_->soak(held[CaCO3] / raw_carbonate_);
  complete(state);
  set_feed(state);
}

void ReactingBed::complete(BedState& state) const {
  state.gases = {carbon_dioxide_in(state.compounds), water_in(state.compounds)};
  state.mass = total(state.compounds);
  state.caloric = Caloric::of(state.compounds);
  const double reached = std::max(state.progress, state.temperature);
  state.bulk_density = bulk_density_ ? *bulk_density_
                       : clinkering_ ? meal_density(reached)
                                     : stone_density * state.mass / raw_mass_;
  state.repose = repose_ ? *repose_ : std::lerp(loose_repose, sticky_repose, stickiness(melt_(reached)));
}

/// Small lumps hold the bed near the temperature of their fronts, so that its mean lies near where it leaves.
void ReactingBed::calcine_lumps(BedState& state, const BedState& entering, const Dwell& dwell) const {
  const ShrinkingCore& core = lumps_->core();
  const double units = core.reaction_heat() * dwell.time / (stone_capacity * lumps_->soak(0.5));
  const double temperature = std::lerp(entering.temperature, dwell.leaving_temperature, mean_position(units));
  const double excess =
      std::min(temperature - core.front_temperature, 2.0 * (dwell.leaving_temperature - core.front_temperature));
  if (!(excess > 0.0 && state.compounds[CaCO3] > 0.0)) return;
  state.soak += excess * dwell.time;
  calcine(state.compounds, 1.0 - raw_carbonate_ * lumps_->left_after(state.soak) / state.compounds[CaCO3]);
}

BedState ReactingBed::advance(const BedState& entering, const Dwell& dwell) const {
  BedState state = entering;
  Minerals& held = state.compounds;
  const double leaving = state.temperature = dwell.leaving_temperature;
  if (leaving > entering.progress) {
    state.progress = leaving;
    held[Water] *= left_on_ramp(drying_start_, boiling, entering.progress, leaving);
    decompose_clay(held,
                   1.0 - (clinkering_ ? left_on_ramp(boiling, clay_gone, entering.progress, leaving)
                                      : left_on_ramp(dolomite_begins, dolomite_gone, entering.progress, leaving)));
  }
  if (lumps_) {
    calcine_lumps(state, entering, dwell);
  } else if (held[CaCO3] > 0.0) {
    // The pores are full of the bed's own CO2. The powder takes all heat above that equilibrium, so the temperature at
    // which it leaves is the one that it has had.
    calcine(held, -std::expm1(-calcination_rate(leaving, normal_pressure) * dwell.time));
  }
  if (clinkering_) {
    clinkering_->react(held, dwell.mean_temperature, melt_(dwell.mean_temperature), dwell.time);
    clinkering_->evaporate(held, dwell.mean_temperature, agitation_ * dwell.time);
  }
  complete(state);
  return state;
}

BedState ReactingBed::finished() const {
  constexpr double minute = 60.0;
  BedState state = feed();
  const auto hold = [&](double degrees, double time) {
    state = advance(state.with_temperature(celsius(degrees)), {celsius(degrees), celsius(degrees), time});
  };
  if (lumps_) hold(1100.0, lumps_->soak(0.01) / 150.0);
  if (!clinkering_) return state;
  for (const double degrees : {1200.0, 1300.0, 1350.0, 1400.0, 1430.0, 1450.0, 1430.0}) hold(degrees, 2.0 * minute);
  return state.with_temperature(celsius(1370.0));
}

double ReactingBed::enthalpy(const BedState& state, double temperature) const {
  double sum = state.caloric.enthalpy(temperature);
  for (const Material::Added& part : sample_.added) sum += part.amount * part.heat.enthalpy(temperature);
  return sum;
}

double ReactingBed::vapour_heat(const BedState& before, const BedState& after, double temperature) const {
  return clinkering_ ? Caloric::of(salt_vapour(before, after)).enthalpy(temperature) : 0.0;
}

Material ReactingBed::solid(const BedState& state) const {
  Material solid = sample_.with_minerals(state.compounds);
  solid.name = name(state.progress > feed().progress);
  solid.added = sample_.added;
  return solid;
}

Material ReactingBed::dry_feed() const {
  Minerals dry = sample_.minerals;
  dry[Water] = 0.0;
  return sample_.with_minerals(dry);
}

Minerals ReactingBed::calcined_dust(Minerals feed) {
  feed[Water] = 0.0;
  for (const Mineral salt : condensed_salts) feed[salt] = 0.0;
  decompose_clay(feed, 1.0);
  calcine(feed, 1.0);
  return feed;
}

Minerals salt_vapour(const BedState& before, const BedState& after) {
  Minerals vapour{};
  for (std::size_t salt = 0; salt < salt_count; ++salt)
    vapour[salt_vapours[salt]] = before.compounds[condensed_salts[salt]] - after.compounds[condensed_salts[salt]];
  return vapour;
}

Material precalcined_meal(const Material& raw, double apparent, double dust, double belite) {
  Minerals meal = raw.minerals;
  decompose_clay(meal, 1.0);
  // All the CO2 of a sample is in the part that is not dust, and the dust cannot be more than the calcined part.
  calcine(meal, std::max(1.0 - (1.0 - apparent) * (1.0 + dust), 0.0));
  form_belite(meal, belite * oxides_in(meal)[SiO2]);
  return raw.with_minerals(meal);
}

}  // namespace kilnflow::physics::kiln
