#pragma once

#include "solver/model/context.hpp"
#include "solver/model/solution.hpp"

namespace kilnflow::solver {

/// From a thoroughly updated level to what the user sees: the boundaries, balances, profiles, fields and warnings.
/// Collective.
void report(const Context& context, Solution& solution);

[[nodiscard]] WallFaces collect_wall_faces(const Context& context);

}  // namespace kilnflow::solver
