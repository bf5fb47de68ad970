#pragma once

#include <span>

#include "solver/model/solution.hpp"
#include "solver/run/case.hpp"

namespace kilnflow::solver {

/// What leaves the outlets, as an analyser of dry gas would read it. None if no gas leaves.
[[nodiscard]] std::optional<FlueReport> flue_report(const Case& problem, std::span<const BoundaryResult> boundaries);

}  // namespace kilnflow::solver
