#include <gtest/gtest.h>

#include <cmath>

#include "physics/turbulence/wall_laws.hpp"

namespace kilnflow::physics {
namespace {

/// In wall units.
NearWall gas_at(double y_plus, double speed, double k, double prandtl = 0.7) {
  return {y_plus, speed, 1.0, 1.0, prandtl, 0.85, k};
}

/// Kader, Int. J. Heat Mass Transfer 24 (1981) 1541-1544, at a Prandtl number of 0.7.
double transfer_of_kader(double y_plus) {
  return 1.0 / (2.12 * std::log(0.7 * y_plus) + std::pow(3.85 * std::cbrt(0.7) - 1.3, 2));
}

TEST(AutomaticWall, IsLaminarInTheSublayer) {
  for (const auto law : {automatic_epsilon_wall, automatic_omega_wall}) {
    for (const double prandtl : {0.7, 7.0}) {
      const WallResponse response = law(gas_at(0.3, 0.3, 0.01, prandtl));
      EXPECT_NEAR(response.drag * 0.3, 1.0, 0.005);
      EXPECT_NEAR(response.transfer * 0.3 * prandtl, 1.0, 0.005);
    }
  }
}

TEST(AutomaticWall, AgreesWithLaunderAndSpaldingInTheLogarithmicLayer) {
  for (const auto law : {automatic_epsilon_wall, automatic_omega_wall}) {
    for (const double prandtl : {0.7, 7.0, 50.0}) {
      const NearWall gas = gas_at(500.0, std::log(9.8 * 500.0) / kappa, 1.0 / 0.3, prandtl);
      const WallResponse response = law(gas);
      const WallResponse usual = launder_spalding_wall(gas);
      EXPECT_NEAR(response.drag / usual.drag, 1.0, 0.03);  // their intercepts are 5.32 and 5.57
      if (prandtl < 1.0) {
        EXPECT_NEAR(response.transfer / transfer_of_kader(500.0), 1.0, 0.05);  // the aim for a Nusselt number
      } else {
        EXPECT_NEAR(response.transfer / usual.transfer, 1.0, 0.03);
      }
      EXPECT_NEAR(response.production / usual.production, 1.0, 0.04);
      EXPECT_NEAR(response.dissipation / usual.dissipation, 1.0, 0.02);
      EXPECT_NEAR(response.damping, 1.0, 1e-3);
    }
  }
}

TEST(AutomaticWall, FollowsSpaldingForTheRealizableModel) {
  EXPECT_NEAR(automatic_realizable_wall(gas_at(0.3, 0.3, 0.01)).drag * 0.3, 1.0, 0.005);
  const double speed = std::log(5000.0) / kappa + 5.0;
  EXPECT_NEAR(automatic_realizable_wall(gas_at(5000.0, speed, 1.0)).drag * speed, 1.0, 0.005);
}

TEST(AutomaticWall, StressGrowsSteadilyWithSpeed) {
  double last = 0.0;
  for (int step = -200; step < 600; ++step) {
    const double speed = std::pow(1.02, step);
    const double stress = automatic_epsilon_wall(gas_at(1.0, speed, 1e-6)).drag * speed;
    if (last > 0.0) {
      EXPECT_GT(stress / last, 1.0) << speed;
      EXPECT_LT(stress / last, 1.02 * 1.02) << speed;
    }
    last = stress;
  }
}

TEST(AutomaticWall, TransfersHeatWhereTheFlowReattaches) {
  const NearWall still = gas_at(500.0, 0.0, 1.0 / 0.3);
  const NearWall sheared = gas_at(500.0, std::log(9.8 * 500.0) / kappa, 1.0 / 0.3);
  EXPECT_NEAR(automatic_epsilon_wall(still).transfer / automatic_epsilon_wall(sheared).transfer, 1.0, 0.03);
}

}  // namespace
}  // namespace kilnflow::physics
