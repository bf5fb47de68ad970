#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "solver/domain/mesh_design.hpp"
#include "solver/model/solution.hpp"

namespace kilnflow::solver {

class Archive;
class OuterLoop;  // solver/steady/outer_loop.hpp

struct Goal {
  double tolerance;
  int max_iterations;
  bool final_mesh;                    // then the balances must close too
  bool is_start = false;              // solved only roughly, for the next mesh to begin with
  double underrelaxation;             // with which to begin
  OuterLoop* outer_loop = nullptr;    // as with units, which must then agree with the flow
  std::span<const MeshLevel> nested;  // the meshes below this one, the coarsest first
  /// Called before each cycle of iterations and at their limit; true interrupts the run. `serialise` passes what the
  /// iteration has learnt through an archive, either way.
  std::function<bool(int iterations, const std::function<void(Archive&)>& serialise)> pause;
};

struct Outcome {
  Status status = Status::not_converged;
  int iterations = 0;
  std::string failure;
  std::vector<Oscillation> oscillations;  // if it stalled
};

}  // namespace kilnflow::solver
