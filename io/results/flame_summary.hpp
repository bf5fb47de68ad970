#pragma once

#include <nlohmann/json_fwd.hpp>

#include "solver/model/solution.hpp"

namespace kilnflow::io {

/// Adds `flue` and `analytical` to a summary, if the solution has them.
void add_flame_summary(const solver::Solution& solution, nlohmann::ordered_json& summary);

}  // namespace kilnflow::io
