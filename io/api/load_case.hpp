#pragma once

#include <mpi.h>

#include "io/api/case_source.hpp"
#include "io/case/case_file.hpp"

/// A case that is returned has its problem. One that cannot be read or has faults throws std::invalid_argument.
namespace kilnflow::io {

enum class FileKind { case_file, study, fit, optimisation };

/// By the keys at its top. What is none of the others is taken for a case.
[[nodiscard]] FileKind kind_of_file(const std::string& bytes);
/// The same for a file that can be read more than once.
[[nodiscard]] FileKind kind_at(const std::string& path);
/// As in "a study".
[[nodiscard]] const char* name_of(FileKind kind);
/// Throws std::invalid_argument with the right command, if the file plainly is of another kind.
void require_kind(const std::string& bytes, const std::string& path, FileKind wanted);
/// The user named the file, so failing to read it throws std::invalid_argument.
[[nodiscard]] std::string read_input(const std::string& path, const FileLoader& load);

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
