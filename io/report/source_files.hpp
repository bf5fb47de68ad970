#pragma once

#include <filesystem>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>

/// The files of a folder of results, which may have been cut short, edited or mixed up since they were written.
namespace kilnflow::io::report {

using Json = nlohmann::ordered_json;
using Path = std::filesystem::path;

/// Throws std::invalid_argument with the file, its fault and the remedy.
[[noreturn]] void refuse(const Path& file, std::string_view fault);

/// Refuses what is missing, and what is no plain file, since reading a pipe would never end.
void require_file(const Path& file);
[[nodiscard]] std::string read_source(const Path& file);

/// The folder's summary.json, of a run or a study, in which all that the report counts on has the right type.
[[nodiscard]] Json read_summary(const Path& folder);

/// The same for fit.json or optimum.json.
[[nodiscard]] Json read_search(const Path& file);

/// A file or subfolder that the summary names. It must lie within the folder.
[[nodiscard]] Path named_by_summary(const Path& folder, const Json& name);

}  // namespace kilnflow::io::report
