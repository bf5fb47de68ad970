#pragma once

#include <optional>
#include <string>

#include "io/case/diagnostics.hpp"
#include "io/case/node.hpp"

namespace kilnflow::io::input {

inline constexpr std::size_t largest_document = std::size_t{1} << 20U;  // bytes
inline constexpr std::size_t deepest_nesting = 32;
inline constexpr std::size_t most_values = 50'000;  // with aliases expanded

/// Parses the YAML in a source from the byte `start` on. Nothing if it is too broken to be worth reading further.
[[nodiscard]] std::optional<Node> parse_document(std::size_t source, std::size_t start, Diagnostics& diagnostics);

/// Gives every node below `node` its path, and reports and drops repeated keys.
void index_document(Node& node, Diagnostics& diagnostics);

[[nodiscard]] std::string write_document(const Node& root);

}  // namespace kilnflow::io::input
