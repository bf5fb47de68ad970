#pragma once

#include <mpi.h>

#include <numeric>
#include <type_traits>
#include <vector>

namespace kilnflow::mesh {

/// The items of all ranks, in the order of the ranks. Collective.
template <class Item>
[[nodiscard]] std::vector<Item> gather_all(const std::vector<Item>& own, MPI_Comm communicator) {
  static_assert(std::is_trivially_copyable_v<Item>);
  int ranks = 0;
  MPI_Comm_size(communicator, &ranks);
  const int bytes = static_cast<int>(own.size() * sizeof(Item));
  std::vector<int> sizes(ranks);
  MPI_Allgather(&bytes, 1, MPI_INT, sizes.data(), 1, MPI_INT, communicator);
  std::vector<int> starts(ranks);
  std::exclusive_scan(sizes.begin(), sizes.end(), starts.begin(), 0);
  std::vector<Item> all((starts.back() + sizes.back()) / sizeof(Item));
  MPI_Allgatherv(own.data(), bytes, MPI_BYTE, all.data(), sizes.data(), starts.data(), MPI_BYTE, communicator);
  return all;
}

}  // namespace kilnflow::mesh
