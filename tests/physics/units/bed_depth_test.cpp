// The depth of a rolling bed, and the resistance of its surface.
#include "physics/units/kiln/bed_depth.hpp"

#include <numbers>

#include "physics/units/kiln/bed_transfer.hpp"
#include "physics/walls/refractories.hpp"
#include "tests/physics/units/kiln_checks.hpp"

namespace kilnflow::physics::kiln {
namespace {

using std::numbers::pi;

constexpr double degree = pi / 180.0;
constexpr Stretch production{2.0, 60.0, 0.027, 35.0 * degree, 0.034985719, 3.5 * pi / 30.0};

/// A cold drum of sand.
KilnSettings drum(double length, double diameter, double slope, double rotation, double density, double repose) {
  KilnSettings kiln;
  kiln.length = length;
  kiln.slope = std::atan(slope);
  kiln.rotation = rotation;
  kiln.conversion = inert_conversion();
  kiln.conversion.stages.front().bulk_density = density;
  kiln.conversion.stages.front().repose = repose;
  kiln.lining = {{.lining = {{refractory("steel", 0.005)}}, .inner_diameter = diameter}};
  kiln.cells = 40;
  return kiln;
}

UnitResult run_cold(const KilnSettings& kiln, double feed) {
  return balanced_result(KilnUnit(kiln), {gas_stream({}, feed, 293.15), gas_stream(dry_air(), feed, 293.16)});
}

TEST(BedDepth, HasTheRecomputedProfiles) {
  for (const auto& [dam, feed_end, fill, minutes] :
       {std::tuple{0.02, 0.4143, 0.05084, 23.66}, {0.8, 0.4147, 0.07083, 32.97}}) {
    double depth = dam;
    const double found = climb(production, depth);
    EXPECT_NEAR(depth, feed_end, 0.005 * feed_end);
    EXPECT_NEAR(found, fill, 0.005 * fill);
    EXPECT_NEAR(found * pi * 4.0 * 60.0 / 0.027 / 60.0, minutes, 0.005 * minutes);
  }
}

TEST(BedDepth, FarFromTheEndTheSurfaceIsParallelToTheAxis) {
  Stretch stretch = production;
  stretch.length = 1000.0;
  double depth = 1e-3;
  EXPECT_GT(climb(stretch, depth), 0.0);
  const double half_chord = std::sqrt(depth * (4.0 - depth));
  EXPECT_NEAR(2.0 / 3.0 * stretch.rotation * std::pow(half_chord, 3) * 0.035 / std::sin(stretch.repose), 0.027, 1e-7);
}

/// Kramers and Croockewit (1952), table 3, but for their second run, which holds 30 % more than its twin.
TEST(BedDepth, GivesKramersHoldups) {
  for (const auto& [slope, turns, feed, holdup] : {std::tuple{0.0094, 0.059, 5.15e-3, 8.10},
                                                   {0.0094, 0.232, 7.24e-3, 3.85},
                                                   {0.01, 0.04, 6.38e-3, 13.3},
                                                   {0.01, 0.069, 9.20e-3, 10.6},
                                                   {0.01, 0.106, 1.50e-2, 12.2},
                                                   {0.01, 0.159, 1.20e-2, 7.49},
                                                   {0.01, 0.238, 1.55e-2, 7.48}}) {
    KilnSettings kiln = drum(1.78, 0.197, slope, 2.0 * pi * turns, 1480.0, 36.0 * degree);
    kiln.grain_diameter = 1.2e-3;
    EXPECT_NEAR(figure(run_cold(kiln, feed), "holdup"), holdup, 0.15 * holdup) << turns;
  }
}

TEST(BedDepth, ADamHoldsTheSameInEitherDirectionAndWithinTheKiln) {
  KilnSettings kiln = drum(60.0, 4.0, 0.035, production.rotation, 1000.0, production.repose);
  kiln.dams = {{0.0, 0.8}};
  for (const bool is_co_current : {false, true}) {
    kiln.is_co_current = is_co_current;
    EXPECT_NEAR(figure(run_cold(kiln, 27.0), "residence_time") / 60.0, 32.97, 0.005 * 32.97);
  }
  // Below an inner dam the bed is that of a kiln without one.
  kiln.length = 120.0;
  kiln.dams = {{0.0, 0.02}, {60.0, 0.8}};
  kiln.cells = 77;
  EXPECT_NEAR(figure(run_cold(kiln, 27.0), "residence_time") / 60.0, 23.66 + 32.97, 0.005 * 56.63);
}

TEST(BedDepth, AnOverloadedDrumIsRefused) {
  const UnitResult result = run_cold(drum(60.0, 4.0, 0.035, production.rotation, 1000.0, production.repose), 400.0);
  EXPECT_TRUE(std::string(result.fault.value_or(UnitError("", "")).what()).starts_with("the kiln is overfull"));
}

/// A deep body takes 2 (k rho c / (pi t))^0.5 for each kelvin, as a mean over the time t.
TEST(BedSurface, APowderOnlyConductsWhileSandMixesItsHeatIn) {
  KilnSettings kiln = drum(60.0, 4.0, 0.035, 0.4, 1000.0, production.repose);
  kiln.surface_renewal = 0.5;
  CrossSection section;
  section.diameter = 4.0;
  section.covered = 3.2;  // so a grain lies on the wall for 4 s
  const double conducted = 2.0 * std::sqrt(0.27 * 1e6 / (pi * 2.0));
  EXPECT_NEAR(1.0 / surface_resistance(kiln, section, {1e-7, 300.0, 1e6}), conducted, 1e-5 * conducted);
  EXPECT_GT(1.0 / surface_resistance(kiln, section, {2.5e-3, 300.0, 1e6}), 3.0 * conducted);
}

TEST(BedSurface, LiesInSeriesWithTheGasAndAnswersAsItsSlopesSay) {
  BedCell cell{.to = 1.0, .temperature = 1000.0, .surface_temperature = 1000.0, .wall_temperature = 1000.0};
  cell.surface_resistance = 1.0 / 300.0;
  cell.load = {.wall = {100.0 * 1500.0, 0.0, 100.0, 100.0}, .bed = {200.0 * 1500.0, 0.0, 200.0, 200.0}};
  cell.balance_surfaces();
  EXPECT_NEAR(cell.heat, 500.0 / (1.0 / 200.0 + 1.0 / 300.0), 1e-6);
  EXPECT_NEAR(cell.surface_temperature, 1200.0, 1e-8);

  cell.load.mutual = 1.5;
  cell.contact = 400.0;
  const auto heat_with = [&](double gas, double bed) {
    BedCell moved = cell;
    moved.temperature += bed;
    moved.load.wall.offered += 100.0 * gas;
    moved.load.bed.offered += 200.0 * gas;
    moved.balance_surfaces();
    return moved.heat;
  };
  cell.balance_surfaces();
  EXPECT_NEAR(cell.response().heat_by_gas, heat_with(0.5, 0.0) - heat_with(-0.5, 0.0), 1e-3);
  EXPECT_NEAR(cell.response().heat_by_bed, heat_with(0.0, 0.5) - heat_with(0.0, -0.5), 1e-3);
}

}  // namespace
}  // namespace kilnflow::physics::kiln
