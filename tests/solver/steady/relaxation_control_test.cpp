#include <gtest/gtest.h>

#include <cmath>

#include "solver/steady/relaxation_control.hpp"

namespace kilnflow::solver {
namespace {

using Course = RelaxationControl::Course;

void observe(RelaxationControl& control, int iterations, double residual, double factor = 1.0) {
  for (int iteration = 0; iteration < iterations; ++iteration) control.observe(residual * std::pow(factor, iteration));
}

TEST(RelaxationControl, KeepsFullSpeedWhileTheResidualFalls) {
  RelaxationControl control(1.0, 100);
  observe(control, 200, 1.0, 0.9);
  EXPECT_EQ(control.underrelaxation(), 1.0);
  EXPECT_FALSE(control.is_slow());
}

TEST(RelaxationControl, CountsOnlyAHalvingAsProgress) {
  RelaxationControl control(1.0, 100);
  EXPECT_EQ(control.observe(0.1), Course::has_halved);
  EXPECT_EQ(control.observe(0.06), Course::goes_on);
  EXPECT_EQ(control.stalled_for(), 1);
  EXPECT_EQ(control.observe(0.04), Course::has_halved);
  EXPECT_EQ(control.stalled_for(), 0);
}

TEST(RelaxationControl, SlowsAWildIterationSoonAndSpeedsUpOnceItHasCalmed) {
  RelaxationControl control(1.0, 100);
  observe(control, 35, 10.0);
  EXPECT_EQ(control.underrelaxation(), 2.0);
  observe(control, 20, 0.1, 0.4);
  EXPECT_EQ(control.underrelaxation(), 1.0);
}

TEST(RelaxationControl, WaitsForADisturbanceToLeaveBeforeItShortensTheSteps) {
  RelaxationControl control(1.0, 100);
  observe(control, control.patience() + 1, 0.01);
  EXPECT_TRUE(control.is_slow());
  EXPECT_EQ(control.underrelaxation(), 1.0);
  EXPECT_EQ(control.observe(0.01), Course::has_stalled);
  EXPECT_EQ(control.underrelaxation(), 2.0);
}

TEST(RelaxationControl, EndsAStallNearTheSolutionSooner) {
  RelaxationControl control(1.0, 100);
  observe(control, 100, 1e-3);
  EXPECT_EQ(control.underrelaxation(), 2.0);
}

TEST(RelaxationControl, DoesNotSlowASteadyCreep) {
  RelaxationControl control(1.0, 100);
  observe(control, 2000, 1.0, 0.998);
  EXPECT_EQ(control.underrelaxation(), 1.0);
  EXPECT_FALSE(control.is_hopeless());
}

TEST(RelaxationControl, GivesUpAfterThreeRoundsThroughAllSteps) {
  RelaxationControl control(1.0, 100);
  observe(control, 8 * (control.patience() + 2), 0.01);
  EXPECT_FALSE(control.is_hopeless());
  observe(control, control.patience() + 2, 0.01);
  EXPECT_TRUE(control.is_hopeless());
}

TEST(RelaxationControl, TriplesAfterDivergenceAndForgivesAChangeOfTheInlets) {
  RelaxationControl control(2.0, 100);
  control.step_back();
  EXPECT_EQ(control.underrelaxation(), 6.0);
  observe(control, 10, 1e-3);
  control.disturb(0.1);
  EXPECT_EQ(control.observe(0.05), Course::has_halved);
}

}  // namespace

}  // namespace kilnflow::solver
