#pragma once

#include <string>

#include "solver/run/case.hpp"

namespace kilnflow::io {

/// A table with a column for each solid or liquid fuel, as it is fired; empty without any.
[[nodiscard]] std::string fuel_overview(const solver::Case& problem);

}  // namespace kilnflow::io
