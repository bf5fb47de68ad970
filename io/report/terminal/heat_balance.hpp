#pragma once

#include <span>
#include <string>

#include "solver/run/plant_result.hpp"

namespace kilnflow::io {

/// The heat that enters and leaves the gas, line by line in one unit, with totals and the remainder. A wall or an
/// opening that heats the gas is listed with what enters. `source` is what a frozen gas emits on balance.
/// Empty if no heat passes.
[[nodiscard]] std::string heat_balance(std::span<const solver::BoundaryResult> boundaries, double source = 0.0,
                                       std::span<const solver::UnitReport> units = {});

}  // namespace kilnflow::io
