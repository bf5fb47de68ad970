#include "io/study/study_values.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "io/case/entries.hpp"
#include "io/schema/csv_table.hpp"
#include "io/schema/forms.hpp"
#include "io/schema/overrides.hpp"
#include "io/text/csv_number.hpp"
#include "io/text/notation.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io::input {
namespace {

constexpr int swept_digits = 12;  // hides the rounding of 0.1 + 0.2
constexpr int sampled_digits = 9;

/// So that "1300 K", as JSON has to write it, is the same value as 1300 K.
bool means_the_same_bare(const std::string& text) {
  if (text.empty() || text != trimmed(text) || !is_printable(text) || same_word(text, "null")) return false;
  const bool is_negative = text.size() > 1 && text[0] == '-' && text[1] != ' ' && text[1] != '-';
  return text.find_first_of(":#\"'\\") == std::string::npos &&
         (is_negative || std::string_view("-?&*!|>%@`~").find(text[0]) == std::string_view::npos);
}

std::string scalar_text(const std::string& text, bool quoted) {
  if ((!quoted || means_the_same_bare(text)) && text.find_first_of(",[]{}\n") == std::string::npos) return text;
  std::string escaped = text;
  replace_all(escaped, "\\", "\\\\");
  replace_all(escaped, "\"", "\\\"");
  replace_all(escaped, "\n", "\\n");
  return fmt::format("\"{}\"", escaped);
}

/// The numbers between two ends, in the unit of the first.
struct Scale {
  Dimension dimension;
  Notation notation;
  bool is_whole = false;
  Spacing spacing = Spacing::linear;
  double from = 0.0;  // SI
  double to = 0.0;

  [[nodiscard]] double at(double share) const {
    return spacing == Spacing::linear ? std::lerp(from, to, share) : from * std::pow(to / from, share);
  }
  [[nodiscard]] std::string text(double value, int digits) const {
    const bool is_rounded_zero =
        spacing == Spacing::linear && std::abs(value - notation.zero) < 1e-12 * std::abs(to - from);
    return notation.text(is_rounded_zero ? notation.zero : value, digits);
  }
};

std::optional<Scale> read_scale(const Named<ValuesEntry>& named, const Node& base, Diagnostics& diagnostics) {
  const ValuesEntry& entry = named.value;
  const KeyValue key = find_value(base, case_form().shape, named.name);
  const std::string& sample = dimension_of(entry.from->text) ? entry.from->text : entry.to->text;
  const Dimension dimension = dimension_for(sample, key.dimension);
  Scale scale{dimension, notation_of(sample, dimension, diagnostics.atmosphere()), key.is_whole, entry.spacing};
  const Form<double> end = quantity(dimension);
  const bool has_from = end.read(*entry.from, scale.from, diagnostics);
  if (!end.read(*entry.to, scale.to, diagnostics) || !has_from) return std::nullopt;
  const char* fault = nullptr;
  if (scale.from == scale.to) {
    fault = R"(the range is empty; give two different ends, or move the key to "set")";
  } else if (dimension == Dimension::temperature &&
             dimension_of(entry.from->text).has_value() != dimension_of(entry.to->text).has_value() &&
             notation_of(sample, dimension).zero != 0.0) {
    fault = "a bare temperature is in kelvin, unlike the other end; give both ends their unit";
  } else if (!std::isfinite(scale.to - scale.from)) {
    fault = "the range is too wide; check the exponents";
  } else if (entry.spacing == Spacing::logarithmic &&
             !(scale.to / scale.from > 0.0 && std::isfinite(scale.to / scale.from))) {
    fault = "equal ratios cannot reach or pass zero; move that end, or use linear spacing";
  }
  if (fault == nullptr) return scale;
  diagnostics.error(*named.node, fault);
  return std::nullopt;
}

/// How many steps span the range, which need not be a whole number.
std::optional<double> count_steps(const ValuesEntry& entry, const Scale& scale, Diagnostics& diagnostics) {
  if (entry.step == nullptr) return entry.count.value - 1;
  double step = 0.0;
  // 50 degC is a step of 50 K.
  const double zero = notation_of(entry.step->text, scale.dimension, diagnostics.atmosphere()).zero;
  const bool is_kelvin = scale.dimension == Dimension::temperature && zero == 0.0;
  if (!quantity(is_kelvin ? Dimension::temperature_difference : scale.dimension).read(*entry.step, step, diagnostics))
    return std::nullopt;
  step = std::abs(step - zero);
  const double steps = std::abs(scale.to - scale.from) / step;
  const char* fault = nullptr;
  if (scale.spacing == Spacing::logarithmic) {
    fault = R"(with equal ratios the steps differ; give a "count")";
  } else if (step == 0.0) {
    fault = R"(the step is zero; give another, or a "count")";
  } else if (steps < 1.0 - 1e-9) {
    fault = "the step is wider than the range; shorten it, or give it its unit";
  }
  if (fault == nullptr) return std::abs(steps - std::round(steps)) < 1e-9 * steps ? std::round(steps) : steps;
  diagnostics.error(*entry.step, fault);
  return std::nullopt;
}

StudyInput without_values(const Named<ValuesEntry>& entry) { return {entry.name, entry.node->key_place}; }

StudyValue listed_value(const Node& node) { return {flow_text(node), node.place}; }

bool is_heading(std::string_view heading) {
  const std::string first = lower_case(heading.substr(0, heading.find_first_of(".[")));
  return same_word(heading, name_heading) || find_key(case_form().shape.keys, first) != nullptr;
}

/// A path or numbers under an unknown heading are more likely a key that is misspelt.
bool holds_remarks(const CsvTable& table, std::size_t column) {
  const std::string& heading = table.header[column].text;
  const auto has_number = [column](const std::vector<Node>& row) {
    return read_csv_number(row[column].text).has_value();
  };
  return !is_heading(heading) && heading.find('.') == nowhere && std::ranges::none_of(table.rows, has_number);
}

}  // namespace

std::string flow_text(const Node& node) {
  if (node.kind == Node::Kind::empty) return "null";
  if (node.kind == Node::Kind::scalar) return scalar_text(node.text, node.quoted);
  const bool is_map = node.kind == Node::Kind::map;
  std::vector<std::string> parts;
  parts.reserve(node.children.size());
  for (const Node& child : node.children) {
    const bool is_odd = child.key.find_first_of(":#&*!|>'\"%@`?") != std::string::npos || same_word(child.key, "null");
    parts.push_back(is_map ? scalar_text(child.key, is_odd) + ": " + flow_text(child) : flow_text(child));
  }
  return fmt::format("{}{}{}", is_map ? '{' : '[', fmt::join(parts, ", "), is_map ? '}' : ']');
}

StudyInput swept_input(const Named<ValuesEntry>& entry, const Node& base, Diagnostics& diagnostics) {
  StudyInput input = without_values(entry);
  if (entry.value.values.given()) {
    for (const Node* value : entry.value.values.value) input.values.push_back(listed_value(*value));
    return input;
  }
  const std::optional<Scale> scale = read_scale(entry, base, diagnostics);
  const std::optional<double> steps = scale ? count_steps(entry.value, *scale, diagnostics) : std::nullopt;
  if (!scale || !steps) return input;
  if (*steps >= most_study_cases) {
    diagnostics.error(*entry.node, fmt::format("this gives {:.6g} values, and a study has at most {} cases; take fewer",
                                               std::floor(*steps) + 1.0, most_study_cases));
    return input;
  }
  for (int step = 0; step <= *steps; ++step) {
    const double value = scale->at(step / *steps);
    input.values.push_back({scale->text(scale->is_whole ? std::round(value) : value, swept_digits), input.place});
  }
  if (*steps != std::floor(*steps)) {
    diagnostics.warning(*entry.value.step, fmt::format("the steps do not fill the range, so the last value is {}",
                                                       input.values.back().text));
  }
  return input;
}

StudyInput sampled_input(const Named<ValuesEntry>& entry, std::span<const double> points, const Node& base,
                         Diagnostics& diagnostics) {
  StudyInput input = without_values(entry);
  if (entry.value.values.given()) {
    const std::vector<const Node*>& list = entry.value.values.value;
    for (const double point : points) {
      input.values.push_back(listed_value(*list[static_cast<std::size_t>(point * static_cast<double>(list.size()))]));
    }
    return input;
  }
  std::optional<Scale> scale = read_scale(entry, base, diagnostics);
  if (!scale) return input;
  if (scale->is_whole) (scale->from < scale->to ? scale->to : scale->from) += 1.0;  // so that the top gets its share
  for (const double point : points) {
    const double value = scale->at(point);
    input.values.push_back({scale->text(scale->is_whole ? std::floor(value) : value, sampled_digits), input.place});
  }
  return input;
}

std::string with_name_of_case(std::string heading, const Node& base) {
  const std::size_t start = heading.find('.') + 1;
  const std::string section = lower_case(heading.substr(0, start - 1));
  const KeyInfo* key = find_key(case_form().shape.keys, section);
  const Node* named = base.find(section);
  if (start == 0 || key == nullptr || key->shape.element.empty() || named == nullptr) return heading;
  std::vector<std::string> names;
  names.reserve(named->children.size());
  for (const Node& child : named->children) names.push_back(child.key);
  const std::string name = heading.substr(start, heading.find('.', start) - start);
  const std::optional<std::size_t> meant = find_word(name, names);
  return meant ? heading.replace(start, name.size(), names[*meant]) : heading;
}

std::vector<StudyInput> tabled_inputs(const Node& name, const NamedFiles& files, const Node& base,
                                      Diagnostics& diagnostics) {
  const std::optional<std::size_t> source = load_source(name, files, diagnostics);
  const std::optional<CsvTable> table =
      source ? read_csv_table(*source, name.path, is_heading, diagnostics) : std::nullopt;
  if (!table) return {};
  std::vector<StudyInput> columns;
  for (std::size_t column = 0; column < table->header.size(); ++column) {
    const Node& heading = table->header[column];
    const bool names_rows = same_word(heading.text, name_heading);
    if (holds_remarks(*table, column)) {
      diagnostics.warning(heading,
                          fmt::format("the column {} is no key of a case, and is not used", in_quotes(heading.text)));
      continue;
    }
    if (const Node& last = table->rows.back()[column];
        names_rows && (same_word(last.text, "total") || same_word(last.text, "sum"))) {
      diagnostics.warning(last, "this row is a case like the others; if it sums them up, remove it");
    }
    if (!is_heading(heading.text)) {
      diagnostics.error(heading,
                        fmt::format(R"({} is no key of a case; write a path such as boundaries.fuel.mass-flow, )"
                                    R"(or "name" above the names of the rows)",
                                    in_quotes(heading.text)));
    }
    StudyInput& input = columns.emplace_back(
        StudyInput{names_rows ? name_heading : with_name_of_case(heading.text, base), heading.place});
    for (const std::vector<Node>& row : table->rows) {
      const Node& cell = row[column];
      if (cell.text.empty() && !names_rows) diagnostics.error(cell, "a value is missing; give one, or remove the row");
      input.values.push_back({cell.text, cell.place});
    }
  }
  return columns;
}

void find_numbers(StudyInput& input, const Node& base) {
  const auto with_unit =
      std::ranges::find_if(input.values, [](const StudyValue& value) { return dimension_of(value.text).has_value(); });
  const Dimension dimension = dimension_for((with_unit != input.values.end() ? *with_unit : input.values.front()).text,
                                            find_value(base, case_form().shape, input.key).dimension);
  const double atmosphere = atmosphere_of(base).value_or(physics::normal_pressure);
  for (StudyValue& value : input.values) {
    const Quantity read = parse_quantity(value.text, dimension, atmosphere);
    if (read.fault.empty()) value.number = read.value;
  }
  input.is_number =
      std::ranges::none_of(input.values, [](const StudyValue& value) { return std::isnan(value.number); });
  if (!input.is_number) return;
  input.units = si_unit(dimension);
  const auto [lowest, highest] = std::ranges::minmax_element(input.values, {}, &StudyValue::number);
  input.span = highest->number - lowest->number;
}

}  // namespace kilnflow::io::input
