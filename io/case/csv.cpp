#include "io/case/csv.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <stdexcept>

#include "io/case/document.hpp"
#include "io/case/text.hpp"

namespace kilnflow::io::input {
namespace {

/// The lines that hold more than separators or a comment. They are views of the text, and so know their places.
std::vector<std::string_view> content_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    const std::string_view line = text.substr(start, end - start);
    const std::size_t content = line.find_first_not_of(" \t,;\"\x1a");       // the last ends a file from DOS
    const bool names_separator = lines.empty() && line.starts_with("sep=");  // Excel's hint
    if (content != std::string_view::npos && line[content] != '#' && !names_separator) lines.push_back(line);
    start = end + 1;
  }
  return lines;
}

/// Without their quotes and padding, and without empty cells at the end.
std::vector<std::string_view> split_cells(std::string_view line, char separator) {
  std::vector<std::string_view> cells;
  bool in_quotation = false;
  std::size_t start = 0;
  for (std::size_t index = 0; index <= line.size(); ++index) {
    if (index < line.size() && line[index] == '"') in_quotation = !in_quotation;
    if (index < line.size() && (in_quotation || line[index] != separator)) continue;
    std::string_view cell = trimmed(line.substr(start, index - start));
    if (cell.size() >= 2 && cell.front() == '"' && cell.back() == '"') cell = trimmed(cell.substr(1, cell.size() - 2));
    cells.push_back(cell.empty() ? line.substr(start, 0) : cell);
    start = index + 1;
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

class Parser {
 public:
  Parser(std::size_t source, const std::string& path, Diagnostics& diagnostics)
      : source_(source),
        text_(diagnostics.text(source)),
        table_{.kind = Node::Kind::map, .path = path},
        diagnostics_(diagnostics) {}

  std::optional<Node> run() {
    const std::vector<std::string_view> lines = content_lines(text_);
    if (lines.size() < 2 || lines.size() > most_values) {
      refuse(lines.empty() ? text_.substr(0, 0) : lines.front(),
             fmt::format("the file has {} rows; give a header such as r,u and a row for each radius",
                         lines.size() < 2 ? "no" : "too many"));
      return std::nullopt;
    }
    if (!read_header(lines.front())) return std::nullopt;
    // Where a decimal comma is usual, spreadsheets separate with semicolons. A point among the values would leave open
    // which of the two marks thousands.
    const auto values = std::span(lines).subspan(1);
    const auto has_point = [](std::string_view line) { return line.find('.') != std::string_view::npos; };
    decimal_comma_ = separator_ == ';' && std::ranges::none_of(values, has_point);
    for (const std::string_view line : values) read_row(line);
    return sound_ ? std::optional(std::move(table_)) : std::nullopt;
  }

 private:
  [[nodiscard]] Place place_of(std::string_view part) const {
    return {source_, static_cast<std::size_t>(part.data() - text_.data()), part.size()};
  }

  void refuse(std::string_view part, const std::string& message) {
    diagnostics_.error(place_of(part), table_.path, message);
    sound_ = false;
  }

  bool read_header(std::string_view line) {
    table_.place = place_of(line);
    for (const char separator : {'\t', ';', ','}) {
      if (trimmed(line).find(separator) != std::string_view::npos) separator_ = separator;
    }
    const std::vector<std::string_view> cells = split_cells(line, separator_);
    if (cells.size() < 2 || cells.front().find_first_of("0123456789.+-") == 0) {
      refuse(line, "this is not a header; name the columns first, as in r,u, and start a line of comment with #");
      return false;
    }
    for (const std::string_view cell : cells) {
      const bool has_unit =
          (cell.ends_with(']') || cell.ends_with(')')) && cell.find_first_of("[(") != std::string_view::npos;
      const std::size_t bracket = has_unit ? cell.find_first_of("[(") : cell.size();
      const std::string name = lower_case(trimmed(cell.substr(0, bracket)));
      units_.push_back(has_unit ? " " + std::string(cell.substr(bracket + 1, cell.size() - bracket - 2)) : "");
      if (name.empty()) {
        refuse(cell, "this column has no name; name it, or remove it");
      } else if (table_.find(name) != nullptr) {
        refuse(cell, fmt::format("the column {} is repeated; remove or rename one", in_quotes(name)));
      }
      table_.add(name,
                 {.kind = Node::Kind::list, .place = place_of(cell), .key_place = place_of(cell), .path = table_.path});
    }
    return sound_;
  }

  void read_row(std::string_view line) {
    const std::vector<std::string_view> cells = split_cells(line, separator_);
    if (cells.size() != units_.size()) {
      refuse(line, fmt::format("the header has {} columns and this row has {}; give one number for each, with a "
                               "decimal point",
                               units_.size(), cells.size()));
      return;
    }
    for (std::size_t column = 0; column < cells.size(); ++column) {
      if (cells[column].empty()) refuse(cells[column], "a value is missing; give one, or remove the row");
      Node value = scalar_node(std::string(cells[column]) + units_[column]);
      if (decimal_comma_) replace_all(value.text, ",", ".");
      value.place = place_of(cells[column]);
      value.path = table_.path;
      table_.children[column].children.push_back(std::move(value));
    }
  }

  std::size_t source_;
  std::string_view text_;
  Node table_;
  Diagnostics& diagnostics_;
  std::vector<std::string> units_;  // by column
  char separator_ = ',';
  bool decimal_comma_ = false;
  bool sound_ = true;
};

}  // namespace

std::optional<Node> parse_csv(std::size_t source, const std::string& path, Diagnostics& diagnostics) {
  return Parser(source, path, diagnostics).run();
}

std::optional<Node> load_csv(const Node& name, const NamedFiles& files, Diagnostics& diagnostics) {
  const std::string path = std::filesystem::path(files.folder) / name.text;
  std::optional<std::string> text;
  try {
    if (!files.load || !is_printable(name.text)) throw std::runtime_error("cannot read " + path);
    text = decode(files.load(path));
  } catch (const std::runtime_error& error) {
    diagnostics.error(name, fmt::format("{}; name a CSV file, relative to the case file", printable(error.what())));
    return std::nullopt;
  }
  if (!text) {
    diagnostics.error(name, "the file is marked as UTF-16 or UTF-32 but is not; save it as UTF-8");
    return std::nullopt;
  }
  return parse_csv(diagnostics.add_source(path, *text, name.place), name.path, diagnostics);
}

}  // namespace kilnflow::io::input
