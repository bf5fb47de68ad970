#pragma once

#include "solver/model/solution.hpp"
#include "solver/run/case.hpp"

namespace kilnflow::solver {

/// Adds the solid and liquid fuels that units burn to those of the solution, and the CO2 of all fuels by its origin.
/// It does nothing in a case with gas alone.
void account_for_fuels(const Case& problem, Solution& solution);

}  // namespace kilnflow::solver
