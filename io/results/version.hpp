#pragma once

#include <string_view>

namespace kilnflow::io {

[[nodiscard]] std::string_view program_version();
/// With "-modified" if the files differed from it; "unknown" if they came from no repository.
[[nodiscard]] std::string_view program_commit();

}  // namespace kilnflow::io
