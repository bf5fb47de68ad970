#include "physics/numerics/table.hpp"

#include <gtest/gtest.h>

#include <stdexcept>

namespace kilnflow::physics {
namespace {

Table ramp_step_ramp() { return Table({{0.0, 1.0}, {2.0, 3.0}, {2.0, 6.0}, {4.0, 2.0}}); }

TEST(Table, InterpolatesAndHoldsItsEnds) {
  const Table table = ramp_step_ramp();
  EXPECT_DOUBLE_EQ(table(-5.0), 1.0);
  EXPECT_DOUBLE_EQ(table(0.5), 1.5);
  EXPECT_DOUBLE_EQ(table(2.0), 6.0);
  EXPECT_DOUBLE_EQ(table(9.0), 2.0);
  EXPECT_DOUBLE_EQ(Table(7.0)(-3.0), 7.0);
}

TEST(Table, IntegratesExactly) {
  const Table table = ramp_step_ramp();
  EXPECT_DOUBLE_EQ(table.integral(-1.0, 5.0), 1.0 + 4.0 + 8.0 + 2.0);
  EXPECT_DOUBLE_EQ(table.integral(3.0, 1.0), -(2.5 + 5.0));
  EXPECT_DOUBLE_EQ(table.mean(3.0, 1.0), 3.75);
  EXPECT_DOUBLE_EQ(table.mean(1.0, 1.0), 2.0);
}

TEST(Table, ReachInvertsTheIntegral) {
  const std::vector<double> places{-3.0, 0.0, 0.7, 2.0, 3.1, 4.0, 8.0};
  for (const Table& table : {ramp_step_ramp(), Table(2.5)}) {
    for (const double from : places) {
      for (const double to : places) EXPECT_NEAR(table.reach(from, table.integral(from, to)), to - from, 1e-13);
    }
  }
}

TEST(Table, RefusesMissingOrUnorderedPoints) {
  EXPECT_THROW(Table(std::vector<Table::Point>{}), std::invalid_argument);
  EXPECT_THROW(Table({{1.0, 0.0}, {0.0, 0.0}, {2.0, 0.0}}), std::invalid_argument);
}

}  // namespace
}  // namespace kilnflow::physics
