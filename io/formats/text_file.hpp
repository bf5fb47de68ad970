#pragma once

#include <cstddef>
#include <string>
#include <string_view>

/// Whole files. A failure throws std::system_error with the path and the system's reason.
namespace kilnflow::io {

[[nodiscard]] std::string read_text(const std::string& path, std::size_t most_bytes);
void write_text(const std::string& path, std::string_view text);
/// Writes aside and renames, so that a reader finds the old file or the new one, and never a part.
void replace_text(const std::string& path, std::string_view text);

}  // namespace kilnflow::io
