#pragma once

#include <optional>
#include <vector>

#include "solver/steady/anderson.hpp"

namespace kilnflow::solver {

/// Decides how far back the mixing remembers. A short memory serves most flows. A jet that flaps needs one that spans
/// much of its period.
class Acceleration {
 public:
  /// With `saves_memory` it takes about a tenth more iterations.
  Acceleration(const mesh::Layout& layout, const std::vector<Unknown>& unknowns, bool saves_memory);

  /// From now on, and with no history.
  void lengthen_memory();
  [[nodiscard]] bool has_long_memory() const { return has_long_memory_; }

  /// Call these around each cycle of passes.
  void begin_cycle() { anderson_->remember(); }
  void end_cycle() { anderson_->mix(); }
  /// Something else has changed the unknowns or the equations.
  void forget() { anderson_->forget(); }
  void serialise(Archive& archive);

 private:
  const mesh::Layout& layout_;
  const std::vector<Unknown>& unknowns_;
  bool saves_memory_;
  bool has_long_memory_ = false;
  std::optional<Anderson> anderson_;
};

}  // namespace kilnflow::solver
