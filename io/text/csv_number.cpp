#include "io/text/csv_number.hpp"

#include <algorithm>

#include "io/text/quantity.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io::input {
namespace {

constexpr const char* digits = "0123456789";

/// Whether this is one to three digits, not starting with 0, and then groups of three behind one kind of separator.
bool is_grouped(std::string_view whole) {
  const std::size_t first = whole.find_first_not_of(digits);
  if (first == 0 || first > 3 || whole.front() == '0' || (whole.size() - first) % 4 != 0) return false;
  for (std::size_t place = first; place < whole.size(); ++place) {
    if ((place - first) % 4 == 0 ? whole[place] != whole[first] : !is_digit(whole[place])) return false;
  }
  return true;
}

/// The digits at the front, with the marks and separators among them.
std::string_view leading_figures(std::string_view text) {
  std::string_view figures = text.substr(0, text.find_first_not_of("0123456789.,' "));
  if (figures.ends_with(" 1") && text.substr(figures.size()).starts_with('/')) figures.remove_suffix(2);  // 1/m
  return figures.substr(0, figures.find_last_not_of(' ') + 1);
}

std::string_view leading_exponent(std::string_view text) {
  if (!text.starts_with('e') && !text.starts_with('E')) return {};
  const std::size_t start = text.find_first_of("+-") == 1 ? 2 : 1;
  const std::size_t end = std::min(text.find_first_not_of(digits, start), text.size());
  return text.substr(0, end > start ? end : 0);
}

}  // namespace

bool is_unit(std::string_view text) { return dimension_of("1 " + std::string(text)).has_value(); }

std::optional<CsvNumber> read_csv_number(std::string_view cell) {
  std::string plain(cell);
  replace_all(plain, "\u2212", "-");
  replace_all(plain, "\u2019", "'");
  const std::string_view text = plain;
  const std::string_view sign = text.substr(0, text.find_first_of("+-") == 0 ? 1 : 0);
  const std::string_view figures = leading_figures(text.substr(sign.size()));
  const std::string_view exponent = leading_exponent(text.substr(sign.size() + figures.size()));
  CsvNumber number{.unit = std::string(trimmed(text.substr(sign.size() + figures.size() + exponent.size())))};
  if (figures.find_first_of(digits) == nowhere || (!number.unit.empty() && !is_unit(number.unit))) return std::nullopt;

  std::size_t point = figures.find_last_of(".,");
  if (point != nowhere && figures.find(figures[point]) != point) {  // a decimal mark comes once
    number.mark = figures[point] == '.' ? ',' : '.';
    point = nowhere;
  } else if (point != nowhere) {
    number.mark = figures[point];
    number.doubtful = exponent.empty() && is_grouped(figures);
  }
  std::string whole(figures.substr(0, point));
  const std::string_view decimals = point == nowhere ? "" : figures.substr(point + 1);
  if (decimals.find_first_not_of(digits) != nowhere) return std::nullopt;
  if (whole.find_first_not_of(digits) != nowhere && !is_grouped(whole)) return std::nullopt;
  std::erase_if(whole, [](char letter) { return !is_digit(letter); });
  number.text.append(sign).append(whole).append(point == nowhere ? "" : ".").append(decimals).append(exponent);
  return number;
}

}  // namespace kilnflow::io::input
