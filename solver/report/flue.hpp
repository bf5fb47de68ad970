#pragma once

#include <span>

#include "solver/case.hpp"
#include "solver/solution.hpp"

namespace kilnflow::solver {

/// What leaves the outlets, as an analyser of dry gas would read it. None if no gas leaves.
[[nodiscard]] std::optional<FlueReport> flue_report(const Case& problem, std::span<const BoundaryResult> boundaries);

}  // namespace kilnflow::solver
