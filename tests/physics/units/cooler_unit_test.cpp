#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>

#include "tests/physics/units/cooler_examples.hpp"

namespace kilnflow::physics {
namespace {

/// With the heat capacity of the reference values.
std::shared_ptr<const Material> reference_clinker() {
  std::vector<Table::Point> points;
  for (int degrees = 0; degrees <= 1500; degrees += 50) {
    const double t = normal_temperature + degrees;
    points.emplace_back(t, vdz_clinker_enthalpy(t + 0.5) - vdz_clinker_enthalpy(t - 0.5));
  }
  return std::make_shared<const Material>(Material::of_heat_capacity("clinker", Table(points), normal_temperature));
}

UnitInput input_of(double flow, double degrees, std::shared_ptr<const Material> solid, double drawn = 0.0) {
  return {
      .inlets = {{{flow, normal_temperature + degrees}, normal_pressure, std::move(solid)}, {{0.0, 298.15, dry_air()}}},
      .demands = {drawn, 0.0, 0.0, 0.0}};
}

/// It checks the balances of mass and heat too.
UnitResult evaluated(const Cooler& cooler, const UnitInput& input) {
  UnitState state;
  UnitResult result = CoolerUnit(cooler, {}, cement_clinker()).evaluate(input, state);
  double mass = input.inlets[0].mass_flow + result.drawn[1];
  double heat = input.inlets[0].enthalpy_flow() + input.inlets[1].with_flow(result.drawn[1]).enthalpy_flow();
  for (const ProcessStream& outlet : result.outlets) {
    mass -= outlet.mass_flow;
    heat -= outlet.enthalpy_flow();
  }
  EXPECT_NEAR(mass, 0.0, 1e-10);
  EXPECT_NEAR(heat / input.inlets[0].sensible_heat(), 0.0, 1e-10);
  return result;
}

double figure(const UnitResult& result, const std::string& name) {
  const auto found = std::ranges::find(result.figures, name, &Figure::name);
  return found == result.figures.end() ? NAN : found->value;
}

TEST(CoolerUnit, ItsClinkerHoldsWhatTheTradesFormulaGivesAndHasAMelt) {
  const auto held = [](double degrees) {
    return cement_clinker()->enthalpy(normal_temperature + degrees) - cement_clinker()->enthalpy(normal_temperature);
  };
  for (const double degrees : {200.0, 400.0, 800.0, 1000.0, 1400.0}) {
    EXPECT_NEAR(held(degrees) / vdz_clinker_enthalpy(normal_temperature + degrees), 1.0, 0.03) << degrees;
  }
  // By Lea and Parker, 25.14 % of it is liquid at 1400 degC.
  const Material solid = Material::of_minerals("", cement_clinker()->minerals);
  EXPECT_NEAR(cement_clinker()->enthalpy(1673.15) - solid.enthalpy(1673.15), 0.2514 * 420e3, 100.0);
}

TEST(CoolerUnit, DeliversWhatIsDrawnAndWarnsOfLift) {
  Cooler cooler = dry_process_cooler();
  cooler.offtakes = {{"hood"}};
  const UnitInput input = input_of(125.0 / 3.6, 1400.0, reference_clinker(), 38.14);
  EXPECT_TRUE(CoolerUnit(cooler, {}, cement_clinker()).ports().outlets[0].on_demand);
  const UnitResult result = evaluated(cooler, input);
  EXPECT_EQ(result.outlets.size(), 3);
  EXPECT_DOUBLE_EQ(result.outlets[0].mass_flow, 38.14);
  EXPECT_NEAR(result.outlets[0].temperature - normal_temperature, 997.0, 5.0);
  EXPECT_TRUE(result.warnings.empty());

  cooler.sections[0].air = AirAmount{0.5};
  EXPECT_THAT(evaluated(cooler, input).warnings, testing::ElementsAre(testing::HasSubstr("sections.0 the air lifts")));
}

TEST(CoolerUnit, ItsDustLeavesWithTheHoodsAirAndSparesTheGrate) {
  Cooler cooler = dry_process_cooler();
  const UnitResult clean = evaluated(cooler, input_of(30.0, 1400.0, cement_clinker()));
  cooler.dust = 0.2;
  const UnitInput input = input_of(36.0, 1400.0, cement_clinker());
  const UnitResult dusty = evaluated(cooler, input);
  EXPECT_EQ(CoolerUnit(cooler, {}, cement_clinker()).ports().outlets.back().name, "dust");
  const ProcessStream& dust = dusty.outlets.at(3);
  EXPECT_NEAR(dust.mass_flow, 6.0, 1e-12);
  EXPECT_EQ(dust.solid, cement_clinker());
  EXPECT_EQ(dust.temperature, dusty.outlets[0].temperature);

  const std::array parts{clean.outlets[0], input.inlets[0].with_flow(6.0)};
  EXPECT_NEAR(dust.temperature, mixed_streams(parts).temperature, 1e-5);
  for (const char* name : {"cooling_air", "hood_air", "vent_heat", "clinker_heat", "residence_time"}) {
    EXPECT_NEAR(figure(dusty, name) / figure(clean, name), 1.0, 1e-8) << name;
  }
  const double hood = figure(dusty, "hood_heat");
  const double left = hood + figure(dusty, "vent_heat") + figure(dusty, "clinker_heat");
  EXPECT_NEAR(figure(dusty, "efficiency"), hood / left, 1e-10);
  EXPECT_NEAR((left + figure(dusty, "dust_heat")) * 30.0 / input.inlets[0].sensible_heat(), 1.0, 1e-10);

  cooler.offtakes = {{"hood"}};  // before anything is drawn
  EXPECT_NEAR(evaluated(cooler, input).outlets[3].temperature, 1673.15, 1e-6);
}

TEST(CoolerUnit, AMixingTimeIsTheLengthThatTheBedTravelsInIt) {
  Cooler cooler = dry_process_cooler();
  const UnitInput input = input_of(35.0, 1400.0, cement_clinker());
  const UnitResult by_length = evaluated(cooler, input);
  cooler.mixing_time = figure(by_length, "residence_time") * cooler.mixing_length / 20.0;  // the grate is 20 m long
  cooler.mixing_length = 0.0;
  EXPECT_NEAR(evaluated(cooler, input).outlets[0].temperature, by_length.outlets[0].temperature, 1e-5);
}

}  // namespace
}  // namespace kilnflow::physics
