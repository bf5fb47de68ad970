#pragma once

#include <span>
#include <string>
#include <string_view>

#include "solver/model/solution.hpp"

/// Tables under a plain header line. A number has the fewest digits that read back as the same double.
namespace kilnflow::io {

/// A user's text as a cell of a CSV file that no spreadsheet takes for a formula, or for more than one cell.
[[nodiscard]] std::string text_cell(std::string_view text);
[[nodiscard]] std::string columns_csv(std::span<const solver::Quantity> columns);
[[nodiscard]] std::string residuals_csv(const solver::History& history);
/// The name of the file for a table of a unit.
[[nodiscard]] inline std::string unit_file(const std::string& unit, const std::string& table) {
  return unit + '-' + table + ".csv";
}

}  // namespace kilnflow::io
