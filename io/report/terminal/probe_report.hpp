#pragma once

#include <span>
#include <string>

#include "solver/model/solution.hpp"

namespace kilnflow::io {

/// A table of what a thermocouple and an analyser would read at the points. Empty if there are none.
[[nodiscard]] std::string point_table(std::span<const solver::ProbeResult> probes);
/// A table of the errors against measurements. Empty if there are none.
[[nodiscard]] std::string error_table(std::span<const solver::ProbeResult> probes);

}  // namespace kilnflow::io
