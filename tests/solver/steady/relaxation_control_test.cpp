#include <gtest/gtest.h>

#include <cmath>

#include "solver/steady/relaxation_control.hpp"

namespace kilnflow::solver {
namespace {

void observe(RelaxationControl& control, int iterations, double residual, double factor = 1.0) {
  for (int iteration = 0; iteration < iterations; ++iteration) control.observe(residual * std::pow(factor, iteration));
}

TEST(RelaxationControl, KeepsFullSpeedWhileTheResidualFalls) {
  RelaxationControl control(1.0, 100);
  observe(control, 200, 1.0, 0.9);
  EXPECT_EQ(control.underrelaxation(), 1.0);
  EXPECT_FALSE(control.oscillates());
}

TEST(RelaxationControl, CountsOnlyAHalvingAsProgress) {
  RelaxationControl control(1.0, 100);
  EXPECT_TRUE(control.observe(0.1));
  EXPECT_FALSE(control.observe(0.06));
  EXPECT_EQ(control.stalled_for(), 1);
  EXPECT_TRUE(control.observe(0.04));
  EXPECT_EQ(control.stalled_for(), 0);
}

TEST(RelaxationControl, SlowsAWildIterationSoonAndSpeedsUpOnceItHasCalmed) {
  RelaxationControl control(1.0, 100);
  observe(control, 35, 1.0);
  EXPECT_EQ(control.underrelaxation(), 2.0);
  EXPECT_FALSE(control.oscillates());
  observe(control, 20, 0.1, 0.4);
  EXPECT_EQ(control.underrelaxation(), 1.0);
}

TEST(RelaxationControl, WaitsForADisturbanceToLeaveBeforeItCallsAStallAnOscillation) {
  RelaxationControl control(1.0, 100);
  observe(control, control.patience(), 0.01);
  EXPECT_EQ(control.underrelaxation(), 1.0);
  observe(control, 2, 0.01);
  EXPECT_EQ(control.underrelaxation(), 2.0);
  EXPECT_TRUE(control.oscillates());
}

TEST(RelaxationControl, DoesNotSlowASteadyCreep) {
  RelaxationControl control(1.0, 100);
  observe(control, 3000, 0.01, 0.998);
  EXPECT_EQ(control.underrelaxation(), 1.0);
  EXPECT_FALSE(control.is_hopeless());
}

TEST(RelaxationControl, GivesUpAfterThreeRoundsThroughAllSteps) {
  RelaxationControl control(1.0, 100);
  observe(control, 8 * (control.patience() + 1), 0.01);
  EXPECT_FALSE(control.is_hopeless());
  observe(control, 2 * (control.patience() + 1), 0.01);
  EXPECT_TRUE(control.is_hopeless());
}

TEST(RelaxationControl, TriplesAfterDivergenceAndForgivesAChangeOfTheInlets) {
  RelaxationControl control(2.0, 100);
  control.step_back();
  EXPECT_EQ(control.underrelaxation(), 6.0);
  observe(control, 10, 1e-3);
  control.disturb(0.1);
  EXPECT_TRUE(control.observe(0.05));
}

}  // namespace

}  // namespace kilnflow::solver
