#pragma once

#include "solver/steady/boundary_totals.hpp"
#include "solver/steady/level.hpp"

namespace kilnflow::solver {

/// Something outside the domain that takes its outlets and sets its inlets, and must agree with the flow at the end.
class OuterLoop {
 public:
  /// Once in each iteration. `settled` says that the flow has met its goal.
  [[nodiscard]] virtual bool is_due(double residual, bool settled) = 0;
  /// Collective. True if the flow is settled and the loop agrees with it.
  virtual bool exchange(Level& level, BoundaryTotals& totals, double residual, bool settled) = 0;
  /// The size of the last change of the inlets, comparable to a residual.
  [[nodiscard]] virtual double disturbance() const = 0;
  /// The level cannot go on.
  [[nodiscard]] virtual bool has_stopped() const = 0;

 protected:
  ~OuterLoop() = default;
};

}  // namespace kilnflow::solver
