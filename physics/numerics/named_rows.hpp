#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string_view>

/// Tables of data whose rows have a `name`.
namespace kilnflow::physics {

template <class Rows>
[[nodiscard]] constexpr std::optional<std::size_t> find_row(const Rows& rows, std::string_view name) {
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (rows[row].name == name) return row;
  }
  return std::nullopt;
}

/// For a row that the code needs: without it, the program does not compile.
template <class Rows>
[[nodiscard]] consteval std::size_t row_named(const Rows& rows, std::string_view name) {
  if (const std::optional<std::size_t> row = find_row(rows, name)) return *row;
  throw std::invalid_argument("the table has no row of this name");
}

template <class Rows>
[[nodiscard]] consteval bool has_unique_names(const Rows& rows) {
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (find_row(rows, rows[row].name) != row) return false;
  }
  return true;
}

}  // namespace kilnflow::physics
