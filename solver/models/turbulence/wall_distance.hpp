#pragma once

#include "solver/domain/region.hpp"

namespace kilnflow::solver {

/// From the centre of each owned cell to the nearest face of any wall, on any rank and in any copy of a sector.
/// It is exact for the walls as the mesh has them, and far beyond the domain's size if there are none. Collective.
[[nodiscard]] Field wall_distance(const Region& region);

}  // namespace kilnflow::solver
