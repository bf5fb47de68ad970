#pragma once

#include <optional>
#include <string>

#include "io/case/diagnostics.hpp"
#include "io/case/file_loader.hpp"

namespace kilnflow::io::input {

/// The table in a source as a map from the names in its header, in lower case, to lists of its values. A unit in a
/// header, as in "r [mm]", is added to each value. Every node gets `path`. Nothing if there is no such table.
[[nodiscard]] std::optional<Node> parse_csv(std::size_t source, const std::string& path, Diagnostics& diagnostics);
/// The same from the file that a scalar names.
[[nodiscard]] std::optional<Node> load_csv(const Node& name, const NamedFiles& files, Diagnostics& diagnostics);

}  // namespace kilnflow::io::input
