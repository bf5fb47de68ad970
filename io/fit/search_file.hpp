#pragma once

#include "io/api/case_source.hpp"
#include "io/fit/search.hpp"

namespace kilnflow::io {

/// Reads the file, and resolves the case of each point. Its results and readings are left to `settle_results`. Throws
/// std::invalid_argument with every fault.
[[nodiscard]] Search load_search(SearchKind kind, const CaseSource& source, const FileLoader& load, double memory);

}  // namespace kilnflow::io
