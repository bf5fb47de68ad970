#include "io/schema/spelling.hpp"

#include <algorithm>
#include <vector>

#include "io/text/text.hpp"

namespace kilnflow::io::input {
namespace {

const KeyInfo* find_in_any_case(std::span<const KeyInfo> keys, std::string_view name) {
  if (const KeyInfo* exact = find_key(keys, name)) return exact;
  const auto found = std::ranges::find_if(keys, [name](const KeyInfo& key) { return same_word(key.name, name); });
  return found == keys.end() ? nullptr : &*found;
}

/// The keys that the map has by its `type`; null if it states none that is known.
const Shape* shape_of_type(const Node& map, const Shape& shape) {
  if (shape.types.empty()) return nullptr;
  const auto type = std::ranges::find_if(map.children, [](const Node& child) { return same_word(child.key, "type"); });
  const KeyInfo* known = type == map.children.end() ? nullptr : find_in_any_case(shape.types, type->text);
  return known != nullptr ? &known->shape : nullptr;
}

const KeyInfo* declaration(const Shape& shape, const Shape* of_type, std::string_view written) {
  const KeyInfo* key = find_in_any_case(shape.keys, written);
  return key == nullptr && of_type != nullptr ? find_in_any_case(of_type->keys, written) : key;
}

}  // namespace

void respell(Node& node, const Shape& shape) {
  for (const Shape& alternative : shape.alternatives) respell(node, alternative);
  if (node.kind == Node::Kind::scalar) {
    if (const auto word = find_word(node.text, shape.words)) node.text = shape.words[*word];
    if (const KeyInfo* key = find_key(shape.keys, shape.shorthand)) respell(node, key->shape);
  } else if (!shape.element.empty()) {
    for (Node& child : node.children) respell(child, shape.element.front().shape);
  } else if (node.kind == Node::Kind::map) {
    const Shape* of_type = shape_of_type(node, shape);
    for (Node& child : node.children) {
      if (const KeyInfo* key = declaration(shape, of_type, child.key)) {
        child.key = key->name;
        respell(child, key->shape);
      }
    }
  }
}

std::string key_spelling(const Node& map, const Shape& shape, std::string_view written) {
  const KeyInfo* key = declaration(shape, shape_of_type(map, shape), written);
  for (const Shape& alternative : shape.alternatives) {
    if (key == nullptr) key = find_in_any_case(alternative.keys, written);
  }
  return key != nullptr ? key->name : std::string(written);
}

bool has_key(const Node& map, std::string_view name) {
  return std::ranges::any_of(map.children, [name](const Node& child) { return same_word(child.key, name); });
}

}  // namespace kilnflow::io::input
