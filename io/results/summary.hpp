#pragma once

#include <string>

#include "io/results/run_record.hpp"
#include "solver/solution.hpp"

namespace kilnflow::io {

/// The text of summary.json. A figure that is absent or not finite is left out, but for `flame.length`, which is null.
[[nodiscard]] std::string summary_json(const solver::Solution& solution, const RunRecord& record);

}  // namespace kilnflow::io
