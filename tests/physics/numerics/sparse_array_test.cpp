#include "physics/numerics/sparse_array.hpp"

#include <gtest/gtest.h>

#include <vector>

namespace kilnflow::physics {
namespace {

using Indices = std::vector<std::size_t>;

template <std::size_t length>
Indices visited(const SparseArray<length>& array) {
  Indices indices;
  for (const std::size_t index : array.present()) indices.push_back(index);
  return indices;
}

TEST(SparseArray, VisitsOnlyWhatWasSetHoweverLongItIs) {
  SparseArray<200> array;
  EXPECT_EQ(visited(array), Indices{});
  for (const std::size_t index : {199, 0, 64, 63}) array[index] = 2.0;
  EXPECT_EQ(visited(array), (Indices{0, 63, 64, 199}));
  EXPECT_EQ(array.sum(), 8.0);
  array.normalise();
  EXPECT_EQ(array[199], 0.25);
}

TEST(SparseArray, AMarkedZeroNeitherSpreadsNorMakesADifference) {
  SparseArray<8> part;
  part[1] = 3.0;
  part[5] = 0.0;
  SparseArray<8> sum;
  sum.add(1.0, part);
  EXPECT_EQ(visited(sum), Indices{1});
  EXPECT_TRUE(sum == part);
  sum.add(0.5, part);
  EXPECT_EQ(sum[1], 4.5);
  EXPECT_FALSE(sum == part);
}

}  // namespace
}  // namespace kilnflow::physics
