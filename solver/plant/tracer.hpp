#pragma once

#include <span>
#include <vector>

#include "solver/plant/network.hpp"

namespace kilnflow::solver {

/// Follows a trace that goes with the gas, and that no unit makes or takes, through a solved plant. `sources` are the
/// kg/s that arise at each outlet, and the result is the flow at each. What returns to the domain passes through it, to
/// its outlets in proportion to their flows.
[[nodiscard]] std::vector<double> traced(const Network& network, std::span<const double> sources);

/// Whether a unit has burnt fuel that was on its way to this outlet.
[[nodiscard]] bool burns_before(const Network& network, std::size_t outlet);
/// Marks the outlets whose gas holds some of that from the domain, or from a unit that burns fuel.
[[nodiscard]] std::vector<bool> outlets_of_flue_gas(const Network& network);

}  // namespace kilnflow::solver
