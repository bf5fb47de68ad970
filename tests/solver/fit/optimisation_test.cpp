#include "solver/fit/optimisation.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "tests/solver/fit/formula.hpp"

namespace kilnflow::solver::fit {
namespace {

using Values = std::vector<double>;

/// x + y, and x y.
Values sum_and_product(const Trial& trial) {
  return {trial.inputs[0] + trial.inputs[1], trial.inputs[0] * trial.inputs[1]};
}

TEST(Optimisation, FollowsACurvedLimitAndPricesIt) {
  for (const double start : {1.0, 9.0}) {  // beyond the limit, and within it
    Formula formula(sum_and_product);
    const Optimum optimum =
        optimise({{{start, 0.0, 10.0}, {2.0, 0.0, 10.0}}, false, {{1, 9.0, false, 1e-3}}}, formula.experiment);
    ASSERT_EQ(optimum.end, End::converged);
    EXPECT_NEAR(optimum.values[0], 6.0, 1e-3);  // twice the root of the bound
    EXPECT_GE(optimum.values[1], 9.0);
    EXPECT_NEAR(optimum.prices[0], 1.0 / 3.0, 0.01);
    EXPECT_LE(formula.runs[0], 60);
  }
}

TEST(Optimisation, MaximisesUpToABoundOfAnInput) {
  const Formula formula([](const Trial& trial) {
    return Values{trial.inputs[0] * trial.inputs[1], trial.inputs[0] + trial.inputs[1], trial.inputs[1]};
  });
  const Optimum optimum = optimise(
      {{{1.0, 0.0, 2.0}, {1.0, 0.0, 10.0}}, true, {{1, 6.0, true, 1e-4}, {2, 9.0, true, 1e-4}}}, formula.experiment);
  EXPECT_EQ(optimum.inputs[0], 2.0);
  EXPECT_NEAR(optimum.inputs[1], 4.0, 1e-3);
  EXPECT_NEAR(optimum.prices[0], 2.0, 0.01);
  EXPECT_EQ(optimum.prices[1], 0.0);
}

TEST(Optimisation, FindsAMinimumWithoutLimits) {
  const Formula formula([](const Trial& trial) {
    const double x = trial.inputs[0] - 1.0, y = trial.inputs[1] - 2.0;
    return Values{5.0 + x * x + 10.0 * (y - x) * (y - x)};
  });
  const Optimum optimum = optimise({{{-2.0, -4.0, 4.0}, {3.0, -4.0, 4.0}}}, formula.experiment);
  EXPECT_EQ(optimum.end, End::converged);
  EXPECT_NEAR(optimum.values[0], 5.0, 0.01);
}

// Hock and Schittkowski's problem 71, with its equality as the upper limit that it comes to.
TEST(Optimisation, MeetsAPublishedOptimum) {
  const Formula formula([](const Trial& trial) {
    const Values& x = trial.inputs;
    return Values{x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2], x[0] * x[1] * x[2] * x[3],
                  x[0] * x[0] + x[1] * x[1] + x[2] * x[2] + x[3] * x[3]};
  });
  const Optimum optimum =
      optimise({{{1, 1, 5}, {5, 1, 5}, {5, 1, 5}, {1, 1, 5}}, false, {{1, 25.0, false, 1e-3}, {2, 40.0, true, 1e-3}}},
               formula.experiment);
  EXPECT_EQ(optimum.end, End::converged);
  EXPECT_NEAR(optimum.values[0], 17.0140, 2e-3);
}

TEST(Optimisation, EndsAsNearAsItCanToLimitsThatCannotBeKept) {
  const Formula formula(sum_and_product);
  const Optimum optimum =
      optimise({{{1.0, 0.0, 2.0}, {1.0, 0.0, 2.0}}, false, {{1, 9.0, false, 1e-3}}}, formula.experiment);
  EXPECT_EQ(optimum.end, End::infeasible);
  EXPECT_NEAR(optimum.values[1], 4.0, 1e-3);
}

// Free lime rises steeply as the fuel falls, until the kiln goes out and then cannot be solved at all.
TEST(Optimisation, ApproachesACliffFromEitherSideAndOnMeshesThatPlaceItWrongly) {
  for (const double start : {58.0, 41.0, 35.0}) {
    Formula formula([](const Trial& trial) {
      const double fuel = trial.inputs[0] + 1.5 * trial.coarsening;
      const double lime = fuel < 43.0 ? 0.4 : 0.015 * std::exp(44.0 - fuel);
      return fuel < 38.0 ? Values{} : Values{trial.inputs[0], lime * (1.0 + 1e-4 * std::sin(1e5 * fuel))};
    });
    formula.experiment.coarser_meshes = 2;
    formula.experiment.noise = 1e-4;
    const Optimum optimum = optimise({{{start, 30.0, 60.0}}, false, {{1, 0.015, true, 3e-5}}}, formula.experiment);
    ASSERT_EQ(optimum.end, End::converged) << start;
    EXPECT_NEAR(optimum.inputs[0], 44.0, 0.02) << start;
    EXPECT_LE(optimum.values[1], 0.015);
  }
}

}  // namespace
}  // namespace kilnflow::solver::fit
