#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/case/memory.hpp"
#include "io/case/set_point.hpp"
#include "io/schema/file_loader.hpp"
#include "io/text/model_choice.hpp"
#include "solver/run/case.hpp"

namespace kilnflow::io {

struct CaseFile {
  std::optional<solver::Case> problem;  // present exactly when there are no errors
  std::string resolved;                 // the case as a case file in SI units, with every default written out
  std::vector<std::string> errors;      // each ready to print: place, key, fault, remedy and the quoted line
  std::vector<std::string> warnings;
  std::vector<ModelChoice> models;
  std::vector<std::string> files;  // its own, and those that it names
  std::vector<SetPoint> set_points;
  /// With set-points: the case without them, but with these values of their inputs. It opens no file again.
  std::function<CaseFile(std::span<const double> inputs)> with_inputs;
};

/// Reads the bytes of a case file, changed by `key.path=value` overrides. Never throws on bad input, and needs no MPI.
/// Without `load`, a case that names another file is refused. A mesh that needs more bytes than `memory` cannot be run,
/// and so is not laid out to see whether each boundary and solid catches a cell.
[[nodiscard]] CaseFile read_case(const std::string& bytes, const std::string& file_name,
                                 std::span<const std::string> overrides = {}, const FileLoader& loader = {},
                                 double memory = memory_of_process());

}  // namespace kilnflow::io
