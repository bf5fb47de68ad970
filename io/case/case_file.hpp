#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "solver/case.hpp"

namespace kilnflow::io {

struct CaseFile {
  std::optional<solver::Case> problem;  // present exactly when there are no errors
  std::string resolved;                 // the case as a case file in SI units, with every default written out
  std::vector<std::string> errors;      // each ready to print: place, key, fault, remedy and the quoted line
  std::vector<std::string> warnings;
};

/// Reads the bytes of a case file, changed by `key.path=value` overrides. Never throws on bad input, and needs no MPI.
[[nodiscard]] CaseFile read_case(const std::string& bytes, const std::string& file_name,
                                 std::span<const std::string> overrides = {});

}  // namespace kilnflow::io
