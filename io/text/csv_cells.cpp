#include "io/text/csv_cells.hpp"

#include <algorithm>

#include "io/text/text.hpp"

namespace kilnflow::io::input {
namespace {

/// A row that starts with a spreadsheet's error, such as #N/A or #DIV/0!, must not vanish as a comment.
bool is_comment(std::string_view line, char separator) {
  line = trimmed(line);
  if (!line.starts_with('#')) return line.starts_with("```");  // the fence of Markdown
  const std::size_t end = line.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ/0!?", 1);
  return end == nowhere || end < 3 || is_digit(line[1]) || line[end] != separator;
}

/// Where the cell at the front of the text ends, if it is all in quotes.
std::size_t end_of_quotation(std::string_view text, char separator) {
  const std::size_t opening = text.find_first_not_of(' ');
  if (opening == nowhere || text[opening] != '"') return nowhere;
  std::size_t closing = text.find('"', opening + 1);
  while (closing != nowhere && text.substr(closing).starts_with("\"\"")) closing = text.find('"', closing + 2);
  if (closing == nowhere) return nowhere;
  const std::size_t end = std::min(text.find_first_not_of(' ', closing + 1), text.size());
  return end == text.size() || text[end] == separator || text[end] == '\n' ? end : nowhere;
}

/// Where the word at the front of a line ends. Brackets hold a unit, which belongs to the heading before it.
std::size_t end_of_word(std::string_view line) {
  const auto opens = [&](std::size_t place) {
    return place < line.size() && (line[place] == '[' || line[place] == '(');
  };
  if (line.starts_with('"') && line.find('"', 1) != nowhere) return line.find('"', 1) + 1;
  int depth = 0;
  bool has_unit = false;
  for (std::size_t place = 0; place < line.size(); ++place) {
    has_unit = has_unit || opens(place);
    depth += opens(place) ? 1 : (line[place] == ']' || line[place] == ')' ? -1 : 0);
    if (depth > 0 || (line[place] != ' ' && line[place] != '\t')) continue;
    if (has_unit || !opens(line.find_first_not_of(" \t", place))) return place;
    place = line.find_first_not_of(" \t", place) - 1;
  }
  return line.size();
}

void take_words(std::string_view line, std::size_t most_cells, CsvRecord& record) {
  for (line = trimmed(line); !line.empty() && record.cells.size() <= most_cells; line = trimmed(line)) {
    std::string_view word = line.substr(0, end_of_word(line));
    line.remove_prefix(word.size());
    record.cells.push_back(take_cell(word, '\n'));
  }
}

}  // namespace

CsvCell take_cell(std::string_view& rest, char separator) {
  const std::size_t quoted = end_of_quotation(rest, separator);
  const auto ends_cell = [separator](char letter) { return letter == separator || letter == '\n'; };
  const std::size_t end = quoted != nowhere ? quoted : std::ranges::find_if(rest, ends_cell) - rest.begin();
  const std::string_view whole = rest.substr(0, end);
  rest.remove_prefix(whole.size());
  std::string_view content = trimmed(whole);
  if (quoted != nowhere) content = trimmed(content.substr(1, content.size() - 2));
  CsvCell cell{std::string(content), content.empty() ? whole.substr(0, 0) : content};
  if (quoted != nowhere) {
    replace_all(cell.text, "\"\"", "\"");
    replace_all(cell.text, "\n", " ");
  }
  return cell;
}

CsvRecord take_record(std::string_view& rest, char separator, std::size_t most_cells) {
  const std::string_view start = rest;
  const std::string_view line = rest.substr(0, rest.find('\n'));
  CsvRecord record;
  if (is_comment(line, separator) || line.find_first_not_of(" \t,;|") == nowhere) {
    rest.remove_prefix(line.size());
  } else if (separator == ' ') {
    take_words(line, most_cells, record);
    rest.remove_prefix(line.size());
  } else {
    while (true) {
      CsvCell cell = take_cell(rest, separator);
      if (record.cells.size() < most_cells || (record.cells.size() == most_cells && !cell.text.empty())) {
        record.cells.push_back(std::move(cell));
      }
      if (!rest.starts_with(separator)) break;
      rest.remove_prefix(1);
    }
  }
  while (!record.cells.empty() && record.cells.back().text.empty()) record.cells.pop_back();
  record.written = start.substr(0, start.size() - rest.size());
  if (!rest.empty()) rest.remove_prefix(1);
  return record;
}

}  // namespace kilnflow::io::input
