#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

/// Figures and tables for people to read.
namespace kilnflow::io {

struct Prefix {
  std::string_view symbol;
  double factor;
};

/// None, k, M, G or T: the largest that leaves the value at least 1.
[[nodiscard]] Prefix prefix_for(double value);

/// With this many decimals, and no sign on a zero.
[[nodiscard]] std::string fixed(double value, int decimals);
/// At least four significant digits, with an exponent only for extreme values.
[[nodiscard]] std::string significant(double value);
/// As in "75.04 MW".
[[nodiscard]] std::string with_prefix(double value, std::string_view unit);
/// As in "1400.0 K (1126.9 degC)".
[[nodiscard]] std::string temperature_text(double kelvin);
/// As in "1 rank" and "2 ranks".
[[nodiscard]] std::string counted(long count, std::string_view noun);

using Row = std::vector<std::string>;

/// Lines with the columns aligned: the first `text_columns` to the left and the rest to the right.
[[nodiscard]] std::string table(std::span<const Row> rows, std::size_t text_columns = 1);

/// A paragraph with a line for each warning; empty if there are none.
[[nodiscard]] std::string warning_lines(std::span<const std::string> warnings);
/// The same for the notes on how a case was understood.
[[nodiscard]] std::string note_lines(std::span<const std::string> notes);

/// Writes to standard output at once, since a batch job's log is read while it runs.
void print(std::string_view text);

}  // namespace kilnflow::io
