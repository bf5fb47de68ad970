#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace kilnflow::io::input {

struct CsvCell {
  std::string text;          // without quotes and padding
  std::string_view written;  // a view of the file, which so knows its place
};

struct CsvRecord {
  std::vector<CsvCell> cells;  // without the empty ones at the end
  std::string_view written;
};

/// Takes one cell off the front of `rest`, and leaves the separator or line end after it. As in RFC 4180, quotes may
/// hold separators, line ends and doubled quotes; one that is not closed at the end of a cell is plain text.
[[nodiscard]] CsvCell take_cell(std::string_view& rest, char separator);

/// Takes one record of a user's table, in which a comment gives no cells. It stops adding cells once it has more than
/// `most_cells`. A space as the separator stands for any run of spaces and tabs.
[[nodiscard]] CsvRecord take_record(std::string_view& rest, char separator, std::size_t most_cells);

}  // namespace kilnflow::io::input
