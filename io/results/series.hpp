#pragma once

#include <mpi.h>

#include <span>
#include <string>

#include "solver/model/solution.hpp"

/// A run in time for ParaView: a file of fields and one of walls for each frame, and a collection of each.
namespace kilnflow::io {

/// Removes the frames and the collections from a folder of results, and nothing else.
void remove_frames(const std::string& name);

/// Writes the frame of the last of these times, and then the collections of all of them, so that the series can be
/// opened while it grows. The first frame removes those of an earlier run. Collective.
void write_frame(const std::string& folder, const solver::Solution& solution, std::span<const double> times,
                 MPI_Comm communicator);

}  // namespace kilnflow::io
