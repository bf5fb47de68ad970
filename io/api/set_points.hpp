#pragma once

#include <string>

#include "io/case/case_file.hpp"
#include "io/results/run_record.hpp"
#include "solver/run/set_point_search.hpp"

namespace kilnflow::io {

/// Searches, tells the observer of each trial, and enters what was found in the record. A target that was missed is the
/// failure of the solution.
[[nodiscard]] solver::SetPointOutcome meet_set_points(const CaseFile& file, RunRecord& record, MPI_Comm communicator,
                                                      const solver::Observer& observer, const solver::Origin& origin);

/// What each set-point asks for, as a paragraph; empty if there are none.
[[nodiscard]] std::string set_point_overview(const CaseFile& file);
/// What each has found.
[[nodiscard]] std::string set_point_report(const CaseFile& file, const RunRecord& record);

}  // namespace kilnflow::io
