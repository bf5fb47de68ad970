#include "physics/walls/shell_scan.hpp"

#include <gtest/gtest.h>

#include <array>
#include <cmath>

#include "physics/walls/refractories.hpp"

namespace kilnflow::physics {
namespace {

constexpr double diameter = 5.0;
constexpr double wall = 1773.15;

/// Figure 6.11 of Trubaev, Kuznetsov and Besedin (2008), with 2.5 W/(m K) for the bricks.
Lining coated(double coating = 0.85, double bricks = 0.23) {
  return {{{.thickness = 0.1, .conductivity = Table(coating), .is_coating = true}, {bricks, Table(2.5)}}, {}};
}

// The values are from their equations 6.15 and 6.16, evaluated independently.
TEST(ShellScan, FindsTheRecomputedCoatings) {
  for (const auto& [coating, celsius, kilowatts_per_metre] : {std::array{0.0, 365.63, 184.63},
                                                              {0.05, 290.56, 117.26},
                                                              {0.10, 245.49, 86.05},
                                                              {0.20, 190.98, 55.91},
                                                              {0.30, 157.89, 41.06}}) {
    const CoatingEstimate estimate = estimate_coating(coated(), diameter, 273.15 + celsius, wall);
    EXPECT_NEAR(estimate.coating, coating, 5e-4);
    EXPECT_NEAR(estimate.wear, 0.0, 5e-4);
    EXPECT_NEAR(1e-3 * estimate.loss / kilowatts_per_metre, 1.0, 5e-4);
    Lining lining = coated();
    lining.layers.front().thickness = coating;
    EXPECT_NEAR(lining.loss(wall, 1.0 / (2.27 - coating)).shell_temperature, 273.15 + celsius, 0.1);
  }
}

TEST(ShellScan, HasTheRecomputedSensitivities) {
  constexpr double shell = 273.15 + 245.49;
  const auto shift = [](const Lining& lining, double reading, double inside) {
    return 1e3 * (estimate_coating(lining, diameter, reading, inside).coating - 0.1);
  };
  EXPECT_NEAR(shift(coated(), shell + 10.0, wall), -13.0, 0.5);
  EXPECT_NEAR(shift(coated(), shell, wall + 100.0), 13.0, 0.5);
  EXPECT_NEAR(shift(coated(1.0), shell, wall), 17.0, 0.5);
  EXPECT_NEAR(shift(coated(0.85, 0.18), shell, wall), 19.0, 0.5);
  Lining windy = coated();
  windy.shell.convection = 2.0 * 7.7 * 1.24549;
  EXPECT_NEAR(shift(windy, shell, wall), -48.0, 0.5);
}

TEST(ShellScan, TheWallCurveHasItsRecomputedPeak) {
  const WallCurve curve{224.0, -0.00106, 1.73};
  const double peak = curve.peak_position();
  EXPECT_NEAR(peak / 31.83, 1.0, 1e-3);
  EXPECT_NEAR((curve.temperature(peak) - 273.15) / 1837.0, 1.0, 1e-3);
  EXPECT_NEAR(curve.temperature(peak + 0.01), curve.temperature(peak - 0.01), 1e-6);
}

TEST(ShellScan, InvertsALiningOfAnyMaterialInTheWind) {
  for (const std::string_view name : refractory_names()) {
    if (name == "coating") continue;
    const Lining bare{{refractory(name, 0.2), refractory("steel", 0.04)}, {.wind = 6.0}};
    Lining covered = bare, worn = bare;
    covered.layers.insert(covered.layers.begin(), refractory("coating", 0.15));
    worn.layers.front().thickness = 0.12;
    const auto estimate = [&](const Lining& real, double radius) {
      return estimate_coating(bare, diameter, real.loss(wall, 1.0 / radius).shell_temperature, wall);
    };
    EXPECT_NEAR(estimate(covered, 2.11).coating, 0.15, 1e-8) << name;
    EXPECT_NEAR(estimate(worn, 2.34).wear, 0.08, 1e-8) << name;
    EXPECT_EQ(estimate(worn, 2.34).coating, 0.0);
  }
}

// The pilot kiln of IBU-tec, from T. Hanein's trials as the SimCem repository gives them. Its probes turn through bed
// and gas and only stand in for the wall, so this asks for no more than a tenth of the shell's excess over the air.
TEST(Shell, IsAboutAsHotAsOnAPilotKiln) {
  const Layer bricks{0.05, Table({{0.0, 1.39667}, {2000.0, 1.89667}})};
  const Lining lining{{bricks, refractory("steel", 0.005)}, {.ambient_temperature = 303.0}};
  for (const auto& [probe, shell] :
       {std::array{805.0, 563.0}, {1003.0, 628.0}, {1102.0, 681.0}, {1511.0, 761.0}, {1523.0, 770.0}}) {
    EXPECT_NEAR(lining.loss(probe, 1.0 / 0.15).shell_temperature, shell, 0.1 * (shell - 303.0));
  }
}

// Air at 300 K has 15.89 mm2/s, 26.3 mW/(m K) and a Prandtl number of 0.707 (Incropera and DeWitt, table A.4).
TEST(Shell, IsCooledByTheWindAsACylinder) {
  const auto coefficient = [](double wind, double size) {
    return Shell{.ambient_temperature = 300.0, .emissivity = 0.0, .wind = wind}.flux(500.0, size) / 200.0;
  };
  EXPECT_NEAR(coefficient(0.0, 5.0), 7.7 * 1.22685, 1e-9);
  const auto forced = [&](double wind, double size) {
    return std::cbrt(std::pow(coefficient(wind, size), 3) - std::pow(coefficient(0.0, size), 3));
  };
  EXPECT_NEAR(forced(3.178, 0.5) / (0.26 * 1e3 * std::pow(0.707, 0.37) * 0.0263 / 0.5), 1.0, 0.02);
  EXPECT_NEAR(forced(3.178, 5.0) / (0.023 * std::pow(1e6, 0.8) * std::pow(0.707, 0.4) * 0.0263 / 5.0), 1.0, 0.02);

  Lining lining = coated();
  lining.shell.wind = 8.0;
  for (const double curvature : {0.0, 0.5}) {
    const double rise = lining.loss(wall + 0.5, curvature).flux - lining.loss(wall - 0.5, curvature).flux;
    EXPECT_NEAR(lining.loss(wall, curvature).slope / rise, 1.0, 1e-6);
  }
}

}  // namespace
}  // namespace kilnflow::physics
