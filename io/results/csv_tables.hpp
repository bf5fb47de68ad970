#pragma once

#include <span>
#include <string>

#include "solver/solution.hpp"

/// Tables under a plain header line. A number has the fewest digits that read back as the same double.
namespace kilnflow::io {

[[nodiscard]] std::string axial_csv(std::span<const solver::Quantity> columns);
[[nodiscard]] std::string residuals_csv(const solver::History& history);
/// The name of the file for a table of a unit.
[[nodiscard]] inline std::string unit_file(const std::string& unit, const std::string& table) {
  return unit + '-' + table + ".csv";
}

}  // namespace kilnflow::io
