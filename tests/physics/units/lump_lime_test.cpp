// The plant is that of Fedorov and others (2010). Other values are exact, or recomputed by a separate program.
#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <memory>
#include <numbers>

#include "physics/units/fluidisation.hpp"
#include "physics/units/kiln/bed_material.hpp"
#include "physics/units/kiln/shaft_unit.hpp"
#include "tests/physics/units/kiln_checks.hpp"

namespace kilnflow::physics::kiln {
namespace {

constexpr double per_hour = 3600.0;
constexpr double tonnes_a_day = 86.4;  // in 1 kg/s

// s, of a lump of 70 mm that is 200 K too hot: rho q (R / (3 alpha) + R^2 / (6 lambda)) / 200 K.
constexpr double burn_through = 2650.0 * 1.674e6 * (0.035 / 450.0 + 0.035 * 0.035 / 4.2) / 200.0;

ConversionTable stone_of(std::vector<SizeClass> sizes) {
  ConversionTable conversion = limestone_conversion(only(CaCO3), celsius(900.0));
  conversion.lumps = std::make_shared<const Lumps>(ShrinkingCore{}, std::move(sizes));
  return conversion;
}

TEST(ShrinkingCore, TakesTheHeatOfReactionAtItsFront) {
  EXPECT_NEAR(ShrinkingCore{}.reaction_heat() / 1.674e6, 1.0, 0.002);
  EXPECT_NEAR(ShrinkingCore{.front_temperature = celsius(800.0)}.reaction_heat() / 1.692e6, 1.0,
              0.002);  // by the NASA polynomials
}

/// By the front's own equation, in small steps.
double left_after_minutes(double diameter, int minutes) {
  const double radius = 0.5 * diameter;
  double front = radius;
  for (int step = 0; step < 600 * minutes && front > 0.0; ++step) {
    const double resistance = 1.0 / (150.0 * radius * radius) + (1.0 / front - 1.0 / radius) / 0.7;
    front -= 0.1 * 200.0 / (resistance * front * front * 2650.0 * 1.674e6);
  }
  return std::pow(std::max(front, 0.0) / radius, 3);
}

std::unique_ptr<const ReactingBed> bed_of_lumps(std::vector<SizeClass> sizes, double spread = 0.0) {
  const ReactingSettings settings{.lumps = std::make_shared<const Lumps>(ShrinkingCore{}, std::move(sizes), spread)};
  return std::make_unique<const ReactingBed>(settings, Material::of_minerals("", only(CaCO3)), only(CaCO3),
                                             celsius(20.0));
}

BedState after_minutes(const BedMaterial& material, int minutes) {
  return held(material, material.feed(), 1100.0, 60.0 * minutes, minutes);
}

double left_in(const BedMaterial& material, const BedState& state) {
  return state.compounds[CaCO3] / material.feed().compounds[CaCO3];
}

TEST(Lumps, OneBurnsInTheTimeOfTheShrinkingCore) {
  const auto bed = bed_of_lumps({{0.07, 0.07}});
  EXPECT_NEAR(bed->lumps()->soak(0.0) / 200.0, burn_through, 0.005 * burn_through);
  const BedState state = after_minutes(*bed, 100);
  EXPECT_NEAR(left_in(*bed, state), left_after_minutes(0.07, 100), 1e-4);
  EXPECT_EQ(held(*bed, state, 899.5, 1e6, 1).compounds, state.compounds);
  EXPECT_EQ(held(*bed, state, 1100.0, 2800.0, 1).compounds[CaCO3], 0.0);
}

TEST(Lumps, SeveralSizesBurnEachAtItsOwnPace) {
  const auto bed = bed_of_lumps({{0.02, 0.02, 0.2}, {0.05, 0.05, 0.5}, {0.1, 0.1, 0.3}});
  const Lumps& lumps = *bed->lumps();
  for (const int minutes : {5, 40, 150}) {
    const double left = left_in(*bed, after_minutes(*bed, minutes));
    double sum = 0.0;
    for (const SizeClass& size : lumps.classes()) {
      const double expected = left_after_minutes(size.largest, minutes);
      EXPECT_NEAR(lumps.left_in(size, lumps.soak(left)), expected, 1e-4) << minutes;
      sum += size.share * expected;
    }
    EXPECT_NEAR(left, sum, 1e-4) << minutes;
  }
}

/// If only the surface resists, a lump takes heat at a steady rate, and 1 - c / d of it is left.
TEST(Lumps, AClassBetweenSievesIsTheMeanOverItsDiameters) {
  const Lumps lumps({.conductivity = 1e9}, {{0.04, 0.1}});
  const double burnt_through = 0.015;  // c
  EXPECT_NEAR(lumps.left_after(burnt_through * 2650.0 * 1.674e6 / (6.0 * 150.0)),
              1.0 - burnt_through * std::log(2.5) / 0.06, 1e-4);
  EXPECT_NEAR(lumps.sauter_diameter(), 0.06 / std::log(2.5), 1e-12);
  EXPECT_NEAR(lumps.share_below(0.055), 0.25, 1e-12);
}

/// If only the surface resists, max(1 - soak / whole, 0) is left, whose log-normal mean is known in closed form.
TEST(Lumps, ASpreadOfSoaksLeavesASmoothTail) {
  constexpr double spread = 0.4;
  const Lumps lumps({.conductivity = 1e9}, {{0.03, 0.03}}, spread);
  const double whole = lumps.core().soak(0.03, 0.0);
  const auto below = [](double deviation) { return 0.5 * std::erfc(-deviation / std::sqrt(2.0)); };
  for (const double share : {0.3, 1.0, 1.5, 2.5}) {
    const double edge = (0.5 * spread * spread - std::log(share)) / spread;
    const double exact = below(edge) - share * below(edge - spread);
    EXPECT_NEAR(lumps.left_after(share * whole), exact, 0.03 * exact) << share;
  }
}

TEST(Fluidisation, HasTheRecomputedSpeedsOfTodes) {
  const Fluidisation sand{2600.0, 0.5, 6.5e-5};
  EXPECT_NEAR(sand.onset_speed(1e-3) / 0.3976, 1.0, 1e-3);
  EXPECT_NEAR(sand.carrying_speed(1e-3) / 9.350, 1.0, 1e-3);
  EXPECT_NEAR(sand.carried_diameter(9.350) / 1e-3, 1.0, 1e-3);
  const double stokes = 9.80665 * 1e-12 * 2599.5 / (18.0 * 0.5 * 6.5e-5);
  EXPECT_NEAR(sand.carrying_speed(1e-6) / stokes, 1.0, 1e-2);
}

ProcessStream by_volume(const Composition& gas, double cubic_metres_an_hour) {
  const ProcessStream one = gas_stream(gas, 1.0, celsius(20.0));
  return one.with_flow(cubic_metres_an_hour / per_hour / one.normal_volume_flow());
}

UnitResult run(const Shaft& shaft, double fuel = 1100.0, double air = 12000.0) {
  return balanced_result(ShaftUnit(shaft), {gas_stream({}, 300.0 / tonnes_a_day, celsius(20.0)),
                                            by_volume(pure(CH4), fuel), by_volume(dry_air(), air)});
}

Shaft measured_plant() {
  Shaft shaft{.conversion = stone_of({{0.04, 0.1}})};
  Composition& analysis = shaft.flue_analysis.emplace();
  for (const auto& [species, percent] :
       {std::pair{CO2, 20.5}, {O2, 7.0}, {CO, 0.9}, {H2, 0.8}, {CH4, 1.2}, {C2H6, 0.2}, {N2, 70.1}}) {
    analysis[species] = 0.01 * percent;
  }
  return shaft;
}

/// The recomputation has air of 21 % O2 and 79 % N2, which differs from real air by up to 0.3 %.
TEST(ShaftKiln, TheMeasuredFlueGasGivesTheStonesLoss) {
  const UnitResult result = run(measured_plant());
  EXPECT_NEAR(figure(result, "dry_flue_flow") * per_hour / 13524.0, 1.0, 1e-3);
  const double released = figure(result, "stone_carbon_dioxide");
  EXPECT_NEAR(released * per_hour / 44.01 * 22.414 / 2010.0, 1.0, 3e-3);
  EXPECT_NEAR(released * tonnes_a_day / (300.0 - 207.0), 1.0, 0.03);
  EXPECT_NEAR(figure(result, "output") + released, 300.0 / tonnes_a_day, 1e-12);
  EXPECT_NEAR(figure(result, "calcination") / 0.726, 1.0, 0.03);
  EXPECT_NEAR(figure(result, "air_ratio") / 1.145, 1.0, 3e-3);
  EXPECT_NEAR(figure(result, "unburnt_loss") / figure(result, "firing_rate"), 0.25, 0.02);
}

TEST(ShaftKiln, AnyTwoOfCalcinationFlueAndLossGiveTheThird) {
  const Shaft known{.conversion = stone_of({{0.04, 0.1}}), .unburnt = 0.2, .calcination = 0.7, .shell_loss = 8e5};
  const UnitResult first = run(known);
  Shaft without_loss = known;
  without_loss.flue_temperature = figure(first, "flue_temperature");
  Shaft without_calcination = without_loss;
  without_loss.shell_loss.reset();
  without_calcination.calcination.reset();
  EXPECT_NEAR(figure(run(without_loss), "shell_loss"), 8e5, 1.0);
  EXPECT_NEAR(figure(run(without_calcination), "calcination"), 0.7, 1e-6);

  Shaft analysed = without_loss;
  analysed.calcination.reset();
  analysed.unburnt.reset();
  Composition dry = first.outlets[1].composition;
  dry[H2O] = 0.0;
  analysed.flue_analysis = to_mole_fractions(dry);
  const UnitResult read_back = run(analysed);
  EXPECT_NEAR(figure(read_back, "calcination"), 0.7, 1e-9);
  EXPECT_NEAR(figure(read_back, "unexplained_oxygen"), 0.0, 1e-12);
  EXPECT_NEAR(figure(read_back, "shell_loss"), 8e5, 1.0);
}

/// Table 5.4 of Trubaev, Kuznetsov and Besedin (2008), for a kilogram of CaO, holds for a kiln of any shape.
TEST(ShaftKiln, ThePrintedLimeKilnBalances) {
  Shaft shaft{.conversion = limestone_conversion(only(CaCO3), celsius(900.0)),
              .excess_air = 0.1,
              .product_temperature = celsius(800.0),
              .calcination = 1.0,
              .shell_loss = 600e3};
  shaft.conversion.moisture = 0.1 / 1.8848;
  const UnitResult result =
      balanced_result(ShaftUnit(shaft), {gas_stream({}, 1.8848, celsius(20.0)),
                                         by_volume(pure(CH4), 0.204 * per_hour).with_temperature(celsius(0.0)),
                                         by_volume(dry_air(), 0.0)});
  EXPECT_NEAR(figure(result, "output"), 1.0, 1e-4);
  EXPECT_NEAR(figure(result, "flue_temperature"), celsius(600.0), 10.0);  // 1 % of the fuel
}

TEST(ShaftKiln, OnlyHeatAboveTheCalcinationTemperatureCalcines) {
  const Shaft shaft{.conversion = limestone_conversion(only(CaCO3), celsius(900.0)),
                    .excess_air = 0.4,
                    .product_temperature = celsius(900.0),
                    .approach = 0.0,
                    .shell_loss = 0.0};
  const UnitResult result = run(shaft, 600.0);
  const std::array<Stream, 2> fired{by_volume(pure(CH4), 600.0), gas_stream(dry_air(), result.drawn[2], celsius(20.0))};
  const ProcessStream flame{burnt(mixed(fired))};
  const double above = flame.enthalpy_flow() - flame.with_temperature(celsius(900.0)).enthalpy_flow();
  // The heat of reaction at 900 degC is that of Trubaev, Kuznetsov and Besedin (2008), section 5.3.
  EXPECT_NEAR(figure(result, "calcination") * 300.0 / tonnes_a_day * 1653e3 / above, 1.0, 0.01);
  EXPECT_TRUE(warns(result, "calcination is unfinished"));
  EXPECT_TRUE(warns(run(shaft, 2000.0), "overfired"));
  Shaft boasting = shaft;
  boasting.calcination = 1.02 * figure(result, "calcination");
  EXPECT_TRUE(warns(run(boasting, 600.0), "no shaft kiln could run so"));
}

TEST(ShaftKiln, LumpsCalcineNoFurtherThanTheirTimeAllows) {
  const double speed = 300.0 / tonnes_a_day / (1500.0 * std::numbers::pi * 2.15 * 2.15);
  Shaft shaft{
      .conversion = stone_of({{0.07, 0.07}}), .diameter = 4.3, .height = 18.0, .burning_zone = {{3600.0 * speed}}};
  const UnitResult result = run(shaft);
  EXPECT_NEAR(figure(result, "residence_time") * speed, 18.0, 1e-9);
  EXPECT_NEAR(figure(result, "burn_through_time") / burn_through, 1.0, 0.005);
  EXPECT_NEAR(figure(result, "calcination"), 1.0 - left_after_minutes(0.07, 60), 1e-4);
  EXPECT_FALSE(warns(result, "the gas would"));
  shaft.conversion = stone_of({{1e-4, 2e-3}});
  EXPECT_TRUE(warns(run(shaft), "would lift the bed"));
  EXPECT_TRUE(warns(run(shaft), "would blow the bed out"));
}

}  // namespace
}  // namespace kilnflow::physics::kiln
