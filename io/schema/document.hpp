#pragma once

#include <optional>
#include <string>

#include "io/schema/diagnostics.hpp"
#include "io/schema/limits.hpp"
#include "io/schema/node.hpp"

namespace kilnflow::io::input {

/// Parses the YAML in a source from the byte `start` on. Nothing if it is too broken to be worth reading further.
[[nodiscard]] std::optional<Node> parse_document(std::size_t source, std::size_t start, Diagnostics& diagnostics);

/// Adds the bytes of a file, in any encoding that `decode` knows, to the sources and parses them.
[[nodiscard]] std::optional<Node> load_document(const std::string& bytes, const std::string& file_name,
                                                Diagnostics& diagnostics);

/// Gives every node below `node` its path, and reports and drops repeated keys.
void index_document(Node& node, Diagnostics& diagnostics);

[[nodiscard]] std::string write_document(const Node& root);

}  // namespace kilnflow::io::input
