#pragma once

#include <string>

#include "solver/run/line_result.hpp"

namespace kilnflow::io {

/// The line's main figures, its heat balances side by side, and its CO2 by origin.
[[nodiscard]] std::string line_report(const solver::LineResult& line);

}  // namespace kilnflow::io
