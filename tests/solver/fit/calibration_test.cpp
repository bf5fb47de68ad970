#include "solver/fit/calibration.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <random>

#include "tests/solver/fit/formula.hpp"

namespace kilnflow::solver::fit {
namespace {

using Values = std::vector<double>;

std::vector<Reading> readings_of(const Values& values, double sigma) {
  std::vector<Reading> readings;
  readings.reserve(values.size());
  for (const double value : values) readings.push_back({value, sigma});
  return readings;
}

/// a + b t at t = 0 to 4 in point 0, and at t = 10 in point 1.
Values straight_line(const Trial& trial) {
  Values values;
  for (const double t : trial.point == 0 ? Values{0, 1, 2, 3, 4} : Values{10})
    values.push_back(trial.inputs[0] + trial.inputs[1] * t);
  return values;
}

Calibration line_through(const Values& values, double sigma) {
  return {{{{1.0, -100.0, 100.0}}, {{1.0, -100.0, 100.0}}}, {0}, readings_of(values, sigma), {1}};
}

/// a exp(-b t) at t = 0 to 5.
Values decay(const Trial& trial) {
  Values values;
  for (const double t : {0, 1, 2, 3, 4, 5}) values.push_back(trial.inputs[0] * std::exp(-trial.inputs[1] * t));
  return values;
}

Calibration decay_from(double a, double b) {
  return {{{{a, 10.0, 1000.0}}, {{b, 0.01, 3.0}}}, {0}, readings_of(decay({.inputs = {200.0, 0.4}}), 1.0)};
}

// The mean of t is 2 and its sum of squares about that is 10, from which the textbook's formulas give these figures.
TEST(Calibration, GivesTheRegressionOfAStraightLine) {
  const Formula formula(straight_line);
  const Fitted fitted = calibrate(line_through({1.1, 2.9, 5.2, 6.8, 9.1}, 0.2), formula.experiment);
  ASSERT_EQ(fitted.end, End::converged);
  EXPECT_NEAR(fitted.parameters[0].value, 1.04, 1e-4);
  EXPECT_NEAR(fitted.parameters[1].value, 1.99, 1e-4);
  EXPECT_NEAR(fitted.parameters[0].sigma, 0.2 * std::sqrt(0.6), 1e-6);
  EXPECT_NEAR(fitted.parameters[1].sigma, 0.2 / std::sqrt(10.0), 1e-6);
  EXPECT_NEAR(fitted.correlations[0][1], -2.0 / std::sqrt(6.0), 1e-6);
  EXPECT_NEAR(fitted.chi_square, 0.107 / 0.04, 1e-4);
  EXPECT_EQ(fitted.degrees_of_freedom, 3);
  EXPECT_TRUE(fitted.parameters[0].is_identified && fitted.trades.empty());
  const Estimate& predicted = fitted.predictions.at(0).results.at(0);
  EXPECT_NEAR(predicted.value, 20.94, 1e-3);
  EXPECT_NEAR(predicted.sigma, 0.2 * std::sqrt(0.2 + 6.4), 1e-5);
  EXPECT_NEAR(predicted.high - predicted.low, 4.0 * predicted.sigma, 1e-12);
}

TEST(Calibration, WidensTheIntervalsIfTheReadingsScatterMoreThanStated) {
  const Formula formula(straight_line);
  const Fitted fitted = calibrate(line_through({1.1, 2.9, 5.2, 6.8, 9.1}, 0.02), formula.experiment);
  EXPECT_NEAR(fitted.parameters[1].sigma, std::sqrt(0.107 / 3.0 / 10.0), 1e-5);
}

TEST(Calibration, WeighsAPriorLikeAReading) {
  const Formula itself([](const Trial& trial) { return trial.inputs; });
  const Fitted normal = calibrate({{{{10.0, -100.0, 100.0}, 3.0}}, {0}, {{14.0, 4.0}}}, itself.experiment);
  EXPECT_NEAR(normal.parameters[0].value, (10.0 * 16 + 14.0 * 9) / 25, 1e-3);
  EXPECT_NEAR(normal.parameters[0].sigma, 2.4, 1e-3);
  EXPECT_FALSE(normal.parameters[0].is_identified);  // 0.8 of the prior's

  const Formula logarithm([](const Trial& trial) { return Values{std::log2(trial.inputs[0])}; });
  const Fitted by_ratio = calibrate({{{{1.0, 1e-9, 1e9}, 0.0, 2.0}}, {0}, {{1.0, 1.0}}}, logarithm.experiment);
  EXPECT_NEAR(std::log2(by_ratio.parameters[0].value), 0.5, 1e-3);
  EXPECT_NEAR(std::log2(by_ratio.parameters[0].high), 0.5 + std::sqrt(2.0), 1e-3);
}

// Misra1a of NIST's Statistical Reference Datasets, from its first start, with the certified values.
TEST(Calibration, MeetsACertifiedNonlinearRegression) {
  const Formula formula([](const Trial& trial) {
    Values values;
    for (const double x :
         {77.6, 114.9, 141.1, 190.8, 239.9, 289.0, 332.8, 378.4, 434.8, 477.3, 536.8, 593.1, 689.1, 760.0})
      values.push_back(trial.inputs[0] * (1.0 - std::exp(-trial.inputs[1] * x)));
    return values;
  });
  const Values y{10.07, 14.73, 17.94, 23.93, 29.61, 35.18, 40.02, 44.82, 50.76, 55.05, 61.01, 66.40, 75.47, 81.78};
  const Fitted fitted =
      calibrate({{{{500.0, 50.0, 1000.0}}, {{1e-4, 1e-5, 1e-2}}}, {0}, readings_of(y, 0.05)}, formula.experiment);
  EXPECT_NEAR(fitted.parameters[0].value, 238.942, 0.05 * 2.707);
  EXPECT_NEAR(fitted.parameters[1].value, 5.50156e-4, 0.05 * 7.267e-6);
  EXPECT_NEAR(fitted.parameters[0].sigma, 2.707, 0.08);
  EXPECT_NEAR(fitted.parameters[1].sigma, 7.267e-6, 0.2e-6);
}

TEST(Calibration, ItsIntervalsHoldTheTruthNineteenTimesInTwenty) {
  std::mt19937 chance(1);
  int held = 0;
  for (int repeat = 0; repeat < 400; ++repeat) {
    Calibration calibration = decay_from(100.0, 1.0);
    for (Reading& reading : calibration.readings) reading.value += std::normal_distribution()(chance);
    const Formula formula(decay);
    const Fitted fitted = calibrate(calibration, formula.experiment);
    ASSERT_EQ(fitted.end, End::converged);
    held += fitted.parameters[1].low <= 0.4 && 0.4 <= fitted.parameters[1].high ? 1 : 0;
  }
  EXPECT_GE(held, 370);
  EXPECT_LE(held, 397);
}

TEST(Calibration, NamesParametersThatTradeAndStillPredictsWhatTheyShare) {
  const Formula product([](const Trial& trial) {
    const double both = trial.inputs[0] * trial.inputs[1];
    return trial.point == 0 ? Values{both, 2.0 * both, trial.inputs[2]} : Values{3.0 * both};
  });
  const Fitted fitted = calibrate(
      {{{{1.0, 0.5, 8.0}}, {{1.0, 0.5, 8.0}}, {{1.0, 0.0, 9.0}}}, {0}, readings_of({6.0, 12.0, 5.0}, 0.1), {1}},
      product.experiment);
  ASSERT_EQ(fitted.end, End::converged);
  ASSERT_EQ(fitted.trades.size(), 1U);
  EXPECT_EQ(fitted.trades[0].parameters, (std::vector<std::size_t>{0, 1}));
  EXPECT_LT(fitted.trades[0].correlation, -0.99);
  EXPECT_FALSE(fitted.parameters[0].is_identified || fitted.parameters[1].is_identified);
  EXPECT_TRUE(fitted.parameters[2].is_identified);
  EXPECT_NEAR(fitted.predictions[0].results[0].value, 18.0, 0.01);
  EXPECT_NEAR(fitted.predictions[0].results[0].sigma, 0.3 / std::sqrt(5.0), 0.002);
}

TEST(Calibration, NamesThreeThatTradeThoughNoTwoDo) {
  const Formula sum([](const Trial& trial) { return Values{trial.inputs[0] + trial.inputs[1] + trial.inputs[2]}; });
  const Parameter known{{1.0, -10.0, 10.0}, 1.0};
  const Fitted fitted = calibrate({{known, known, known}, {0}, {{4.0, 0.1}}}, sum.experiment);
  ASSERT_EQ(fitted.trades.size(), 1U);
  EXPECT_EQ(fitted.trades[0].parameters.size(), 3U);
}

TEST(Calibration, LeavesAParameterWithoutEffectWhereItWas) {
  const Formula first([](const Trial& trial) { return Values{trial.inputs[0], trial.inputs[0]}; });
  const Fitted fitted =
      calibrate({{{{1.0, 0.0, 9.0}}, {{2.0, 0.0, 9.0}}}, {0}, readings_of({5.0, 5.0}, 0.1)}, first.experiment);
  EXPECT_NEAR(fitted.parameters[0].value, 5.0, 0.005);
  EXPECT_NEAR(fitted.parameters[1].value, 2.0, 1e-9);
  EXPECT_FALSE(fitted.parameters[1].is_identified);
  EXPECT_TRUE(fitted.trades.empty());
}

TEST(Calibration, StopsAtABoundAndFitsTheRest) {
  const Formula formula(straight_line);
  Calibration calibration = line_through({1.0, 3.0, 5.0, 7.0, 9.0}, 0.01);
  calibration.parameters[1].high = 1.5;
  const Fitted fitted = calibrate(calibration, formula.experiment);
  EXPECT_EQ(fitted.end, End::converged);
  EXPECT_TRUE(fitted.parameters[1].is_at_bound && fitted.parameters[1].value == 1.5);
  EXPECT_NEAR(fitted.parameters[0].value, 2.0, 0.02);
}

TEST(Calibration, SurvivesTrialsThatFailOrJump) {
  for (const Values& beyond : {Values{}, Values(6, 0.0)}) {
    const Formula formula([&](const Trial& trial) {
      return trial.inputs[0] > 200.2 || (trial.inputs[1] > 0.6 && trial.inputs[1] < 0.62) ? beyond : decay(trial);
    });
    const Fitted fitted = calibrate(decay_from(200.1, 1.5), formula.experiment);
    EXPECT_EQ(fitted.end, End::converged);
    EXPECT_NEAR(fitted.parameters[1].value, 0.4, 1e-3);
    EXPECT_NEAR(fitted.parameters[0].sigma, 0.92, 0.03);  // from the exact slopes
  }
}

TEST(Calibration, LooksElsewhereIfTheStartFailsAndSaysWhyIfAllDoes) {
  const Formula partly([](const Trial& trial) { return trial.inputs[1] > 2.0 ? Values{} : decay(trial); });
  EXPECT_NEAR(calibrate(decay_from(100.0, 2.5), partly.experiment).parameters.at(1).value, 0.4, 1e-3);
  const Formula never([](const Trial&) { return Values{}; });
  const Fitted fitted = calibrate(decay_from(100.0, 2.5), never.experiment);
  EXPECT_EQ(fitted.end, End::failed);
  EXPECT_EQ(fitted.failure, "it failed");
}

TEST(Calibration, DoesMostOfItsWorkOnCoarseMeshesAndKeepsNoneOfTheirError) {
  Formula formula([](const Trial& trial) {
    Values values = decay(trial);
    for (double& value : values) {
      value += trial.coarsening * (3.0 + 0.04 * value);
      value *= 1.0 + 1e-4 * std::sin(1e5 * (value + trial.inputs[0]));
    }
    return values;
  });
  formula.experiment.coarser_meshes = 3;
  formula.experiment.noise = 1e-4;
  const Fitted fitted = calibrate(decay_from(50.0, 1.5), formula.experiment);
  EXPECT_EQ(fitted.end, End::converged);
  EXPECT_NEAR(fitted.parameters[0].value, 200.0, 0.1);
  EXPECT_NEAR(fitted.parameters[0].sigma, 0.92, 0.1);
  EXPECT_LE(formula.runs[0], 4);
}

TEST(Calibration, MeasuresSlopesOnItsOwnMeshIfTheCoarseOnesMisleadOrFail) {
  for (const double factor : {0.0, -1.0, 3.0}) {
    Formula formula([&](const Trial& trial) {
      Values values = decay(trial);
      for (double& value : values) value = trial.coarsening > 0 ? factor * value : value;
      return factor == 0.0 && trial.coarsening > 0 ? Values{} : values;
    });
    formula.experiment.coarser_meshes = 2;
    const Fitted fitted = calibrate(decay_from(50.0, 1.5), formula.experiment);
    EXPECT_EQ(fitted.coarsening_of_slopes, 0) << factor;
    EXPECT_NEAR(fitted.parameters.at(0).value, 200.0, 0.1) << factor;
    EXPECT_NEAR(fitted.parameters.at(0).sigma, 0.92, 0.03) << factor;
  }
}

// The result falls with the input up to 0.7, and then rises a little, as a flame's temperature does with its
// absorption.
TEST(Calibration, IsNotLedIntoAnotherValleyByTheErrorOfACoarseMesh) {
  const auto exact = [](double input) { return 1550.0 + 40.0 * std::pow(std::log(input / 0.7), 2); };
  Formula formula([&](const Trial& trial) { return Values(2, exact(trial.inputs[0]) + 20.0 * trial.coarsening); });
  formula.experiment.coarser_meshes = 2;
  const Fitted fitted =
      calibrate({{{{0.1, 0.01, 1.0}}}, {0}, readings_of(Values(2, exact(0.3)), 5.0)}, formula.experiment);
  EXPECT_NEAR(fitted.parameters[0].value, 0.3, 0.002);
}

TEST(Calibration, FindsASecondMinimumFromFurtherStarts) {
  Formula formula([](const Trial& trial) { return Values{trial.inputs[0] * trial.inputs[0], trial.inputs[0]}; });
  formula.experiment.starts = 4;
  const Fitted fitted = calibrate({{{{-1.0, -5.0, 5.0}}}, {0}, {{4.0, 0.1}, {2.0, 4.0}}}, formula.experiment);
  EXPECT_NEAR(fitted.parameters[0].value, 2.0, 0.01);
  ASSERT_EQ(fitted.others.size(), 1U);
  EXPECT_NEAR(fitted.others[0].inputs[0], -2.0, 0.01);
  EXPECT_NEAR(fitted.others[0].figure, 1.0, 0.01);
}

TEST(Calibration, DoesNotCountTheSharedErrorOfAScanManyTimes) {
  const Formula level([](const Trial& trial) { return Values(400, trial.inputs[0]); });
  Calibration calibration{{{{1.0, -100.0, 100.0}}}, {0}};
  for (int row = 0; row < 400; ++row) calibration.readings.push_back({row / 50 % 2 == 0 ? 1.0 : -1.0, 1.0, row > 0});
  // Eight stretches, each with one error of 1: between 1/sqrt(8) and the 1/sqrt(400) of independent readings.
  EXPECT_NEAR(calibrate(calibration, level.experiment).parameters[0].sigma, 1.0 / std::sqrt(8.0), 0.05);
}

}  // namespace
}  // namespace kilnflow::solver::fit
