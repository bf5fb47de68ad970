#pragma once

#include <mpi.h>

#include <string>
#include <vector>

#include "io/results/run_record.hpp"
#include "io/results/vtk_fields.hpp"
#include "solver/model/solution.hpp"

namespace kilnflow::io {

inline constexpr const char* hdf5_file = "fields.h5";
/// Of units alone, which have no such file to hold their case.
inline constexpr const char* resolved_case_file = "resolved-case.yaml";
/// The file to open in ParaView.
inline constexpr const char* paraview_file = "fields.pvts";
inline constexpr const char* paraview_walls_file = "walls.pvtp";

/// Every rank's piece, on rank 0. Collective.
[[nodiscard]] std::vector<VtkPiece> gather_pieces(const solver::Fields& fields, MPI_Comm communicator);

/// Writes all the result files aside and then renames them into the folder, summary.json last. Collective; a failure
/// throws on every rank and leaves earlier results as they were.
void write_results(const std::string& folder, const solver::Solution& solution, const RunRecord& record,
                   MPI_Comm communicator);

/// The same for a case without a domain, on one rank.
void write_unit_results(const std::string& folder, const solver::Solution& solution, const RunRecord& record);

}  // namespace kilnflow::io
