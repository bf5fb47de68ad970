// Raw meal that reacts at its own rates, with its salts, dust and coating.
#include <numbers>
#include <random>

#include "physics/solids/calcination.hpp"
#include "physics/solids/clinker.hpp"
#include "physics/walls/refractories.hpp"
#include "tests/physics/units/kiln_checks.hpp"

namespace kilnflow::physics::kiln {
namespace {

Oxides usual_oxides() { return oxides_from_saturation_factor(0.95, 2.5, 1.6, 0.015); }

Material meal_of(const Minerals& minerals, Burnability burnability = {}) {
  Material meal = Material::of_minerals("", minerals, {.melt = {melt_of(oxides_in(minerals)), usual_melt_heat}});
  meal.burnability = burnability;
  return meal;
}

Material salted_meal() {
  MealAnalysis analysis{usual_oxides(), usual_salts};
  return meal_of(meal_minerals(analysis));
}

std::unique_ptr<const ReactingBed> free_oxides(Burnability burnability = {}) {
  Minerals oxides{};
  std::ranges::copy(usual_oxides(), oxides.begin());
  return std::make_unique<const ReactingBed>(ReactingSettings{}, meal_of(oxides, burnability), oxides, celsius(900.0));
}

/// For 3000 t/d behind a calciner, under a flame of 25 m.
KilnSettings short_kiln() {
  KilnSettings kiln;
  kiln.length = 64.0;
  kiln.slope = std::atan(0.035);
  kiln.rotation = 3.5 * std::numbers::pi / 30.0;
  kiln.lining = {{.lining = {{refractory("magnesia-chrome", 0.22)}}, .inner_diameter = 3.8, .grows_coating = true}};
  kiln.reacting = {.feed = std::make_shared<const Material>(precalcined_meal(salted_meal(), 0.92, 0.13, 0.2))};
  kiln.follows_preheater = true;
  kiln.dust.raised = 0.13;
  kiln.heating = KilnSettings::Heating::flame;
  kiln.flame.length = 25.0;
  kiln.excess_air = 0.12;
  kiln.output = 34.7;
  kiln.cells = 100;
  return kiln;
}

std::vector<ProcessStream> fired_with(double megawatts) {
  return {gas_stream({}, 0.0, celsius(870.0)),
          gas_stream(pure(CH4), 1e6 * megawatts / lower_heating_value(pure(CH4)), 293.15),
          gas_stream(dry_air(), 0.0, celsius(950.0))};
}

const std::vector<double>& column(const UnitResult& result, const std::string& name) {
  const UnitTable& profile = *std::ranges::find(result.tables, "profile", &UnitTable::name);
  return std::ranges::find(profile.columns, name, &UnitTable::Column::name)->values;
}

TEST(RawMeal, HasTheRecomputedOxidesGasHeatAndMelt) {
  const Oxides oxides = usual_oxides();
  const std::array expected{0.67411, 0.22207, 0.05466, 0.03416};
  for (std::size_t oxide = 0; oxide < expected.size(); ++oxide) EXPECT_NEAR(oxides[oxide], expected[oxide], 1e-5);
  const Minerals meal = meal_minerals({oxides});
  EXPECT_NEAR(total(meal), 1.5647, 1.5e-3);
  EXPECT_NEAR(carbon_dioxide_in(meal), 0.5454, 5e-4);
  const double formation = Material::of_minerals("", bogue_phases(oxides, 0.0)).chemical_heat -
                           total(meal) * Material::of_minerals("", meal).chemical_heat;
  EXPECT_NEAR(formation, 1800e3, 5e3);
  for (const auto& [degrees, liquid] : {std::pair{1300.0, 0.0770}, {1400.0, 0.2514}, {1450.0, 0.2559}})
    EXPECT_NEAR(melt_of(oxides)(celsius(degrees)), liquid, 1e-3 * liquid);
  EXPECT_NEAR(estimated_free_lime(oxides, {0.02, 0.03, 0.01}), 0.01 * (-1.55 + 1.526 + 1.46 + 0.99 + 0.34), 1e-12);
}

TEST(RawMeal, ASampleOfPrecalcinedMealWithItsDustShowsTheStatedDegree) {
  const Material raw = meal_of(meal_minerals({usual_oxides()}));
  const Material hot = precalcined_meal(raw, 0.92, 0.15, 0.2);
  EXPECT_NEAR(hot.minerals[CaCO3] / 1.15, 0.08 * raw.minerals[CaCO3], 1e-12);
  EXPECT_NEAR(hot.minerals[C2S] * share_of(SiO2, C2S), 0.2 * usual_oxides()[SiO2], 1e-12);
}

TEST(Clinkering, HasTheRecomputedPhases) {
  const auto bed = free_oxides();
  const auto expect = [&](double degrees, double minutes, std::initializer_list<std::pair<Mineral, double>> phases) {
    const BedState state = held(*bed, bed->feed(), degrees, 60.0 * minutes);
    for (const auto& [phase, amount] : phases)
      EXPECT_NEAR(state.compounds[phase], amount, 5e-4) << degrees << mineral_name(phase);
  };
  expect(1100.0, 10.0, {{CaO, 0.3198}, {SiO2, 0.0623}, {C2S, 0.4581}, {C3A, 0.0494}, {C4AF, 0.0546}});
  expect(1400.0, 5.0, {{CaO, 0.0368}, {C3S, 0.4947}, {C2S, 0.2620}});
  expect(1450.0, 5.0, {{CaO, 0.0107}, {C3S, 0.6024}, {C2S, 0.1803}});
}

TEST(Clinkering, HeldLongAMealEndsAtTheFreeLimeOfItsBurn) {
  for (const double free_lime : {0.005, 0.02, 0.05}) {
    const auto bed = free_oxides({.free_lime = free_lime});
    EXPECT_NEAR(held(*bed, bed->feed(), 1400.0, 1e5, 500).compounds[CaO], free_lime, 1e-3 * free_lime);
  }
}

TEST(Clinkering, NoStepLosesAnOxideOrMakesAMassNegative) {
  const Material raw = salted_meal();
  const ReactingBed bed({}, raw, raw.minerals, 300.0);
  for (const double time : {0.1, 30.0, 1e4}) {
    BedState state = bed.feed();
    for (int degrees = 500; degrees < 2000; degrees += 50) {
      state = held(bed, state, degrees, time, 1);
      EXPECT_GE(std::ranges::min(state.compounds), 0.0);
      for (std::size_t oxide = 0; oxide < oxide_count; ++oxide)
        EXPECT_NEAR(oxides_in(state.compounds)[oxide], oxides_in(bed.feed().compounds)[oxide], 1e-13);
    }
  }
}

TEST(ReactingBed, CalcinesOnlyAboveTheEquilibriumOfItsOwnGasAndLosesItsSalts) {
  const Material raw = salted_meal();
  const ReactingBed bed({}, raw, raw.minerals, 300.0);
  const double carbonate = bed.feed().compounds[CaCO3];
  EXPECT_EQ(held(bed, bed.feed(), 894.0, 1e4, 1).compounds[CaCO3], carbonate);
  const double t = celsius(900.0);
  const double rate = 1e8 * std::exp(-175700.0 / (8.314462618 * t)) * (1.0 - std::exp(20474.0 / t) / 4.137e7);
  EXPECT_NEAR(held(bed, bed.feed(), 900.0, 5.0).compounds[CaCO3], carbonate * std::exp(-5.0 * rate), 1e-6);
  const Mineral sulphur = condensed_salts[sulphate];
  EXPECT_NEAR(held(bed, bed.feed(), 1450.0, 330.0).compounds[sulphur] / bed.feed().compounds[sulphur], std::exp(-1.0),
              1e-5);
}

TEST(ReactingKiln, ItsSaltsFillTheirCyclesAndItsCoatingHasItsBalance) {
  const UnitResult result = balanced_result(KilnUnit(short_kiln()), fired_with(43.0));
  const double fed = usual_salts[sulphate] / (1.0 + usual_salts[0] + usual_salts[1] + usual_salts[2] + usual_salts[3]);
  const double volatility = figure(result, "SO3_volatility");
  EXPECT_NEAR(figure(result, "SO3") * figure(result, "output"),
              34.7 * fed * (1.0 - volatility) / (1.0 - (1.0 - usual_salt_escape) * volatility), 1e-7);
  const Table melt = melt_of(oxides_in(scaled(fed / usual_salts[sulphate], salted_meal().minerals)));
  const std::vector<double>& coating = column(result, "coating");
  for (std::size_t row = 0; row < coating.size(); ++row) {
    const double expected = 0.25 * std::min(melt(column(result, "T_bed")[row]) / 0.15, 1.0) /
                            (1.0 + std::exp((column(result, "T_wall")[row] - celsius(1600.0)) / 50.0));
    EXPECT_NEAR(coating[row], expected, 1e-6);
  }
  EXPECT_GT(std::ranges::max(coating), 0.1);
}

TEST(ReactingKiln, AGrownCoatingInsulatesAsAStatedOneDoes) {
  KilnSettings kiln = short_kiln();
  kiln.coating = {.thickest = 0.1, .tearing_temperature = 3400.0};
  const UnitResult grown = balanced_result(KilnUnit(kiln), fired_with(43.0));
  const std::size_t row = 10;
  ASSERT_NEAR(column(grown, "coating")[row], 0.1, 1e-9);
  LiningZone stated = kiln.lining.front();
  stated.lining.layers.insert(stated.lining.layers.begin(), refractory("coating", 0.1));
  const double loss = stated.loss(column(grown, "T_wall")[row]).flux;
  EXPECT_NEAR(column(grown, "q_loss")[row], loss, 1e-4 * loss);
}

TEST(ReactingKiln, IsNearlyTheSameOnFinerCells) {
  KilnSettings kiln = short_kiln();
  const UnitResult coarse = balanced_result(KilnUnit(kiln), fired_with(43.0));
  kiln.cells = 400;
  const UnitResult fine = balanced_result(KilnUnit(kiln), fired_with(43.0));
  for (const char* name : {"peak_temperature", "flue_temperature"})
    EXPECT_NEAR(figure(coarse, name), figure(fine, name), 2.0);
}

TEST(ReactingKiln, RandomKilnsSettleAndBalance) {
  std::mt19937 engine(17);
  const auto between = [&](double low, double high) {
    return low + (high - low) * static_cast<double>(engine()) / 4294967296.0;
  };
  for (int trial = 0; trial < 40; ++trial) {
    SCOPED_TRACE(trial);
    KilnSettings kiln = short_kiln();
    kiln.cells = 60;
    kiln.dust.raised = between(0.0, 0.3);
    kiln.flame.length = between(12.0, 35.0);
    std::vector<ProcessStream> inlets = fired_with(between(25.0, 70.0));
    const Material hot = precalcined_meal(salted_meal(), between(0.5, 1.0), 0.1, 0.2);
    if (trial % 3 == 0) {  // behind a preheater, and with a cooler's dust
      kiln.reacting = ReactingSettings{};
      kiln.dust.leaves_by_port = kiln.takes_cooler_dust = true;
      kiln.output.reset();
      inlets[0].mass_flow = 42.0;
      inlets[0].solid = std::make_shared<const Material>(hot);
      inlets.push_back({{3.0, 1250.0}, normal_pressure, cement_clinker()});
    } else if (trial % 3 == 1) {  // a long kiln
      kiln.reacting = {.feed = std::make_shared<const Material>(
                           salted_meal().with_minerals(moistened(salted_meal().minerals, 0.1)))};
      kiln.follows_preheater = false;
      kiln.dust.lost = 0.1 * kiln.dust.raised;
      kiln.length = 130.0;
      kiln.output = 9.0;
      inlets[0].temperature = 300.0;
    } else {
      kiln.reacting = {.feed = std::make_shared<const Material>(hot)};
    }
    UnitResult result;
    EXPECT_NO_THROW(result = balanced_result(KilnUnit(kiln), inlets));
    EXPECT_GT(figure(result, "peak_temperature"), celsius(890.0));
  }
}

}  // namespace
}  // namespace kilnflow::physics::kiln
