#include "io/formats/csv_tables.hpp"

#include <fmt/format.h>

#include <iterator>

#include "io/text/text.hpp"

namespace kilnflow::io {

std::string text_cell(std::string_view text) {
  constexpr std::string_view starts_formula = "=+-@";
  std::string cell;
  // Where the comma is the decimal mark, a spreadsheet starts a cell after each semicolon, whatever the quotes.
  bool at_start = true;
  for (const char letter : input::printable(text)) {
    if (at_start && starts_formula.find(letter) != std::string_view::npos) cell += '\'';
    at_start = letter == ';' || (at_start && (letter == ' ' || letter == '"'));
    cell.append(letter == '"' ? 2 : 1, letter);
  }
  return cell.find_first_of(",;\"") == std::string::npos ? cell : fmt::format("\"{}\"", cell);
}

std::string columns_csv(std::span<const solver::Quantity> columns) {
  std::string text;
  if (columns.empty()) return text;
  const auto separator = [&](const solver::Quantity& column) { return &column == &columns.back() ? '\n' : ','; };
  for (const solver::Quantity& column : columns) text += text_cell(column.name) + separator(column);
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
