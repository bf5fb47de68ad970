#pragma once

#include <span>

#include "solver/run/case.hpp"
#include "solver/run/plant_result.hpp"

namespace kilnflow::solver {

/// Finds where flue gas leaves the domain and the plant, and takes the domain's NO there and to the units' ports.
void add_flue_outlets(const Network& network, std::span<const BoundaryResult> boundaries, PlantResult& plant);

/// What leaves the outlets and the stacks, as an analyser of dry gas would read it. None if no flue gas leaves.
[[nodiscard]] std::optional<FlueReport> flue_report(const Case& problem, const Solution& solution);

}  // namespace kilnflow::solver
