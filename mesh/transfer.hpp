#pragma once

#include <optional>

#include "mesh/grid.hpp"

namespace kilnflow::mesh {

/// The partition of a mesh made of some of the fine one's faces, in which every rank keeps its part of the domain.
[[nodiscard]] Partition coarse_partition(const Faces& fine, const Partition& fine_partition, const Faces& coarse);

/// Linear interpolation to the owned cells of a finer grid, or to its faces with the given normal. The grids are
/// related by `coarse_partition`, and the ghosts of the coarse field are current. Coarse values at which
/// `known` is zero are left out wherever others are at hand.
void interpolate(const Grid& coarse, const Field& from, const Grid& fine, Field& to,
                 std::optional<Direction> normal = std::nullopt, const Field* known = nullptr);

}  // namespace kilnflow::mesh
