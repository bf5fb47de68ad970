#include "mesh/nesting.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

namespace kilnflow::mesh {
namespace {

using Taps = Nesting::Taps;

/// For each of a rank's coarse faces along an axis, the fine one at the same place.
std::vector<int> shared_faces(const Grid& coarse, const Grid& fine, Direction direction) {
  const std::vector<double>& all = fine.all_faces()[direction];
  std::vector<int> shared;
  for (int face = 0; face <= coarse.cells().count(direction); ++face) {
    const double position = coarse.all_faces()[direction][coarse.start(direction) + face];
    const auto found = std::ranges::lower_bound(all, position);
    shared.push_back(static_cast<int>(found - all.begin()) - fine.start(direction));
    if (found == all.end() || *found != position || (face > 0 && shared[face] - shared[face - 1] > 2)) {
      throw std::logic_error("a coarse mesh is not nested in the fine one");
    }
  }
  return shared;
}

Taps linear(const Profile& nodes, int count, double position) {
  const double* next = std::lower_bound(nodes.origin() - 1, nodes.origin() + count, position);
  const auto above = static_cast<int>(next - nodes.origin());
  const double gap = nodes[above] - nodes[above - 1];
  if (nodes[above] == position || gap == 0.0) return {above, 1, {1.0}};
  const double share = (position - nodes[above - 1]) / gap;
  return {above - 1, 2, {1.0 - share, share}};
}

}  // namespace

Nesting::Nesting(const Grid& coarse, const Grid& fine)
    : coarse_(coarse), fine_(fine), row_(static_cast<std::size_t>(fine.storage().count(along_r)) + 2) {
  for (const Direction direction : directions) {
    const std::vector<int> shared = shared_faces(coarse, fine, direction);
    const Axis& narrow = fine.axis(direction);
    const Axis& wide = coarse.axis(direction);
    const auto size = [direction](const Axis& axis, int cell) {
      return axis.width[cell] * (direction == along_r ? axis.centres.position[cell] : 1.0);
    };
    const int count = coarse.cells().count(direction);
    for (int cell = 0; cell < count; ++cell) {
      const int first = shared[cell];
      const int parts = shared[cell + 1] - first;
      Taps mean{first, parts};
      Taps sum{first, parts};
      for (int part = first; part < first + parts; ++part) {
        mean.weights[part - first] = size(narrow, part) / size(wide, cell);
        sum.weights[part - first] = 1.0;
      }
      means_[direction].cells.push_back(mean);
      sums_[direction].cells.push_back(sum);
    }
    for (int place = 0; place <= fine.cells().count(direction); ++place) {
      lines_[direction].cells.push_back(linear(wide.centres.position, count, narrow.centres.position[place]));
      lines_[direction].faces.push_back(linear(wide.faces.position, count, narrow.faces.position[place]));
    }
    for (int face = 0; face <= count; ++face) {
      const int same = shared[face];
      means_[direction].faces.push_back({same, 1, {1.0}});
      const bool is_wide = wide.width[face - 1] > (1.0 + 1e-9) * narrow.width[same - 1];
      Taps sum{is_wide ? same - 1 : same};
      for (int part = sum.first; part < (face < count ? shared[face + 1] : same + 1); ++part) {
        const double distance = narrow.faces.position[part] - narrow.faces.position[same];
        sum.weights[sum.count++] = 1.0 - std::abs(distance) * wide.inverse_width[part < same ? face - 1 : face];
      }
      sums_[direction].faces.push_back(sum);
    }
  }
}

void Nesting::apply(const Map& map, const Grid& source, const Field& from, const Grid& target, Field& to,
                    std::optional<Direction> normal) {
  const auto taps_of = [&](Direction direction) -> const std::vector<Taps>& {
    return direction == normal ? map[direction].faces : map[direction].cells;
  };
  const Box box = normal ? target.faces(*normal) : target.cells();
  // Where both meshes have the same radial faces, the sums along z and theta are the result.
  const bool keeps_radius = source.all_faces()[along_r].size() == target.all_faces()[along_r].size();
  const int length = keeps_radius ? box.high[along_r] : source.storage().count(along_r);
  const int start = keeps_radius ? 0 : -halo_width;
  const Taps* radial = taps_of(along_r).data();
  box.slab(along_r, 0).visit([&](At first) {
    const Taps& axial = taps_of(along_z)[first.z];
    const Taps& around = taps_of(along_theta)[first.theta];
    double* result = to.data() + first;
    double* row = keeps_radius ? result : row_.data();
    bool is_empty = true;
    for (int z = 0; z < axial.count; ++z) {
      for (int theta = 0; theta < around.count; ++theta) {
        const double weight = axial.weights[z] * around.weights[theta];
        if (weight == 0.0) continue;
        const double* line = from.data() + source.cells().at(axial.first + z, start, around.first + theta);
        if (std::exchange(is_empty, false)) {
          for (int r = 0; r < length; ++r) row[r] = weight * line[r];
        } else {
          for (int r = 0; r < length; ++r) row[r] += weight * line[r];
        }
      }
    }
    if (is_empty) std::fill_n(row, length, 0.0);
    if (keeps_radius) return;
    for (int r = 0; r < box.high[along_r]; ++r) {
      const Taps& taps = radial[r];
      const double* values = row + halo_width + taps.first;
      result[r] = taps.weights[0] * values[0] + taps.weights[1] * values[1] + taps.weights[2] * values[2];
    }
  });
}

void Nesting::average(const Field& fine, Field& coarse, std::optional<Direction> normal) {
  apply(means_, fine_, fine, coarse_, coarse, normal);
}

void Nesting::add_up(const Field& fine, Field& coarse, std::optional<Direction> normal) {
  apply(sums_, fine_, fine, coarse_, coarse, normal);
}

void Nesting::interpolate(const Field& coarse, Field& fine, std::optional<Direction> normal) {
  apply(lines_, coarse_, coarse, fine_, fine, normal);
}

}  // namespace kilnflow::mesh
