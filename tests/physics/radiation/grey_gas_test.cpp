#include "physics/radiation/grey_gas.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "physics/constants.hpp"
#include "tests/physics/gases.hpp"

namespace kilnflow::physics {
namespace {

Composition flue_gas() { return by_moles({{CO2, 0.1}, {H2O, 0.15}, {N2, 0.75}}); }

TEST(GreyGas, FollowsTheFormulaWithinItsRange) {
  EXPECT_NEAR(grey_absorption(flue_gas(), 1500.0, normal_pressure, 4.0), 0.25 * (1.02 / 1.0 - 0.1) * 0.445, 1e-14);
  EXPECT_NEAR(grey_absorption(flue_gas(), 1000.0, 0.5 * normal_pressure, 2.0), 0.125 * (0.9 / 0.5 - 0.1) * 0.63, 1e-14);
}

TEST(GreyGas, IsZeroWithoutAbsorbers) {
  Composition gas = pure(N2);
  EXPECT_EQ(grey_absorption(gas, 1500.0, normal_pressure, 3.0), 0.0);
  gas[H2O] = -1e-6;
  EXPECT_EQ(grey_absorption(gas, 1500.0, normal_pressure, 3.0), 0.0);
}

TEST(GreyGas, StaysPhysicalBeyondItsRange) {
  for (const double temperature : {50.0, 2000.0, 2800.0, 6000.0}) {
    double thinner = 0.0;
    for (int doublings = -14; doublings <= 14; ++doublings) {
      const double length = std::ldexp(1.0, doublings);
      const double optical_thickness = length * grey_absorption(flue_gas(), temperature, normal_pressure, length);
      EXPECT_GT(optical_thickness, thinner * (1.0 - 1e-14));
      thinner = optical_thickness;
    }
    EXPECT_TRUE(std::isfinite(grey_absorption(flue_gas(), temperature, normal_pressure, 0.0)));
  }
}

}  // namespace
}  // namespace kilnflow::physics
