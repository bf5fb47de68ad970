#include "io/results/wall_table.hpp"

#include <algorithm>
#include <numeric>

#include "io/formats/collective.hpp"

namespace kilnflow::io {
namespace {

/// The values of all ranks in turn, on rank 0. A value consists of doubles.
template <class Value>
std::vector<Value> gather(const std::vector<Value>& own, MPI_Comm communicator) {
  constexpr std::size_t width = sizeof(Value) / sizeof(double);
  const int count = static_cast<int>(own.size() * width);
  std::vector<int> counts(rank_of(communicator) == 0 ? size_of(communicator) : 0);
  MPI_Gather(&count, 1, MPI_INT, counts.data(), 1, MPI_INT, 0, communicator);
  std::vector<int> starts(counts.size() + 1);
  std::inclusive_scan(counts.begin(), counts.end(), starts.begin() + 1);
  std::vector<Value> all(starts.back() / width);
  MPI_Gatherv(own.data(), count, MPI_DOUBLE, all.data(), counts.data(), starts.data(), MPI_DOUBLE, 0, communicator);
  return all;
}

template <class Value>
std::vector<Value> in_order(const std::vector<Value>& values, const std::vector<std::size_t>& order) {
  std::vector<Value> sorted;
  sorted.reserve(order.size());
  for (const std::size_t index : order) sorted.push_back(values[index]);
  return sorted;
}

}  // namespace

solver::WallFaces gather_wall_faces(const solver::WallFaces& own, MPI_Comm communicator) {
  const auto corners = gather(own.corners, communicator);
  std::vector<std::size_t> order(corners.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](std::size_t first, std::size_t second) { return corners[first] < corners[second]; });

  solver::WallFaces all{.corners = in_order(corners, order)};
  for (const solver::Quantity& quantity : own.quantities) {
    all.quantities.push_back({quantity.name, quantity.units, in_order(gather(quantity.values, communicator), order)});
  }
  return all;
}

}  // namespace kilnflow::io
