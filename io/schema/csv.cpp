#include "io/schema/csv.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/schema/spelling.hpp"
#include "io/text/csv_number.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io::input {
namespace {

/// Numbers under an unknown heading may be meant for a column that the file lacks, so only then are they refused.
bool may_be_skipped(const CsvTable& table, std::size_t column, const Shape& columns) {
  const auto is_given = [&](const KeyInfo& key) {
    return std::ranges::any_of(table.header, [&](const Node& heading) { return same_word(heading.text, key.name); });
  };
  const auto has_number = [column](const std::vector<Node>& row) {
    return read_csv_number(row[column].text).has_value();
  };
  return std::ranges::all_of(columns.keys, is_given) || std::ranges::none_of(table.rows, has_number);
}

}  // namespace

std::optional<Node> table_columns(CsvTable table, const std::string& path, const Shape& columns,
                                  Diagnostics& diagnostics) {
  Node map{.kind = Node::Kind::map, .place = table.header.front().place, .path = path};
  bool sound = true;
  const auto refuse = [&](const Node& node, const std::string& message) {
    diagnostics.error(node, message);
    sound = false;
  };
  for (std::size_t column = 0; column < table.header.size(); ++column) {
    const Node& heading = table.header[column];
    const std::string name = key_spelling({}, columns, heading.text);
    if (find_key(columns.keys, name) == nullptr && may_be_skipped(table, column, columns)) {
      diagnostics.warning(heading, fmt::format("the column {} is not used; the known ones are {}", in_quotes(name),
                                               columns.description));
      continue;
    }
    if (map.find(name) != nullptr)
      refuse(heading, fmt::format("the column {} is repeated; remove or rename one", in_quotes(name)));
    Node& list =
        map.add(name, {.kind = Node::Kind::list, .place = heading.place, .key_place = heading.place, .path = path});
    for (std::vector<Node>& row : table.rows) {
      if (row[column].text.empty()) refuse(row[column], "a value is missing; give one, or remove the row");
      list.children.push_back(std::move(row[column]));
    }
  }
  return sound ? std::optional(std::move(map)) : std::nullopt;
}

std::optional<Node> load_csv(const Node& name, const Shape& columns, const NamedFiles& files,
                             Diagnostics& diagnostics) {
  const std::optional<std::size_t> source = load_source(name, files, diagnostics);
  const auto is_column = [&](std::string_view heading) {
    return find_key(columns.keys, key_spelling({}, columns, heading)) != nullptr;
  };
  std::optional<CsvTable> table = source ? read_csv_table(*source, name.path, is_column, diagnostics) : std::nullopt;
  return table ? table_columns(std::move(*table), name.path, columns, diagnostics) : std::nullopt;
}

}  // namespace kilnflow::io::input
