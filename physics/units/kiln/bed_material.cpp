#include "physics/units/kiln/bed_material.hpp"

#include <limits>

#include "physics/solids/volatiles.hpp"

namespace kilnflow::physics::kiln {

BedMaterial::BedMaterial(Kind kind, const std::vector<Species>& further_gases) : kind_(kind), gases_{CO2, H2O} {
  gases_.insert(gases_.end(), further_gases.begin(), further_gases.end());
  for (const Species species : gases_) thermos_.push_back(Volatiles::above_freezing(species));
}

Composition BedMaterial::composition_of(const BedGases& masses) const {
  Composition flows{};
  for (std::size_t gas = 0; gas < gases_.size(); ++gas) flows[gases_[gas]] = masses[gas];
  return flows;
}

double BedMaterial::gas_heat(const BedGases& masses, double temperature) const {
  double heat = 0.0;
  for (std::size_t gas = 0; gas < thermos_.size(); ++gas) heat += masses[gas] * thermos_[gas].enthalpy(temperature);
  return heat;
}

double BedMaterial::released_heat(const BedState& before, const BedState& after, double temperature) const {
  return gas_heat(gases_given(before, after), temperature) + vapour_heat(before, after, temperature);
}

double BedMaterial::heat_between(const BedState& before, const BedState& after) const {
  return enthalpy(after) - enthalpy(before) +
         released_heat(before, after, 0.5 * (before.temperature + after.temperature));
}

std::vector<BedMaterial::Zone> BedMaterial::zones() const {
  constexpr double peak = std::numeric_limits<double>::infinity();
  if (kind_ == Kind::raw_meal) {
    return {
        {"heating", celsius(700)}, {"calcination", celsius(1000)}, {"exothermic", celsius(1300)}, {"sintering", peak}};
  }
  if (kind_ != Kind::limestone) return {{"heating", peak}};
  const auto [begins, ends] = calcination_range();
  return {{"heating", begins}, {"calcination", ends}, {"burning", peak}};
}

const char* BedMaterial::name(bool of_product) const {
  if (kind_ == Kind::raw_meal) return of_product ? "clinker" : "raw meal";
  if (kind_ == Kind::limestone) return of_product ? "lime" : "limestone";
  return "solid";
}

BedGases gases_given(const BedState& before, const BedState& after) {
  BedGases given{};
  for (std::size_t gas = 0; gas < given.size(); ++gas) given[gas] = before.gases[gas] - after.gases[gas];
  return given;
}

double drying_start(Drying drying, double feed_temperature) {
  constexpr double boils = BedMaterial::boiling - BedMaterial::boiling_range;
  return drying == Drying::prescribed ? std::min(boils, feed_temperature) : boils;
}

double left_on_ramp(double start, double end, double progress, double temperature) {
  const double from = std::max(start, progress);
  if (temperature <= from) return 1.0;
  return temperature >= end ? 0.0 : (end - temperature) / (end - from);
}

double meal_density(double temperature) {
  static const Table density({{celsius(100), 1200.0},
                              {celsius(250), 1250.0},
                              {celsius(700), 1250.0},
                              {celsius(750), 1350.0},
                              {celsius(1000), 1350.0},
                              {celsius(1100), 1400.0},
                              {celsius(1300), 1400.0},
                              {celsius(1350), 1500.0}});
  return density(temperature);
}

}  // namespace kilnflow::physics::kiln
