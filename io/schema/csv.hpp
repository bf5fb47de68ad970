#pragma once

#include <optional>
#include <string>

#include "io/schema/csv_table.hpp"
#include "io/schema/diagnostics.hpp"
#include "io/schema/file_loader.hpp"
#include "io/schema/schema.hpp"

namespace kilnflow::io::input {

/// The table as a map from the keys of `columns` to lists of their values, each with its column's unit. Every node
/// gets `path`. Nothing after an error.
[[nodiscard]] std::optional<Node> table_columns(CsvTable table, const std::string& path, const Shape& columns,
                                                Diagnostics& diagnostics);
/// The same from the file that a scalar names.
[[nodiscard]] std::optional<Node> load_csv(const Node& name, const Shape& columns, const NamedFiles& files,
                                           Diagnostics& diagnostics);

/// Lets the name of a file stand in for a map of columns. It is left to `load_csv`.
template <class Entry>
Form<Entry> or_csv_file(Form<Entry> columns) {
  columns.shape.description = "name of a CSV file, or " + columns.shape.description;
  columns.shape.is_text = true;
  columns.read = [read = columns.read](const Node& node, Entry& entry, Diagnostics& diagnostics) {
    return node.kind == Node::Kind::scalar || read(node, entry, diagnostics);
  };
  return columns;
}

}  // namespace kilnflow::io::input
