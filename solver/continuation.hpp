#pragma once

#include <memory>

#include "solver/solve.hpp"

namespace kilnflow::solver {

class Coupling;
class Level;
struct MeshLevel;

/// How well a case is to be solved. Anything but the default gives a trial, not a result.
struct Effort {
  int coarsening = 0;  // it stops this many nested meshes before the case's own
  double slack = 1.0;  // multiplies the case's tolerance; above 1, the balances need not close

  [[nodiscard]] bool is_full() const { return coarsening == 0 && slack <= 1.0; }
};

/// Solves cases that differ a little, each from the fields of the one before. Collective, like `solve`.
class Continuation {
 public:
  Continuation(MPI_Comm communicator, Observer observer);
  Continuation(const Continuation&) = delete;
  Continuation& operator=(const Continuation&) = delete;
  ~Continuation();

  /// The history, the iterations and the seconds are those of all calls together.
  [[nodiscard]] Solution solve(const Case& given, const Effort& effort = {});
  /// The number of nested meshes below the case's own.
  [[nodiscard]] int coarser_meshes(const Case& problem) const;

 private:
  /// Replaces the level, starting from the old one if `warm`. False if the old one does not fit.
  bool change_level(const MeshLevel& mesh, bool warm);

  MPI_Comm communicator_;
  Observer observer_;
  std::unique_ptr<Case> problem_;  // a copy, since units change its inlets
  std::unique_ptr<Coupling> coupling_;
  std::unique_ptr<Level> level_;
  int coarsening_ = 0;     // of the level
  bool is_sound_ = false;  // the level can serve as a start
  History history_;
  int iterations_ = 0;
  double seconds_ = 0.0;
};

}  // namespace kilnflow::solver
