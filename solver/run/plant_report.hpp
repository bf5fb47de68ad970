#pragma once

#include <span>

#include "solver/plant/network.hpp"
#include "solver/run/case.hpp"
#include "solver/run/plant_result.hpp"

namespace kilnflow::solver {

/// The relative imbalances that a converged plant may have.
inline constexpr Balance plant_closure{.mass = 1e-5, .energy = 1e-4};

/// The units as they stand, and their balance together with the domain's `boundaries`, if there are any.
[[nodiscard]] PlantResult plant_result(const Network& network, std::span<const BoundaryResult> boundaries);

/// Adds the units to a solution, whose balance then covers the plant.
void add_plant(const Network& network, PlantResult result, Solution& solution);

/// The solution of a case without a domain.
/// The fuel that a bed discharges unburnt, and the ash that comes back to it. They pass no port.
[[nodiscard]] std::vector<BoundaryResult> beside_ports(const Network& network,
                                                       std::span<const BoundaryResult> boundaries);

[[nodiscard]] Solution solution_of(const Network& network);
/// The same with its flue gas.
[[nodiscard]] Solution solution_without_domain(const Case& problem);

}  // namespace kilnflow::solver
