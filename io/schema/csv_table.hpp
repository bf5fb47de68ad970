#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/schema/diagnostics.hpp"
#include "io/schema/file_loader.hpp"

namespace kilnflow::io::input {

/// A table of text, with the marks of the spreadsheet that saved it taken off. Each cell is a scalar with its place.
struct CsvTable {
  std::vector<Node> header;             // without their units
  std::vector<std::vector<Node>> rows;  // as long as the header; a number has a decimal point and its column's unit
};

/// Whether a heading, without its unit, is one that the caller knows. It tells the header from a title above it.
using ColumnTest = std::function<bool(std::string_view heading)>;

/// Every node gets `path`. Nothing after an error; an empty cell is none.
[[nodiscard]] std::optional<CsvTable> read_csv_table(std::size_t source, const std::string& path,
                                                     const ColumnTest& is_column, Diagnostics& diagnostics);

/// Adds the file that a scalar names to the sources. Nothing after an error.
[[nodiscard]] std::optional<std::size_t> load_source(const Node& name, const NamedFiles& files,
                                                     Diagnostics& diagnostics);

}  // namespace kilnflow::io::input
