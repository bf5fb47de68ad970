#pragma once

#include <mpi.h>

#include <string>

#include "io/case/case_file.hpp"
#include "io/results/run_record.hpp"
#include "solver/run/solve.hpp"

namespace kilnflow::io {

/// Where a run begins, and where its results will go.
struct Origin {
  solver::Archive* archive = nullptr;  // a checkpoint, unless it starts afresh
  bool is_own = false;                 // of this very case, to be resumed
  std::string folder;

  template <class Run>
  void begin(Run& run) const {
    if (archive == nullptr) return;
    if (is_own) return run.resume(*archive);
    run.start_from(*archive);
  }
};

/// Solves a case with or without a domain, and meets its set-points if it has any. The solution's warnings begin with
/// those of the file, and the record gets the case as it was last solved. Collective if there is a domain.
[[nodiscard]] solver::Solution solve_case(const CaseFile& file, RunRecord& record, MPI_Comm communicator,
                                          const solver::Observer& observer = {}, const Origin& origin = {});

/// Units alone are solved as their case is read, so their state is stored for the record and never needed again.
void checkpoint_units(const solver::Case& problem, const solver::Observer& observer);
/// Makes `file` the case of the record, and puts its warnings before those of the solution.
void adopt(const CaseFile& file, RunRecord& record, solver::Solution& solution);

}  // namespace kilnflow::io
