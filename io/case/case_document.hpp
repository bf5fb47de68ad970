#pragma once

#include <optional>
#include <span>
#include <string>

#include "io/schema/diagnostics.hpp"
#include "io/schema/file_loader.hpp"

namespace kilnflow::io {

/// A case file that has been parsed, but not yet checked. Any number of cases can be made of it by overrides.
struct CaseDocument {
  std::string file_name;
  std::optional<input::Node> root;  // a map; none if the text is too broken to be worth reading further
  input::Diagnostics diagnostics;   // the text, and its faults so far
  FileLoader load;                  // without it, a case that names another file is refused
  /// Bytes. A mesh that needs more cannot be run, and so is not laid out to see whether each boundary and solid catches
  /// a cell.
  double memory = 0.0;
};

/// Never throws on bad input.
[[nodiscard]] CaseDocument parse_case(const std::string& bytes, const std::string& file_name, FileLoader load,
                                      double memory);

/// Changed by each `key.path=value` in turn.
[[nodiscard]] CaseDocument overridden(CaseDocument document, std::span<const std::string> overrides);

}  // namespace kilnflow::io
