#pragma once

#include <mpi.h>

#include <exception>
#include <functional>
#include <stdexcept>

namespace kilnflow::io {

enum class ExitCode { success = 0, failure = 1, bad_input = 2, not_converged = 3, diverged = 4, interrupted = 5 };

/// Faults of a case file, which name their own places and are printed as they are.
struct CaseErrors : std::invalid_argument {
  using std::invalid_argument::invalid_argument;
};

/// Prints an error. std::invalid_argument is bad input; anything else is a failure.
ExitCode report_error(const std::exception& error);

/// Does collective work, and passes on an exception of all ranks. One that the other ranks do not share within a few
/// seconds is printed by its rank, which then aborts the job, since they would wait for ever.
void together(MPI_Comm communicator, const std::function<void()>& work);

/// The same, but an exception of all ranks is printed once and gives the exit code.
[[nodiscard]] ExitCode guarded(MPI_Comm communicator, const std::function<ExitCode()>& work);

}  // namespace kilnflow::io
