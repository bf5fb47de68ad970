#pragma once

#include <mpi.h>

#include <string>

#include "io/case/case_file.hpp"
#include "io/results/run_record.hpp"
#include "solver/solve.hpp"

namespace kilnflow::io {

/// Where a run begins, and where its results will go.
struct Origin {
  solver::Archive* archive = nullptr;  // a checkpoint, unless it starts afresh
  bool is_own = false;                 // of this very case, to be resumed
  std::string folder;
};

/// Solves a case with or without a domain, and meets its set-points if it has any. The solution's warnings begin with
/// those of the file, and the record gets the case as it was last solved. Collective if there is a domain.
[[nodiscard]] solver::Solution solve_case(const CaseFile& file, RunRecord& record, MPI_Comm communicator,
                                          const solver::Observer& observer = {}, const Origin& origin = {});

/// What each set-point asks for, as a paragraph; empty if there are none.
[[nodiscard]] std::string set_point_overview(const CaseFile& file);
/// What each has found.
[[nodiscard]] std::string set_point_report(const CaseFile& file, const RunRecord& record);

}  // namespace kilnflow::io
