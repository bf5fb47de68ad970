#include "physics/numerics/root.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

namespace kilnflow::physics {
namespace {

TEST(Root, IsFoundFromBoundsInEitherOrder) {
  const auto cosine = [](double x) { return std::cos(x); };
  EXPECT_NEAR(find_root(cosine, 0.0, 3.0), std::numbers::pi / 2.0, 1e-13);
  EXPECT_NEAR(find_root(cosine, 3.0, 0.0), std::numbers::pi / 2.0, 1e-13);
}

TEST(Root, MayLieOnABoundOrAtAJump) {
  const auto line = [](double x) { return x - 2.0; };
  EXPECT_EQ(find_root(line, 2.0, 5.0), 2.0);
  EXPECT_EQ(find_root(line, -1.0, 2.0), 2.0);
  EXPECT_NEAR(find_root([](double x) { return x < 0.0 ? -1.0 : 3.0; }, -1.0, 2.0, {.absolute = 1e-9}), 0.0, 1e-9);
}

TEST(Root, IsNanWithoutABracket) {
  EXPECT_TRUE(std::isnan(find_root([](double x) { return x * x + 1.0; }, -1.0, 1.0)));
  EXPECT_TRUE(std::isnan(find_root([](double x) { return std::log(x); }, -1.0, 2.0)));
}

TEST(Root, IsFoundFarFromAGuess) {
  const auto parabola = [](double x) { return x * x - 1e6; };
  EXPECT_NEAR(find_root_near(parabola, 2.0, 1.0, 0.0, 5000.0), 1000.0, 1e-9);
  EXPECT_TRUE(std::isnan(find_root_near(parabola, 2.0, 1.0, 0.0, 999.0)));
}

TEST(Root, IsBracketedByAWalkThatMayGiveUp) {
  const auto next = [](double here, bool is_above) { return is_above ? here / 2.0 : std::min(2.0 * here, 100.0); };
  const auto logarithm = [](double x) { return std::log(x) - 3.0; };
  const Bracket found = find_bracket(logarithm, 1.0, next);
  EXPECT_TRUE(found.holds_root);
  EXPECT_EQ(found.near, 16.0);
  EXPECT_NEAR(close_in(logarithm, found), std::exp(3.0), 1e-11);
  EXPECT_EQ(close_in(logarithm, {20.1, 32.0, true}), 20.1);
  const Bracket lost = find_bracket([](double x) { return x - 200.0; }, 1.0, next);
  EXPECT_FALSE(lost.holds_root);
  EXPECT_EQ(lost.near, 100.0);
}

TEST(Root, IsFollowedBySecantsOnlyOverAShortWay) {
  const auto falling = [](double x) { return 2.0 - x * x; };
  double root = 1.4;
  double inverse_slope = 0.3;
  EXPECT_TRUE(follow_secants(falling, root, inverse_slope, 1e-12, 1.0));
  EXPECT_NEAR(root, std::numbers::sqrt2, 1e-12);
  EXPECT_NEAR(inverse_slope, 0.5 / std::numbers::sqrt2, 1e-4);
  root = 10.0;
  EXPECT_FALSE(follow_secants(falling, root, inverse_slope, 1e-12, 1.0));
  EXPECT_EQ(root, 10.0);
}

}  // namespace
}  // namespace kilnflow::physics
