#pragma once

#include <vector>

#include "io/report/numbers.hpp"
#include "io/report/source_files.hpp"

/// What the page's script (web/) draws. Each part has a fixed share of the page's 5 MB, and is thinned out to fit it.
namespace kilnflow::io::report {

[[nodiscard]] Json run_content(const Path& folder, const Json& summary, Numbers& numbers);
[[nodiscard]] Json study_content(const Path& folder, const Json& summary, Numbers& numbers);

/// The CSV files that a run's summary promises: its profiles along z, if it has a mesh, and its units' tables.
[[nodiscard]] std::vector<Path> profile_files(const Path& folder, const Json& summary);

}  // namespace kilnflow::io::report
