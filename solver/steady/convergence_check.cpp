#include "solver/steady/convergence_check.hpp"

#include <cmath>

namespace kilnflow::solver {

bool ConvergenceCheck::is_closed(const Balance& balance, bool has_frozen_gas, bool carries_fuel) {
  constexpr double mass_closure = 1e-6;
  constexpr double energy_closure = 1e-4;
  constexpr double radiation_closure = 1e-7;  // of a frozen gas, where there is nothing else to solve
  // A fuel is a small part of the mass but brings all the carbon, of which this is a tenth of what the energy may lack.
  const double element_closure = carries_fuel ? 1e-5 : mass_closure;
  return std::abs(balance.mass) <= mass_closure &&
         std::abs(balance.energy) <= (has_frozen_gas ? radiation_closure : energy_closure) &&
         balance.elements.value_or(0.0) <= element_closure;
}

bool ConvergenceCheck::balances_close() {
  if (!needs_balances_) return true;
  level_.update(true);
  totals_.update();
  return is_closed(totals_.balance(), level_.region().problem.interior.frozen, !totals_.fuels().empty());
}

}  // namespace kilnflow::solver
