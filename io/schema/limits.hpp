#pragma once

#include <cstddef>

/// What the readers take, far above anything real. doc/reference/input-files.md states each.
namespace kilnflow::io::input {

inline constexpr std::size_t largest_document = std::size_t{1} << 20U;  // bytes
inline constexpr std::size_t deepest_nesting = 32;
inline constexpr std::size_t most_values = 50'000;     // with aliases expanded
inline constexpr std::size_t most_names = 1000;        // in one map, such as that of the boundaries
inline constexpr std::size_t longest_name = 100;       // characters
inline constexpr std::size_t longest_unit_name = 200;  // bytes; the name of a file may have 255
inline constexpr int most_cells_along = 100'000;       // one direction

inline constexpr std::size_t largest_csv_file = std::size_t{4} << 20U;  // bytes
inline constexpr std::size_t most_csv_cells = 200'000;
inline constexpr std::size_t most_csv_columns = 1000;
inline constexpr std::size_t longest_heading = 500;  // bytes
inline constexpr std::size_t most_title_rows = 100;  // above the header, apart from comments and empty ones

}  // namespace kilnflow::io::input
