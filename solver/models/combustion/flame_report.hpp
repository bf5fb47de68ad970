#pragma once

#include "solver/model/context.hpp"
#include "solver/model/solution.hpp"
#include "solver/models/combustion/settings.hpp"

namespace kilnflow::solver {

/// Gives a solution that has its boundaries the flame's figures, if any fuel is fired. Collective.
void report_flame(const Context& context, CombustionModel model, Solution& solution);

}  // namespace kilnflow::solver
