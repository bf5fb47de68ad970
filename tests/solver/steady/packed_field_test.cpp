#include "solver/steady/packed_field.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace kilnflow::solver {
namespace {

class Packed : public testing::Test {
 protected:
  Grid grid{MPI_COMM_SELF,
            {{{0.0, 1.0, 2.0, 3.0}, {0.0, 1.0, 2.0, 3.0, 4.0}, {0.0, 0.5, 1.0}}},
            mesh::Partition::whole({3, 4, 2})};
  Field field = grid.field();
};

TEST_F(Packed, KeepsSixteenBitsOfALinesRange) {
  grid.storage().visit([&](At at) { field[at] = 1e6 * at.z + std::sin(1.0 * at.index); });
  PackedField packed(grid, {.field = &field, .normal = along_r});
  packed.take();
  grid.faces(along_r).visit([&](At at) { EXPECT_NEAR(packed(at), field[at], 1.0 / 65535); });
}

TEST_F(Packed, KeepsThreeDigitsOverTwelveDecades) {
  grid.storage().visit([&](At at) { field[at] = std::pow(1.1e4, at.r) * (3.0 + at.theta); });
  PackedField packed(grid, {.field = &field, .range = Unknown::Range::positive});
  packed.take();
  grid.cells().visit([&](At at) { EXPECT_NEAR(packed(at) / field[at], 1.0, 1e-3); });
}

}  // namespace
}  // namespace kilnflow::solver
