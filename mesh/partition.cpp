#include "mesh/partition.hpp"

#include <algorithm>
#include <limits>

namespace kilnflow::mesh {
namespace {

Partition even_pieces(const Triple& cells, const Triple& pieces) {
  Partition partition;
  for (const Direction direction : directions) {
    for (long piece = 0; piece <= pieces[direction]; ++piece) {
      partition.cuts[direction].push_back(static_cast<int>(piece * cells[direction] / pieces[direction]));
    }
  }
  return partition;
}

/// Ghost layers per owned layer. Cuts across theta and r count more, because they break the lines that the solvers
/// invert exactly.
double cost(const Triple& cells, const Triple& pieces) {
  constexpr std::array penalty{1.0, 20.0, 4.0};
  double sum = 0.0;
  for (const Direction direction : directions) {
    if (pieces[direction] > 1) sum += penalty[direction] * pieces[direction] / cells[direction];
  }
  return sum;
}

}  // namespace

int Partition::thinnest(Direction direction) const {
  int least = cells(direction);
  for (int piece = 0; piece < pieces(direction); ++piece) {
    least = std::min(least, cuts[direction][piece + 1] - cuts[direction][piece]);
  }
  return least;
}

bool Partition::fills_halos() const {
  // The vector on the axis is fitted to the first two rings of faces, which one rank must own.
  if (cells(along_theta) > 1 && pieces(along_r) > 1 && cuts[along_r][1] < 3) return false;
  return std::ranges::all_of(
      directions, [&](Direction direction) { return pieces(direction) == 1 || thinnest(direction) >= halo_width; });
}

Partition Partition::whole(const Triple& cells) { return even_pieces(cells, {1, 1, 1}); }

std::optional<Partition> Partition::among(int ranks, const Triple& cells, const Triple& wanted) {
  std::optional<Partition> best;
  double lowest = std::numeric_limits<double>::infinity();
  for (int radial = 1; radial <= ranks; ++radial) {
    for (int around = 1; ranks % radial == 0 && around <= ranks / radial; ++around) {
      if (ranks / radial % around != 0) continue;
      const Triple pieces{ranks / radial / around, radial, around};
      const auto allowed = [&](Direction direction) {
        return wanted[direction] == 0 || wanted[direction] == pieces[direction];
      };
      if (!std::ranges::all_of(directions, allowed) || cost(cells, pieces) >= lowest) continue;
      Partition partition = even_pieces(cells, pieces);
      if (!partition.fills_halos()) continue;
      lowest = cost(cells, pieces);
      best = std::move(partition);
    }
  }
  return best;
}

}  // namespace kilnflow::mesh
