#include "mesh/ring_coarsening.hpp"

namespace kilnflow::mesh {
namespace {

Layout coarser(const Layout& fine) {
  Partition partition = fine.partition();
  constexpr int ghost_layers = 1;
  if (partition.thinnest(along_theta) <= (partition.pieces(along_theta) == 1 ? 5 : 3)) {
    partition.cuts[along_theta] = {0, 1};
    return {fine.meridian(), partition, ghost_layers};
  }
  const std::vector<int>& cuts = fine.partition().cuts[along_theta];
  for (std::size_t piece = 1; piece < cuts.size(); ++piece) {
    partition.cuts[along_theta][piece] =
        partition.cuts[along_theta][piece - 1] + (cuts[piece] - cuts[piece - 1] + 2) / 3;
  }
  return {fine.communicator(), partition, ghost_layers};
}

}  // namespace

RingCoarsening::RingCoarsening(const Layout& fine)
    : fine_(fine),
      coarse_(coarser(fine)),
      ratio_(1.0 * fine.partition().cells(along_theta) / coarse_.partition().cells(along_theta)) {
  const int count = fine.cells().count(along_theta);
  for (int theta = 0; theta <= count; ++theta) {
    groups_.push_back(theta * coarse_.cells().count(along_theta) / count);
    divides_.push_back(!joins_whole_rings() && (theta == 0 || groups_[theta] != groups_[theta - 1]) ? 1.0F : 0.0F);
  }
}

}  // namespace kilnflow::mesh
