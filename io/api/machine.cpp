#include "io/api/machine.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include "io/formats/collective.hpp"
#include "io/text/figures.hpp"

namespace kilnflow::io {

Communicator Communicator::of_first(int count, MPI_Comm parent) {
  return of_group(rank_of(parent) < count ? 0 : MPI_UNDEFINED, parent);
}

Communicator Communicator::of_group(int group, MPI_Comm parent) {
  MPI_Comm handle = MPI_COMM_NULL;
  MPI_Comm_split(parent, group, 0, &handle);
  return Communicator(handle);
}

Communicator Communicator::of_this_host(MPI_Comm parent) {
  MPI_Comm handle = MPI_COMM_NULL;
  MPI_Comm_split_type(parent, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &handle);
  return Communicator(handle);
}

Communicator::~Communicator() {
  if (handle_ != MPI_COMM_NULL) MPI_Comm_free(&handle_);
}

bool wait_idly(MPI_Request& request, std::optional<std::chrono::seconds> limit) {
  constexpr useconds_t pause = 1000;
  const auto start = std::chrono::steady_clock::now();
  while (true) {
    int done = 0;
    MPI_Test(&request, &done, MPI_STATUS_IGNORE);
    if (done) return true;
    if (limit && std::chrono::steady_clock::now() - start > *limit) return false;
    usleep(pause);
  }
}

double memory_of(MPI_Comm communicator) {
  double bytes = memory_of_process(size_of(Communicator::of_this_host(communicator)));
  MPI_Allreduce(MPI_IN_PLACE, &bytes, 1, MPI_DOUBLE, MPI_SUM, communicator);
  return bytes;
}

std::optional<std::string> memory_shortage(double bytes, double memory) {
  if (bytes <= memory) return std::nullopt;
  return fmt::format(
      "the mesh needs about {} of memory and this machine has {} for the job; use fewer cells (mesh.refine) or more "
      "hosts",
      with_prefix(bytes, "B"), with_prefix(memory, "B"));
}

}  // namespace kilnflow::io
