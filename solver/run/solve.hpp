#pragma once

#include <mpi.h>

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "solver/model/solution.hpp"
#include "solver/run/case.hpp"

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

/// A fault that shows only once the case is laid on its mesh, such as an inlet that a solid seals off.
struct MeshFault {
  int boundary = -1;  // the place in the case of what is at fault; one of the two, or both
  int solid = -1;
  std::string text;  // the fault and its remedy
};

/// A case with objections cannot be solved. Needs no MPI; with solids it needs a byte for each cell.
[[nodiscard]] std::vector<MeshFault> check_mesh(const Case& problem);

/// The most ranks, up to `available`, among which the mesh can be divided; zero if `mesh.ranks_r` allows none.
[[nodiscard]] int usable_ranks(const Case& problem, int available);

struct Progress {
  int iteration;
  long cells;
  bool final_mesh;
  std::span<const std::string> equations;
  std::span<const double> residuals;
};

class Archive;  // solver/fv/archive.hpp

enum class Request { go_on, checkpoint, stop };

/// Called on every rank; any may be empty.
struct Observer {
  std::function<void(const Progress&)> iteration;
  std::function<void(std::string_view)> notice;  // such as a step back from divergence
  /// Asked before each iteration, with the number that this mesh has had. All ranks must get the same answer.
  std::function<Request(int iterations)> request;
  /// Offers the state on request, at a stop and at the end.
  std::function<void(const std::function<void(Archive&)>& serialise)> checkpoint;
};

/// Collective. PETSc must be running (`mesh::Session`), and the communicator's size must be usable.
[[nodiscard]] Solution solve(const Case& given, MPI_Comm communicator, const Observer& observer = {});

}  // namespace kilnflow::solver
