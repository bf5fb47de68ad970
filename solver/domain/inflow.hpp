#pragma once

#include "solver/domain/region.hpp"

namespace kilnflow::solver {

/// Shares an inlet's stream among its faces, so that its flows of mass, momentum and angular momentum are the stated
/// ones on this mesh. Collective.
void find_inflow(const Problem& problem, const Grid& grid, Patch<Inlet>& patch);

/// Along z, r and theta, with which a fuel enters through one of an inlet's near faces.
[[nodiscard]] std::array<double, 3> particle_velocity(const Problem& problem, const Grid& grid,
                                                      const Patch<Inlet>& patch, std::size_t index,
                                                      const Carried& carried);

}  // namespace kilnflow::solver
