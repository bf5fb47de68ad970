#pragma once

#include <memory>
#include <span>

#include "solver/run/solve.hpp"

namespace kilnflow::solver {

class Coupling;
class Level;
struct Goal;
struct MeshLevel;
struct Outcome;

/// How well a case is to be solved. Anything but the default gives a trial, not a result.
struct Effort {
  int coarsening = 0;  // it stops this many nested meshes before the case's own
  double slack = 1.0;  // multiplies the case's tolerance; above 1, the balances need not close

  [[nodiscard]] bool is_full() const { return coarsening == 0 && slack <= 1.0; }
};

/// After a larger change of a flow, the coarse meshes find the way sooner than the old fields do.
[[nodiscard]] inline bool are_like_flows(double one, double other) { return one < 1.6 * other && other < 1.6 * one; }

/// For what drives a steady solver and has a state of its own: the observer, with that state in each checkpoint.
[[nodiscard]] Observer also_serialising(Observer observer, std::function<void(Archive&)> serialise);

/// Solves cases that differ a little, each from the fields of the one before. Collective, like `solve`.
class SteadySolver {
 public:
  SteadySolver(MPI_Comm communicator, Observer observer);
  SteadySolver(const SteadySolver&) = delete;
  SteadySolver& operator=(const SteadySolver&) = delete;
  ~SteadySolver();

  /// The history, the iterations and the seconds are those of all calls together.
  [[nodiscard]] Solution solve(const Case& given, const Effort& effort = {});
  /// The number of nested meshes below the case's own.
  [[nodiscard]] int coarser_meshes(const Case& problem) const;
  /// That of the last solution.
  [[nodiscard]] const Level& level() const { return *level_; }

  /// The next `solve` goes on from a checkpoint of the same case and effort. The archive must last until then.
  void resume(Archive& archive);
  /// It starts from the checkpoint of any case, on any mesh. If that does not suit it starts afresh, with a warning.
  void start_from(Archive& archive);

 private:
  /// Takes all but the fields from the stored state, and finds the coarsening of the mesh on which to go on. Returns
  /// why it cannot, if so.
  [[nodiscard]] std::string take_up_stored(std::span<const MeshLevel> meshes, int least_coarsening);
  void load_level(const MeshLevel& mesh, Goal& goal);
  /// Converges the level, and hands the observer the checkpoints that are due.
  [[nodiscard]] Outcome converge_level(Goal goal);
  /// On the last mesh, brings a line whose kiln may have stayed cold to a state that is too hot, from which it then
  /// falls to its hottest steady state. False if there is no need.
  bool kindle(Goal goal);
  void serialise_progress(Archive& archive);
  void store(Archive& archive, int iterations, Status status);
  /// Replaces the level, starting from the old one if `warm`. False if the old one does not fit.
  bool change_level(const MeshLevel& mesh, bool warm);

  MPI_Comm communicator_;
  Observer observer_;
  std::unique_ptr<Case> problem_;  // a copy, since units change its inlets
  std::unique_ptr<Coupling> coupling_;
  std::unique_ptr<Level> level_;
  int coarsening_ = 0;      // of the level
  bool is_sound_ = false;   // the level can serve as a start
  bool continues_ = false;  // from another case, so that divergence is a reason to start afresh
  History history_;
  int iterations_ = 0;    // without those of the level's present convergence
  double seconds_ = 0.0;  // without those of the present call
  double called_at_ = 0.0;
  Archive* stored_ = nullptr;  // until it has been read
  bool resumes_ = false;
  std::string unused_start_;  // why it was not read
};

}  // namespace kilnflow::solver
