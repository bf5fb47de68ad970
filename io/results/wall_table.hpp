#pragma once

#include <mpi.h>

#include "solver/model/solution.hpp"

namespace kilnflow::io {

/// Collective. Rank 0 gets the faces of all ranks, sorted by z, r and theta, so that their order does not depend on the
/// ranks. A surface has few enough faces for one rank to hold.
[[nodiscard]] solver::WallFaces gather_wall_faces(const solver::WallFaces& own, MPI_Comm communicator);

}  // namespace kilnflow::io
