#pragma once

#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/schema/diagnostics.hpp"
#include "io/text/quantity.hpp"

/// What the declarations say of the keys, free of the types that they fill: enough to match keys, to steer overrides
/// and to write the reference and the JSON Schema.
namespace kilnflow::io::input {

struct KeyInfo;

/// A list whose copies share their keys. Declaring a key copies its shape, with all the shapes within, several times.
class KeyList {
 public:
  KeyList() = default;
  KeyList(std::vector<KeyInfo> keys);  // NOLINT(google-explicit-constructor): stands in for the vector
  KeyList(std::initializer_list<KeyInfo> keys);

  [[nodiscard]] const KeyInfo* begin() const { return first_; }
  [[nodiscard]] const KeyInfo* end() const { return end_; }
  [[nodiscard]] bool empty() const { return first_ == end_; }
  void push_back(KeyInfo key);

 private:
  std::shared_ptr<const std::vector<KeyInfo>> keys_;
  const KeyInfo* first_ = nullptr;
  const KeyInfo* end_ = nullptr;
};

struct Range {
  double low = -std::numeric_limits<double>::infinity();
  double high = std::numeric_limits<double>::infinity();
  bool includes_low = true;
};

struct Shape {
  std::string description;             // of a value, for messages and the reference
  std::optional<Dimension> dimension;  // of a quantity
  KeyList keys;                        // of a map
  std::string shorthand;               // the key that a scalar in place of the map stands for
  KeyList types;                       // further keys of a map, by the value of its key `type`
  std::vector<KeyInfo> element;        // at most one: what a list, or a map of names, holds
  std::optional<Range> range;          // of a number, in SI
  bool is_whole = false;               // of a number
  bool is_text = false;                // any scalar will do
  std::vector<std::string> words;      // the keywords that it may be
  std::vector<Shape> items;            // of a list of fixed length
  std::vector<Shape> alternatives;     // other ways to write the value
};

struct KeyInfo {
  enum class Use { optional, required };

  std::string name;
  Shape shape;
  std::string help;
  Use use = Use::optional;
  std::string fallback;             // the default, in words
  std::string group;                // keys of one group exclude each other; if they are required, one of them is
  std::string needs;                // a key without which this one has no meaning
  std::vector<std::string> unless;  // keys in the presence of any of which this one is not required
};

/// Describes a map of keys, taking their defaults from `defaults`.
[[nodiscard]] Shape section_shape(std::vector<KeyInfo> keys, const Node& defaults);

using KeyReader = std::function<bool(std::size_t key, const Node& value, Diagnostics& diagnostics)>;

/// Hands each value of a map to `read`, and reports unknown, missing and conflicting keys. True if all was well.
bool match_keys(const Node& map, const Shape& shape, Diagnostics& diagnostics, const KeyReader& read);

/// Reports a node of another kind. A key without a value counts as an empty map.
bool expect(const Node& node, Node::Kind kind, const std::string& wanted, Diagnostics& diagnostics);
/// Reports a map with more names than can be checked against each other.
bool check_name_count(const Node& map, Diagnostics& diagnostics);
/// Reports a name that could not be shown, or stored with the results.
bool check_name(const Node& named, Diagnostics& diagnostics);

[[nodiscard]] const KeyInfo* find_key(std::span<const KeyInfo> keys, std::string_view name);

}  // namespace kilnflow::io::input
