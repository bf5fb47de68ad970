#pragma once

#include <optional>
#include <vector>

#include "mesh/grid.hpp"

namespace kilnflow::mesh {

/// Transfers between a grid and a coarser one whose faces are among its own. They are fast enough for every
/// iteration and allocate nothing. `normal` is given for values on faces. Only owned places are written.
class Nesting {
 public:
  Nesting(const Grid& coarse, const Grid& fine);

  /// Means over a coarse cell's volume or a coarse face's area.
  void average(const Field& fine, Field& coarse, std::optional<Direction> normal);
  /// Sums of what the control volumes hold. A face within a coarse cell is shared by the two around it, so the
  /// lower halo is read.
  void add_up(const Field& fine, Field& coarse, std::optional<Direction> normal);
  /// Linear in each direction. It reads the coarse ghosts and halos.
  void interpolate(const Field& coarse, Field& fine, std::optional<Direction> normal);

  /// Along one axis, a value is a weighted sum of those at up to three places in a row.
  struct Taps {
    int first = 0;
    int count = 0;
    std::array<double, 3> weights{};
  };

 private:
  struct AxisMap {
    std::vector<Taps> cells;
    std::vector<Taps> faces;
  };
  using Map = std::array<AxisMap, 3>;

  void apply(const Map& map, const Grid& source, const Field& from, const Grid& target, Field& to,
             std::optional<Direction> normal);

  const Grid& coarse_;
  const Grid& fine_;
  Map means_;
  Map sums_;
  Map lines_;
  std::vector<double> row_;
};

}  // namespace kilnflow::mesh
