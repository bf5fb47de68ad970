#pragma once

#include <algorithm>
#include <compare>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace kilnflow::io::input {

/// A stretch of bytes in the file (source 0) or in an override.
struct Place {
  std::size_t source = 0;
  std::size_t offset = 0;
  std::size_t length = 1;

  friend auto operator<=>(const Place&, const Place&) = default;
};

/// A YAML value with its place. Scalars stay text, and an alias is a copy, so that changing it changes nothing else.
struct Node {
  enum class Kind { empty, scalar, list, map };
  enum class Naming { none, anchor, alias };

  Kind kind = Kind::empty;
  std::string text;
  std::vector<Node> children;
  bool quoted = false;
  Naming naming = Naming::none;
  Place place;      // of an alias, that of its anchor
  std::string key;  // under which a map holds this node
  Place key_place;
  std::string path;  // from the root, such as mesh.z.0.cells

  [[nodiscard]] const Node* find(std::string_view name) const {
    const auto found = std::ranges::find(children, name, &Node::key);
    return kind == Kind::map && found != children.end() ? &*found : nullptr;
  }
  Node& add(std::string_view name, Node child) {
    child.key = name;
    return children.emplace_back(std::move(child));
  }
};

[[nodiscard]] inline Node scalar_node(std::string text) {
  return {.kind = Node::Kind::scalar, .text = std::move(text)};
}

}  // namespace kilnflow::io::input
