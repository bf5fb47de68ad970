#include "io/formats/collective.hpp"

#include <stdexcept>

namespace kilnflow::io {

int rank_of(MPI_Comm communicator) {
  int rank = 0;
  MPI_Comm_rank(communicator, &rank);
  return rank;
}

int size_of(MPI_Comm communicator) {
  int size = 0;
  MPI_Comm_size(communicator, &size);
  return size;
}

void broadcast(std::string& text, int root, MPI_Comm communicator) {
  int length = static_cast<int>(text.size());
  MPI_Bcast(&length, 1, MPI_INT, root, communicator);
  text.resize(length);
  MPI_Bcast(text.data(), length, MPI_CHAR, root, communicator);
}

void on_every_rank(MPI_Comm communicator, const std::function<void()>& step) {
  const int nobody = size_of(communicator);
  int failed = nobody;
  std::string message;
  try {
    step();
  } catch (const std::exception& error) {
    failed = rank_of(communicator);
    message = error.what();
  }
  MPI_Allreduce(MPI_IN_PLACE, &failed, 1, MPI_INT, MPI_MIN, communicator);
  if (failed == nobody) return;
  broadcast(message, failed, communicator);
  throw std::runtime_error(message);
}

void on_first_rank(MPI_Comm communicator, const std::function<void()>& step) {
  on_every_rank(communicator, [&] {
    if (rank_of(communicator) == 0) step();
  });
}

}  // namespace kilnflow::io
