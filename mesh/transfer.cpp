#include "mesh/transfer.hpp"

#include <algorithm>
#include <cmath>

namespace kilnflow::mesh {
namespace {

struct Bracket {
  int below;
  double share_above;
};

std::vector<Bracket> brackets(const Profile& coarse, int coarse_count, const Profile& fine, int fine_count) {
  std::vector<Bracket> result;
  int below = -halo_width;
  for (int node = 0; node < fine_count; ++node) {
    while (below < coarse_count && coarse[below + 1] <= fine[node]) ++below;
    const double gap = coarse[below + 1] - coarse[below];
    result.push_back({below, gap > 0.0 ? (fine[node] - coarse[below]) / gap : 0.0});
  }
  return result;
}

}  // namespace

Partition coarse_partition(const Faces& fine, const Partition& fine_partition, const Faces& coarse) {
  Partition partition;
  for (const Direction direction : directions) {
    for (const int cut : fine_partition.cuts[direction]) {
      const auto face = std::ranges::lower_bound(coarse[direction], fine[direction][cut]);
      partition.cuts[direction].push_back(static_cast<int>(face - coarse[direction].begin()));
    }
  }
  return partition;
}

void interpolate(const Grid& coarse, const Field& from, const Grid& fine, Field& to, std::optional<Direction> normal,
                 const Field* known) {
  const Box target = normal ? fine.faces(*normal) : fine.cells();
  std::array<std::vector<Bracket>, 3> found;
  for (const Direction direction : directions) {
    const auto nodes = [&](const Grid& grid) -> const Profile& {
      return direction == normal ? grid.axis(direction).faces.position : grid.axis(direction).centres.position;
    };
    found[direction] = brackets(nodes(coarse), coarse.cells().count(direction), nodes(fine), target.count(direction));
  }
  target.visit([&](At at) {
    const Bracket& z = found[along_z][at.z];
    const Bracket& r = found[along_r][at.r];
    const Bracket& theta = found[along_theta][at.theta];
    const Index corner = coarse.cells().at(z.below, r.below, theta.below);
    const auto blend = [&](auto value) {
      const auto radial = [&](Index index) { return std::lerp(value(index), value(index + 1), r.share_above); };
      const auto planar = [&](Index index) {
        return std::lerp(radial(index), radial(index + coarse.stride(along_theta)), theta.share_above);
      };
      return std::lerp(planar(corner), planar(corner + coarse.stride(along_z)), z.share_above);
    };
    const double weight = known != nullptr ? blend([&](Index index) { return (*known)[index]; }) : 0.0;
    to[at] = weight > 0.0 ? blend([&](Index index) { return (*known)[index] * from[index]; }) / weight
                          : blend([&](Index index) { return from[index]; });
  });
}

}  // namespace kilnflow::mesh
