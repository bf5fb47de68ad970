#include "io/schema/forms.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numeric>

#include "io/schema/species_names.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io::input {
namespace {

using Kind = Node::Kind;
using Point = physics::Table::Point;

bool refuse(const Node& node, const std::string& message, Diagnostics& diagnostics) {
  diagnostics.error(node, message);
  return false;
}

std::string describe(Range range, Dimension dimension) {
  if (dimension == Dimension::angle) {
    return describe({in_degrees(range.low), in_degrees(range.high), range.includes_low}, Dimension::number) + " deg";
  }
  const std::string unit = si_unit(dimension).empty() ? "" : " " + si_unit(dimension);
  if (std::isinf(range.low)) return "";
  if (std::isinf(range.high)) return fmt::format("{} {:g}{}", range.includes_low ? "from" : "above", range.low, unit);
  return fmt::format("{} {:g} {} {:g}{}", range.includes_low ? "from" : "above", range.low,
                     range.includes_low ? "to" : "and up to", range.high, unit);
}

/// Empty if the quantity is acceptable.
std::string range_fault(const std::string& text, const Quantity& read, Dimension dimension, Range range) {
  if (dimension == Dimension::temperature && !read.has_unit && read.value < gas_temperatures.low) {
    return fmt::format("a bare number is in kelvin, and {0:g} K is too cold; for Celsius write {0:g} degC", read.value);
  }
  if (read.value <= range.high && (range.includes_low ? read.value >= range.low : read.value > range.low)) return "";
  std::string hint;
  if (!read.has_unit && dimension == Dimension::fraction && read.value > 1.0 && read.value <= 100.0) {
    hint = fmt::format(", or write {:g} % if percent is meant", read.value);
  } else if (!read.has_unit && dimension == Dimension::angle) {
    hint = fmt::format(" (a bare number is in rad; for degrees write {:g} deg)", read.value);
  } else if (!read.has_unit && !si_unit(dimension).empty()) {
    hint = fmt::format(" (a bare number is in {})", si_unit(dimension));
  }
  return fmt::format("{} is out of range; give a value {}{}", in_quotes(text), describe(range, dimension), hint);
}

/// A bare number that is in range as SI, but was more likely meant in the unit that plants use.
void doubt_bare_number(const Node& node, double value, Dimension dimension, Diagnostics& diagnostics) {
  if (dimension == Dimension::angle && value != 0.0 && value == std::round(value)) {
    diagnostics.warning(node,
                        fmt::format("a bare {0:g} is in rad, {1:.4g} deg; write {0:g} deg or {0:g} rad, whichever "
                                    "is meant",
                                    value, in_degrees(value)));
  }
}

Form<Point> pair_of(const Form<double>& first, const Form<double>& second, const std::string& description) {
  const auto read = [=](const Node& node, Point& pair, Diagnostics& diagnostics) {
    if (!expect(node, Kind::list, description, diagnostics)) return false;
    if (node.children.size() != 2) {
      return refuse(node, fmt::format("two values are needed, not {}; write {}", node.children.size(), description),
                    diagnostics);
    }
    const bool sound = first.read(node.children[0], pair.first, diagnostics);
    return second.read(node.children[1], pair.second, diagnostics) && sound;
  };
  const auto write = [=](const Point& pair) {
    return Node{.kind = Kind::list, .children = {first.write(pair.first), second.write(pair.second)}};
  };
  return {{.description = description, .items = {first.shape, second.shape}}, read, write};
}

Form<Point> table_row(const char* argument_name, const Form<double>& argument, const Form<double>& value) {
  Form<Point> row = pair_of(argument, value, fmt::format("[{}, value]", argument_name));
  const Form<Point> named = section<Point>(
      {key(argument_name, &Point::first, argument, "").required(), key("value", &Point::second, value, "").required()});
  row.shape.alternatives = {named.shape};
  row.read = [named, read_pair = row.read](const Node& node, Point& point, Diagnostics& diagnostics) {
    return (node.kind == Kind::map ? named.read : read_pair)(node, point, diagnostics);
  };
  return row;
}

bool check_order(const Node& list, std::vector<Point>& points, const char* argument_name, Diagnostics& diagnostics) {
  if (points.size() < 2) return refuse(list, "a table needs two rows or more; or else give one value", diagnostics);
  for (std::size_t row = 1; row < points.size(); ++row) {
    const double previous = points[row - 1].first;
    if (std::abs(points[row].first - previous) <= 1e-12 * std::abs(previous)) points[row].first = previous;  // a step
    if (points[row].first < previous) {
      return refuse(list.children[row], fmt::format("{} decreases here; sort the rows", argument_name), diagnostics);
    }
  }
  return true;
}

std::string unknown_species(const std::string& written) {
  std::vector<std::string> names;
  for (std::size_t species = 0; species < physics::species_count; ++species) {
    names.emplace_back(physics::species_name(species));
  }
  std::vector<std::string> spellings;
  for (const SpeciesName& known : species_names()) spellings.push_back(known.name);
  const auto meant = written.find_first_of("0123456789") == nowhere ? closest(written, spellings) : std::nullopt;
  return fmt::format("the species {} is not supported; {}count it as the most alike of {}", in_quotes(written),
                     meant ? fmt::format("did you mean {}? Or ", in_quotes(spellings[*meant])) : "",
                     listed(names, "and"));
}

/// Adds up the isomers and groups for which one species stands.
bool read_shares(const Node& map, const Form<double>& share, physics::Composition& shares, Diagnostics& diagnostics) {
  std::array<const Node*, physics::species_count> named{};
  bool sound = true;
  for (const Node& child : map.children) {
    const std::optional<SpeciesName> known = find_species_name(child.key);
    if (!known) {
      diagnostics.key_error(child, unknown_species(child.key));
      sound = false;
      continue;
    }
    const std::string_view formula = physics::species_name(known->species);
    if (known->stands_in) {
      diagnostics.note(map, fmt::format("{} is taken as {}", known->name, formula));
    } else if (const Node* first = std::exchange(named[known->species], &child)) {
      diagnostics.conflict(child, *first, fmt::format("both of these are {}; keep one", formula));
      sound = false;
    }
    double value = 0.0;
    sound = share.read(child, value, diagnostics) && sound;
    shares[known->species] += value;
  }
  return sound;
}

bool normalise(const Node& map, physics::Composition& shares, Diagnostics& diagnostics) {
  constexpr double round_off = 1e-14;  // dividing by such a sum would keep a resolved case from reading back exactly
  const double sum = std::accumulate(shares.begin(), shares.end(), 0.0);
  const double excess = std::abs(sum - 1.0);
  if (excess > 1e-3 + round_off) {
    return refuse(map, fmt::format("the fractions sum to {:.7g}; make them sum to 1, or to 100 %", sum), diagnostics);
  }
  if (excess > 1e-6 + round_off) {
    diagnostics.warning(map, fmt::format("the fractions sum to {:.7g}; they are scaled to sum to 1", sum));
  }
  if (excess > round_off) shares.normalise();
  return true;
}

}  // namespace

Form<double> quantity(Dimension dimension, Range range) {
  const std::string limits = describe(range, dimension);
  const Shape shape{.description = dimension_name(dimension) + (limits.empty() ? "" : " " + limits),
                    .dimension = dimension,
                    .range = range};
  const auto read = [=](const Node& node, double& value, Diagnostics& diagnostics) {
    if (!expect(node, Kind::scalar, shape.description, diagnostics)) return false;
    const Quantity parsed = parse_quantity(node.text, dimension, diagnostics.atmosphere());
    if (dimension == Dimension::pressure && parsed.datum == Datum::gauge) {
      if (!diagnostics.atmosphere_for(node)) return false;
      diagnostics.note(node,
                       fmt::format("a gauge pressure counts from {:.0f} Pa, the site's", diagnostics.atmosphere()));
    }
    if (!parsed.convention.empty()) diagnostics.note(node, std::string(parsed.convention));
    const std::string fault = parsed.fault.empty() ? range_fault(node.text, parsed, dimension, range) : parsed.fault;
    if (!fault.empty()) return refuse(node, fault, diagnostics);
    if (!parsed.has_unit) doubt_bare_number(node, parsed.value, dimension, diagnostics);
    value = parsed.value;
    return true;
  };
  return {shape, read, [dimension](const double& value) { return scalar_node(write_quantity(value, dimension)); }};
}

Form<double> angle_or_grade() {
  Form<double> form = quantity(Dimension::angle, between(degrees(-90), degrees(90)));
  form.shape.description += ", or a grade in %";
  form.shape.alternatives = {quantity(Dimension::fraction).shape};
  form.read = [read = form.read](const Node& node, double& value, Diagnostics& diagnostics) {
    if (!trimmed(node.text).ends_with('%')) return read(node, value, diagnostics);
    if (!quantity(Dimension::fraction).read(node, value, diagnostics)) return false;
    value = std::atan(value);
    return true;
  };
  return form;
}

Form<double> bearing() { return quantity(Dimension::angle, between(degrees(-360), degrees(360))); }

Form<double> rotation_speed() { return quantity(Dimension::rotation, between(-1e5, 1e5)); }

Form<double> excess_of_air() {
  Form<double> form = quantity(Dimension::fraction, between(0, 100));
  form.read = [read = form.read](const Node& node, double& excess, Diagnostics& diagnostics) {
    if (!read(node, excess, diagnostics)) return false;
    if (excess >= 1.0 && !dimension_of(node.text)) {
      diagnostics.warning(node, fmt::format("a bare {:g} is {:g} % excess air; if it is the air ratio, write {:g} %",
                                            excess, 100.0 * excess, 100.0 * (excess - 1.0)));
    }
    return true;
  };
  return form;
}

Form<double> with_unit(Form<double> form) {
  const Dimension dimension = form.shape.dimension.value_or(Dimension::number);
  form.read = [dimension, read = form.read](const Node& node, double& value, Diagnostics& diagnostics) {
    if (!read(node, value, diagnostics)) return false;
    return dimension_of(node.text).has_value() ||
           refuse(node, "a bare number is ambiguous here; add " + listed(unit_names(dimension)), diagnostics);
  };
  return form;
}

Form<std::optional<double>> or_model(const Form<double>& form, const std::string& model) {
  Shape shape = form.shape;
  shape.description += ", or " + model;
  shape.words.push_back(model);
  const auto read = [=](const Node& node, std::optional<double>& value, Diagnostics& diagnostics) {
    value.reset();
    if (node.kind == Kind::scalar && node.text == model) return true;
    const bool is_word = node.kind == Kind::scalar && node.text.find_first_of("0123456789") == std::string::npos;
    if (!is_word || std::ranges::count(shape.words, node.text) > 0)
      return form.read(node, value.emplace(), diagnostics);
    return refuse(node, fmt::format("{} is neither a number nor {}", in_quotes(node.text), listed(shape.words)),
                  diagnostics);
  };
  const auto write = [=](const std::optional<double>& value) {
    return value ? form.write(*value) : Node{.kind = Kind::scalar, .text = model};
  };
  return {shape, read, write};
}

Form<double> or_word(const Form<double>& form, const std::string& word, double meaning) {
  const Form<std::optional<double>> either = or_model(form, word);
  const auto read = [=](const Node& node, double& value, Diagnostics& diagnostics) {
    std::optional<double> number;
    const bool sound = either.read(node, number, diagnostics);
    value = number.value_or(meaning);
    return sound;
  };
  const auto write = [=](const double& value) { return value == meaning ? scalar_node(word) : form.write(value); };
  return {either.shape, read, write};
}

Form<int> even(Form<int> form) {
  form.shape.description = "even " + form.shape.description;
  form.read = [read = form.read](const Node& node, int& value, Diagnostics& diagnostics) {
    if (!read(node, value, diagnostics)) return false;
    return value % 2 == 0 ||
           refuse(node, fmt::format("{} is odd; give {} or {}", value, value - 1, value + 1), diagnostics);
  };
  return form;
}

Form<int> count(int least, int most) {
  const bool bounded = most < std::numeric_limits<int>::max();
  const Shape shape{
      .description = fmt::format("whole number from {}{}", least, bounded ? fmt::format(" to {}", most) : ""),
      .range = between(least, most),
      .is_whole = true};
  const auto read = [=](const Node& node, int& value, Diagnostics& diagnostics) {
    if (!expect(node, Kind::scalar, shape.description, diagnostics)) return false;
    const Quantity parsed = parse_quantity(node.text, Dimension::number);
    if (!parsed.fault.empty() && node.text.find(',') != std::string::npos)
      return refuse(node, parsed.fault, diagnostics);
    if (!parsed.fault.empty() || parsed.value != std::floor(parsed.value) || parsed.value < least ||
        parsed.value > most) {
      return refuse(node,
                    fmt::format("{} will not do; give a whole number from {} to {}", in_quotes(node.text), least, most),
                    diagnostics);
    }
    value = static_cast<int>(parsed.value);
    return true;
  };
  return {shape, read, [](const int& value) { return scalar_node(std::to_string(value)); }};
}

Form<int> only(int supported, const std::string& fault) {
  Form<int> form = count(0);
  form.shape.description = std::to_string(supported);
  form.shape.range = between(supported, supported);
  form.read = [=, read = form.read](const Node& node, int& value, Diagnostics& diagnostics) {
    int wanted = 0;
    if (!read(node, wanted, diagnostics)) return false;
    value = supported;
    return wanted == supported || refuse(node, fault, diagnostics);
  };
  return form;
}

Form<bool> flag() { return choice<bool>({{"true", true}, {"false", false}}); }

Form<std::string> name_of(const std::string& what) {
  const Shape shape{.description = "name of " + what, .is_text = true};
  const auto read = [shape](const Node& node, std::string& value, Diagnostics& diagnostics) {
    value = node.text;
    return expect(node, Kind::scalar, shape.description, diagnostics);
  };
  return {shape, read,
          [](const std::string& value) { return Node{.kind = Kind::scalar, .text = value, .quoted = true}; }};
}

Form<Interval> interval(const Form<double>& end, const std::string& description) {
  const Form<Point> ends = pair_of(end, end, description);
  const auto read = [ends](const Node& node, Interval& value, Diagnostics& diagnostics) {
    Point pair;
    const bool sound = ends.read(node, pair, diagnostics);
    value = {pair.first, pair.second};
    return sound;
  };
  return {ends.shape, read, [ends](const Interval& value) { return ends.write({value.from, value.to}); }};
}

Form<physics::Table> table(const char* argument_name, const Form<double>& argument, const Form<double>& value) {
  const Form<std::vector<Point>> rows = list_of(table_row(argument_name, argument, value));
  const Shape shape{.description = value.shape.description + ", or " + rows.shape.description,
                    .dimension = value.shape.dimension,
                    .alternatives = {value.shape, rows.shape}};
  const auto read = [=](const Node& node, physics::Table& result, Diagnostics& diagnostics) {
    std::vector<Point> points;
    if (node.kind == Kind::scalar) {
      if (!value.read(node, points.emplace_back().second, diagnostics)) return false;
    } else {
      if (!expect(node, Kind::list, shape.description, diagnostics)) return false;
      if (!node.children.empty() && node.children.front().kind == Kind::scalar) {
        return refuse(node, fmt::format("a table is a list of rows; write [[{0}, value], [{0}, value]]", argument_name),
                      diagnostics);
      }
      if (!rows.read(node, points, diagnostics) || !check_order(node, points, argument_name, diagnostics)) return false;
    }
    result = physics::Table(std::move(points));
    return true;
  };
  const auto write = [=](const physics::Table& result) {
    return result.points().size() == 1 ? value.write(result.points().front().second) : rows.write(result.points());
  };
  return {shape, read, write};
}

Form<physics::Composition> fractions() {
  const Form<double> share = quantity(Dimension::fraction, between(0.0, 1.0));
  static const KeyList keys = [&] {
    std::vector<KeyInfo> all;
    for (const SpeciesName& known : species_names()) all.push_back({known.name, share.shape});
    return all;
  }();
  const Shape shape{.description = "{species: fraction}", .alternatives = {Shape{.keys = keys}}};
  const auto read = [=](const Node& map, physics::Composition& shares, Diagnostics& diagnostics) {
    if (!expect(map, Kind::map, shape.description, diagnostics)) return false;
    return read_shares(map, share, shares, diagnostics) && normalise(map, shares, diagnostics);
  };
  const auto write = [share](const physics::Composition& shares) {
    Node map{.kind = Kind::map};
    for (std::size_t species = 0; species < physics::species_count; ++species) {
      if (shares[species] > 0.0) map.add(physics::species_name(species), share.write(shares[species]));
    }
    return map;
  };
  return {shape, read, write};
}

Form<std::string> any_text(const char* description) {
  Form<std::string> form = name_of(description);
  form.shape.description = description;
  return form;
}

Form<std::size_t> word_index(const std::vector<std::string>& words) {
  const Shape shape{.description = listed(words), .words = words};
  const auto read = [=](const Node& node, std::size_t& index, Diagnostics& diagnostics) {
    if (!expect(node, Kind::scalar, shape.description, diagnostics)) return false;
    index = static_cast<std::size_t>(std::ranges::find(words, node.text) - words.begin());
    if (index < words.size()) return true;
    const auto meant = closest(node.text, words);
    return refuse(node,
                  fmt::format("{} is not one of {}{}", in_quotes(node.text), listed(words),
                              meant ? fmt::format("; did you mean \"{}\"?", words[*meant]) : "; choose one of them"),
                  diagnostics);
  };
  return {shape, read, [words](const std::size_t& index) { return scalar_node(words.at(index)); }};
}

}  // namespace kilnflow::io::input
