#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/study/study.hpp"

namespace kilnflow::io {

struct StudyFile {
  std::optional<Study> study;       // present exactly when there are no errors
  std::vector<std::string> errors;  // each ready to print
};

/// Reads the bytes of a study file. The overrides, each key.path=value, hold for every case. The cases themselves are
/// not read yet. Never throws on bad input, and needs no MPI.
[[nodiscard]] StudyFile read_study(const std::string& bytes, const std::string& file_name,
                                   std::span<const std::string> overrides, const FileLoader& loader);

}  // namespace kilnflow::io
