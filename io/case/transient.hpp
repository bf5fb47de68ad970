#pragma once

#include <functional>

#include "io/case/case_file.hpp"
#include "io/case/entries.hpp"

/// The section `transient`, which follows the linings of a domain in time.
namespace kilnflow::io::input {

[[nodiscard]] Key<CaseEntry> transient_key();

/// Reads the case again, with these overrides after its own.
using Rereader = std::function<CaseFile(const std::vector<std::string>& overrides)>;

/// Once the rest of the case is valid. Null without the section, or after an error.
[[nodiscard]] std::shared_ptr<const solver::Transient> resolve_transient(CaseEntry& entry, const Rereader& reread,
                                                                         Diagnostics& diagnostics);

}  // namespace kilnflow::io::input
