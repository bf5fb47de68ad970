#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "io/report/numbers.hpp"
#include "io/report/source_files.hpp"

/// What the page's script (web/) draws. Each part has a fixed share of the page's 5 MB, and is thinned out to fit it.
namespace kilnflow::io::report {

[[nodiscard]] Json run_content(const Path& folder, const Json& summary, Numbers& numbers);
[[nodiscard]] Json study_content(const Path& folder, const Json& summary, Numbers& numbers);
/// Of runs that are no study's. `table` and `summary` are laid out as a study's, and `runs` are their folders.
[[nodiscard]] Json comparison_content(const Path& table, const Json& summary, std::span<const Path> runs,
                                      Numbers& numbers);

class StoredFields;
/// Calls `use` with a run's fields.h5, and refuses one that is damaged. False if the run has no fields.
bool visit_fields(const Path& folder, const Json& summary, const std::function<void(const StoredFields&)>& use);

/// A run's case with every default written out; empty for the analytical flame, which keeps none.
[[nodiscard]] std::string resolved_case_in(const Path& folder, const Json& summary);

/// The CSV files that a run's summary promises: its profiles along z, its traverses, and its units' tables.
[[nodiscard]] std::vector<Path> profile_files(const Path& folder, const Json& summary);

}  // namespace kilnflow::io::report
