#include "io/report/tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <nlohmann/json.hpp>
#include <system_error>
#include <utility>

#include "io/results/named_result.hpp"
#include "io/text/csv_cells.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io::report {
namespace {

std::vector<std::size_t> kept_rows(const std::vector<double>& first_column, std::size_t most) {
  const std::size_t rows = first_column.size();
  if (rows <= most) return spread(rows, most);
  std::vector<std::size_t> starts;
  for (std::size_t row = 0; row < rows; ++row) {
    if (row == 0 || first_column[row] != first_column[row - 1]) starts.push_back(row);
  }
  const std::size_t width = rows / starts.size();
  if (width * starts.size() != rows) return spread(rows, most);
  const std::vector<std::size_t> within = spread(width, std::max(most / starts.size(), std::min(most / 16, width)));
  std::vector<std::size_t> kept;
  for (const std::size_t group : spread(starts.size(), most / within.size())) {
    for (const std::size_t offset : within) kept.push_back(group * width + offset);
  }
  return kept;
}

}  // namespace

CsvRows::CsvRows(Path file) : file_(std::move(file)), text_(read_source(file_)) {
  input::replace_all(text_, "\r\n", "\n");
  read_row();
  header_ = cells_;
}

bool CsvRows::next() {
  if (place_ == text_.size()) return false;
  read_row();
  if (cells_.size() != header_.size()) {
    refuse_row(fmt::format("has {} values under {} names", cells_.size(), header_.size()));
  }
  return true;
}

void CsvRows::refuse_row(std::string_view fault) const { refuse(file_, fmt::format("row {} {}", row_, fault)); }

void CsvRows::read_row() {
  ++row_;
  cells_.clear();
  for (char end = ','; end == ','; end = text_[place_++]) {
    std::string_view rest = std::string_view(text_).substr(place_);
    cells_.push_back(input::take_cell(rest, ',').text);
    if (rest.empty()) refuse_row("is cut short");
    place_ = text_.size() - rest.size();
  }
}

std::optional<double> as_number(std::string_view text) {
  double value = 0.0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || end != text.data() + text.size()) return std::nullopt;
  return value;
}

NumericTable read_numeric_table(const Path& file) {
  CsvRows rows(file);
  NumericTable table{rows.header(), std::vector<std::vector<double>>(rows.header().size())};
  while (rows.next()) {
    for (std::size_t column = 0; column < table.names.size(); ++column) {
      const std::optional<double> value = as_number(rows.cells()[column]);
      if (!value) {
        rows.refuse_row(fmt::format("has {} under {}, which is no number", input::in_quotes(rows.cells()[column]),
                                    input::in_quotes(table.names[column])));
      }
      table.columns[column].push_back(*value);
    }
  }
  return table;
}

std::vector<solver::Quantity> read_columns(const Path& file) {
  NumericTable table = read_numeric_table(file);
  std::vector<solver::Quantity> columns;
  for (std::size_t column = 0; column < table.names.size(); ++column)
    columns.push_back({.name = table.names[column], .values = std::move(table.columns[column])});
  return columns;
}

solver::NamedResult stored_result(const Path& folder, const Json& summary, const std::string& path) {
  const auto profiles = [&](const std::string& file) { return read_columns(named_by_summary(folder, file)); };
  try {
    return find_result(summary, profiles, path);
  } catch (const std::system_error& error) {
    return {NAN, error.what()};
  } catch (const std::invalid_argument& error) {
    return {NAN, error.what()};
  }
}

Json table_content(const NumericTable& table, std::size_t most, Numbers& numbers) {
  const std::vector<std::size_t> kept = kept_rows(table.columns.front(), most / (table.columns.size() + 1));
  std::vector<double> values(kept.begin(), kept.end());
  Json content{{"rows", table.rows()}, {"kept", numbers.add(values)}, {"columns", Json::array()}};
  for (std::size_t column = 0; column < table.names.size(); ++column) {
    std::ranges::transform(kept, values.begin(), [&](std::size_t row) { return table.columns[column][row]; });
    content["columns"].push_back({{"name", table.names[column]}, {"values", numbers.add(values)}});
  }
  return content;
}

}  // namespace kilnflow::io::report
