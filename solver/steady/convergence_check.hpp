#pragma once

#include "solver/model/solution.hpp"
#include "solver/steady/boundary_totals.hpp"
#include "solver/steady/level.hpp"

namespace kilnflow::solver {

/// When a level counts as converged: its residuals are small and, on the final mesh, its balances close.
class ConvergenceCheck {
 public:
  ConvergenceCheck(Level& level, BoundaryTotals& totals, double tolerance, bool needs_balances)
      : level_(level), totals_(totals), tolerance_(tolerance), needs_balances_(needs_balances) {}

  /// Collective, as is the next. Both may update the level thoroughly.
  [[nodiscard]] bool is_met(double worst_residual) { return worst_residual <= tolerance_ && balances_close(); }
  [[nodiscard]] bool balances_close();

  [[nodiscard]] static bool is_closed(const Balance& balance, bool has_frozen_gas, bool carries_fuel = false);

 private:
  Level& level_;
  BoundaryTotals& totals_;
  double tolerance_;
  bool needs_balances_;
};

}  // namespace kilnflow::solver
