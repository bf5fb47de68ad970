#pragma once

#include <mpi.h>

#include <string>
#include <vector>

#include "solver/domain/mesh_fault.hpp"
#include "solver/model/solution.hpp"
#include "solver/run/case.hpp"
#include "solver/steady/observer.hpp"

namespace kilnflow::solver {

/// What can be said of a run before it starts. Needs neither MPI nor memory for the cells.
struct Preview {
  int cells_z = 0;
  int cells_r = 0;
  int cells_theta = 0;
  double bytes = 0.0;                 // an estimate, summed over ranks, without the program's own
  std::vector<std::string> warnings;  // a solution repeats them
};

[[nodiscard]] Preview preview(const Case& problem);

/// A case with faults cannot be solved. Needs no MPI; with solids it needs a byte for each cell.
[[nodiscard]] std::vector<MeshFault> check_mesh(const Case& problem);

/// The most ranks, up to `available`, among which the mesh can be divided; zero if `mesh.ranks_r` allows none.
[[nodiscard]] int usable_ranks(const Case& problem, int available);

/// Collective. PETSc must be running (`mesh::Session`), and the communicator's size must be usable.
[[nodiscard]] Solution solve(const Case& given, MPI_Comm communicator, const Observer& observer = {});

}  // namespace kilnflow::solver
