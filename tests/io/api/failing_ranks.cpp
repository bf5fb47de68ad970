// Throws on the rank named as its argument, inside the guard, while the others wait for that rank.

#include <cstdlib>
#include <stdexcept>

#include "io/api/failure.hpp"
#include "io/formats/collective.hpp"
#include "mesh/session.hpp"

int main(int count, char** words) {  // NOLINT(bugprone-exception-escape): the guard catches it
  using namespace kilnflow;
  const int failing = count > 1 ? std::atoi(words[1]) : 0;
  const mesh::MpiSession mpi;
  const auto work = [&] {
    if (io::rank_of(MPI_COMM_WORLD) == failing) throw std::runtime_error("a lone failure");
    MPI_Barrier(MPI_COMM_WORLD);
    return io::ExitCode::success;
  };
  return static_cast<int>(io::guarded(MPI_COMM_WORLD, work));
}
