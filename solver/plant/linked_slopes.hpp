#pragma once

#include <functional>
#include <span>

#include "solver/plant/network.hpp"

namespace kilnflow::solver {

/// Evaluates a unit for another input, and leaves its state as it was.
using UnitTrial = std::function<physics::UnitResult(std::size_t unit, const physics::UnitInput& input)>;

/// Newton's step for the torn streams of a long plant, in the form of `Broyden::step`; empty if there is none. Each
/// unit's slopes of flow, temperature and pressure are found alone, and then linked as the units are. So the work is in
/// proportion to the units, whereas a sweep carries a change against the order of the units by one unit only. The other
/// numbers take their residual.
[[nodiscard]] std::vector<double> step_by_linked_slopes(const Network& network, const UnitTrial& trial,
                                                        std::span<const double> residual);

}  // namespace kilnflow::solver
