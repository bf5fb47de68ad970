#include "io/case/json_schema.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <map>
#include <nlohmann/json.hpp>

#include "io/case/entries.hpp"
#include "io/text/text.hpp"
#include "io/text/units.hpp"

namespace kilnflow::io {
namespace {

using namespace input;
using Json = nlohmann::ordered_json;
using Use = KeyInfo::Use;

/// Takes W/m/K, W/(m·K) and W/mK for W/(m K), as the reader does.
std::string unit_pattern(std::string unit) {
  static const std::vector<std::pair<const char*, const char*>> spellings{
      {"(", "\1"},        {")", "\2"},        {"/\1", "/"},         {"/", "/\1"},   {" ", "[ /*·]?"}, {"-", "\\^?-"},
      {"2", "(\\^?2|²)"}, {"3", "(\\^?3|³)"}, {"deg", "(deg|°) ?"}, {"u", "[uµμ]"}, {"\1", "\\(?"},   {"\2", "\\)?"}};
  for (const auto& [from, to] : spellings) replace_all(unit, from, to);
  return unit;
}

std::string product_pattern(const std::vector<Units>& factors) {
  std::vector<std::string> parts;
  for (const Units& units : factors) {
    std::vector<std::string> names;
    for (const Unit& unit : units) {
      if (*unit.name != '\0') names.push_back(unit_pattern(unit.name));
    }
    parts.push_back(fmt::format("({})", fmt::join(names, "|")));
  }
  return fmt::format("{}", fmt::join(parts, "[-. /*·]?"));
}

Json quantity_definition(Dimension dimension) {
  const std::vector<std::string> names = unit_names(dimension);
  const std::string advice =
      names.empty() ? "Write a number." : fmt::format("Write a number in SI, or with {}.", listed(names));
  std::vector<std::string> units{product_pattern({measure(dimension).units})};
  for (const auto& [above, below] : measure(dimension).compounds) {
    units.push_back(product_pattern(above) + (below.empty() ? "" : "/\\(?" + product_pattern(below) + "\\)?"));
  }
  const std::string pattern = fmt::format(R"(^[-+−]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?\s*({})?$)", fmt::join(units, "|"));
  return {{"type", Json::array({"number", "string"})}, {"pattern", pattern}, {"patternErrorMessage", advice}};
}

Json any_of(const Json& options) { return options.size() == 1 ? options.front() : Json{{"anyOf", options}}; }

Json each_required(const std::vector<std::string>& names) {
  Json options = Json::array();
  for (const std::string& name : names) options.push_back({{"required", Json::array({name})}});
  return options;
}

/// Which keys must be there, and which exclude or need each other.
void add_rules(std::span<const KeyInfo> keys, Json& schema) {
  for (const KeyInfo& key : keys) {
    if (!key.needs.empty()) schema["dependencies"][key.name] = Json::array({key.needs});
    std::vector<std::string> group;
    for (const KeyInfo& other : keys) {
      if (&other == &key || (!key.group.empty() && other.group == key.group)) group.push_back(other.name);
    }
    if (group.front() != key.name) continue;
    if (group.size() > 1) {
      Json options = each_required(group);
      options.push_back({{"not", any_of(each_required(group))}});
      schema["allOf"].push_back({{"oneOf", options}});
    }
    if (key.use != Use::required) continue;
    group.insert(group.end(), key.unless.begin(), key.unless.end());
    if (group.size() == 1) {
      schema["required"].push_back(key.name);
    } else {
      schema["allOf"].push_back(any_of(each_required(group)));
    }
  }
}

class Translator {
 public:
  /// A shape that tells nothing of itself takes any value.
  Json value(const Shape& shape) {
    Json options = Json::array();
    if (shape.range) options.push_back(number(shape, *shape.range));
    if (!shape.words.empty()) options.push_back(words(shape));
    if (shape.is_text) options.push_back({{"type", Json::array({"string", "number", "boolean"})}});
    if (!shape.items.empty()) options.push_back(fixed_list(shape));
    if (!shape.element.empty()) options.push_back(collection(shape.element.front()));
    if (!shape.keys.empty()) options.push_back(map(shape));
    if (const KeyInfo* first = find_key(shape.keys, shape.shorthand)) options.push_back(shorthand(first->shape));
    for (const Shape& alternative : shape.alternatives) options.push_back(value(alternative));
    return options.empty() ? Json::object() : any_of(options);
  }

  [[nodiscard]] const std::map<std::string, Json>& definitions() const { return definitions_; }

 private:
  Json number(const Shape& shape, Range range) {
    Json schema;
    if (shape.is_whole) {
      schema["type"] = "integer";
      schema["minimum"] = std::llround(range.low);
      if (range.high < std::numeric_limits<int>::max()) schema["maximum"] = std::llround(range.high);
      return schema;
    }
    const Dimension dimension = shape.dimension.value_or(Dimension::number);
    std::string name = dimension_name(dimension);
    replace_all(name, " ", "-");
    if (!definitions_.contains(name)) definitions_[name] = quantity_definition(dimension);
    schema["allOf"].push_back({{"$ref", "#/definitions/" + name}});
    if (std::isfinite(range.low)) schema[range.includes_low ? "minimum" : "exclusiveMinimum"] = range.low;
    if (std::isfinite(range.high)) schema["maximum"] = range.high;
    return schema;
  }

  static Json words(const Shape& shape) {
    Json all = Json::array();
    for (const std::string& word : shape.words)
      all.push_back(word == "true" || word == "false" ? Json(word == "true") : Json(word));
    return {{"enum", all}};
  }

  /// Only a single value can stand for a map.
  Json shorthand(const Shape& first) {
    return first.keys.empty() ? value(first) : value({.is_text = first.is_text, .words = first.words});
  }

  Json fixed_list(const Shape& shape) {
    Json schema{{"type", "array"}, {"minItems", shape.items.size()}, {"maxItems", shape.items.size()}};
    for (const Shape& item : shape.items) schema["items"].push_back(value(item));
    return schema;
  }

  Json collection(const KeyInfo& element) {
    if (element.name == "N") return {{"type", "array"}, {"minItems", 1}, {"items", value(element.shape)}};
    return {{"type", Json::array({"object", "null"})}, {"additionalProperties", value(element.shape)}};
  }

  Json property(const KeyInfo& key) {
    Json schema = Json::object();
    if (!key.help.empty()) {
      const std::string help = key.help.ends_with('.') ? key.help : key.help + '.';
      const std::string form =
          key.shape.keys.empty() && key.shape.element.empty() ? fmt::format(" Value: {}.", key.shape.description) : "";
      schema["description"] =
          help + form +
          (key.fallback.empty() || key.use == Use::required ? "" : fmt::format(" Default: {}.", key.fallback));
    }
    schema.update(value(key.shape));
    return schema;
  }

  /// The keys in `common` have been described by the map of which this is one type.
  Json section(const Shape& shape, std::span<const KeyInfo> common) {
    Json schema{{"properties", Json::object()}};
    for (const KeyInfo& key : common) schema["properties"][key.name] = true;
    for (const KeyInfo& key : shape.keys) {
      if (find_key(common, key.name) == nullptr) schema["properties"][key.name] = property(key);
    }
    if (shape.types.empty()) schema["additionalProperties"] = false;
    add_rules(shape.keys, schema);
    return schema;
  }

  Json map(const Shape& shape) {
    const bool may_be_empty = std::ranges::count(shape.keys, Use::required, &KeyInfo::use) == 0;
    Json schema{{"type", may_be_empty ? Json::array({"object", "null"}) : Json("object")}};
    schema.update(section(shape, {}));
    for (const KeyInfo& type : shape.types) {
      Json condition{{"required", Json::array({"type"})}};
      condition["properties"]["type"]["const"] = type.name;
      Json keys{{"description", type.help}};
      keys.update(section(type.shape, shape.keys));
      schema["allOf"].push_back({{"if", condition}, {"then", keys}});
    }
    return schema;
  }

  std::map<std::string, Json> definitions_;
};

bool holds_keys(const Json& json) {
  return json.is_structured() &&
         (json.contains("additionalProperties") || std::any_of(json.begin(), json.end(), holds_keys));
}

/// One line for each key of the file, so that a change of the reader shows as one.
std::string laid_out(const Json& json, const std::string& indent, bool spread) {
  if (!json.is_structured() || json.empty() || (!spread && !holds_keys(json))) return json.dump();
  const std::string inner = indent + ' ';
  std::vector<std::string> lines;
  for (const auto& item : json.items()) {
    const std::string label = json.is_object() ? Json(item.key()).dump() + ": " : "";
    lines.push_back(inner + label +
                    laid_out(item.value(), inner, item.key() == "properties" || item.key() == "definitions"));
  }
  return fmt::format("{}\n{}\n{}{}", json.is_object() ? '{' : '[', fmt::join(lines, ",\n"), indent,
                     json.is_object() ? '}' : ']');
}

}  // namespace

std::string json_schema(const Shape& shape, const std::string& title) {
  Translator translator;
  Json schema{{"$schema", "http://json-schema.org/draft-07/schema#"}, {"title", title}};
  schema.update(translator.value(shape));
  for (const auto& [name, definition] : translator.definitions()) schema["definitions"][name] = definition;
  return laid_out(schema, "", true) + '\n';
}

std::string case_schema() { return json_schema(case_form().shape, "kilnflow case"); }

}  // namespace kilnflow::io
