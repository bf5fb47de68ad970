#include "io/schema/csv_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>
#include <stdexcept>

#include "io/schema/limits.hpp"
#include "io/text/csv_cells.hpp"
#include "io/text/csv_number.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io::input {
namespace {

struct Heading {
  std::string name;
  std::string unit;
};

/// The bracket that the last character closes.
std::size_t opening_bracket(std::string_view text) {
  int depth = 0;
  for (std::size_t place = text.size(); place-- > 0;) {
    if (text[place] == ']' || text[place] == ')') ++depth;
    if (depth == 0) break;
    if ((text[place] == '[' || text[place] == '(') && --depth == 0) return place;
  }
  return nowhere;
}

/// Empty for the dash that marks a pure number.
std::string bare_unit(std::string_view text) {
  if (opening_bracket(text) == 0) text = trimmed(text.substr(1, text.size() - 2));
  return std::string(text == "-" ? "" : text);
}

/// From "r [mm]", "r (mm)", "r / mm", "r, mm" or "r in mm". The brackets of z[0] hold an index.
Heading split_heading(std::string_view text) {
  for (const std::string_view joint : {",", " in ", "/"}) {
    const std::size_t place = text.substr(0, text.find_first_of("[(")).find(joint);
    const std::string unit = place == nowhere ? "" : bare_unit(trimmed(text.substr(place + joint.size())));
    if (is_unit(unit)) return {std::string(trimmed(text.substr(0, place))), unit};
  }
  const std::size_t bracket = opening_bracket(text);
  if (bracket == nowhere ||
      (bracket > 0 && text[bracket - 1] != ' ' && text.find_first_not_of("0123456789", bracket + 1) == text.size() - 1))
    return {std::string(text)};
  return {std::string(trimmed(text.substr(0, bracket))), bare_unit(text.substr(bracket))};
}

bool is_number(const CsvCell& cell) { return read_csv_number(cell.text).has_value(); }

bool names_unit(const CsvCell& cell) { return bare_unit(cell.text).empty() || is_unit(bare_unit(cell.text)); }

class Reader {
 public:
  Reader(std::size_t source, const std::string& path, const ColumnTest& is_column, Diagnostics& diagnostics)
      : source_(source),
        text_(diagnostics.text(source)),
        path_(path),
        is_column_(is_column),
        diagnostics_(diagnostics) {}

  std::optional<CsvTable> run() {
    if (!is_text() || !find_header() || !read_rows()) return std::nullopt;
    take_row_of_units();
    if (rows_.empty()) refuse(header_.written, "the file has no rows; give one or more below its header");
    const std::vector<std::size_t> columns = sound_ ? named_columns() : std::vector<std::size_t>();
    if (sound_ && columns.empty()) refuse(header_.written, "no column has a name; name them");
    if (sound_) settle_numbers(columns);
    if (!sound_) return std::nullopt;
    CsvTable table;
    for (const std::size_t column : columns)
      table.header.push_back(node(headings_[column].name, header_.cells[column]));
    for (const CsvRecord& row : rows_) {
      std::vector<Node>& cells = table.rows.emplace_back();
      for (const std::size_t column : columns) cells.push_back(node(row.cells[column].text, row.cells[column]));
    }
    return table;
  }

 private:
  [[nodiscard]] Place place_of(std::string_view part) const {
    return {source_, static_cast<std::size_t>(part.data() - text_.data()), part.size()};
  }

  [[nodiscard]] Node node(const std::string& text, const CsvCell& cell) const {
    return {.kind = Node::Kind::scalar, .text = text, .place = place_of(cell.written), .path = path_};
  }

  bool refuse(std::string_view part, const std::string& message) {
    diagnostics_.error(place_of(part), path_, message);
    sound_ = false;
    return false;
  }

  bool is_text() {
    if (text_.starts_with("PK\3\4") || text_.starts_with("\xD0\xCF\x11\xE0")) {
      return refuse(text_.substr(0, 0), "this is a workbook, not text; save the sheet as CSV");
    }
    const std::size_t zero = text_.find('\0');
    return zero == nowhere || refuse(text_.substr(zero, 1), "this is not text; save the table as CSV in UTF-8");
  }

  /// The header is the first line that has the most known headings with any separator, or else the most cells.
  bool find_header() {
    std::pair<std::ptrdiff_t, std::size_t> best{0, 0};
    for (const char separator : {'\t', ';', ',', '|'}) {  // a lone column takes the first, which implies no locale
      std::string_view rest = text_;
      std::size_t cells = 0;
      for (std::size_t line = 0; line <= most_title_rows && cells < 4 * most_csv_columns && !rest.empty();) {
        CsvRecord record = take_record(rest, separator, most_csv_columns);
        if (record.cells.empty()) continue;
        ++line;
        cells += record.cells.size();
        const auto known = std::ranges::count_if(record.cells, [&](const CsvCell& cell) { return is_known(cell); });
        const bool same_line = record.written.data() == header_.written.data();
        if (known < best.first ||
            (known == best.first && ((known > 0 && !same_line) || record.cells.size() <= best.second)))
          continue;
        best = {known, record.cells.size()};
        header_ = std::move(record);
        separator_ = separator;
        body_ = rest;
      }
    }
    if (best.first < 2 && find_plain_header()) best = {2, header_.cells.size()};
    if (header_.cells.empty())
      return refuse(text_.substr(0, 0), "the file has no rows; give a header and rows below it");
    if (header_.cells.size() > most_csv_columns) {
      return refuse(header_.written, fmt::format("there are more than {} columns; remove some", most_csv_columns));
    }
    if (best.first == 0 && (best.second == 1 || is_number(header_.cells.front()))) {
      return refuse(header_.written,
                    "this is not a header; name the columns above their values, and separate them with commas, "
                    "semicolons, tabs or spaces");
    }
    for (const CsvCell& cell : header_.cells) headings_.push_back(split_heading(cell.text));
    return check_title();
  }

  /// A header as programs print it: parted by spaces, or behind a #, as numpy and gnuplot have it. A title may hold the
  /// same words, so a row with a number for each must follow.
  bool find_plain_header() {
    std::string_view rest = text_;
    for (std::size_t line = 0; line <= most_title_rows && !rest.empty(); ++line) {
      rest.remove_prefix(std::min(rest.find_first_not_of("# \t\n"), rest.size()));
      for (const char separator : {',', ';', '\t', ' '}) {
        std::string_view body = rest;
        CsvRecord record = take_record(body, separator, most_csv_columns);
        const auto known = std::ranges::count_if(record.cells, [&](const CsvCell& cell) { return is_known(cell); });
        if (known < 2 || !heads_numbers(body, separator, record.cells.size())) continue;
        header_ = std::move(record);
        separator_ = separator;
        body_ = body;
        return true;
      }
      rest.remove_prefix(std::min(rest.find('\n'), rest.size()));
    }
    return false;
  }

  /// Whether one of the next two lines, of which the first may hold units, is a row of so many numbers.
  static bool heads_numbers(std::string_view body, char separator, std::size_t columns) {
    for (int line = 0; line < 2; ++line) {
      body.remove_prefix(std::min(body.find_first_not_of(" \t\n"), body.size()));
      const CsvRecord row = take_record(body, separator, most_csv_columns);
      if (row.cells.size() == columns && is_number(row.cells.front())) return true;
      if (!std::ranges::all_of(row.cells, names_unit)) return false;
    }
    return false;
  }

  [[nodiscard]] bool is_known(const CsvCell& cell) const {
    return !cell.text.empty() && cell.text.size() <= longest_heading && !is_number(cell) &&
           is_column_(split_heading(cell.text).name);
  }

  /// What stands above the header is skipped, so it must not be part of the table.
  bool check_title() {
    for (std::string_view rest = text_.substr(0, place_of(header_.written).offset); !rest.empty();) {
      const CsvRecord record = take_record(rest, separator_, most_csv_columns);
      if (record.cells.size() > 1 && record.cells.size() == header_.cells.size() &&
          std::ranges::all_of(record.cells, is_number)) {
        return refuse(record.written, "this row of numbers is above the header; move it below, or start it with #");
      }
    }
    return true;
  }

  bool read_rows() {
    const std::size_t columns = header_.cells.size();
    while (!body_.empty()) {
      CsvRecord row = take_record(body_, separator_, most_csv_columns);
      if (row.cells.empty()) continue;
      if ((rows_.size() + 1) * columns > most_csv_cells) {
        return refuse(row.written, fmt::format("the table has more than {} cells; thin out its rows", most_csv_cells));
      }
      if (row.cells.size() > columns) {
        refuse(row.written, fmt::format("the header has {} columns and this row has {}; give one value for each{}",
                                        columns, row.cells.size(), separator_ == ',' ? ", with a decimal point" : ""));
      }
      row.cells.resize(columns, {"", row.written.substr(row.written.size())});
      row.cells.shrink_to_fit();
      rows_.push_back(std::move(row));
    }
    return sound_;
  }

  void take_row_of_units() {
    if (rows_.empty() || !std::ranges::all_of(rows_.front().cells, names_unit)) return;
    for (std::size_t column = 0; column < headings_.size(); ++column) {
      const CsvCell& cell = rows_.front().cells[column];
      const std::string unit = bare_unit(cell.text);
      std::string& stated = headings_[column].unit;
      if (!unit.empty() && !stated.empty() && unit != stated) {
        refuse(cell.written,
               fmt::format("the header gives this column the unit {}; keep one of the two", in_quotes(stated)));
      }
      if (stated.empty()) stated = unit;
    }
    rows_.erase(rows_.begin());
  }

  /// An empty column needs no name, nor does a first one that counts the rows, as pandas and R write it.
  [[nodiscard]] bool is_filler(std::size_t column) const {
    const std::size_t first = rows_.front().cells[column].text == "1" ? 1 : 0;
    bool empty = true;
    bool counts = column == 0;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      empty = empty && rows_[row].cells[column].text.empty();
      counts = counts && rows_[row].cells[column].text == std::to_string(first + row);
    }
    return empty || counts;
  }

  std::vector<std::size_t> named_columns() {
    std::vector<std::size_t> columns;
    std::set<std::string> names;
    for (std::size_t column = 0; column < headings_.size(); ++column) {
      const std::string& name = headings_[column].name;
      if (name.empty()) {
        if (!is_filler(column)) refuse(header_.cells[column].written, "this column has no name; name it, or remove it");
      } else if (names.insert(name).second) {
        columns.push_back(column);
      } else {
        refuse(header_.cells[column].written,
               fmt::format("the column {} is repeated; remove or rename one", in_quotes(name)));
      }
    }
    return columns;
  }

  /// The first number that leaves no doubt gives the file's decimal mark. Without one, the separator tells: it is a
  /// semicolon where the mark is a comma.
  void settle_numbers(const std::vector<std::size_t>& columns) {
    struct Found {
      CsvCell* cell;
      CsvNumber number;
    };
    std::vector<Found> numbers;
    std::vector<bool> known;
    known.reserve(headings_.size());
    for (const CsvCell& cell : header_.cells) known.push_back(is_known(cell));
    for (CsvRecord& row : rows_) {
      for (const std::size_t column : columns) {
        std::optional<CsvNumber> number = known[column] ? read_csv_number(row.cells[column].text) : std::nullopt;
        if (!number) continue;
        if (number->unit.empty()) number->unit = headings_[column].unit;
        numbers.push_back({&row.cells[column], std::move(*number)});
      }
    }
    const auto witness = std::ranges::find_if(
        numbers, [](const Found& found) { return found.number.mark != '\0' && !found.number.doubtful; });
    const char mark = witness != numbers.end() ? witness->number.mark : (separator_ == ';' ? ',' : '.');
    const std::string proof = witness != numbers.end() ? witness->cell->text : "";
    for (const auto& [cell, number] : numbers) {
      if (number.mark != '\0' && number.mark != mark) refuse(cell->written, mark_fault(cell->text, number, proof));
      cell->text = number.unit.empty() ? number.text : fmt::format("{} {}", number.text, number.unit);
    }
  }

  static std::string mark_fault(const std::string& written, const CsvNumber& number, const std::string& proof) {
    if (!number.doubtful) {
      return fmt::format("{} and {} differ in their decimal mark; use a point or a comma throughout",
                         in_quotes(written), in_quotes(proof));
    }
    std::string thousands = number.text;
    std::string decimal = number.text;
    std::erase(thousands, '.');
    std::ranges::replace(decimal, '.', number.mark == '.' ? ',' : '.');
    return fmt::format("{} is ambiguous in this file, because of its {}; write {} or {}, whichever is meant",
                       in_quotes(written), number.mark == '.' ? "point" : "comma", decimal, thousands);
  }

  std::size_t source_;
  std::string_view text_;
  const std::string& path_;
  const ColumnTest& is_column_;
  Diagnostics& diagnostics_;
  char separator_ = ',';
  CsvRecord header_;
  std::string_view body_;  // what follows the header
  std::vector<Heading> headings_;
  std::vector<CsvRecord> rows_;
  bool sound_ = true;
};

}  // namespace

std::optional<CsvTable> read_csv_table(std::size_t source, const std::string& path, const ColumnTest& is_column,
                                       Diagnostics& diagnostics) {
  return Reader(source, path, is_column, diagnostics).run();
}

std::optional<std::size_t> load_source(const Node& name, const NamedFiles& files, Diagnostics& diagnostics) {
  const std::string path = std::filesystem::path(files.folder) / name.text;
  std::string bytes;
  try {
    if (!files.load || !is_printable(name.text)) throw std::runtime_error("cannot read " + path);
    bytes = files.load(path);
  } catch (const std::runtime_error& error) {
    diagnostics.error(name, fmt::format("{}; name a CSV file, relative to this file{}", printable(error.what()),
                                        name.text.find('\\') != nowhere ? ", with / between folders" : ""));
    return std::nullopt;
  }
  if (bytes.size() > largest_csv_file) {
    diagnostics.error(name, fmt::format("the file is larger than {} bytes; thin out its rows", largest_csv_file));
    return std::nullopt;
  }
  return diagnostics.add_source(path, decode(bytes), name.place);
}

}  // namespace kilnflow::io::input
