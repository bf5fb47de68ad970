// The properties of quantities and tables, which need nothing of the solver.
#include <algorithm>
#include <cmath>

#include "io/schema/csv.hpp"
#include "io/text/quantity.hpp"
#include "io/text/text.hpp"
#include "tests/io/case/properties.hpp"

namespace kilnflow::io::properties {
namespace {

using namespace input;

struct Outcome {
  std::optional<Node> table;
  std::vector<std::string> errors;
};

Outcome read_table(const std::string& bytes) {
  static const Shape columns{.keys = {{"r"}, {"u"}, {"temperature"}}};
  Diagnostics diagnostics;
  diagnostics.add_source("case.yaml", "table.csv");
  const NamedFiles files{"", [&](const std::string&) { return bytes; }};
  std::optional<Node> table = load_csv(scalar_node("table.csv"), columns, files, diagnostics);
  return {std::move(table), diagnostics.errors()};
}

bool same_cells(const Node& first, const Node& second) {
  return first.key == second.key && first.text == second.text &&
         std::ranges::equal(first.children, second.children, same_cells);
}

}  // namespace

std::string broken_by_quantity(std::string_view text) {
  const std::optional<Dimension> stated = dimension_of(text);
  for (int index = 0; index < dimension_count; ++index) {
    const auto dimension = static_cast<Dimension>(index);
    const Quantity read = parse_quantity(text, dimension);
    if (!is_printable(read.fault)) return "a message is printable UTF-8";
    if (!read.fault.empty()) continue;
    if (!std::isfinite(read.value)) return "a value is finite";
    if (read.has_unit != stated.has_value()) return "a unit that reads has a dimension";
    if (!read.has_unit && read.value != parse_quantity(text, Dimension::number).value) return "a bare number is SI";
    const Quantity again = parse_quantity(write_quantity(read.value, dimension), dimension);
    if (!again.fault.empty() || again.value != read.value) return "a value that is written reads back";
  }
  return "";
}

std::string broken_by_table(const std::string& bytes) {
  const Outcome outcome = read_table(bytes);
  if (outcome.table.has_value() != outcome.errors.empty()) return "a table is read or refused, and not both";
  for (std::string error : outcome.errors) {
    std::erase(error, '\n');
    if (!is_printable(error)) return "a message is printable UTF-8";
  }
  if (!outcome.table) return "";
  for (const Node& column : outcome.table->children) {
    if (column.children.empty() || column.children.size() != outcome.table->children.front().children.size()) {
      return "the columns are of one length";
    }
  }
  const auto is_plain = [](char byte) { return byte == '\n' || byte == '\t' || (byte >= ' ' && byte <= '~'); };
  if (!std::ranges::all_of(bytes, is_plain)) return "";
  std::string from_windows = "\xEF\xBB\xBF" + bytes + "\n\n";
  replace_all(from_windows, "\n", "\r\n");
  const Outcome again = read_table(from_windows);
  return again.table && same_cells(*again.table, *outcome.table) ? ""
                                                                 : "line ends and a byte-order mark change nothing";
}

}  // namespace kilnflow::io::properties
