#include "io/text/quantity.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numbers>

#include "io/text/text.hpp"
#include "physics/constants.hpp"

namespace kilnflow::io::input {
namespace {

/// One spelling for W/(m² K), W/m^2/K and W/m2K: all that follows the first slash divides.
std::string canonical(std::string_view unit) {
  static const std::vector<std::pair<const char*, const char*>> spellings{
      {"²", "2"}, {"³", "3"}, {"¹", "1"},   {"⁻", "-"},      {"°", "deg"},    {"º", "deg"}, {"℃", "degC"},
      {"µ", "u"}, {"μ", "u"}, {"˚", "deg"}, {"\u212A", "K"}, {"\u2212", "-"}, {"·", ""},    {"⋅", ""},
      {"*", ""},  {"^", ""},  {"(", ""},    {")", ""},       {" ", ""},       {"\t", ""}};
  // In units these bytes mean the same in all code pages of Windows that have the signs.
  static const std::vector<std::pair<const char*, const char*>> code_page{{"\xB0", "°"}, {"\xBA", "º"}, {"\xB2", "²"},
                                                                          {"\xB3", "³"}, {"\xB5", "µ"}, {"\xB7", "·"}};
  std::string text;
  const bool is_unicode =
      std::ranges::any_of(unit, [](char byte) { return static_cast<unsigned char>(byte) >= 0xC0U; });
  for (const char byte : unit) {
    const auto sign = std::ranges::find_if(code_page, [byte](const auto& pair) { return *pair.first == byte; });
    text += is_unicode || sign == code_page.end() ? std::string(1, byte) : sign->second;
  }
  for (const auto& [from, to] : spellings) replace_all(text, from, to);
  const auto slash = std::ranges::find(text, '/');
  if (slash != text.end()) text.erase(std::remove(slash + 1, text.end(), '/'), text.end());
  return text;
}

/// SI = number * times / over + plus. Dividing keeps 60 mm the same double as 0.06 m.
struct Unit {
  const char* name;
  double times = 1.0;
  double over = 1.0;
  double plus = 0.0;
  std::string spelling = canonical(name);
};

struct Measure {
  Dimension dimension;
  const char* name;
  std::vector<Unit> units;  // the SI unit first
};

const std::vector<Measure>& measures() {
  using enum Dimension;
  constexpr double hour = 3600.0;
  constexpr double day = 86400.0;
  constexpr double kilocalorie = 4186.8;
  constexpr double pi = std::numbers::pi;
  // clang-format off
  static const std::vector<Measure> table{
      {number, "number", {{""}}},
      {fraction, "fraction", {{""}, {"%", 1, 100}, {"ppm", 1, 1e6}}},
      {length, "length", {{"m"}, {"cm", 1, 100}, {"mm", 1, 1000}}},
      {temperature, "temperature", {{"K"}, {"degC", 1, 1, physics::normal_temperature}}},
      {pressure, "pressure", {{"Pa"}, {"hPa", 100}, {"kPa", 1e3}, {"MPa", 1e6}, {"mbar", 100}, {"bar", 1e5},
                              {"atm", physics::normal_pressure}}},
      {velocity, "velocity", {{"m/s"}, {"cm/s", 1, 100}, {"mm/s", 1, 1000}}},
      {mass_flow, "mass flow", {{"kg/s"}, {"g/s", 1, 1000}, {"kg/min", 1, 60}, {"kg/h", 1, hour}, {"t/h", 1000, hour},
                                {"t/d", 1000, day}}},
      {normal_volume_flow, "normal volume flow", {{"Nm3/s"}, {"Nm3/min", 1, 60}, {"Nm3/h", 1, hour}}},
      {power, "power", {{"W"}, {"kW", 1e3}, {"MW", 1e6}, {"MJ/h", 1e6, hour}, {"GJ/h", 1e9, hour},
                        {"kcal/h", kilocalorie, hour}, {"Gcal/h", 1e6 * kilocalorie, hour}}},
      {heat_flux, "heat flux", {{"W/m2"}, {"kW/m2", 1e3}, {"MW/m2", 1e6}}},
      {density, "density", {{"kg/m3"}, {"g/cm3", 1e3}, {"t/m3", 1e3}}},
      {viscosity, "viscosity", {{"Pa s"}, {"mPa s", 1, 1e3}, {"uPa s", 1, 1e6}, {"cP", 1, 1e3}, {"kg/(m s)"}}},
      {heat_capacity, "heat capacity", {{"J/(kg K)"}, {"kJ/(kg K)", 1e3}}},
      {conductivity, "conductivity", {{"W/(m K)"}, {"mW/(m K)", 1, 1e3}}},
      {heat_transfer, "heat transfer coefficient", {{"W/(m2 K)"}, {"kW/(m2 K)", 1e3}}},
      {absorption, "absorption coefficient", {{"1/m"}, {"m-1"}, {"1/cm", 100}}},
      {time, "time", {{"s"}, {"min", 60}, {"h", hour}, {"d", day}}},
      {acceleration, "acceleration", {{"m/s2"}}},
      {turbulent_energy, "turbulent energy", {{"m2/s2"}, {"J/kg"}}},
      {dissipation, "dissipation rate", {{"m2/s3"}, {"W/kg"}}},
      {area, "area", {{"m2"}, {"cm2", 1, 1e4}, {"mm2", 1, 1e6}}},
      {volume, "volume", {{"m3"}}},
      {specific_area, "area per volume", {{"m2/m3"}}},
      {conductance, "conductance", {{"W/K"}, {"kW/K", 1e3}, {"MW/K", 1e6}}},
      {temperature_difference, "temperature difference", {{"K"}}},
      {specific_air, "normal volume per mass", {{"Nm3/kg"}, {"Nm3/t", 1, 1e3}}},
      {specific_heat_use, "heat per mass", {{"J/kg"}, {"kJ/kg", 1e3}, {"MJ/kg", 1e6}, {"GJ/t", 1e6},
                                            {"kcal/kg", kilocalorie}}},
      {mass, "mass", {{"kg"}, {"t", 1e3}}},
      {volume_flow, "volume flow", {{"m3/s"}, {"m3/min", 1, 60}, {"m3/h", 1, hour}}},
      {thermal_mass, "thermal mass", {{"J/K"}, {"kJ/K", 1e3}, {"MJ/K", 1e6}}},
      {molar_energy, "energy per mole", {{"J/mol"}, {"kJ/mol", 1e3}, {"J/kmol", 1, 1e3}, {"cal/mol", 4.184},
                                         {"kcal/mol", 4184}}},  // kinetics uses the thermochemical calorie
      {expansion, "thermal expansion", {{"1/K"}}},
      {angle, "angle", {{"rad"}, {"deg", pi, 180}}},
      {rotation, "speed of rotation", {{"rad/s"}, {"rpm", pi, 30}}},
  };
  // clang-format on
  return table;
}

const Measure& measure(Dimension dimension) { return *std::ranges::find(measures(), dimension, &Measure::dimension); }

/// Whether the letter at this place of a canonical unit is a prefix, as the first of mm, MW and kcal is.
bool is_prefix(std::string_view unit, std::size_t place) {
  constexpr std::array stems{"m", "g", "P", "W", "J", "bar", "cal"};
  return (place == 0 || unit[place - 1] == '/') && std::string_view("umchkMG").find(unit[place]) != std::string::npos &&
         std::ranges::any_of(stems, [&](const char* stem) { return unit.substr(place + 1).starts_with(stem); });
}

/// The unit that is written so but for letter case, that of its prefixes included.
const Unit* find_in_any_case(const Measure& known, const std::string& wanted) {
  const auto found =
      std::ranges::find_if(known.units, [&](const Unit& unit) { return same_word(unit.spelling, wanted); });
  return found == known.units.end() ? nullptr : &*found;
}

/// Letter case matters only in a prefix, where it tells milli from mega.
const Unit* find_unit(const Measure& known, const std::string& wanted) {
  const Unit* unit = wanted.empty() ? nullptr : find_in_any_case(known, wanted);
  for (std::size_t place = 0; unit != nullptr && place < wanted.size(); ++place) {
    if (wanted[place] != unit->spelling[place] && is_prefix(unit->spelling, place)) return nullptr;
  }
  return unit;
}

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
  if (const auto other = dimension_of(text)) {
    return fmt::format("{} is a unit of {}, not of {}; {}", in_quotes(unit), dimension_name(*other),
                       dimension_name(dimension), remedy);
  }
  if (!is_printable(unit)) return fmt::format("the unit {} is not UTF-8; save the file as UTF-8", in_quotes(unit));
  if (unit.front() == '-')
    return fmt::format("{} is not a number; write one value, with its sign in front", in_quotes(text));
  if (unit.find_first_of(".'_0123456789") == 0 && !unit.starts_with("1/")) {
    return fmt::format("{} is not a number; write its digits without separators", in_quotes(text));
  }
  if (const Unit* meant = find_in_any_case(measure(dimension), canonical(unit));
      meant != nullptr && *meant->name != '\0') {
    return fmt::format("unknown unit {}; {}, and mind the letter case of the prefix in {}", in_quotes(unit), remedy,
                       meant->name);
  }
  return fmt::format("unknown unit {}; {}", in_quotes(unit), remedy);
}

}  // namespace

Quantity parse_quantity(std::string_view text, Dimension dimension) {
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
  const Unit* unit = find_unit(measure(dimension), canonical(name));
  if (unit == nullptr) return {.fault = unit_fault(text, name, dimension)};
  const double value = parts.number * unit->times / unit->over + unit->plus;
  if (!std::isfinite(value)) return refuse("is too large; check the exponent");
  return {.value = value, .has_unit = true};
}

std::optional<Dimension> dimension_of(std::string_view text) {
  const Parts parts = split(text);
  if (parts.status != std::errc{} || parts.rest.empty()) return std::nullopt;
  const std::string unit = canonical(trimmed(parts.rest));
  for (const Measure& known : measures()) {
    if (find_unit(known, unit) != nullptr) return known.dimension;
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
