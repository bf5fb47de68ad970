#pragma once

#include <string>

#include "io/schema/keys.hpp"

namespace kilnflow::io::input {

/// Applies one `key.path=value` to a document of the given shape. The value is YAML, and null removes the key.
/// Setting a key removes those that it excludes. Whether the key exists is left to the reading that follows.
void apply_override(Node& root, const Shape& shape, const std::string& assignment, Diagnostics& diagnostics);

/// Warns of each alias of a single value that overrides have left behind by changing its anchor.
void warn_of_stale_aliases(const Node& root, Diagnostics& diagnostics);

/// One spelling for all those of a path, with a dot after each step, so that it starts with those of its parents.
[[nodiscard]] std::string comparable_path(const std::string& key);

/// What a path such as that of an override leads to.
struct KeyValue {
  const Node* node = nullptr;  // null if the document leaves it out
  std::optional<Dimension> dimension;
  std::string fault;  // with its remedy, if no such value can be set
  bool is_whole = false;
  std::optional<Range> range;
};

[[nodiscard]] KeyValue find_value(const Node& root, const Shape& shape, const std::string& path);

}  // namespace kilnflow::io::input
