#pragma once

#include <mpi.h>

#include "io/api/case_source.hpp"
#include "io/case/case_file.hpp"

/// A case that is returned has its problem. One that cannot be read or has faults throws std::invalid_argument.
namespace kilnflow::io {

/// Whether these are the bytes of a study and not of a case.
[[nodiscard]] bool is_study(const std::string& bytes);

[[nodiscard]] FileLoader file_loader();
/// Each call is collective.
[[nodiscard]] FileLoader file_loader(MPI_Comm communicator);

/// Needs no MPI.
[[nodiscard]] CaseFile load_case(const CaseSource& source);
/// With further overrides, and from the files as they were when it was loaded.
[[nodiscard]] CaseFile changed_case(const CaseFile& file, std::span<const std::string> overrides);
/// Collective. Rank 0 alone opens the files, so all ranks see the same bytes and all throw or none.
[[nodiscard]] CaseFile load_case(const CaseSource& source, MPI_Comm communicator);

}  // namespace kilnflow::io
