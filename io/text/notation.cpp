#include "io/text/notation.hpp"

#include <fmt/format.h>

#include <charconv>
#include <string>

#include "io/text/text.hpp"

namespace kilnflow::io {

std::string Notation::text(double value, int digits) const {
  return fmt::format("{:.{}g}{}{}", (value - zero) / (one - zero), digits, unit.empty() ? "" : " ", unit);
}

namespace input {

Dimension dimension_for(std::string_view text, std::optional<Dimension> declared) {
  // Units of two dimensions may be alike, as the kelvin is.
  if (declared && parse_quantity(text, *declared).fault.empty()) return *declared;
  return dimension_of(text).value_or(declared.value_or(Dimension::number));
}

Notation notation_of(std::string_view text, Dimension dimension, double atmosphere) {
  text = trimmed(text.substr(text.starts_with('+') ? 1 : 0));
  double number = 0.0;
  std::string unit(trimmed(std::string_view(std::from_chars(text.begin(), text.end(), number).ptr, text.end())));
  if (!dimension_of(text)) unit = si_unit(dimension);
  return {unit, parse_quantity("0 " + unit, dimension, atmosphere).value,
          parse_quantity("1 " + unit, dimension, atmosphere).value};
}

}  // namespace input
}  // namespace kilnflow::io
