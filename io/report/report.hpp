#pragma once

#include <filesystem>
#include <string>

namespace kilnflow::io {

/// Throws std::invalid_argument with the remedy, unless this is a folder with a summary.json.
void require_results(const std::filesystem::path& folder);

/// The report of the run or the study whose files are in a folder. It needs no MPI, and holds no array of the whole
/// mesh. Throws std::invalid_argument with the file at fault if the folder is missing, foreign or damaged.
[[nodiscard]] std::string report_html(const std::string& folder);

/// The same for a run that has just ended, whose results must not be lost for the sake of their report: if that cannot
/// be made, the page and the terminal say why.
[[nodiscard]] std::string report_or_excuse(const std::string& folder);

/// Replaces the folder's report in one step.
void write_report(const std::string& folder);

}  // namespace kilnflow::io
