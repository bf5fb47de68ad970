#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/case/case_document.hpp"
#include "io/case/memory.hpp"
#include "io/case/set_point.hpp"
#include "io/text/model_choice.hpp"
#include "solver/run/case_definition.hpp"

namespace kilnflow::io {

struct CaseFile {
  std::optional<solver::Case> problem;  // present exactly when there are no errors
  std::string resolved;                 // the case as a case file in SI units, with every default written out
  std::vector<std::string> errors;      // each ready to print: place, key, fault, remedy and the quoted line
  std::vector<std::string> warnings;
  std::vector<std::string> notes;  // how values were understood, such as the state of a standard cubic metre
  std::vector<ModelChoice> models;
  std::vector<std::string> files;  // its own, and those that it names
  std::vector<SetPoint> set_points;
  std::shared_ptr<const CaseDocument> document;  // with the overrides; it opens none of `files` again

  /// Of a file with errors, without the quoted line.
  [[nodiscard]] std::string first_fault() const;
};

// These never throw on bad input, and need no MPI.

/// Units alone are solved as they are resolved. `nearby`, the same plant with slightly other inputs, shortens that.
[[nodiscard]] CaseFile resolve_case(CaseDocument document, const solver::Network* nearby = nullptr);
/// Parses, overrides and resolves.
[[nodiscard]] CaseFile read_case(const std::string& bytes, const std::string& file_name,
                                 std::span<const std::string> overrides = {}, const FileLoader& loader = {},
                                 double memory = memory_of_process());

/// A valid case without its set-points or its course in time, but with these inputs.
[[nodiscard]] CaseFile steady_case(const CaseFile& file, std::span<const solver::Input> inputs);

}  // namespace kilnflow::io
