#pragma once

#include <string>

#include "io/results/run_record.hpp"
#include "solver/run/case_definition.hpp"

namespace kilnflow::io {

/// The text of summary.json. A figure that is absent or not finite is left out, but for `flame.length`, which is null.
[[nodiscard]] std::string summary_json(const solver::Solution& solution, const RunRecord& record);

/// The number at a path of the summary, such as "flame.length", or one from a column of axial.csv: "axial.T_wall"
/// followed by ".highest", ".lowest" or " at 20 m".
[[nodiscard]] solver::NamedResult find_result(const solver::Solution& solution, const std::string& path);

}  // namespace kilnflow::io
