#include "io/fit/varied_input.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/case/entries.hpp"
#include "io/schema/forms.hpp"
#include "io/schema/overrides.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io::input {
namespace {

bool read_ends(const Given<std::vector<const Node*>>& range, const Form<double>& form, solver::fit::Variable& variable,
               Diagnostics& diagnostics) {
  if (range.value.size() != 2) {
    diagnostics.error(*range.node, "a range has two ends; write [lowest, highest]");
    return false;
  }
  if (!form.read(*range.value[0], variable.low, diagnostics) || !form.read(*range.value[1], variable.high, diagnostics))
    return false;
  if (variable.low >= variable.high) diagnostics.error(*range.node, "the range is empty; write [lowest, highest]");
  return variable.low < variable.high;
}

/// A search should not waste trials on values that the key refuses.
void keep_within(const Range& allowed, solver::fit::Variable& variable) {
  const double inset = allowed.includes_low ? 0.0 : 1e-3 * (variable.start - allowed.low);
  variable.low = std::max(variable.low, allowed.low + inset);
  variable.high = std::min(variable.high, allowed.high);
}

bool read_prior(const VariedEntry& entry, Dimension dimension, solver::fit::Parameter& parameter,
                Diagnostics& diagnostics) {
  if (entry.sigma != nullptr) {
    parameter.sigma =
        read_sigma(*entry.sigma, quantity(difference_of(dimension), above(0)), parameter.start, dimension, diagnostics)
            .value_or(0.0);
    return parameter.sigma > 0.0;
  }
  parameter.factor = entry.factor.value;
  if (!entry.factor.given() || parameter.low > 0.0) return true;
  diagnostics.error(*entry.factor.node, "a factor needs a range above zero; raise its lower end, or give a sigma");
  return false;
}

}  // namespace

Dimension difference_of(Dimension dimension) {
  if (dimension == temperature) return temperature_difference;
  return dimension == pressure ? pressure_difference : dimension;
}

std::optional<double> read_sigma(const Node& sigma, const Form<double>& difference, double value, Dimension dimension,
                                 Diagnostics& diagnostics) {
  const bool is_relative = dimension != fraction && trimmed(sigma.text).ends_with('%');
  double read = 0.0;
  if (!(is_relative ? quantity(fraction, above(0)) : difference).read(sigma, read, diagnostics)) return std::nullopt;
  if (!is_relative) return read;
  const bool is_temperature = dimension == temperature;
  if (value != 0.0 && !is_temperature) return read * std::abs(value);
  diagnostics.error(sigma, is_temperature ? "a share of a temperature depends on its scale; give the sigma in K"
                                          : "a share of zero is zero; give the sigma with the unit of its value");
  return std::nullopt;
}

std::optional<VariedInput> varied_input(const Named<VariedEntry>& named, const Node& written,
                                        const std::function<const Node&()>& with_defaults, Diagnostics& diagnostics) {
  const auto refuse = [&](const std::string& message) {
    diagnostics.key_error(*named.node, message);
    return std::nullopt;
  };
  const VariedEntry& entry = named.value;
  const KeyValue key = find_value(written, case_form().shape, named.name);
  if (!key.fault.empty()) return refuse(key.fault);
  if (key.is_whole) return refuse("a count cannot be varied in small steps; try its values in a study");
  const Node* start = entry.start != nullptr ? entry.start : key.node;
  if (start == nullptr) start = find_value(with_defaults(), case_form().shape, named.name).node;
  if (start == nullptr && !entry.range.given())
    return refuse("the case gives no value there to start from; add a start, or a range");

  // The unit in which the user thinks is that of the first value that has one.
  std::vector<const Node*> samples = entry.range.value;
  if (start != nullptr) samples.insert(entry.start != nullptr ? samples.begin() : samples.end(), start);
  const auto has_unit = [](const Node* node) { return dimension_of(node->text).has_value(); };
  const auto united = std::ranges::find_if(samples, has_unit);
  const std::string& sample = (united != samples.end() ? *united : samples.front())->text;
  const Dimension dimension = dimension_for(sample, key.dimension);
  VariedInput input{named.name,
                    named.node->key_place,
                    {dimension == temperature_difference ? "K difference" : si_unit(dimension),
                     notation_of(sample, dimension, diagnostics.atmosphere())}};
  solver::fit::Parameter& parameter = input.parameter;
  if (entry.range.given() && !read_ends(entry.range, quantity(dimension), parameter, diagnostics)) return std::nullopt;
  if (entry.start != nullptr) {
    if (!quantity(dimension).read(*start, parameter.start, diagnostics)) return std::nullopt;
  } else if (start != nullptr) {
    const Quantity value = parse_quantity(start->text, dimension, diagnostics.atmosphere());
    if (!value.fault.empty()) return refuse("the case has no single number there; name one, or add a start");
    parameter.start = value.value;
  } else {
    parameter.start = parameter.at(0.5);
  }

  if (!entry.range.given()) {
    constexpr double span = 5.0;
    parameter.low = std::min(parameter.start / span, parameter.start * span);
    parameter.high = std::max(parameter.start / span, parameter.start * span);
    if (parameter.start == 0.0) return refuse("a start of zero gives no scale; add a range");
  }
  if (parameter.start < parameter.low || parameter.start > parameter.high) {
    return refuse(fmt::format("the start, {}, is outside the range; widen that, or give another start",
                              input.shown.text(parameter.start)));
  }
  // A start that the key refuses is left to the case's own message.
  if (key.range && key.dimension == dimension && parameter.start >= key.range->low &&
      parameter.start <= key.range->high)
    keep_within(*key.range, parameter);
  if (parameter.low >= parameter.high) return refuse("the key takes no other value in this range; move the range");
  return read_prior(entry, dimension, parameter, diagnostics) ? std::optional(input) : std::nullopt;
}

}  // namespace kilnflow::io::input
