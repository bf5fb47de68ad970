#include "physics/units/kiln/prescribed_stages.hpp"

#include <algorithm>

namespace kilnflow::physics::kiln {
namespace {

/// A solid of stated heat capacity only borrows the row of silica.
Minerals known_minerals(const ConversionTable& conversion, Minerals minerals) {
  if (conversion.heat_capacity) minerals[SiO2] = 0.0;
  return minerals;
}

}  // namespace

PrescribedStages::PrescribedStages(ConversionTable conversion, double feed_temperature, double lost)
    : BedMaterial(conversion.kind),
      conversion_(std::move(conversion)),
      stages_(conversion_.stages),
      added_{.heat_capacity = conversion_.heat_capacity, .melt = conversion_.melt} {
  if (conversion_.moisture > 0.0) {
    Stage wet = stages_.front();
    wet.minerals[Water] = total(wet.minerals) / (1.0 - lost) * conversion_.moisture / (1.0 - conversion_.moisture);
    wet.temperature = drying_start(conversion_.drying, feed_temperature);
    stages_.insert(stages_.begin(), wet);
  }
  for (const Stage& stage : stages_) {
    const Minerals& held = stage.minerals;
    states_.push_back({.progress = stage.temperature,
                       .temperature = stage.temperature,
                       .compounds = held,
                       .gases = {carbon_dioxide_in(held), water_in(held)},
                       .mass = total(held),
                       .bulk_density = stage.bulk_density,
                       .repose = stage.repose,
                       .caloric = Caloric::of(known_minerals(conversion_, held))});
  }
  set_feed(states_.front().with_temperature(feed_temperature));
}

BedState PrescribedStages::at(double progress) const {
  const auto above = std::ranges::upper_bound(states_, progress, {}, &BedState::progress);
  BedState state = above == states_.begin() ? *above : *(above - 1);
  if (above != states_.begin() && above != states_.end()) {
    const double share = (progress - state.progress) / (above->progress - state.progress);
    const auto approach = [share](double& value, double other) { value += share * (other - value); };
    for (std::size_t each = 0; each < mineral_count; ++each) approach(state.compounds[each], above->compounds[each]);
    for (std::size_t gas = 0; gas < gases().size(); ++gas) approach(state.gases[gas], above->gases[gas]);
    for (const auto member : {&BedState::mass, &BedState::bulk_density, &BedState::repose})
      approach(state.*member, (*above).*member);
    for (const auto term : {&Caloric::formation, &Caloric::linear, &Caloric::quadratic, &Caloric::inverse})
      approach(state.caloric.*term, above->caloric.*term);
  }
  state.progress = state.temperature = progress;
  return state;
}

BedState PrescribedStages::finished() const {
  return states_.back().with_temperature(kind() == Kind::inert ? celsius(600.0) : states_.back().progress - 150.0);
}

BedState PrescribedStages::advance(const BedState& entering, const Dwell& dwell) const {
  return dwell.leaving_temperature <= entering.progress ? entering.with_temperature(dwell.leaving_temperature)
                                                        : at(dwell.leaving_temperature);
}

Material PrescribedStages::solid(const BedState& state) const {
  Material solid =
      Material::of_minerals(name(state.progress > conversion_.stages.front().temperature), state.compounds, added_);
  solid.minerals = known_minerals(conversion_, state.compounds);
  solid.caloric = Caloric::of(solid.minerals);
  return solid;
}

}  // namespace kilnflow::physics::kiln
