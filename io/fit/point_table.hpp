#pragma once

#include <vector>

#include "io/fit/search.hpp"
#include "io/fit/search_keys.hpp"

namespace kilnflow::io::input {

/// The points in the CSV file that `points` names: one for each row, or for each of the `periods`. `base` is the case.
[[nodiscard]] std::vector<OperatingPoint> tabled_points(const SearchEntry& entry, const NamedFiles& files,
                                                        const Node& base, Diagnostics& diagnostics);

}  // namespace kilnflow::io::input
