#include "io/schema/overrides.hpp"

#include <fmt/format.h>

#include <charconv>
#include <set>

#include "io/schema/document.hpp"
#include "io/schema/spelling.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io::input {
namespace {

using Kind = Node::Kind;

struct Step {
  std::string name;
  Place place;
};

/// Splits a.b[0].c at its dots and brackets. Empty if it is malformed.
std::vector<Step> split_path(std::string_view path, std::size_t source) {
  std::vector<Step> steps;
  std::size_t start = 0;
  while (steps.size() < deepest_nesting) {
    const bool bracketed = start > 0 && path[start - 1] == '[';
    std::size_t end = std::min(path.find_first_of(bracketed ? "]" : ".[", start), path.size());
    const std::string_view name = trimmed(path.substr(start, end - start));
    if (name.empty() || (bracketed && end == path.size())) break;
    steps.push_back({std::string(name), {source, start, end - start}});
    if (bracketed) ++end;
    if (trimmed(path.substr(end)).empty()) return steps;
    if (path[end] != '.' && path[end] != '[') break;
    start = end + 1;
  }
  return {};
}

std::optional<std::size_t> as_index(const std::string& name) {
  std::size_t index = 0;
  const auto [end, status] = std::from_chars(name.data(), name.data() + name.size(), index);
  return status == std::errc{} && end == name.data() + name.size() ? std::optional(index) : std::nullopt;
}

/// The keys that this map may have, among them those of its type.
std::vector<KeyInfo> keys_of(const Node& map, const Shape& shape) {
  std::vector<KeyInfo> keys(shape.keys.begin(), shape.keys.end());
  const Node* type = map.find("type");
  if (const KeyInfo* typed = type != nullptr ? find_key(shape.types, type->text) : nullptr) {
    keys.insert(keys.end(), typed->shape.keys.begin(), typed->shape.keys.end());
  }
  return keys;
}

void remove_rivals(Node& map, std::span<const KeyInfo> keys, const KeyInfo& chosen) {
  const auto is_rival = [&](const KeyInfo* key) {
    return key != nullptr && key != &chosen && !chosen.group.empty() && key->group == chosen.group;
  };
  std::erase_if(map.children, [&](const Node& child) {
    const KeyInfo* key = find_key(keys, child.key);
    return is_rival(key) || (key != nullptr && is_rival(find_key(keys, key->needs)));
  });
}

class Assignment {
 public:
  Assignment(std::string path, Node value, Diagnostics& diagnostics)
      : path_(std::move(path)), value_(std::move(value)), diagnostics_(diagnostics) {}

  void apply(Node& node, const Shape& shape, std::span<const Step> steps) {
    const Step step{key_spelling(node, shape, steps.front().name), steps.front().place};
    if (!open_up(node, shape, step)) return;
    const std::vector<KeyInfo> keys = keys_of(node, shape);
    const KeyInfo* key = shape.element.empty() ? find_key(keys, step.name) : &shape.element.front();
    if (key != nullptr && !removes()) remove_rivals(node, keys, *key);

    const auto index = locate(node, step);
    if (!index) return;
    if (*index == node.children.size()) {
      if (removes()) {
        diagnostics_.warning({.place = step.place, .path = path_},
                             "there is no such key to remove; check its spelling");
        return;
      }
      node.add(node.kind == Kind::map ? step.name : "", {.place = step.place, .key_place = step.place});
    }
    Node& child = node.children[*index];
    if (steps.size() > 1) {
      apply(child, key != nullptr ? key->shape : Shape{}, steps.subspan(1));
    } else if (removes()) {
      node.children.erase(node.children.begin() + static_cast<std::ptrdiff_t>(*index));
    } else {
      value_.key = child.key;
      value_.key_place = step.place;
      child = value_;
    }
  }

 private:
  [[nodiscard]] bool removes() const { return value_.kind == Kind::empty; }

  /// Makes the node a map or a list, where that loses nothing.
  bool open_up(Node& node, const Shape& shape, const Step& step) {
    if (node.kind == Kind::empty) {
      const bool holds_names = !shape.element.empty() && shape.element.front().name == "NAME";
      node.kind = as_index(step.name) && !holds_names ? Kind::list : Kind::map;
    } else if (node.kind == Kind::scalar && !shape.shorthand.empty()) {
      node.add(shape.shorthand, node);
      node.kind = Kind::map;
      node.text.clear();
    } else if (node.kind == Kind::scalar) {
      diagnostics_.error(step.place, path_,
                         fmt::format("the single value {} has no part {}; set it as a whole", in_quotes(node.text),
                                     in_quotes(step.name)));
      return false;
    }
    return true;
  }

  /// The index of the child, or the number of children for a new one.
  std::optional<std::size_t> locate(const Node& node, const Step& step) {
    if (node.kind == Kind::map) {
      return static_cast<std::size_t>(std::ranges::find(node.children, step.name, &Node::key) - node.children.begin());
    }
    const auto index = as_index(step.name);
    if (index && *index <= node.children.size()) return index;
    diagnostics_.error(
        step.place, path_,
        fmt::format("the list has no element {0}; it has {1}, counted from 0, and the index {1} adds one",
                    in_quotes(step.name), node.children.size()));
    return std::nullopt;
  }

  std::string path_;
  Node value_;
  Diagnostics& diagnostics_;
};

template <class Visit>
void visit_scalars(const Node& node, const Visit& visit) {
  if (node.kind == Kind::scalar) visit(node);
  for (const Node& child : node.children) visit_scalars(child, visit);
}

}  // namespace

void warn_of_stale_aliases(const Node& root, Diagnostics& diagnostics) {
  std::set<Place> anchors;
  visit_scalars(root, [&](const Node& node) {
    if (node.naming == Node::Naming::anchor) anchors.insert(node.place);
  });
  visit_scalars(root, [&](const Node& node) {
    if (node.naming != Node::Naming::alias || anchors.contains(node.place)) return;
    diagnostics.warning(node, fmt::format("this alias stays {}, since an override changes only the place that it "
                                          "names; if it should follow, set {} too",
                                          in_quotes(node.text), node.path));
  });
}

std::string comparable_path(const std::string& key) {
  std::string path = lower_case(key) + '.';
  replace_all(path, "[", ".");
  replace_all(path, "]", "");
  replace_all(path, " ", "");
  return path;
}

KeyValue find_value(const Node& root, const Shape& shape, const std::string& path) {
  const std::vector<Step> steps = split_path(path, 0);
  if (steps.empty()) return {.fault = "this is no path; write one such as boundaries.fuel.firing-rate"};
  const Node absent;
  const Node* node = &root;
  Shape within = shape;
  for (Step step : steps) {
    step.name = key_spelling(*node, within, step.name);
    const std::vector<KeyInfo> keys = within.element.empty() ? keys_of(*node, within) : within.element;
    const KeyInfo* key = within.element.empty() ? find_key(keys, step.name) : &keys.front();
    const auto index = node->kind == Kind::list ? as_index(step.name) : std::nullopt;
    const Node* child = index && *index < node->children.size() ? &node->children[*index] : node->find(step.name);
    if (child == nullptr && (key == nullptr || !within.element.empty())) {
      const bool is_declared = within.element.empty() && !keys.empty();
      std::vector<std::string> names;
      for (const KeyInfo& other : is_declared ? std::span(keys) : std::span<const KeyInfo>())
        names.push_back(other.name);
      for (const Node& other : is_declared ? absent.children : node->children) {
        names.push_back(node->kind == Kind::list ? std::to_string(names.size()) : other.key);
      }
      return {.fault = fmt::format("the case has no {} there; {}", in_quotes(step.name),
                                   names.empty() ? "check the path" : suggestion(step.name, names))};
    }
    node = child != nullptr ? child : &absent;
    within = key != nullptr ? key->shape : Shape{};
  }
  return {node != &absent ? node : nullptr, within.dimension, "", within.is_whole, within.range};
}

void apply_override(Node& root, const Shape& shape, const std::string& assignment, Diagnostics& diagnostics) {
  const std::string text = decode(assignment);
  const std::size_t source = diagnostics.add_source("", text);
  const std::size_t equals = text.find('=');
  const std::vector<Step> steps = split_path(std::string_view(text).substr(0, equals), source);
  if (equals == std::string::npos || steps.empty()) {
    diagnostics.error({source, 0, text.size()}, "",
                      "this is no override; write key.path=value, such as mesh.z.0.cells=50");
    return;
  }
  const std::string path = excerpt(text.substr(0, equals));
  std::optional<Node> value = parse_document(source, equals + 1, diagnostics);
  if (!value) return;
  const std::string word = lower_case(trimmed(std::string_view(text).substr(equals + 1)));
  if (value->kind == Kind::empty && word != "null" && word != "~") {  // most likely an unset shell variable
    diagnostics.error({source, equals}, path, "the value is missing; give one, or null to remove the key");
    return;
  }
  Assignment(path, std::move(*value), diagnostics).apply(root, shape, steps);
  respell(root, shape);
}

}  // namespace kilnflow::io::input
