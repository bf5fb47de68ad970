#pragma once

#include <string>

#include "io/fit/outcome.hpp"

namespace kilnflow::io {

/// Throws std::invalid_argument if the search's files would replace a user's, or the report of other results.
void require_search_folder(const Search& search, const std::string& folder);

/// fit.json or optimum.json, the case with the inputs that were found, and the report. Returns the case's path, or
/// nothing if none were found.
std::string write_search_files(const Search& search, const SearchOutcome& outcome, const std::string& folder);

}  // namespace kilnflow::io
