#pragma once

#include <array>
#include <cstddef>

namespace kilnflow::mesh {

enum Direction : int { along_z, along_r, along_theta };
inline constexpr std::array directions{along_z, along_r, along_theta};

/// A place in a field's storage. A face has the index of the cell above it.
using Index = std::ptrdiff_t;
/// Coordinates or counts by direction.
using Triple = std::array<int, 3>;

/// A cell or face by its local coordinates. It converts to its index, so `field[at - stride]` is its neighbour.
struct At {
  Index index;
  int z;
  int r;
  int theta;

  operator Index() const { return index; }  // NOLINT(google-explicit-constructor)
  [[nodiscard]] int along(Direction direction) const {
    return direction == along_z ? z : (direction == along_r ? r : theta);
  }
};

/// A block of local coordinates, from `low` up to but without `high`. Radial neighbours are adjacent in memory.
struct Box {
  Triple low{};
  Triple high{};
  std::array<Index, 3> stride{};
  Index origin = 0;

  [[nodiscard]] At at(int z, int r, int theta) const {
    return {origin + z * stride[along_z] + theta * stride[along_theta] + r, z, r, theta};
  }
  [[nodiscard]] At step(const At& from, Direction direction, int steps) const {
    Triple place{from.z, from.r, from.theta};
    place[direction] += steps;
    return at(place[along_z], place[along_r], place[along_theta]);
  }
  [[nodiscard]] int count(Direction direction) const { return high[direction] - low[direction]; }
  [[nodiscard]] Index size() const { return Index{count(along_z)} * count(along_r) * count(along_theta); }
  [[nodiscard]] Box grown(Direction direction, int below, int above) const {
    Box box = *this;
    box.low[direction] -= below;
    box.high[direction] += above;
    return box;
  }
  [[nodiscard]] Box slab(Direction direction, int from, int thickness = 1) const {
    Box box = *this;
    box.low[direction] = from;
    box.high[direction] = from + thickness;
    return box;
  }
  [[nodiscard]] bool contains(const At& place) const {
    return place.z >= low[along_z] && place.z < high[along_z] && place.r >= low[along_r] && place.r < high[along_r] &&
           place.theta >= low[along_theta] && place.theta < high[along_theta];
  }

  /// Visits every place in storage order. For set-up and bookkeeping; hot loops use the solver's `for_each`.
  template <class Visitor>
  void visit(Visitor visitor) const {
    for (int z = low[along_z]; z < high[along_z]; ++z) {
      for (int theta = low[along_theta]; theta < high[along_theta]; ++theta) {
        for (int r = low[along_r]; r < high[along_r]; ++r) visitor(at(z, r, theta));
      }
    }
  }
};

}  // namespace kilnflow::mesh
