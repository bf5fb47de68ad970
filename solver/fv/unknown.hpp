#pragma once

#include <limits>
#include <optional>
#include <string>

#include "solver/linear/loops.hpp"

namespace kilnflow::solver {

class Archive;  // solver/fv/archive.hpp

/// A field that carries the iteration's state. All else follows from these, so they are what is interpolated to the
/// next mesh, mixed by the accelerator and kept against divergence.
struct Unknown {
  std::string name;
  Field* field;
  std::optional<Direction> normal;  // for values on faces
  /// Changes count relative to the value's size plus this. Infinite for a field that follows the others.
  double floor = std::numeric_limits<double>::infinity();
  enum class Range { any, positive, fraction } range = Range::any;
  /// False for one that settles within a pass or two once the others stand. The accelerator then spends no memory on
  /// it.
  bool is_mixed = true;
};

/// A rank's part of what an equation leaves unbalanced, and of the flux with which that is compared.
struct Residual {
  double sum = 0.0;
  double scale = 0.0;
};

/// A value after a change that must keep it in range. A positive one keeps at least a third of itself.
template <Unknown::Range range>
double changed(double value, double change) {
  if constexpr (range == Unknown::Range::positive) return value + change * value / (value - 1.5 * smaller(change, 0.0));
  if constexpr (range == Unknown::Range::fraction) return smaller(larger(value + change, 0.0), 1.0);
  return value + change;
}

/// Calls `function.template operator()<range>()`, so that the choice is made outside its loop.
template <class Function>
void with_range(Unknown::Range range, Function function) {
  switch (range) {
    case Unknown::Range::any: return function.template operator()<Unknown::Range::any>();
    case Unknown::Range::positive: return function.template operator()<Unknown::Range::positive>();
    case Unknown::Range::fraction: return function.template operator()<Unknown::Range::fraction>();
  }
}

}  // namespace kilnflow::solver
