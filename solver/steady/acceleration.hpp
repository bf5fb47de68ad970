#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "solver/steady/anderson.hpp"
#include "solver/steady/frequency_damping.hpp"

namespace kilnflow::solver {

/// What follows the passes over the equations to reach a steady state sooner: Anderson mixing and, once the iteration
/// has been seen to oscillate, selective frequency damping, whose running means are then mixed too.
class Acceleration {
 public:
  /// With `saves_memory` it takes about a tenth more iterations.
  Acceleration(const mesh::Layout& layout, const std::vector<Unknown>& unknowns, bool saves_memory);

  /// From now on.
  void damp_oscillations();
  [[nodiscard]] bool damps() const { return damping_.has_value(); }

  /// Before the first pass of a cycle.
  void begin_cycle() { anderson_->remember(); }
  void end_pass(double underrelaxation);
  /// After the last pass. Unless it `mixes`, the history is dropped.
  void end_cycle(bool mixes) { mixes ? anderson_->mix() : anderson_->forget(); }
  /// Something else has changed the unknowns or the equations.
  void forget() { anderson_->forget(); }
  /// After a step back.
  void restart();
  void serialise(Archive& archive);

 private:
  const mesh::Layout& layout_;
  std::vector<Unknown> unknowns_;  // those that are mixed
  int depth_;
  int spacing_;
  std::optional<FrequencyDamping> damping_;
  std::unique_ptr<Anderson> anderson_;
};

}  // namespace kilnflow::solver
