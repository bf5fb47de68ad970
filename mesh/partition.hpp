#pragma once

#include <optional>
#include <vector>

#include "mesh/box.hpp"

namespace kilnflow::mesh {

/// Layers of ghost cells around a rank's block. Limited second-order convection reaches two cells upstream.
inline constexpr int halo_width = 2;

/// How the cells are divided among ranks.
struct Partition {
  /// For each direction, the first cell of every piece and then the number of cells.
  std::array<std::vector<int>, 3> cuts;

  [[nodiscard]] int pieces(Direction direction) const { return static_cast<int>(cuts[direction].size()) - 1; }
  [[nodiscard]] Triple cells() const { return {cells(along_z), cells(along_r), cells(along_theta)}; }
  [[nodiscard]] int cells(Direction direction) const { return cuts[direction].back(); }
  [[nodiscard]] int thinnest(Direction direction) const;
  /// Whether every piece is thick enough to fill its neighbours' halos.
  [[nodiscard]] bool fills_halos() const;

  [[nodiscard]] static Partition whole(const Triple& cells);
  /// Even pieces for exactly this many ranks, if there are any. A positive entry of `wanted` fixes the number of
  /// pieces in its direction. Otherwise z is cut first, and the others when the slabs get thin.
  [[nodiscard]] static std::optional<Partition> among(int ranks, const Triple& cells, const Triple& wanted = {});
};

}  // namespace kilnflow::mesh
