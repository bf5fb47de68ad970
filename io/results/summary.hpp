#pragma once

#include <string>

#include "io/results/run_record.hpp"
#include "solver/run/case_definition.hpp"

namespace kilnflow::io {

/// The text of summary.json. A figure that is absent or not finite is left out, but for `flame.length`, which is null.
[[nodiscard]] std::string summary_json(const solver::Solution& solution, const RunRecord& record);

/// The number of this name; see named_result.hpp.
[[nodiscard]] solver::NamedResult find_result(const solver::Solution& solution, const std::string& path);

}  // namespace kilnflow::io
