#pragma once

#include <string>

#include "io/api/solve_case.hpp"

namespace kilnflow::io {

/// `solve_case` for a case that has set-points.
[[nodiscard]] solver::Solution meet_set_points(const CaseFile& file, RunRecord& record, MPI_Comm communicator,
                                               const solver::Observer& observer, const Origin& origin);

/// What each set-point asks for, as a paragraph; empty if there are none.
[[nodiscard]] std::string set_point_overview(const CaseFile& file);
/// What each has found.
[[nodiscard]] std::string set_point_report(const CaseFile& file, const RunRecord& record);

}  // namespace kilnflow::io
