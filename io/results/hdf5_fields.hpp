#pragma once

#include <mpi.h>

#include <string>

#include "io/results/run_record.hpp"
#include "solver/model/solution.hpp"

namespace kilnflow::io {

/// Writes the mesh, the cell values and the wall faces in global order. Collective; a failure throws on every rank.
void write_hdf5_fields(const std::string& path, const solver::Solution& solution, const RunRecord& record,
                       MPI_Comm communicator);

}  // namespace kilnflow::io
