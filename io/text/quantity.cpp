#include "io/text/quantity.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "io/text/text.hpp"
#include "io/text/units.hpp"

namespace kilnflow::io::input {
namespace {

struct Parts {
  double number = 0.0;
  std::errc status{};
  std::string rest;  // all that follows the number
};

Parts split(std::string_view written) {
  std::string text(trimmed(written));
  replace_all(text, "\u2212", "-");
  if (text.starts_with('+') && !text.starts_with("+-")) text.erase(0, 1);
  Parts parts;
  const auto [end, status] = std::from_chars(text.data(), text.data() + text.size(), parts.number);
  parts.status = status;
  parts.rest = end;
  if (text.find('\0') != std::string::npos) parts.status = std::errc::invalid_argument;
  return parts;
}

std::string comma_remedy(std::string_view text) {
  std::string with_point(text);
  std::string without(text);
  replace_all(with_point, ",", ".");
  replace_all(without, ",", "");
  if (std::ranges::count(with_point, '.') > 1) return "write it with a decimal point and no thousands separator";
  const std::string_view decimals = text.substr(text.find(',') + 1);
  const bool thousands = std::min(decimals.find_first_not_of("0123456789"), decimals.size()) == 3 && text[0] != '0';
  return "write " + excerpt(with_point) + (thousands ? " or " + excerpt(without) + ", whichever is meant" : "");
}

std::string unit_fault(std::string_view text, std::string_view unit, Dimension dimension) {
  const std::vector<std::string> names = unit_names(dimension);
  const std::string remedy = si_unit(dimension).empty()
                                 ? "write a bare number" + std::string(names.empty() ? "" : " or use ") + listed(names)
                                 : "use " + listed(names);
  const std::string doubt = ambiguity(measure(dimension), canonical_unit(unit));
  if (!doubt.empty()) return fmt::format("the unit {} is ambiguous: {}", in_quotes(unit), doubt);
  if (const auto other = dimension_of(text)) {
    if (other == Dimension::pressure && dimension == Dimension::pressure_difference) {
      return fmt::format("{} is absolute, and this key takes a difference; {}", in_quotes(unit), remedy);
    }
    return fmt::format("{} is a unit of {}, not of {}; {}", in_quotes(unit), dimension_name(*other),
                       dimension_name(dimension), remedy);
  }
  if (has_lost_characters(unit))
    return fmt::format("the unit {} is not UTF-8; save the file as UTF-8", in_quotes(unit));
  if (unit.front() == '-')
    return fmt::format("{} is not a number; write one value, with its sign in front", in_quotes(text));
  if (unit.find_first_of(".'_0123456789") == 0 && !unit.starts_with("1/")) {
    return fmt::format("{} is not a number; write its digits without separators", in_quotes(text));
  }
  return fmt::format("unknown unit {}; {}", in_quotes(unit), remedy);
}

}  // namespace

Quantity parse_quantity(std::string_view text, Dimension dimension, double atmosphere) {
  const Parts parts = split(text);
  const auto refuse = [&](const std::string& fault) { return Quantity{.fault = in_quotes(text) + " " + fault}; };
  const std::string word = lower_case(text);
  if (parts.status == std::errc::result_out_of_range) return refuse("is too large or too small; check the exponent");
  if (!std::isfinite(parts.number) || word.ends_with(".nan") || word.ends_with(".inf")) {
    return refuse("is not a finite number; give a real value");
  }
  if (parts.status != std::errc{}) {
    return refuse("is not a number; write one such as " + write_quantity(1.5, dimension));
  }
  if (parts.rest.size() > 1 && parts.rest[0] == ',' && is_digit(parts.rest[1])) {
    return refuse("is not a number, because of its comma; " + comma_remedy(trimmed(text)));
  }
  const std::string_view name = trimmed(parts.rest);
  if (name.empty()) return {.value = parts.number};
  const std::optional<Unit> unit = find_unit(measure(dimension), canonical_unit(name));
  if (!unit) return {.fault = unit_fault(text, name, dimension)};
  const bool is_gauge = dimension == Dimension::pressure && unit->datum == Datum::gauge;
  const double value = parts.number * unit->times / unit->over + (is_gauge ? atmosphere : unit->plus);
  if (!std::isfinite(value)) return refuse("is too large; check the exponent");
  return {.value = value, .has_unit = true, .datum = unit->datum, .convention = unit->convention};
}

std::optional<Dimension> dimension_of(std::string_view text) {
  const Parts parts = split(text);
  if (parts.status != std::errc{} || parts.rest.empty()) return std::nullopt;
  const std::string unit = canonical_unit(trimmed(parts.rest));
  for (const Measure& known : measures()) {
    if (find_unit(known, unit)) return known.dimension;
  }
  return std::nullopt;
}

std::string write_quantity(double value, Dimension dimension) {
  std::string text = fmt::format("{}", value);
  if (text.find('.') == std::string::npos) replace_all(text, "e", ".0e");  // YAML 1.1 takes 1e-05 for text
  const std::string unit = si_unit(dimension);
  return unit.empty() ? text : text + " " + unit;
}

std::string dimension_name(Dimension dimension) { return measure(dimension).name; }

std::string si_unit(Dimension dimension) { return measure(dimension).units.front().name; }

std::vector<std::string> unit_names(Dimension dimension) {
  std::vector<std::string> names;
  for (const Unit& unit : measure(dimension).units) {
    if (*unit.name != '\0') names.emplace_back(unit.name);
  }
  return names;
}

}  // namespace kilnflow::io::input
