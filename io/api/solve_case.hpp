#pragma once

#include <mpi.h>

#include <string>

#include "io/case/case_file.hpp"
#include "io/results/run_record.hpp"
#include "solver/run/simulation.hpp"

namespace kilnflow::io {

/// Solves a case with or without a domain, and meets its set-points if it has any. The solution's warnings begin with
/// those of the file, and the record gets the case as it was last solved. Collective if there is a domain.
/// A run in time writes its frames for ParaView into `folder`, if there is one.
[[nodiscard]] solver::Solution solve_case(const CaseFile& file, RunRecord& record, MPI_Comm communicator,
                                          const solver::Observer& observer = {}, const solver::Origin& origin = {},
                                          const std::string& folder = "");

}  // namespace kilnflow::io
