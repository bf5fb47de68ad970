#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/report/numbers.hpp"
#include "io/report/source_files.hpp"
#include "solver/run/case_definition.hpp"

namespace kilnflow::io::report {

/// A CSV file of results (RFC 4180), row by row. It refuses a row that is cut short or unlike the header.
class CsvRows {
 public:
  explicit CsvRows(Path file);

  [[nodiscard]] const std::vector<std::string>& header() const { return header_; }
  /// Moves to the next row, if there is one.
  [[nodiscard]] bool next();
  [[nodiscard]] const std::vector<std::string>& cells() const { return cells_; }
  [[noreturn]] void refuse_row(std::string_view fault) const;

 private:
  void read_row();

  Path file_;
  std::string text_;
  std::size_t place_ = 0;
  std::size_t row_ = 0;  // the header is the first
  std::vector<std::string> header_;
  std::vector<std::string> cells_;
};

[[nodiscard]] std::optional<double> as_number(std::string_view text);

struct NumericTable {
  std::vector<std::string> names;
  std::vector<std::vector<double>> columns;

  [[nodiscard]] std::size_t rows() const { return columns.front().size(); }
};

[[nodiscard]] NumericTable read_numeric_table(const Path& file);
/// The same, without units.
[[nodiscard]] std::vector<solver::Quantity> read_columns(const Path& file);

/// The number of this name (io/results/named_result.hpp) among the results in a folder.
[[nodiscard]] solver::NamedResult stored_result(const Path& folder, const Json& summary, const std::string& path);

/// {"rows": their number in the file, "kept": those shown, "columns": [{"name", "values"}]}, thinned out to `most`
/// values. Rows that agree in the first column stay together where they can, so that a map keeps its shape.
[[nodiscard]] Json table_content(const NumericTable& table, std::size_t most, Numbers& numbers);

}  // namespace kilnflow::io::report
