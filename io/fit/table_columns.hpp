#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/fit/search_keys.hpp"
#include "io/schema/csv_table.hpp"

/// What the columns of a table of operating points mean.
namespace kilnflow::io::input {

struct PointColumn {
  std::size_t index = 0;
  Node path;  // of the input or the result, at the place that states it
  bool is_reading = false;
  const Node* sigma = nullptr;             // of a reading, unless
  std::optional<std::size_t> sigma_index;  // a column holds it
  const Node* unit = nullptr;
};

struct PointColumns {
  std::vector<std::size_t> labels;  // those that name a row
  std::vector<PointColumn> used;
};

/// For `read_csv_table`.
[[nodiscard]] bool is_point_heading(std::string_view heading, const SearchEntry& entry);

/// `base` is the case.
[[nodiscard]] PointColumns point_columns(const CsvTable& table, const SearchEntry& entry, const Node& base,
                                         Diagnostics& diagnostics);

}  // namespace kilnflow::io::input
