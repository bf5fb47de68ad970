#include <gtest/gtest.h>

#include <cmath>

#include "solver/steady/acceleration.hpp"

namespace kilnflow::solver {
namespace {

/// Linear iterations whose fixed point is one in every cell.
class FixedPoint : public testing::Test {
 protected:
  /// Each radial position keeps its own share of the error.
  void contract() {
    constexpr std::array kept{0.99, 0.9, -0.8};
    layout.cells().visit([&](At at) { value[at] = 1.0 + kept[at.r] * (value[at] - 1.0); });
  }

  /// The errors of the first two radial positions circle each other, ever wider, in 30 passes.
  void spiral() {
    layout.cells().slab(along_r, 0).visit([&](At at) {
      const double x = value[at] - 1.0;
      const double y = value[at + 1] - 1.0;
      value[at] = 1.0 + 0.99 * x - 0.21 * y;
      value[at + 1] = 1.0 + 0.21 * x + 0.99 * y;
      value[at + 2] = 1.0;
    });
  }

  [[nodiscard]] double error() const {
    double largest = 0.0;
    layout.cells().visit([&](At at) { largest = larger(largest, std::abs(value[at] - 1.0)); });
    return largest;
  }

  mesh::Layout layout{MPI_COMM_SELF, mesh::Partition::whole({4, 3, 1})};
  Field value = layout.field(0.5);
  std::vector<Unknown> unknowns{{.name = "x", .field = &value, .floor = 100.0}};
};

// With three modes it would end in four steps, but for its ridge and its single precision (Walker and Ni 2011).
TEST_F(FixedPoint, AndersonMixingDoesInFortyPassesWhatTakesAThousand) {
  Anderson anderson(layout, unknowns, 5);
  for (int pass = 0; pass < 40; ++pass) {
    anderson.remember();
    contract();
    anderson.mix();
  }
  EXPECT_LT(error(), 0.5 * std::pow(0.99, 1000));
}

TEST_F(FixedPoint, AndersonMixingKeepsAFractionInItsRange) {
  unknowns.front().range = Unknown::Range::fraction;
  Anderson anderson(layout, unknowns, 3);
  for (int pass = 0; pass < 10; ++pass) {
    anderson.remember();
    layout.cells().visit([&](At at) { value[at] = smaller(2.0 + 0.99 * (value[at] - 2.0), 1.0); });
    anderson.mix();
    layout.cells().visit([&](At at) { ASSERT_LE(value[at], 1.0); });
  }
  EXPECT_EQ(error(), 0.0);
}

TEST_F(FixedPoint, ALongMemoryStillsAGrowingOscillationAtItsFixedPoint) {
  for (int pass = 0; pass < 100; ++pass) spiral();
  ASSERT_GT(error(), 1.0);
  Acceleration acceleration(layout, unknowns, false);
  acceleration.lengthen_memory();
  for (int pass = 0; pass < 100; ++pass) {
    acceleration.begin_cycle();
    spiral();
    acceleration.end_cycle();
  }
  EXPECT_LT(error(), 1e-6);
}

// The change has a minimum at zero, which is no root. Newton's step would turn back there from either side.
TEST_F(FixedPoint, MixingFollowsTheIterationThroughAMinimumOfItsChanges) {
  unknowns.front().floor = 1.0;
  value.fill(-0.5);
  Anderson anderson(layout, unknowns, 5);
  for (int pass = 0; pass < 60; ++pass) {
    anderson.remember();
    layout.cells().visit([&](At at) { value[at] += 0.1 * (0.1 + square(value[at])) * (1.0 - value[at]); });
    anderson.mix();
  }
  EXPECT_LT(error(), 1e-6);
}

}  // namespace

}  // namespace kilnflow::solver
