#pragma once

#include <string>

#include "io/case/keys.hpp"

namespace kilnflow::io::input {

/// Applies one `key.path=value` to a document of the given shape. The value is YAML, and null removes the key.
/// Setting a key removes those that it excludes. Whether the key exists is left to the reading that follows.
void apply_override(Node& root, const Shape& shape, const std::string& assignment, Diagnostics& diagnostics);

}  // namespace kilnflow::io::input
