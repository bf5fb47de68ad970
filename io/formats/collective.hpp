#pragma once

#include <mpi.h>

#include <functional>
#include <string>

namespace kilnflow::io {

[[nodiscard]] int rank_of(MPI_Comm communicator);
[[nodiscard]] int size_of(MPI_Comm communicator);

void broadcast(std::string& text, int root, MPI_Comm communicator);

/// Does a step on every rank. If it throws on any, all throw a std::runtime_error with the lowest such rank's message,
/// so that none goes on to wait for one that has left.
void on_every_rank(MPI_Comm communicator, const std::function<void()>& step);
/// The same, for a step that rank 0 does alone.
void on_first_rank(MPI_Comm communicator, const std::function<void()>& step);

}  // namespace kilnflow::io
