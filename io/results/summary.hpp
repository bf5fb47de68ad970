#pragma once

#include <string>

#include "io/results/run_record.hpp"
#include "solver/model/solution.hpp"

namespace kilnflow::io {

/// The text of summary.json. A figure that is absent or not finite is left out, but for `flame.length`, which is null.
[[nodiscard]] std::string summary_json(const solver::Solution& solution, const RunRecord& record);

struct NamedResult {
  double value;       // NaN if there is none
  std::string fault;  // with its remedy, if the path names no number; empty for a result that is null
};

/// The number at a path of the summary, such as "flame.length", or one from a column of axial.csv: "axial.T_wall"
/// followed by ".highest", ".lowest" or " at 20 m".
[[nodiscard]] NamedResult find_result(const solver::Solution& solution, const std::string& path);

}  // namespace kilnflow::io
