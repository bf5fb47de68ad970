#pragma once

#include <charconv>
#include <stdexcept>
#include <string_view>

namespace kilnflow::io {

/// The value of an option. Throws std::invalid_argument with the remedy.
template <class Number>
[[nodiscard]] Number whole_number(std::string_view word, Number least, const char* remedy) {
  Number number = 0;
  const auto [end, status] = std::from_chars(word.begin(), word.end(), number);
  if (status != std::errc{} || end != word.end() || number < least) throw std::invalid_argument(remedy);
  return number;
}

}  // namespace kilnflow::io
