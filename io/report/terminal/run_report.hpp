#pragma once

#include <string>

#include "solver/model/solution.hpp"

namespace kilnflow::io {

/// What a run ends with: its status, the headline figures, the streams, the heat balance and the warnings.
[[nodiscard]] std::string run_report(const solver::Solution& solution, double seconds);

}  // namespace kilnflow::io
