#include "solver/steady/convergence_check.hpp"

#include <cmath>

namespace kilnflow::solver {

bool ConvergenceCheck::is_closed(const Balance& balance, bool has_frozen_gas) {
  constexpr double mass_closure = 1e-6;
  constexpr double energy_closure = 1e-4;
  constexpr double radiation_closure = 1e-7;  // of a frozen gas, where there is nothing else to solve
  return std::abs(balance.mass) <= mass_closure &&
         std::abs(balance.energy) <= (has_frozen_gas ? radiation_closure : energy_closure) &&
         balance.elements.value_or(0.0) <= mass_closure;
}

bool ConvergenceCheck::balances_close() {
  if (!needs_balances_) return true;
  level_.update(true);
  totals_.update();
  return is_closed(totals_.balance(), level_.region().problem.interior.frozen);
}

}  // namespace kilnflow::solver
