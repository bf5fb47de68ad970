#pragma once

#include <span>

#include "solver/model/solution.hpp"
#include "solver/plant/network.hpp"
#include "solver/run/line_result.hpp"

namespace kilnflow::solver {

/// None unless a kiln of the plant delivers clinker or lime. `boundaries` are the domain's, if there is one.
[[nodiscard]] std::optional<LineResult> line_of(const Network& network, std::span<const BoundaryResult> boundaries);

}  // namespace kilnflow::solver
