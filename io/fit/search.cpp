#include "io/fit/search.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdlib>

#include "io/api/failure.hpp"
#include "io/text/figures.hpp"

namespace kilnflow::io {

std::string Shown::text(double value, int digits) const {
  if (notation) {  // with the digits that keep 125000 Nm3/h free of an exponent
    const double size = std::abs((value - notation->zero) / (notation->one - notation->zero));
    return notation->text(
        value, size >= 1e4 && size < 1e9 ? std::max(digits, static_cast<int>(std::log10(size)) + 1) : digits);
  }
  if (units == "%") return Notation{units, 0.0, 0.01}.text(value, digits);
  if (units == "J/kg") return Notation{"kJ/kg", 0.0, 1e3}.text(value, digits);
  if (const Prefix prefix = prefix_for(value); units == "W")
    return Notation{fmt::format("{}W", prefix.symbol), 0.0, prefix.factor}.text(value, digits);
  return Notation{units == "K difference" ? "K" : units}.text(value, digits);
}

std::string Shown::difference(double value, int digits) const {
  // Rounded first, so that 1234 kW stays free of an exponent.
  const double unit = notation ? notation->one - notation->zero : 1.0;
  const double rounded = std::strtod(fmt::format("{:.{}g}", value / unit, digits).c_str(), nullptr) * unit;
  if (!notation) return text(rounded, 6);
  return Notation{units == "K" && std::abs(unit - 1.0) < 1e-9 ? "K" : notation->unit, 0.0, unit}.text(rounded);
}

bool Search::has_domain() const {
  return std::ranges::any_of(points,
                             [](const OperatingPoint& point) { return point.at_start.problem.value().has_domain(); });
}

std::vector<double> Search::start() const {
  std::vector<double> inputs;
  inputs.reserve(varied.size());
  for (const VariedInput& input : varied) inputs.push_back(input.parameter.start);
  return inputs;
}

std::vector<std::string> Search::overrides(const OperatingPoint& point, std::span<const double> inputs) const {
  std::vector<std::string> all;
  for (const std::vector<StudyInput>* group : {&common.fixed, &point.settings}) {
    for (const StudyInput& input : *group) all.push_back(input.key + '=' + input.values.front().text);
  }
  for (std::size_t index = 0; index < inputs.size(); ++index) all.push_back(varied[index].setting(inputs[index]));
  return all;
}

std::string Search::inputs_text(std::span<const double> inputs) const {
  std::vector<std::string> values;
  for (const double value : inputs) values.push_back(varied[values.size()].shown.text(value));
  return fmt::format("{}", fmt::join(values, ", "));
}

void refuse_faults(const Search& search, const std::vector<std::string>& errors) {
  constexpr std::size_t most_shown = 50;
  if (errors.empty()) return;
  const auto shown = std::span(errors).first(std::min(errors.size(), most_shown));
  throw CaseErrors(fmt::format("{}\nkilnflow: {} in the {}", fmt::join(shown, "\n"),
                               counted(std::ssize(errors), "error"), search.noun()));
}

}  // namespace kilnflow::io
