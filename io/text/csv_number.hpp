#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace kilnflow::io::input {

/// A number as a spreadsheet of any locale writes it: 1234.5, 1.234,5, 1 234,5 or 1'234.5.
struct CsvNumber {
  std::string text;       // with `mark` as a point, without separators of thousands, and without the unit
  std::string unit;       // its own
  char mark = '\0';       // the decimal mark that it has, or that its separators of thousands leave
  bool doubtful = false;  // as in 1,500: the mark might separate thousands instead
};

/// Nothing if the cell is not one number, with a known unit or none.
[[nodiscard]] std::optional<CsvNumber> read_csv_number(std::string_view cell);

[[nodiscard]] bool is_unit(std::string_view text);

}  // namespace kilnflow::io::input
