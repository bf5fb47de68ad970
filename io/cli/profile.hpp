#pragma once

#include <mpi.h>

#include <span>
#include <string>

#include "mesh/timing.hpp"

namespace kilnflow::io {

/// What one process can read and write, in B/s, by the triad of McCalpin (1995) on arrays that outgrow any cache.
[[nodiscard]] double measure_bandwidth();

/// The tasks as a table, the dearest first.
[[nodiscard]] std::string profile_table(std::span<const mesh::Cost> costs, double bandwidth);

/// Prints the table on the first rank. Collective.
void print_profile(MPI_Comm communicator);

}  // namespace kilnflow::io
