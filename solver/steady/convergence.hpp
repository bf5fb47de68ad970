#pragma once

#include "solver/run/solve.hpp"
#include "solver/steady/level.hpp"

namespace kilnflow::solver {

class Coupling;

struct Goal {
  double tolerance;
  int max_iterations;
  bool final_mesh;                    // then the balances must close too
  bool is_start = false;              // solved only roughly, for the next mesh to begin with
  double underrelaxation;             // with which to begin
  Coupling* coupling = nullptr;       // with units, which must then agree with the flow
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

/// Whether every cell has a finite state and a temperature. Collective.
[[nodiscard]] bool is_finite(Level& level);

/// Iterates until the goal is met, taking smaller steps when the iteration stalls or diverges. The level is left
/// refreshed: after divergence, in its last good state.
[[nodiscard]] Outcome converge(Level& level, const Goal& goal, History& history, const Observer& observer);

}  // namespace kilnflow::solver
