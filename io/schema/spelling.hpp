#pragma once

#include <string>
#include <string_view>

#include "io/schema/keys.hpp"

/// Keys and keywords may be written in any letter case. The names that users choose are left as they are.
namespace kilnflow::io::input {

/// Gives every key and keyword the case of its declaration, so that all later steps can compare exactly.
void respell(Node& node, const Shape& shape);

/// The declared spelling of a key of this map, or else what was written.
[[nodiscard]] std::string key_spelling(const Node& map, const Shape& shape, std::string_view written);

/// For a map that has not been respelt.
[[nodiscard]] bool has_key(const Node& map, std::string_view name);

}  // namespace kilnflow::io::input
