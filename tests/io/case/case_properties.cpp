// The properties of whole cases, and changes that try them.
#include <algorithm>
#include <array>

#include "io/case/case_file.hpp"
#include "io/case/entries.hpp"
#include "io/schema/document.hpp"
#include "io/text/text.hpp"
#include "tests/io/case/properties.hpp"

namespace kilnflow::io::properties {
namespace {

using namespace input;

std::vector<std::string> take_overrides(std::string& text) {
  constexpr std::string_view marker = "\n--set ";
  std::vector<std::string> overrides;
  for (std::size_t start = text.find(marker); start != std::string::npos; start = text.find(marker, start)) {
    const std::size_t end = std::min(text.find('\n', start + 1), text.size());
    overrides.push_back(text.substr(start + marker.size(), end - start - marker.size()));
    text.erase(start, end - start);
  }
  return overrides;
}

std::string small_table(const std::string& path) {
  return path.find("scan") != std::string::npos ? "z,temperature [degC]\n0,250\n20,300\n" : "r,u\n0,10\n100,5\n";
}

void gather(Node& node, std::vector<Node*>& nodes) {
  for (Node& child : node.children) {
    nodes.push_back(&child);
    gather(child, nodes);
  }
}

/// The keys that are declared beside the one of this name, in any section.
void gather_neighbours(const Shape& shape, const std::string& name, std::vector<const KeyInfo*>& found) {
  const bool holds = find_key(shape.keys, name) != nullptr;
  for (const KeyInfo& key : shape.keys) {
    if (holds) found.push_back(&key);
  }
  for (const auto keys : std::array<std::span<const KeyInfo>, 3>{shape.keys, shape.types, shape.element}) {
    for (const KeyInfo& key : keys) gather_neighbours(key.shape, name, found);
  }
}

/// A value that the declaration allows, with its numbers at the ends of their range.
Node extreme_of(const Shape& shape, std::mt19937& random) {
  if (!shape.alternatives.empty() && random() % 2 == 0)
    return extreme_of(shape.alternatives[random() % shape.alternatives.size()], random);
  if (!shape.words.empty()) return scalar_node(shape.words[random() % shape.words.size()]);
  if (shape.range) {
    const std::array values{std::max(shape.range->low, -1e300) + (shape.range->includes_low ? 0.0 : 1e-300),
                            std::min(shape.range->high, 1e300), std::clamp(1.0, shape.range->low, shape.range->high)};
    return scalar_node(write_quantity(values[random() % values.size()], shape.dimension.value_or(Dimension::number)));
  }
  Node node{.kind = shape.keys.empty() ? Node::Kind::list : Node::Kind::map};
  for (const Shape& item : shape.items) node.children.push_back(extreme_of(item, random));
  for (const KeyInfo& element : shape.element) {
    if (element.name == "NAME") node.kind = Node::Kind::map;
    node.add("other", extreme_of(element.shape, random));
  }
  for (const KeyInfo& key : shape.keys) {
    if (key.use == KeyInfo::Use::required || random() % 3 == 0) node.add(key.name, extreme_of(key.shape, random));
  }
  return node;
}

void change_among_keys(Node& map, std::mt19937& random) {
  std::vector<const KeyInfo*> keys;
  gather_neighbours(case_form().shape, map.children[random() % map.children.size()].key, keys);
  if (keys.empty()) return;
  const KeyInfo& key = *keys[random() % keys.size()];
  std::erase_if(map.children, [&](const Node& child) { return child.key == key.name; });
  map.add(key.name, extreme_of(key.shape, random));
}

/// It keeps the unit.
void change_number(Node& scalar, std::mt19937& random) {
  constexpr std::array numbers{"0", "-1", "1", "2", "0.5", "1e-9", "1e-300", "100", "1e9", "1e300", "2147483648"};
  scalar.text.replace(0, scalar.text.find(' '), numbers[random() % numbers.size()]);
}

}  // namespace

std::string broken_by_case(const std::string& bytes) {
  constexpr double memory = 1e8;  // bytes; a larger mesh would only take longer to lay out
  std::string text = bytes;
  const std::vector<std::string> overrides = take_overrides(text);
  const CaseFile file = read_case(text, "case.yaml", overrides, small_table, memory);
  if (file.problem.has_value() != file.errors.empty()) return "a case is read or refused, and not both";
  for (const std::vector<std::string>* messages : {&file.errors, &file.warnings}) {
    for (std::string message : *messages) {
      std::erase(message, '\n');
      if (!is_printable(message)) return "a message is printable UTF-8: " + printable(message);
      if (!message.starts_with("case.yaml:") && !message.starts_with("--set "))
        return "a message has a place: " + message;
    }
  }
  if (!file.problem) return "";
  const CaseFile again = read_case(file.resolved, "resolved.yaml", {}, {}, memory);
  if (!again.problem) return "the resolved case is valid: " + again.errors.front();
  return again.resolved == file.resolved ? ""
                                         : "the resolved case resolves to itself:\n" + file.resolved + again.resolved;
}

std::string with_one_change(const std::string& text, std::mt19937& random) {
  Diagnostics unheard;
  std::optional<Node> root = load_document(text, "", unheard);
  std::vector<Node*> nodes;
  if (root) gather(*root, nodes);
  if (!root || nodes.empty()) return text;
  Node& node = *nodes[random() % nodes.size()];
  const std::size_t way = random() % 8;
  if (way == 0) {
    Node other = *nodes[random() % nodes.size()];
    other.key = node.key;
    node = std::move(other);
  } else if (node.children.empty()) {
    change_number(node, random);
  } else if (const auto child = node.children.begin() + static_cast<std::ptrdiff_t>(random() % node.children.size());
             way == 1) {
    node.children.erase(child);
  } else if (way == 2 || node.kind == Node::Kind::list) {
    node.add(child->key + "-2", *child);
  } else {
    change_among_keys(node, random);
  }
  return write_document(*root);
}

}  // namespace kilnflow::io::properties
