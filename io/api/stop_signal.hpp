#pragma once

#include <mpi.h>

/// SIGTERM, SIGINT and SIGUSR1 only leave a note, on which the ranks then agree between two iterations.
namespace kilnflow::io {

/// Call it before MPI starts. A second SIGINT, more than a second after the first, ends the process at once.
void catch_stop_signals();
/// The first that this process has got, or zero. It stays.
[[nodiscard]] int stop_signal();

/// For a rank that takes no part in the solve: tells rank 0 of MPI_COMM_WORLD of a signal, once.
void forward_stop_signal();
/// For that rank 0: makes a forwarded signal its own.
void receive_stop_signal();

}  // namespace kilnflow::io
