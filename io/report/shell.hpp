#pragma once

#include <cstddef>

#include "io/report/numbers.hpp"
#include "io/report/stored_fields.hpp"

namespace kilnflow::io::report {

/// The wall unrolled over z and theta, with about `most` values, and as "hottest" the face of each boundary whose shell
/// is hottest, by the boundary's place in the case.
[[nodiscard]] Json shell_content(const StoredFields& stored, std::size_t most, Numbers& numbers);

}  // namespace kilnflow::io::report
