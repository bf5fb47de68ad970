#include "io/results/csv_tables.hpp"

#include <fmt/core.h>

#include <iterator>

namespace kilnflow::io {

std::string axial_csv(std::span<const solver::Quantity> columns) {
  std::string text;
  if (columns.empty()) return text;
  const auto separator = [&](const solver::Quantity& column) { return &column == &columns.back() ? '\n' : ','; };
  for (const solver::Quantity& column : columns) text += column.name + separator(column);
  for (std::size_t row = 0; row < columns.front().values.size(); ++row) {
    for (const solver::Quantity& column : columns) {
      fmt::format_to(std::back_inserter(text), "{}{}", column.values.at(row), separator(column));
    }
  }
  return text;
}

std::string residuals_csv(const solver::History& history) {
  std::string text = "iteration,cells";
  for (const std::string& equation : history.equations) text += ',' + equation;
  text += '\n';
  std::size_t next = 0;
  for (const solver::History::Row& row : history.rows) {
    fmt::format_to(std::back_inserter(text), "{},{}", row.iteration, row.cells);
    for (std::size_t equation = 0; equation < history.equations.size(); ++equation) {
      fmt::format_to(std::back_inserter(text), ",{}", history.residuals.at(next++));
    }
    text += '\n';
  }
  return text;
}

}  // namespace kilnflow::io
