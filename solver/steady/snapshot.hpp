#pragma once

#include <string>
#include <vector>

#include "solver/steady/level.hpp"
#include "solver/steady/packed_field.hpp"

namespace kilnflow::solver {

/// A state of a level to which the iteration can step back. It is rounded, to save memory.
class Snapshot {
 public:
  explicit Snapshot(Level& level);

  void take();
  void restore();
  /// Which field has gone furthest astray since, and where. Collective.
  [[nodiscard]] std::string place_of_divergence() const;

 private:
  Level& level_;
  std::vector<PackedField> values_;
};

}  // namespace kilnflow::solver
