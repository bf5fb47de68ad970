#include "mesh/distributed_array.hpp"

#include <petscdmda.h>

namespace kilnflow::mesh {

DistributedArray::DistributedArray(const Layout& layout) {
  const Partition& partition = layout.partition();
  std::array<std::vector<PetscInt>, 3> counts;
  for (const Direction direction : directions) {
    for (int piece = 0; piece < partition.pieces(direction); ++piece) {
      counts[direction].push_back(partition.cuts[direction][piece + 1] - partition.cuts[direction][piece]);
    }
  }
  const DMBoundaryType around = partition.cells(along_theta) > 1 ? DM_BOUNDARY_PERIODIC : DM_BOUNDARY_NONE;
  check_petsc(DMDACreate3d(layout.communicator(), DM_BOUNDARY_NONE, around, DM_BOUNDARY_NONE, DMDA_STENCIL_STAR,
                           partition.cells(along_r), partition.cells(along_theta), partition.cells(along_z),
                           partition.pieces(along_r), partition.pieces(along_theta), partition.pieces(along_z), 1, 1,
                           counts[along_r].data(), counts[along_theta].data(), counts[along_z].data(),
                           array_.address()));
  check_petsc(DMSetUp(array_));
}

}  // namespace kilnflow::mesh
