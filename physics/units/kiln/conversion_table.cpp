#include "physics/units/kiln/conversion_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "physics/solids/clinker.hpp"
#include "physics/units/unit.hpp"

namespace kilnflow::physics::kiln {
namespace {

constexpr double round_off = 1e-12;

std::size_t least_of(const Minerals& minerals) {
  return static_cast<std::size_t>(std::ranges::min_element(minerals) - minerals.begin());
}

Minerals blend(const Minerals& first, const Minerals& second, double share) {
  Minerals mixed{};
  for (std::size_t each = 0; each < mineral_count; ++each) mixed[each] = std::lerp(first[each], second[each], share);
  return mixed;
}

Minerals with(Minerals minerals, std::initializer_list<std::pair<Mineral, double>> amounts) {
  for (const auto& [mineral, amount] : amounts) minerals[mineral] = amount;
  return minerals;
}

Minerals solve(const Oxides& oxides, const Minerals& fixed, const std::vector<Mineral>& solved) {
  Minerals found = balanced(oxides, fixed, solved);
  for (double& amount : found) amount = std::abs(amount) < round_off ? 0.0 : amount;
  return found;
}

/// Table 6.3 of Trubaev, Kuznetsov and Besedin (2008), for the zone that ends at this temperature.
Stage meal_stage(double degrees, const Minerals& minerals) {
  return {celsius(degrees), minerals, meal_density(celsius(degrees)), degrees <= 1000 ? loose_repose : sticky_repose};
}

/// The meal after its clay and MgCO3 have decomposed, with a share of its CaCO3 left and nothing combined yet.
Minerals calcined(const Oxides& oxides, const Minerals& feed, double left) {
  return solve(oxides, with({}, {{CaCO3, left * feed[CaCO3]}}), {CaO, AS2, SiO2, Fe2O3, MgO});
}

/// Table 5.2 of Trubaev, Kuznetsov and Besedin (2008).
std::vector<Stage> coarse_stages(const Oxides& oxides, const Minerals& feed, const Minerals& clinker) {
  constexpr double left_at_950 = 0.2;
  const auto free = [&](double carbonate, double magnesite) {
    return solve(oxides, with({}, {{CaCO3, carbonate}, {MgCO3, magnesite}}), {CaO, Al2O3, SiO2, Fe2O3, MgO});
  };
  return {meal_stage(100, feed),
          meal_stage(250, feed),
          meal_stage(500, free(feed[CaCO3], feed[MgCO3])),
          meal_stage(750, free(feed[CaCO3], 0.0)),
          meal_stage(950, free(left_at_950 * feed[CaCO3], 0.0)),
          meal_stage(1350, clinker)};
}

/// Table 5.3 of Trubaev, Kuznetsov and Besedin (2008). Each row leans on earlier ones, so the order matters.
std::vector<Stage> detailed_stages(const RawMeal& meal, const Minerals& feed, const Minerals& clinker) {
  const Oxides& oxides = meal.oxides;
  const auto row = [&](int degrees, std::initializer_list<std::pair<Mineral, double>> also,
                       std::vector<Mineral> solved) {
    const RawMeal::Conversion& shares = meal.conversion.at(degrees / 100 - 7);
    const Minerals fixed = with(with({}, also), {{CaCO3, shares.carbonate * feed[CaCO3]},
                                                 {CaO, shares.free_lime * oxides[CaO]},
                                                 {SiO2, shares.free_silica * oxides[SiO2]},
                                                 {MgO, oxides[MgO]}});
    Minerals found = solve(oxides, fixed, solved);
    if (found[least_of(found)] < 0.0) {  // then the free lime gives way
      std::replace(solved.begin(), solved.end(), least_of(found), CaO);
      found = solve(oxides, fixed, solved);
    }
    if (found[least_of(found)] >= 0.0) return found;
    throw UnitError("material", fmt::format("with these oxides the prescribed conversion leaves a negative amount of "
                                            "{} at {} degC; change `conversion`, or set `compounds: coarse`",
                                            mineral_name(least_of(found)), degrees));
  };
  const Minerals at1300 = row(1300, {{C2S, clinker[C2S]}}, {C3S, C3A, C12A7, C4AF});
  const Minerals at1200 =
      row(1200, {{C2S, clinker[C2S]}, {C3A, at1300[C3A]}, {C12A7, at1300[C12A7]}}, {C3S, C2AS, C2F, C4AF});
  const Minerals at1100 = row(1100, {{C3A, at1300[C3A]}, {C12A7, at1300[C12A7]}}, {C3S, C2S, C2AS, C2F});
  const Minerals at700 = row(700, {{Fe2O3, oxides[Fe2O3]}}, {C2S, CA, C2AS});
  const auto gehlenite = [&](double share) { return std::lerp(0.75 * at700[C2AS], at1100[C2AS], share); };
  const Minerals at800 = row(800, {{C2AS, gehlenite(0.25)}}, {CS, C2S, CA, CF});
  const Minerals at900 =
      row(900, {{C2AS, gehlenite(0.5)}, {CA, at800[CA] / 2}, {CF, at800[CF] / 5}}, {CS, C2S, C3A, C2F});
  const Minerals at1000 =
      row(1000, {{C2AS, gehlenite(0.75)}, {CA, at900[CA] / 3}, {C3A, (at900[C3A] + at1300[C3A]) / 2}},
          {CS, C2S, C12A7, C2F});
  return {meal_stage(100, feed),    meal_stage(600, calcined(oxides, feed, 1.0)),
          meal_stage(700, at700),   meal_stage(800, at800),
          meal_stage(900, at900),   meal_stage(1000, at1000),
          meal_stage(1100, at1100), meal_stage(1200, at1200),
          meal_stage(1300, at1300), meal_stage(1450, clinker)};
}

/// Meal from a calciner has had no time to combine. If it joined the stages of raw meal at once, the heat of that would
/// make its temperature jump, so it draws near them evenly up to the last.
std::vector<Stage> precalcined_stages(const RawMeal& meal, const std::vector<Stage>& raw) {
  const Minerals& feed = raw.front().minerals;
  const double left = 1.0 - meal.precalcined;
  const auto left_at = [&](const Stage& stage) { return stage.minerals[CaCO3] / feed[CaCO3]; };
  const auto past =
      std::find_if(raw.begin() + 1, raw.end(), [&](const Stage& stage) { return left_at(stage) <= left; });
  const double resumes = std::min(std::lerp((past - 1)->temperature, past->temperature,
                                            (left_at(*(past - 1)) - left) / (left_at(*(past - 1)) - left_at(*past))),
                                  celsius(900.0));
  std::vector<Stage> stages{meal_stage(resumes - normal_temperature, calcined(meal.oxides, feed, left))};
  for (Stage stage : raw) {
    if (stage.temperature <= resumes + 1.0 || left_at(stage) > left) continue;
    stage.minerals = blend(calcined(meal.oxides, feed, left_at(stage)), stage.minerals,
                           (stage.temperature - resumes) / (raw.back().temperature - resumes));
    stages.push_back(stage);
  }
  return stages;
}

}  // namespace

std::vector<RawMeal::Conversion> RawMeal::usual_conversion() {
  return {{0.86, 0.0, 0.81}, {0.72, 0.03, 0.67}, {0.33, 0.22, 0.35}, {0.10, 0.33, 0.21},
          {0.0, 0.25, 0.11}, {0.0, 0.13, 0.07},  {0.0, 0.04, 0.02}};
}

ConversionTable conversion_of(const RawMeal& meal) {
  if (const auto fault = clinker_fault(meal.oxides, meal.free_lime, meal.free_lime))
    throw UnitError("material", *fault);
  const Minerals clinker =
      solve(meal.oxides, with({}, {{CaO, meal.free_lime}}), {clinker_phases.begin(), clinker_phases.end()});
  const Minerals feed = meal_minerals({meal.oxides});
  ConversionTable conversion{
      .kind = ConversionTable::Kind::raw_meal,
      .stages = meal.coarse ? coarse_stages(meal.oxides, feed, clinker) : detailed_stages(meal, feed, clinker),
      .melt = {melt_of(meal.oxides), meal.melt_heat}};
  if (meal.precalcined > 0.0) conversion.stages = precalcined_stages(meal, conversion.stages);
  return conversion;
}

ConversionTable limestone_conversion(const Minerals& stone, double calcination_temperature) {
  const Oxides held = oxides_in(stone);
  const double ignited = std::accumulate(held.begin(), held.end(), 0.0);
  const Minerals feed = blend({}, stone, 1.0 / ignited);
  const Oxides oxides = oxides_in(feed);
  const Minerals half_burnt = with(feed, {{MgCO3, 0.0}, {MgO, oxides[MgO]}});
  const auto stage = [](double temperature, const Minerals& minerals) {
    constexpr double stone_density = 1500.0;  // the lumps keep their size, so the bed grows lighter
    return Stage{temperature, minerals, stone_density * total(minerals), loose_repose};
  };
  const double begins = calcination_temperature - 1.0;
  ConversionTable conversion{
      .kind = ConversionTable::Kind::limestone,
      .stages = {stage(celsius(100), feed), stage(celsius(700), feed), stage(celsius(750), half_burnt),
                 stage(begins, half_burnt),
                 stage(calcination_temperature, with(half_burnt, {{CaCO3, 0.0}, {CaO, oxides[CaO]}}))}};
  for (Stage& each : conversion.stages) each.bulk_density *= ignited / total(stone);
  return conversion;
}

ConversionTable inert_conversion() {
  return {.stages = {{celsius(100), with({}, {{SiO2, 1.0}}), 1500.0, loose_repose}}};
}

}  // namespace kilnflow::physics::kiln
