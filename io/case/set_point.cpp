// The keys of a set-point, and what follows from the input that it names.
#include "io/case/set_point.hpp"

#include <cmath>

#include "io/case/resolve.hpp"
#include "io/schema/overrides.hpp"
#include "io/text/notation.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io::input {
namespace {

constexpr double default_span = 5.0;  // the range is from the start over this to the start times this

bool read_value(const Node& node, Dimension dimension, double& value, Diagnostics& diagnostics, Range range = {}) {
  return quantity(dimension, range).read(node, value, diagnostics);
}

bool read_range(const Node& range, Dimension dimension, SetPoint& point, Diagnostics& diagnostics) {
  if (range.children.size() != 2) {
    diagnostics.error(range, "a range has two ends; write [lowest, highest]");
    return false;
  }
  if (!read_value(range.children[0], dimension, point.low, diagnostics) ||
      !read_value(range.children[1], dimension, point.high, diagnostics)) {
    return false;
  }
  if (point.low >= point.high) diagnostics.error(range, "the range is empty; write [lowest, highest]");
  return point.low < point.high;
}

/// `written` is the input in the case file, if it is there, and `resolved` the same with the defaults filled in.
bool settle_input(const SetPointEntry& entry, const KeyValue& written, const KeyValue& resolved, SetPoint& point,
                  Diagnostics& diagnostics) {
  const Node* start = written.node != nullptr ? written.node : resolved.node;
  const Node* range = entry.range.node;
  if (!written.fault.empty() || (start == nullptr && range == nullptr)) {
    diagnostics.error(*entry.vary.node,
                      !written.fault.empty()
                          ? written.fault
                          : "the case gives no value there to start from; give it one, or add a range here");
    return false;
  }
  const std::string& sample = start != nullptr ? start->text : range->children.front().text;
  const Dimension dimension = dimension_for(sample, written.dimension);
  const Quantity value = parse_quantity(sample, dimension, diagnostics.atmosphere());
  if (start != nullptr && !value.fault.empty()) {
    diagnostics.error(*entry.vary.node, "this is not a single number; name one, such as boundaries.fuel.firing-rate");
    return false;
  }
  point.of_input = notation_of(sample, dimension, diagnostics.atmosphere());
  point.start = value.value;
  if (range != nullptr) {
    if (!read_range(*range, dimension, point, diagnostics)) return false;
    point.start = start != nullptr ? std::clamp(point.start, point.low, point.high) : 0.5 * (point.low + point.high);
    return true;
  }
  point.low = std::min(point.start / default_span, point.start * default_span);
  point.high = std::max(point.start / default_span, point.start * default_span);
  if (dimension == Dimension::fraction) {
    point.low = std::min(point.low, 0.0);
    point.high = std::max(point.high, 1.0);
  }
  if (point.low == point.high) diagnostics.error(*entry.vary.node, "a start of zero gives no scale; add a range here");
  return point.low < point.high;
}

bool settle_target(const SetPointEntry& entry, bool has_domain, SetPoint& point, Diagnostics& diagnostics) {
  const std::string_view last = std::string_view(point.result).substr(point.result.rfind('.') + 1);
  const bool is_temperature = last.ends_with("temperature") || point.result.starts_with("axial.T_");
  Dimension dimension = dimension_of(entry.target.value).value_or(Dimension::number);
  if (is_temperature) dimension = Dimension::temperature;
  if (dimension == Dimension::pressure || dimension == Dimension::pressure_difference) {
    const bool is_absolute = last == "pressure" && same_word(point.result.substr(0, 6), "units.");  // a port's
    dimension = is_absolute ? Dimension::pressure : Dimension::pressure_difference;
  }
  if (last == "mass_flow") dimension = Dimension::mass_flow;
  if (!read_value(*entry.target.node, dimension, point.target, diagnostics)) return false;
  point.of_result = notation_of(entry.target.value, dimension, diagnostics.atmosphere());
  const double scale =
      last.starts_with("ppm") && dimension == Dimension::fraction ? 1e6 : 1.0;  // the result's own unit
  point.target *= scale;
  point.of_result.one *= scale;
  if (entry.tolerance.given()) {
    if (dimension == Dimension::temperature) dimension = Dimension::temperature_difference;
    if (dimension == Dimension::pressure) dimension = Dimension::pressure_difference;
    const bool sound = read_value(*entry.tolerance.node, dimension, point.tolerance, diagnostics, above(0));
    if (dimension_of(entry.tolerance.value)) point.tolerance *= scale;
    return sound;
  }
  const double share = !has_domain ? 1e-6 : (dimension == Dimension::temperature ? 3e-4 : 1e-3);
  point.tolerance = share * std::abs(point.target);
  if (point.target == 0.0) diagnostics.error(*entry.target.node, "a target of zero gives no scale; add a tolerance");
  return point.target != 0.0;
}

}  // namespace

Form<SetPointEntry> set_point_form() {
  Form<std::vector<std::string>> ends = list_of(any_text("a value of the input"));
  ends.shape = {.description = "[lowest, highest]", .items = {{.is_text = true}, {.is_text = true}}};
  return section<SetPointEntry>({
      key("vary", &SetPointEntry::vary, any_text("path of a key, as for --set"),
          "The input; its value in the case is the start")
          .required(),
      key("result", &SetPointEntry::result, any_text("path in summary.json"),
          "Or a column of axial.csv, as in axial.T_wall.highest")
          .required(),
      key("target", &SetPointEntry::target, any_text("number, with a unit or in SI"), "What the result is to be")
          .required(),
      key("tolerance", &SetPointEntry::tolerance, any_text("number, with a unit or in SI"), "By how much it may miss")
          .by_default("0.1 % of the target, 0.03 % of a temperature; 0.0001 % without a domain"),
      key("range", &SetPointEntry::range, ends, "Within which the input stays")
          .by_default("a fifth to five times the start; for a fraction at least 0 to 1"),
  });
}

std::vector<SetPoint> resolve_set_points(const CaseEntry& entry, const Node& resolved, Diagnostics& diagnostics) {
  std::vector<SetPoint> points;
  const auto& entries = entry.set_points.value;
  for (const Named<SetPointEntry>& named : entries) {
    const SetPointEntry& stated = named.value;
    for (const auto member : {&SetPointEntry::vary, &SetPointEntry::result}) {
      const auto is_same = [&](const auto& other) {
        return comparable_path((other.value.*member).value) == comparable_path((stated.*member).value);
      };
      if (const auto first = std::ranges::find_if(entries, is_same); &*first != &named) {
        diagnostics.conflict(*(stated.*member).node, *(first->value.*member).node,
                             "two set-points name this; give each an input and a result of its own");
      }
    }
    SetPoint point{.name = named.name, .input = stated.vary.value, .result = stated.result.value};
    point.result_error = [diagnostics, node = *stated.result.node](const std::string& message) {
      Diagnostics later = diagnostics;
      later.error(node, message);
      return later.errors().front();
    };
    const Shape& shape = case_form().shape;
    const bool has_input = settle_input(stated, find_value(*entry.root, shape, point.input),
                                        find_value(resolved, shape, point.input), point, diagnostics);
    if (settle_target(stated, !entry.has_units_alone(), point, diagnostics) && has_input)
      points.push_back(std::move(point));
  }
  return points;
}

}  // namespace kilnflow::io::input
