#pragma once

#include "solver/steady/goal.hpp"
#include "solver/steady/level.hpp"
#include "solver/steady/observer.hpp"

namespace kilnflow::solver {

/// Iterates until the goal is met, taking smaller steps when the iteration stalls or diverges. The level is left
/// updated: after divergence, in its last good state.
[[nodiscard]] Outcome converge(Level& level, const Goal& goal, History& history, const Observer& observer);

}  // namespace kilnflow::solver
