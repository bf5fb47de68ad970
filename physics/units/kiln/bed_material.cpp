#include "physics/units/kiln/bed_material.hpp"

#include <algorithm>
#include <cmath>

namespace kilnflow::physics::kiln {
namespace {

/// Water boils off over this range, so that the bed's enthalpy is a function of its temperature.
constexpr double boiling_range = 1.0;  // K
/// Once the last core is gone, a bed of lumps catches up with the conversion table by this much for each further time
/// of burning. A jump would leave some balances without a solution.
constexpr double catching_up = 2e4;  // K

double between(double first, double second, double share) { return first + share * (second - first); }

/// A solid of stated heat capacity only borrows the row of silica.
Minerals known_minerals(const ConversionTable& conversion, Minerals minerals) {
  if (conversion.heat_capacity) minerals[SiO2] = 0.0;
  return minerals;
}

}  // namespace

BedMaterial::BedMaterial(ConversionTable conversion, double feed_temperature, double lost)
    : conversion_(std::move(conversion)),
      feed_temperature_(feed_temperature),
      stages_(conversion_.stages),
      added_{.heat_capacity = conversion_.heat_capacity, .melt = conversion_.melt} {
  if (conversion_.moisture > 0.0) {
    Stage wet = stages_.front();
    wet.minerals[Water] = total(wet.minerals) / (1.0 - lost) * conversion_.moisture / (1.0 - conversion_.moisture);
    wet.temperature = boiling - boiling_range;
    if (conversion_.drying == ConversionTable::Drying::prescribed)
      wet.temperature = std::min(wet.temperature, feed_temperature);
    stages_.insert(stages_.begin(), wet);
  }
  std::vector<Table::Point> burnt;
  for (const Stage& stage : stages_) {
    const Minerals& held = stage.minerals;
    contents_.push_back({total(held), carbon_dioxide_in(held), water_in(held), held[CaCO3], stage.bulk_density,
                         stage.repose, Caloric::of(known_minerals(conversion_, held))});
    if (!conversion_.lumps || (!burnt.empty() && burnt.back().first == 1.0)) continue;
    const double share = 1.0 - held[CaCO3] / contents_.front().carbonate;
    if (share <= 0.0) burnt.clear();
    burnt.emplace_back(share, stage.temperature);
  }
  if (conversion_.lumps) progress_by_burnt_ = Table(burnt);
}

BedMaterial::Place BedMaterial::place_of(double progress) const {
  std::size_t above = 0;
  while (above < stages_.size() && stages_[above].temperature <= progress) ++above;
  if (above == 0) return {0, 0, 0.0};
  if (above == stages_.size()) return {above - 1, above - 1, 0.0};
  const double start = stages_[above - 1].temperature;
  return {above - 1, above, (progress - start) / (stages_[above].temperature - start)};
}

BedMaterial::Content BedMaterial::at(double progress) const {
  const Place place = place_of(progress);
  const Content& low = contents_[place.below];
  const Content& high = contents_[place.above];
  const auto mean = [&](double Content::*member) { return between(low.*member, high.*member, place.share); };
  const auto term = [&](double Caloric::*member) {
    return between(low.caloric.*member, high.caloric.*member, place.share);
  };
  return {mean(&Content::mass),
          mean(&Content::carbon_dioxide),
          mean(&Content::water),
          mean(&Content::carbonate),
          mean(&Content::bulk_density),
          mean(&Content::repose),
          {term(&Caloric::formation), term(&Caloric::linear), term(&Caloric::quadratic), term(&Caloric::inverse)}};
}

Minerals BedMaterial::minerals(double progress) const {
  const auto [below, above, share] = place_of(progress);
  Minerals held{};
  for (std::size_t each = 0; each < mineral_count; ++each) {
    held[each] = between(stages_[below].minerals[each], stages_[above].minerals[each], share);
  }
  return held;
}

double BedMaterial::heat_between(const BedState& before, const BedState& after) const {
  return enthalpy(after) - enthalpy(before) +
         released_heat(at(before.progress), at(after.progress), 0.5 * (before.temperature + after.temperature));
}

double BedMaterial::advance(double progress, double temperature, double mean_temperature, double time) const {
  if (temperature <= progress) return progress;
  if (!conversion_.lumps) return temperature;
  const Lumps& lumps = *conversion_.lumps;
  const double begins = progress_by_burnt_(0.0);
  const double ends = progress_by_burnt_(1.0);
  const double soaked = std::max(mean_temperature - lumps.core().front_temperature, 0.0) * time;
  if (soaked == 0.0) return std::clamp(begins, progress, temperature);
  const double whole = lumps.soak(0.0);
  const double soak = soaked + (progress >= ends ? whole * (1.0 + (progress - ends) / catching_up)
                                                 : lumps.soak(at(progress).carbonate / contents_.front().carbonate));
  const double allowed =
      soak >= whole ? ends + catching_up * (soak / whole - 1.0) : progress_by_burnt_(1.0 - lumps.left_after(soak));
  return std::clamp(allowed, progress, temperature);
}

std::shared_ptr<const Material> BedMaterial::solid(std::string name, const Minerals& minerals) const {
  Material solid = Material::of_minerals(std::move(name), minerals, added_);
  solid.minerals = known_minerals(conversion_, minerals);
  solid.caloric = Caloric::of(solid.minerals);
  return std::make_shared<const Material>(std::move(solid));
}

}  // namespace kilnflow::physics::kiln
