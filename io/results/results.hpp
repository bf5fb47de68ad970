#pragma once

#include <mpi.h>

#include <string>
#include <vector>

#include <functional>
#include "io/formats/vtk_fields.hpp"
#include "io/results/run_record.hpp"
#include "solver/model/solution.hpp"

namespace kilnflow::io {

/// Every rank's piece, on rank 0. Collective.
[[nodiscard]] std::vector<VtkPiece> gather_pieces(const solver::Fields& fields, MPI_Comm communicator);

/// Makes the page of the report from the other files, which are in this folder.
using ReportMaker = std::function<std::string(const std::string& folder)>;

/// Writes all the result files aside and then renames them into the folder, summary.json last. Collective; a failure
/// throws on every rank and leaves earlier results as they were.
void write_results(const std::string& folder, const solver::Solution& solution, const RunRecord& record,
                   const ReportMaker& make_report, MPI_Comm communicator);

/// The same for a case without a domain, on one rank.
void write_unit_results(const std::string& folder, const solver::Solution& solution, const RunRecord& record,
                        const ReportMaker& make_report);

}  // namespace kilnflow::io
