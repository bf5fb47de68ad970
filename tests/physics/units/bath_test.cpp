#include "physics/units/bath/bath_unit.hpp"
#include "tests/physics/units/exchanger_checks.hpp"

namespace kilnflow::physics::bath {
namespace {

using exchangers::evaluated;
using exchangers::figure;
using exchangers::warns;

constexpr double room = 293.15;

UnitResult heated(const BathUnit::Settings& settings, const ProcessStream& flue, double liquid_flow = 0.0) {
  const BathUnit unit(settings);
  return evaluated(unit, {flue, {{liquid_flow, room}, normal_pressure, unit.ports().inlets.back().solid}});
}

/// Its heat capacity is the same at every temperature.
ProcessStream argon(double capacity_rate) {
  return {{capacity_rate / Thermo::of(pure(Ar)).heat_capacity(500.0), 700.0, pure(Ar)}};
}

double imbalance(const UnitResult& result) {
  double rest = figure(result, "duty") - figure(result, "useful_heat") - result.heat_lost;
  for (const HeatTerm& term : result.heat_terms) rest -= term.watts;
  return rest / figure(result, "duty");
}

TEST(Bath, TheFilmIsThatOfThePublishedExample) {
  LiquidFilm film{Regime::duct, 79.84, 0.05, 0.2, 8.7, 1.0905};
  EXPECT_NEAR(film.coefficient(10.0) / 324.0, 1.0, 0.015);  // as printed by Tkachenko and others (2010)
  EXPECT_NEAR(film.coefficient(10.0) / 320.1, 1.0, 1e-3);   // recomputed
  film.property_group = 80.6;
  EXPECT_NEAR(film.coefficient(10.0) / 323.2, 1.0, 1e-3);
}

TEST(Bath, TheFilmsOfFreeConvectionAreTheUsualLaws) {
  constexpr double conductivity = 0.6, expansion = 3e-4, capacity = 4.2e6, viscosity = 8e-7, length = 0.05;
  const double group = std::pow(conductivity, 0.75) * std::pow(expansion * capacity / viscosity, 0.25);
  const double rayleigh =
      standard_gravity * expansion * 12.0 * std::pow(length, 3) * capacity / (viscosity * conductivity);
  const auto nusselt = [&](Regime regime, double factor) {
    return LiquidFilm{regime, group, length, 0.0, factor}.coefficient(12.0) * length / conductivity;
  };
  EXPECT_NEAR(nusselt(Regime::horizontal_tube, 1.0), 0.54 * std::pow(rayleigh, 0.25), 1e-9);
  EXPECT_NEAR(nusselt(Regime::vertical_wall, 1.0), 0.76 * std::pow(rayleigh, 0.25), 1e-9);
  const double factor = std::pow(expansion * capacity / (conductivity * viscosity), 0.08);
  EXPECT_NEAR(nusselt(Regime::turbulent, factor), 0.15 * std::pow(rayleigh, 0.33), 1e-9);
}

TEST(Bath, TheCoilsResistancesAddUp) {
  const LiquidFilm film{Regime::horizontal_tube, 80.0, 0.05};
  const double flux = 16.0 * film.coefficient(16.0);
  EXPECT_NEAR(heat_through(FilmedCoil{2.0, 1e-3, film}, -16.0 - 1e-3 * flux), -2.0 * flux, 1e-6);
}

TEST(Bath, ABatchFollowsTheExactSolution) {
  const UnitResult result = heated({.bath = {25.0, 0.5, 2.0},
                                    .duty = 500.0,
                                    .heat_capacity = 4000.0,
                                    .batch = BathUnit::Filling{7200.0, 40.0, 2e4, 4e4}},
                                   argon(100.0));
  const auto& columns = result.tables.front().columns;
  ASSERT_EQ(columns[0].values.at(120), 3600.0);
  EXPECT_NEAR(columns[1].values[120] - normal_temperature, 44.035, 0.01);
  EXPECT_NEAR(columns[2].values[120] - normal_temperature, 26.346, 0.01);
  EXPECT_NEAR(figure(result, "loop_temperature") - normal_temperature, 51.686, 0.01);
  EXPECT_NEAR(figure(result, "tank_temperature") - normal_temperature, 33.963, 0.01);
  EXPECT_NEAR(result.outlets.front().temperature, 695.0, 1e-6);
  EXPECT_NEAR(imbalance(result), 0.0, 1e-9);
}

TEST(Bath, ASteadyFlowPassesThreeConductancesInSeries) {
  const UnitResult result = heated({.bath = {400.0}, .conductance = 50.0, .heat_capacity = 4000.0}, argon(100.0), 0.2);
  const double duty = (700.0 - room) / (1.0 / (-100.0 * std::expm1(-0.5)) + 1.0 / 400.0 + 1.0 / 800.0);
  EXPECT_NEAR(figure(result, "duty") / duty, 1.0, 1e-9);
  EXPECT_NEAR(result.outlets.back().temperature, room + duty / 800.0, 1e-6);
}

TEST(Bath, EvaporationFollowsTheSteamTables) {
  // Saturated steam holds 0.0831 kg/m3 at 50 degC and 0.0173 at 20 degC, and takes 2382 kJ/kg at 50 degC.
  const double duty = 0.01 * 2.0 * (0.0831 - 0.5 * 0.0173) * 2382e3;
  const UnitResult result =
      heated({.bath = {.coil = 400.0, .surface = FreeSurface{2.0, 0.01}}, .duty = duty}, argon(100.0));
  EXPECT_NEAR(figure(result, "tank_temperature") - normal_temperature, 50.0, 0.2);
  EXPECT_NEAR(imbalance(result), 0.0, 1e-9);
}

TEST(Bath, RefusesHeatThatItCannotGetOrLoseAndWarnsOfBoiling) {
  EXPECT_THROW(heated({.bath = {400.0}, .duty = 5e4}, argon(100.0), 1.0), UnitError);
  EXPECT_THROW(heated({.bath = {400.0}, .duty = 10.0}, argon(100.0)), UnitError);
  EXPECT_TRUE(warns(heated({.bath = {400.0}, .conductance = 50.0}, argon(100.0), 0.01).warnings, "boiling"));
  EXPECT_EQ(figure(heated({.bath = {400.0}, .conductance = 50.0}, argon(0.0)), "tank_temperature"), room);
}

}  // namespace
}  // namespace kilnflow::physics::bath
