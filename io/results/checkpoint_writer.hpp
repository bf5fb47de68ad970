#pragma once

#include <mpi.h>

#include <string>

#include "solver/fv/archive.hpp"

namespace kilnflow::io {

/// The case as it was given, and who solves it.
struct CheckpointLabel {
  std::string resolved_case;
  std::string case_digest;
  std::string started_from;
  int attempts = 1;
  std::string version;  // of the program that wrote it; set by the reader
};

/// Writes a checkpoint with its checksum. Cell values go straight from the solver's arrays to the file. Collective; a
/// failure throws on every rank.
void write_checkpoint(const std::string& path, const CheckpointLabel& label, const solver::Serialiser& serialise,
                      MPI_Comm communicator);

}  // namespace kilnflow::io
