#pragma once

#include <string>
#include <string_view>

namespace kilnflow::solver {

/// Alike for warnings that differ only in their numbers.
[[nodiscard]] inline std::string warning_kind(std::string warning) {
  std::erase_if(warning,
                [](char letter) { return std::string_view("0123456789.+-e").find(letter) != std::string::npos; });
  return warning;
}

}  // namespace kilnflow::solver
