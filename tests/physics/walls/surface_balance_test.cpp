#include "physics/walls/surface_balance.hpp"

#include <gtest/gtest.h>

#include "physics/constants.hpp"

namespace kilnflow::physics {
namespace {

/// A black surface that is given this flux.
auto irradiated(double flux) {
  return [flux](double t) {
    return SurfaceGain{flux - stefan_boltzmann * std::pow(t, 4), 4.0 * stefan_boltzmann * std::pow(t, 3)};
  };
}

TEST(SurfaceBalance, FindsRadiativeEquilibriumFromEitherSide) {
  for (double temperature : {60.0, 5000.0}) {
    const double stiffness = balance_surface(irradiated(stefan_boltzmann * 1e12), temperature, 1e-4);
    EXPECT_NEAR(temperature, 1000.0, 1e-9);
    EXPECT_NEAR(stiffness, 4e9 * stefan_boltzmann, 1e-3);
  }
}

TEST(SurfaceBalance, EndsAtABoundOrAsNan) {
  double temperature = 1000.0;
  balance_surface(irradiated(-1.0), temperature, 1e-4);
  EXPECT_EQ(temperature, Thermo::lowest_usable);
  balance_surface(irradiated(1e12), temperature, 1e-4, 3000.0);
  EXPECT_EQ(temperature, 3000.0);
  balance_surface(irradiated(std::nan("")), temperature, 1e-4);
  EXPECT_TRUE(std::isnan(temperature));
}

TEST(SurfaceBalance, SettlesWhereNewtonsStepsAloneWouldCircle) {
  const auto gain_at = [](double t) {
    const double x = (t - 1500.0) / 100.0;
    return SurfaceGain{-std::atan(x), 0.01 / (1.0 + x * x)};
  };
  double temperature = 500.0;
  balance_surface(gain_at, temperature, 1e-4);
  EXPECT_NEAR(temperature, 1500.0, 1e-6);
}

}  // namespace
}  // namespace kilnflow::physics
