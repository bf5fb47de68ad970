#pragma once

#include <mpi.h>

#include "io/case/case_file.hpp"
#include "io/commands/syntax.hpp"

/// A case that is returned has its problem. One that cannot be read or has faults throws std::invalid_argument.
namespace kilnflow::io {

[[nodiscard]] FileLoader file_loader();
/// Each call is collective.
[[nodiscard]] FileLoader file_loader(MPI_Comm communicator);

/// Needs no MPI.
[[nodiscard]] CaseFile load_case(const CaseSource& source);
/// Collective. Rank 0 alone opens the files, so all ranks see the same bytes and all throw or none.
[[nodiscard]] CaseFile load_case(const CaseSource& source, MPI_Comm communicator);

}  // namespace kilnflow::io
