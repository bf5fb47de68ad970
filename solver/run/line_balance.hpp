#pragma once

#include <span>

#include "solver/model/solution.hpp"
#include "solver/plant/network.hpp"
#include "solver/run/line_result.hpp"

namespace kilnflow::solver {

/// The domain counts to the kiln. Ducts, fans and the like count to the whole line only.
enum class LinePart { preheater, kiln, cooler, other };

/// Of a unit, or of the domain for a negative index.
[[nodiscard]] LinePart line_part(const Flowsheet& sheet, int unit);
/// Whether a preheater's calciner takes its fuel here.
[[nodiscard]] bool fires_calciner(const Flowsheet& sheet, std::size_t inlet);

/// Adds the balances to a line that has its output.
void add_heat_balances(const Network& network, std::span<const BoundaryResult> boundaries, LineResult& line);

}  // namespace kilnflow::solver
