#include "physics/turbulence/wall_laws.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace kilnflow::physics {
namespace {

constexpr double density = 0.5;
constexpr double viscosity = 4e-5;
constexpr double friction_speed = 0.8;
constexpr double shear = density * friction_speed * friction_speed;

/// A layer of constant shear, whose turbulence is in equilibrium with it.
NearWall layer(double y_plus, double u_plus, double prandtl = 0.7) {
  return {.distance = y_plus * viscosity / (density * friction_speed),
          .speed = u_plus * friction_speed,
          .density = density,
          .viscosity = viscosity,
          .prandtl = prandtl,
          .turbulent_prandtl = 0.85,
          .k = friction_speed * friction_speed / std::sqrt(c_mu)};
}

/// Eq. 3.40 and 3.44 of Trubaev, Kuznetsov and Besedin (2008), integrated by the midpoint rule.
double integrated_u_plus(double y_plus) {
  constexpr int steps = 100000;
  double sum = 0.0;
  for (int step = 0; step < steps; ++step) {
    const double y = y_plus * (step + 0.5) / steps;
    const double length = 0.41 * y * (y < 60.0 ? 1.0 - std::exp(-y / (30.0 - y * y / 120.0)) : 1.0);
    sum += 2.0 / (1.0 + std::sqrt(1.0 + 4.0 * length * length));
  }
  return sum * y_plus / steps;
}

TEST(WallLaws, TrubaevIsTheIntegralOfItsMixingLength) {
  for (const double y_plus : {0.5, 5.0, 11.0, 30.0, 60.0, 1e3, 1e4}) {
    EXPECT_NEAR(trubaev_u_plus(y_plus) / integrated_u_plus(y_plus), 1.0, 2e-4) << y_plus;
  }
}

// The book quotes the constant as 5.32, but its equations integrate to 5.267: that is 0.24 % of u+ at y+ = 1000.
TEST(WallLaws, TrubaevTendsToThePublishedLogarithm) {
  for (const double y_plus : {1e3, 1e4, 1e6}) {
    EXPECT_NEAR(trubaev_u_plus(y_plus) / (std::log(y_plus) / 0.41 + 5.32), 1.0, 0.0025) << y_plus;
  }
}

TEST(WallLaws, TheViscousLimitIsMolecular) {
  for (const auto law : {laminar_wall, launder_spalding_wall, trubaev_wall}) {
    for (const double prandtl : {0.3, 0.7, 5.0}) {
      const NearWall gas = layer(0.3, 0.3, prandtl);
      EXPECT_NEAR(law(gas).drag * gas.distance / viscosity, 1.0, 1e-3);
      EXPECT_NEAR(law(gas).transfer * gas.distance * prandtl / viscosity, 1.0, 1e-3);
    }
  }
}

TEST(WallLaws, TrubaevRecoversTheShearAtAnyDistance) {
  for (const double y_plus : {0.01, 1.0, 5.0, 11.0, 30.0, 100.0, 1e4}) {
    const NearWall gas = layer(y_plus, trubaev_u_plus(y_plus));
    const WallResponse wall = trubaev_wall(gas);
    EXPECT_NEAR(wall.drag * gas.speed / shear, 1.0, 1e-8) << y_plus;
    EXPECT_NEAR(wall.production / (density * wall.dissipation), 1.0, 1e-8) << y_plus;
  }
}

TEST(WallLaws, TheLogarithmicLayerIsInEquilibriumAndObeysReynoldsAnalogy) {
  constexpr double y_plus = 500.0;
  for (const auto& [law, u_plus] : {std::pair{&launder_spalding_wall, std::log(9.8 * y_plus) / 0.41},
                                    std::pair{&trubaev_wall, integrated_u_plus(y_plus)}}) {
    const NearWall gas = layer(y_plus, u_plus, 0.85);
    const WallResponse wall = law(gas);
    const double dissipation = std::pow(friction_speed, 3) / (0.41 * gas.distance);
    EXPECT_NEAR(wall.drag * gas.speed / shear, 1.0, 0.005);
    EXPECT_NEAR(wall.dissipation / dissipation, 1.0, 0.005);
    EXPECT_NEAR(wall.production / (density * dissipation), 1.0, 0.005);
    EXPECT_NEAR(wall.transfer * 0.85 / wall.drag, 1.0, 1e-12);
  }
}

TEST(WallLaws, TurbulenceCarriesHeatWhereTheFlowReattaches) {
  const NearWall gas = layer(100.0, 0.0);
  for (const auto law : {launder_spalding_wall, trubaev_wall}) {
    EXPECT_GT(law(gas).transfer, 3.0 * laminar_wall(gas).transfer);
    EXPECT_EQ(law(gas).production, 0.0);
  }
}

}  // namespace
}  // namespace kilnflow::physics
