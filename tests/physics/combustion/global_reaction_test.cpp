#include "physics/combustion/global_reaction.hpp"

#include <gtest/gtest.h>

#include <utility>

namespace kilnflow::physics {
namespace {

// The plug flow of Kovalev and others (1986), corrected and recomputed, with twice the air that the sulphur needs.
TEST(GlobalReaction, BurnsSulphurOutInTheRecomputedLengths) {
  const GlobalReaction reaction{.pre_exponential = 1.0, .activation_temperature = 5000.0, .oxygen_order = 2.0};
  constexpr double sulphur = 0.25;  // mol/m3 as it enters, with 1 mol/m3 of oxygen and at 1 m/s
  for (const auto& [burnt, expected] : {std::pair{0.5, 420.0}, {0.9, 1515.6}, {0.99, 3663.1}}) {
    constexpr int steps = 4000;
    double length = 0.0;
    for (int step = 0; step < steps; ++step) {
      const double share = burnt * (step + 0.5) / steps;
      const double temperature = 718.0 + 1000.0 * share, thinning = 718.0 / temperature;
      length += sulphur * burnt / steps /
                reaction.rate(temperature, sulphur * (1.0 - share) * thinning, (1.0 - 0.5 * share) * thinning, 0.0);
    }
    EXPECT_NEAR(length / expected, 1.0, 1e-3);
  }
}

TEST(GlobalReaction, IsNoSlowerThanAtItsIgnitionTemperature) {
  const GlobalReaction reaction{3.0, 0.5, 900.0, 1.0, 0.25, 0.5, 900.0};
  EXPECT_NEAR(reaction.rate(300.0, 2.0, 16.0, 9.0), 3.0 * 30.0 * std::exp(-1.0) * 2.0 * 2.0 * 3.0, 1e-10);
  EXPECT_NEAR(reaction.rate(3600.0, 1.0, 1.0, 1.0), 3.0 * 60.0 * std::exp(-0.25), 1e-10);
}

}  // namespace
}  // namespace kilnflow::physics
