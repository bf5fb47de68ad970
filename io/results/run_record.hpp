#pragma once

#include <chrono>
#include <string>
#include <string_view>

#include "solver/solution.hpp"

namespace kilnflow::io {

/// The version of the layout of summary.json and fields.h5.
inline constexpr int result_format = 1;

/// What the results say of a run besides its solution.
struct RunRecord {
  std::string case_file;
  std::string resolved_case;
  int ranks = 1;
  std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();

  [[nodiscard]] double seconds_so_far() const;
};

[[nodiscard]] std::string_view program_version();
[[nodiscard]] std::string_view status_name(solver::Status status);

}  // namespace kilnflow::io
