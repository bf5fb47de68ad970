#pragma once

#include <chrono>
#include <string>

namespace kilnflow::io {

/// The seconds in "30min", "1.5 h" or "90", or in hours:minutes:seconds. Throws std::invalid_argument.
[[nodiscard]] double parse_duration(const std::string& text);

/// The moment that many seconds after `start`.
[[nodiscard]] std::chrono::steady_clock::time_point deadline_after(std::chrono::steady_clock::time_point start,
                                                                   double seconds);

}  // namespace kilnflow::io
