#include "mesh/nesting.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

namespace kilnflow::mesh {
namespace {

/// Uneven cells, of which some are joined in pairs and some stay alone.
class NestedGrids : public testing::Test {
 protected:
  static constexpr double turn = 2.0 * std::numbers::pi;

  Grid fine{
      MPI_COMM_SELF,
      {{{0.0, 0.1, 0.3, 0.6, 1.0, 1.5}, {0.0, 0.2, 0.3, 0.7, 1.0}, {0.0, turn / 4, turn / 2, 3 * turn / 4, turn}}},
      Partition::whole({5, 4, 4})};
  Grid coarse{MPI_COMM_SELF,
              {{{0.0, 0.3, 0.6, 1.5}, {0.0, 0.2, 0.7, 1.0}, {0.0, turn / 2, turn}}},
              Partition::whole({3, 3, 2})};
  Nesting nesting{coarse, fine};

  static Field uneven(const Grid& grid) {
    Field field = grid.field();
    grid.storage().visit([&](At at) { field[at] = 2.0 + std::sin(1.0 * at.index); });
    grid.exchange({&field});
    return field;
  }
  template <class Function>
  static double total(const Box& box, Function function) {
    double sum = 0.0;
    box.visit([&](At at) { sum += function(at); });
    return sum;
  }
};

TEST_F(NestedGrids, MeansKeepTheContent) {
  const Field values = uneven(fine);
  Field means = coarse.field();
  nesting.average(values, means, std::nullopt);
  EXPECT_NEAR(total(coarse.cells(), [&](At at) { return means[at] * coarse.volume()(at); }),
              total(fine.cells(), [&](At at) { return values[at] * fine.volume()(at); }), 1e-12);
}

TEST_F(NestedGrids, MeansKeepTheFlowThroughASharedSection) {
  const Field values = uneven(fine);
  Field means = coarse.field();
  nesting.average(values, means, along_z);
  const auto flow = [](const Grid& grid, const Field& field, int face) {
    return total(grid.cells().slab(along_z, face), [&](At at) { return field[at] * grid.along(along_z).area(at); });
  };
  EXPECT_NEAR(flow(coarse, means, 1), flow(fine, values, 2), 1e-12);
  EXPECT_NEAR(flow(coarse, means, 3), flow(fine, values, 5), 1e-12);
}

TEST_F(NestedGrids, SumsLoseNothing) {
  const Field values = uneven(fine);
  Field sums = coarse.field();
  for (const std::optional<Direction> normal : {std::optional<Direction>(), {along_z}, {along_r}, {along_theta}}) {
    nesting.add_up(values, sums, normal);
    EXPECT_NEAR(total(normal ? coarse.faces(*normal) : coarse.cells(), [&](At at) { return sums[at]; }),
                total(normal ? fine.faces(*normal) : fine.cells(), [&](At at) { return values[at]; }), 1e-11);
  }
}

TEST_F(NestedGrids, InterpolationIsExactForALinearField) {
  const auto linear = [](const std::array<double, 3>& place) { return 1.0 + 2.0 * place[along_z] - place[along_r]; };
  Field known = coarse.field();
  Field found = fine.field();
  coarse.storage().visit([&](At at) { known[at] = linear(coarse.centre(at)); });
  nesting.interpolate(known, found, std::nullopt);
  fine.cells().visit([&](At at) { EXPECT_NEAR(found[at], linear(fine.centre(at)), 1e-12); });
  coarse.storage().visit([&](At at) { known[at] = linear(coarse.face_centre(at, along_z)); });
  nesting.interpolate(known, found, along_z);
  fine.faces(along_z).visit([&](At at) { EXPECT_NEAR(found[at], linear(fine.face_centre(at, along_z)), 1e-12); });
}

TEST_F(NestedGrids, RefusesAFaceThatTheFineGridLacks) {
  const Grid other(MPI_COMM_SELF, {{{0.0, 0.4, 1.5}, {0.0, 0.3, 1.0}, {0.0, turn / 2, turn}}},
                   Partition::whole({2, 2, 2}));
  EXPECT_THROW(Nesting(other, fine), std::logic_error);
}

}  // namespace
}  // namespace kilnflow::mesh
