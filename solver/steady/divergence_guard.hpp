#pragma once

#include <string>

#include "solver/steady/snapshot.hpp"

namespace kilnflow::solver {

/// Whether every cell has a finite state and a temperature. Collective.
[[nodiscard]] bool is_finite(const Level& level);

/// Keeps the last good state of a level, and returns to it after divergence. All of this is collective.
class DivergenceGuard {
 public:
  explicit DivergenceGuard(Level& level) : level_(level), last_good_(level) {}

  /// Whether no iteration comes back from this relative residual.
  [[nodiscard]] static bool runs_away(double residual) { return !(residual < 1e8); }
  [[nodiscard]] bool has_diverged(double residual) const;

  /// The iteration has made progress.
  void accept();
  /// Gives a temperature back to cells that have lost theirs, unless that has happened too often since the last
  /// progress. Returns whether it has changed the level.
  bool reset_lost_cells();
  /// Restores the last good state, and returns what went wrong and where.
  std::string step_back();
  /// It has stepped back too often to try again.
  [[nodiscard]] bool gives_up() const;
  void serialise(Archive& archive);

 private:
  Level& level_;
  Snapshot last_good_;
  int steps_back_ = 0;
  int cell_resets_ = 0;
};

}  // namespace kilnflow::solver
