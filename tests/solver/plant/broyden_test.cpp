#include "solver/plant/broyden.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

namespace kilnflow::solver {
namespace {

using testing::DoubleNear;
using testing::IsEmpty;
using testing::Pointwise;
using Vector = Broyden::Vector;

auto is_near(const Vector& expected, double tolerance = 1e-12) { return Pointwise(DoubleNear(tolerance), expected); }

/// G(x) - x of a linear map that returns nearly all that it gets. Its fixed point is (1, 0, 2, 3).
Vector linear_residual(const Vector& x) {
  const double a = x[0] - 1.0, b = x[2] - 2.0, c = x[3] - 3.0;
  return {-0.1 * a + 0.05 * b, -x[1], 0.1 * a - 0.3 * b + 0.1 * c, 0.2 * b - 0.5 * c};
}

Vector iterated(Broyden& broyden, Vector point, int steps) {
  for (int count = 0; count < steps; ++count) {
    const Vector step = broyden.step(point, linear_residual(point));
    for (std::size_t index = 0; index < point.size(); ++index) point[index] += step[index];
  }
  return point;
}

/// The method takes at most two steps for each unknown of a linear problem.
TEST(Broyden, SolvesALinearLoopInTwoStepsForEachUnknownThatMoves) {
  Broyden broyden(1e4);
  const Vector start(4, 0.0);
  EXPECT_EQ(iterated(broyden, start, 1), linear_residual(start));
  broyden.drop_slope();
  EXPECT_THAT(iterated(broyden, start, 6), is_near({1.0, 0.0, 2.0, 3.0}, 1e-8));
}

TEST(Broyden, KeepsItsSlopeUntilToldAndLimitsItsGain) {
  Broyden broyden(30.0);
  std::ignore = broyden.step({0.0}, {1.0});
  EXPECT_THAT(broyden.step({1.0}, {0.9}), is_near({9.0}));  // the secant
  broyden.drop_point();
  EXPECT_THAT(broyden.step({5.0}, {-2.0}), is_near({-20.0}));
  EXPECT_THAT(broyden.step({4.0}, {-1.99}), is_near({-30.0 * 1.99}));  // the secant's gain is 100
  broyden.drop_slope();
  EXPECT_THAT(broyden.step({0.0}, {1.0}), is_near({1.0}));
}

TEST(Broyden, DoublesItsStrideOnAPlateauAndNeverTurnsRound) {
  Broyden broyden(1e4);
  Vector point{0.0};
  for (const double stride : {1.0, 2.0, 4.0, 8.0}) {
    EXPECT_THAT(broyden.step(point, {1.0}), is_near({stride}));
    point[0] += stride;
  }
  EXPECT_THAT(broyden.step(point, {1.5}), is_near({12.0}));
}

TEST(Broyden, LearnsAlongAStepAndNothingAcrossIt) {
  Broyden broyden;
  broyden.start(2);
  broyden.learn({3.0, 4.0}, {1.0, 2.0});
  EXPECT_THAT(broyden.foreseen({3.0, 4.0}), is_near({1.0, 2.0}));
  EXPECT_THAT(broyden.foreseen({4.0, -3.0}), is_near({-4.0, 3.0}));
  EXPECT_THAT(broyden.newton_step({-1.0, -2.0}), is_near({3.0, 4.0}));
  broyden.set_slope(0, 0, broyden.slope(0, 0));  // the same by a factorisation
  EXPECT_THAT(broyden.newton_step({-1.0, -2.0}), is_near({3.0, 4.0}));
}

TEST(Broyden, HoldsUnknownsAndGivesNoStepWithoutASlope) {
  Broyden broyden;
  broyden.start(2);
  for (const std::size_t residual : {0, 1}) {
    broyden.set_slope(residual, 0, 2.0);
    broyden.set_slope(residual, 1, -4.0);
  }
  EXPECT_EQ(broyden.steepest(), 4.0);
  EXPECT_THAT(broyden.newton_step({1.0, 2.0}), IsEmpty());
  EXPECT_THAT(broyden.newton_step({NAN, 2.0}, {0}), is_near({0.0, 0.5}));
  EXPECT_THAT(broyden.newton_step({NAN, 2.0}, {1}), IsEmpty());
}

}  // namespace
}  // namespace kilnflow::solver
