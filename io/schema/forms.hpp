#pragma once

#include <algorithm>
#include <limits>
#include <numbers>
#include <utility>

#include "io/schema/schema.hpp"
#include "physics/gas/species.hpp"
#include "physics/numerics/table.hpp"

/// The forms of single values.
namespace kilnflow::io::input {

using enum Dimension;

[[nodiscard]] constexpr Range between(double low, double high) { return {low, high}; }
[[nodiscard]] constexpr Range above(double low, double high = Range{}.high) { return {low, high, false}; }

/// The same double as the text "`value` deg" gives.
[[nodiscard]] constexpr double degrees(double value) { return value * std::numbers::pi / 180.0; }
[[nodiscard]] constexpr double in_degrees(double angle) { return angle * 180.0 / std::numbers::pi; }

inline constexpr Range not_negative{.low = 0.0};
inline constexpr Range gas_temperatures = between(150.0, 3500.0);

[[nodiscard]] Form<double> quantity(Dimension dimension, Range range = {});
/// An angle within a right angle of zero, or its tangent in percent.
[[nodiscard]] Form<double> angle_or_grade();
/// A direction around the axis.
[[nodiscard]] Form<double> bearing();
[[nodiscard]] Form<double> rotation_speed();
/// A unit's. Warns of a bare number that is more likely an air ratio or a percentage.
[[nodiscard]] Form<double> excess_of_air();
/// Refuses a bare number, where the key alone does not say what is measured.
[[nodiscard]] Form<double> with_unit(Form<double> form);
/// The name of a model may stand in place of the number, and reads as no value.
[[nodiscard]] Form<std::optional<double>> or_model(const Form<double>& form, const std::string& model);
/// A keyword may stand in place of the number, and reads as `meaning`, which is out of the number's range.
[[nodiscard]] Form<double> or_word(const Form<double>& form, const std::string& word, double meaning);
[[nodiscard]] Form<int> even(Form<int> form);
[[nodiscard]] Form<int> count(int least, int most = std::numeric_limits<int>::max());
/// A count of which this version can handle one value.
[[nodiscard]] Form<int> only(int supported, const std::string& fault);
[[nodiscard]] Form<bool> flag();
[[nodiscard]] Form<std::string> name_of(const std::string& what);
/// Any scalar, which is read later.
[[nodiscard]] Form<std::string> any_text(const char* description);

struct Interval {
  double from = 0.0;
  double to = 0.0;
};
[[nodiscard]] Form<Interval> interval(const Form<double>& end = quantity(Dimension::length),
                                      const std::string& description = "[from, to]");

/// One value, which gives a table of one point, or rows of [argument, value] or {<argument_name>: .., value: ..}.
[[nodiscard]] Form<physics::Table> table(const char* argument_name, const Form<double>& argument,
                                         const Form<double>& value);
/// Shares by species, normalised.
[[nodiscard]] Form<physics::Composition> fractions();

[[nodiscard]] Form<std::size_t> word_index(const std::vector<std::string>& words);

/// One of several words.
template <class Value>
Form<Value> choice(const std::vector<std::pair<const char*, Value>>& options) {
  std::vector<std::string> words;
  std::vector<Value> values;
  for (const auto& [word, value] : options) {
    words.emplace_back(word);
    values.push_back(value);
  }
  const Form<std::size_t> form = word_index(words);
  const auto read = [=](const Node& node, Value& value, Diagnostics& diagnostics) {
    std::size_t index = 0;
    if (!form.read(node, index, diagnostics)) return false;
    value = values[index];
    return true;
  };
  const auto write = [=](const Value& value) {
    return form.write(static_cast<std::size_t>(std::find(values.begin(), values.end(), value) - values.begin()));
  };
  return {form.shape, read, write};
}

}  // namespace kilnflow::io::input
