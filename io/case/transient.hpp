#pragma once

#include "io/case/case_file.hpp"
#include "io/case/entries.hpp"

/// The section `transient`, which follows the linings of a domain in time.
namespace kilnflow::io::input {

[[nodiscard]] Key<CaseEntry> transient_key();

/// Once the rest of the case is valid. Null without the section, or after an error.
[[nodiscard]] std::shared_ptr<const solver::Transient> resolve_transient(CaseEntry& entry, const CaseFile& file,
                                                                         Diagnostics& diagnostics);

}  // namespace kilnflow::io::input
