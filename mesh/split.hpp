#pragma once

#include <mpi.h>

#include <memory>

namespace kilnflow::mesh {

/// The ranks that give the same colour, in their order. Collective, and so is its end.
[[nodiscard]] inline std::shared_ptr<MPI_Comm> split(MPI_Comm whole, int colour) {
  const auto release = [](MPI_Comm* part) {
    MPI_Comm_free(part);
    delete part;
  };
  std::shared_ptr<MPI_Comm> part(new MPI_Comm(MPI_COMM_NULL), release);
  MPI_Comm_split(whole, colour, 0, part.get());
  return part;
}

}  // namespace kilnflow::mesh
