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

}  // namespace
}  // namespace kilnflow::physics
