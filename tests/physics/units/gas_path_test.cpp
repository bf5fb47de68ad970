// Values marked as recomputed are from the laws of Boyko and Saltykova (2010) and of Shashkin and Toropov (2010), by a
// separate program. The others are exact.
#include <numbers>

#include "physics/units/gas_path/fan.hpp"
#include "physics/units/gas_path/passages.hpp"
#include "tests/physics/gases.hpp"
#include "tests/physics/units/exchanger_checks.hpp"

namespace kilnflow::physics::gas_path {
namespace {

using exchangers::evaluated;
using exchangers::figure;
using exchangers::warns;

/// Air at the temperature that gives it this density.
ProcessStream air(double density, double mass_flow, double pressure = normal_pressure) {
  return {{mass_flow, pressure / (density * Thermo::of(dry_air()).gas_constant), dry_air()}, pressure};
}

SwirlChamber calciner() { return {1.0, 2.0, 0.01, {2, std::sqrt(0.03)}, {1, std::sqrt(0.4)}}; }

TEST(GasPath, ACalcinerHasItsRecomputedLoss) {
  EXPECT_NEAR(calciner().loss() / 54.43, 1.0, 1e-3);
  const double flow = 0.3 * 5.0 * 0.25 * std::numbers::pi;
  for (const Dust& dust : {Dust{.load = 0.5}, Dust{.mass_flow = flow}}) {
    const UnitResult result = evaluated(Cyclone({1.0, 2, calciner(), dust}), {air(0.3, 2.0 * flow)});
    EXPECT_NEAR((normal_pressure - result.outlets.front().pressure) / 306.1, 1.0, 1e-3);
    EXPECT_TRUE(result.warnings.empty());
  }
}

TEST(GasPath, AChamberOutsideTheRangeOfItsLawIsNamed) {
  SwirlChamber chamber = calciner();
  chamber.length = 4.0;
  ASSERT_EQ(chamber.warnings().size(), 1U);
  EXPECT_TRUE(warns(chamber.warnings(), "the length in diameters is 4"));
}

TEST(GasPath, ADustyDuctHasItsRecomputedLoss) {
  const Pipe pipe{.diameter = 0.5, .length = 10.0};
  const double reynolds = 12.0 * 0.5 / 6e-5;
  EXPECT_NEAR(pipe.friction(reynolds) / 0.03003, 1.0, 1e-3);
  EXPECT_NEAR(pipe.loss(reynolds) * velocity_head(0.52, 12.0, 0.8) / 40.48, 1.0, 1e-3);
  // Air of that density has a kinematic viscosity of 6.4e-5 m2/s, which adds 0.4 % to the friction.
  const Duct duct({.pipe = pipe, .dust = {.load = 0.8}});
  const UnitResult result = evaluated(duct, {air(0.52, 0.52 * 12.0 * 0.0625 * std::numbers::pi)});
  EXPECT_NEAR(figure(result, "pressure_drop") / 40.48, 1.004, 2e-3);
}

TEST(GasPath, ASlowDuctFollowsPoiseuille) {
  const ProcessStream gas = air(1.0, 1e-4);
  const Duct duct({.pipe = Pipe{.diameter = 0.02, .length = 3.0, .friction_allowance = 1.0}});
  const double exact = 128.0 * transport(gas.composition, gas.temperature).viscosity * 3.0 * 1e-4 /
                       (std::numbers::pi * std::pow(0.02, 4));
  EXPECT_NEAR(figure(evaluated(duct, {gas}), "pressure_drop") / exact, 1.0, 1e-12);
}

TEST(GasPath, AStillStackDrawsByTheWeightOfTheAir) {
  const Duct stack({.ambient_temperature = air(1.2, 0.0).temperature, .pipe = Pipe{1.0, 50.0}, .rise = 50.0});
  EXPECT_NEAR(evaluated(stack, {air(0.6, 0.0)}).outlets.front().pressure - normal_pressure,
              0.6 * standard_gravity * 50.0, 1e-8);
}

TEST(GasPath, ADuctThatChokesIsAFault) {
  const UnitResult result = evaluated(Duct({.pipe = Pipe{0.05, 100.0}}), {air(1.2, 2.0)});
  EXPECT_EQ(result.fault.value_or(UnitError("", "")).key(), "diameter");
}

TEST(GasPath, FittingsWarnBelowTheDewPoint) {
  const ProcessStream flue{{1.0, 400.0, by_moles({{N2, 80.0}, {H2O, 20.0}})}};  // it saturates at 60.4 degC
  EXPECT_TRUE(evaluated(Duct({.temperature_drop = 66.0}), {flue}).warnings.empty());
  EXPECT_TRUE(warns(evaluated(Duct({.temperature_drop = 67.0}), {flue}).warnings, "dew point of 333.6 K"));
  const ProcessStream steam{{0.1, 380.0, pure(H2O)}};
  EXPECT_TRUE(warns(evaluated(Mixer({"a", "b"}), {steam, air(1.3, 1.0)}).warnings, "dew point"));
  EXPECT_TRUE(evaluated(Mixer({"a", "b"}), {steam, air(0.8, 1.0)}).warnings.empty());
}

TEST(Surge, HasTheRecomputedEigenvalues) {
  const auto at = [](double slope) { return surge_of({200.0, 10.0, 0.5}, 1.2, 343.0, slope, 400.0); };
  EXPECT_NEAR(at(20.0).critical_slope / 42.35, 1.0, 1e-3);
  EXPECT_NEAR(at(20.0).growth_rate / -0.4657, 1.0, 1e-3);
  EXPECT_NEAR(at(20.0).frequency / 5.2654, 1.0, 1e-3);
  EXPECT_NEAR(at(80.0).growth_rate / 0.7843, 1.0, 1e-3);
  EXPECT_NEAR(at(80.0).frequency / 4.7869, 1.0, 1e-3);
}

TEST(Surge, WithASmallPlenumBeginsAtTheSlopeOfTheSystem) {
  const auto at = [](double slope) { return surge_of({1.0, 10.0, 0.5}, 1.2, 343.0, slope, 400.0); };
  EXPECT_EQ(at(0.0).critical_slope, 400.0);
  EXPECT_LT(at(399.0).growth_rate, 0.0);
  EXPECT_GT(at(401.0).growth_rate, 0.0);
}

double parabola(double flow) { return 4000.0 - 40.0 * (flow - 4.0) * (flow - 4.0); }

Fan::Settings fan_with(const std::variant<Fan::Discharge, Fan::System>& duty, double speed = 1.0) {
  std::vector<Table::Point> points;
  // One point is at the peak. Else the limit on the slopes would act, and the curve would not be the parabola.
  for (const double flow : {1.0, 4.0, 6.0, 8.0, 12.0}) points.emplace_back(flow, parabola(flow));
  return {FanCurve(points), 1.2, speed, 0.8, duty, {}};
}

std::string fault_of(const UnitResult& result) {
  return result.fault ? result.fault->key() + ": " + result.fault->what() : "";
}

TEST(Fan, ItsCurveMakesNoPeakOfItsOwn) {
  const FanCurve curve({{1.0, 1000.0}, {2.0, 999.0}, {3.0, 990.0}, {4.0, 200.0}});
  for (int step = 0; step <= 300; ++step) EXPECT_LE(curve.slope(1.0 + 0.01 * step), 1e-9);
  const FanCurve flat({{0.0, 1000.0}, {5.0, 1000.0}, {10.0, 600.0}});
  const FanCurve peaked({{0.0, 1000.0}, {5.0, 1200.0}, {10.0, 600.0}});
  for (int step = 0; step <= 100; ++step) {
    EXPECT_LE(flat.slope(0.1 * step), 1e-9);
    EXPECT_LE(peaked.slope(0.1 * step) * (step - 50), 1e-9);
  }
}

TEST(Fan, SetsTheFlowWhereTheCurvesMeetAndFollowsTheFanLaws) {
  const Fan::System system{.loss = parabola(9.0), .at_flow = 9.0};
  const UnitResult result = evaluated(Fan(fan_with(system, 0.5)), {air(0.6, 0.0)});
  const double rise = 0.25 * 0.5 * parabola(9.0);
  EXPECT_NEAR(result.drawn.front(), 0.6 * 4.5, 1e-9);
  EXPECT_NEAR(result.outlets.front().pressure - normal_pressure, rise, 1e-6);
  EXPECT_NEAR(figure(result, "surge_margin"), 1.0 - 4.0 / 9.0, 1e-9);
  EXPECT_NEAR(result.outlets.front().enthalpy_flow() - air(0.6, 0.6 * 4.5).enthalpy_flow(), 4.5 * rise / 0.8, 1e-4);
  EXPECT_TRUE(result.warnings.empty());
}

TEST(Fan, IsRegulatedByItsSpeedOrADamper) {
  const double rise = 0.64 * parabola(10.0);
  const ProcessStream gas = air(1.2, 1.2 * 8.0, normal_pressure - rise);
  const UnitResult slowed = evaluated(Fan(fan_with(Fan::Discharge{})), {gas});
  EXPECT_NEAR(figure(slowed, "speed"), 0.8, 1e-9);
  EXPECT_NEAR(figure(slowed, "shaft_power"), 8.0 * rise / 0.8, 1e-5);
  const UnitResult damped = evaluated(Fan(fan_with(Fan::Discharge{.control = Fan::Control::damper})), {gas});
  EXPECT_NEAR(figure(damped, "damper_loss"), parabola(8.0) - rise, 1e-6);
  EXPECT_NEAR(figure(damped, "shaft_power"), 8.0 * parabola(8.0) / 0.8, 1e-5);
  for (const UnitResult* result : {&slowed, &damped})
    EXPECT_NEAR(result->outlets.front().pressure, normal_pressure, 1e-6);
}

TEST(Fan, SaysWhatItCannotDeliver) {
  const ProcessStream gas = air(1.2, 1.2 * 11.0, normal_pressure - 1.21 * parabola(10.0));
  const std::string fault = fault_of(evaluated(Fan(fan_with(Fan::Discharge{})), {gas}));
  EXPECT_TRUE(warns({fault}, "curve: the fan cannot deliver 11 m3/s")) << fault;
  EXPECT_TRUE(warns({fault}, "at most 10 m3/s; allow a speed of 110 %")) << fault;
  EXPECT_TRUE(evaluated(Fan(fan_with(Fan::Discharge{.control = Fan::Control::damper})), {gas}).fault);
  EXPECT_TRUE(warns({fault_of(evaluated(Fan(fan_with(Fan::System{1.0, 1.0, 4000.0})), {gas}))}, "cannot deliver"));
  EXPECT_TRUE(warns({fault_of(evaluated(Fan(fan_with(Fan::System{1.0, 1.0})), {gas}))}, "off the end"));
}

TEST(Fan, LeftOfItsPeakSurgesOnlyWithALargePlenum) {
  Fan::Settings fan = fan_with(Fan::System{parabola(3.0), 3.0});
  EXPECT_TRUE(warns(evaluated(Fan(fan), {air(1.2, 0.0)}).warnings, "may surge"));
  fan.plenum = {200.0, 10.0, 0.5};
  EXPECT_TRUE(warns(evaluated(Fan(fan), {air(1.2, 0.0)}).warnings, "the fan surges"));
  fan.plenum = {2.0, 10.0, 0.5};
  EXPECT_LT(figure(evaluated(Fan(fan), {air(1.2, 0.0)}), "surge_growth_rate"), 0.0);
}

}  // namespace
}  // namespace kilnflow::physics::gas_path
