#include "mesh/partition.hpp"

#include <gtest/gtest.h>

namespace kilnflow::mesh {
namespace {

Triple pieces_of(const std::optional<Partition>& partition) {
  if (!partition) return {};
  return {partition->pieces(along_z), partition->pieces(along_r), partition->pieces(along_theta)};
}

TEST(Partition, CutsAlongTheAxisFirst) {
  for (const int ranks : {1, 2, 3, 7, 16}) {
    EXPECT_EQ(pieces_of(Partition::among(ranks, {200, 40, 1})), (Triple{ranks, 1, 1}));
  }
}

TEST(Partition, CutsTheRadiusWhenAskedOrWhenSlabsGetThin) {
  EXPECT_EQ(pieces_of(Partition::among(6, {200, 40, 1}, {0, 3, 0})), (Triple{2, 3, 1}));
  EXPECT_EQ(pieces_of(Partition::among(4, {4, 4, 1})), (Triple{2, 2, 1}));
}

TEST(Partition, RefusesWhatCannotBeDivided) {
  EXPECT_FALSE(Partition::among(3, {4, 4, 1}));
  EXPECT_FALSE(Partition::among(4, {200, 40, 1}, {0, 3, 0}));
}

TEST(Partition, PiecesAreEvenAndCoverTheMesh) {
  const Triple cells{53, 17, 12};
  for (int ranks = 1; ranks <= 26; ++ranks) {
    const Partition partition = Partition::among(ranks, cells).value_or(Partition::whole(cells));
    const Triple pieces = pieces_of(partition);
    EXPECT_EQ(pieces[along_z] * pieces[along_r] * pieces[along_theta], ranks);
    for (const Direction direction : directions) {
      EXPECT_EQ(partition.cuts[direction].front(), 0);
      EXPECT_EQ(partition.cells(direction), cells[direction]);
      EXPECT_EQ(partition.thinnest(direction), cells[direction] / pieces[direction]);
      EXPECT_GE(partition.thinnest(direction), halo_width);
    }
  }
}

}  // namespace
}  // namespace kilnflow::mesh
