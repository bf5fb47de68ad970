#pragma once

#include "solver/domain/region.hpp"

namespace kilnflow::solver {

/// Shares an inlet's stream among its faces, so that its flows of mass, momentum and angular momentum are the stated
/// ones on this mesh. Collective.
void find_inflow(const Problem& problem, const Grid& grid, Patch<Inlet>& patch);

}  // namespace kilnflow::solver
