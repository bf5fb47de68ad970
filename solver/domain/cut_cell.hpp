#pragma once

#include <optional>

#include "solver/domain/clipping.hpp"
#include "solver/linear/loops.hpp"

namespace kilnflow::solver {

/// A cell that a solid takes a part of, or a part of one of whose faces.
struct CutCell {
  At cell;
  const Slant* slant;  // of its largest sloping wall, if it has any
  double meridian;     // the gas's share of its section in z and r
  FaceShares open;     // towards other gas
  FaceShares reached;  // the same, and what borders an inlet, an outlet or a flat wall
};

/// Where a value beside a sloping wall stands. It is that of the middle of the gas, and so lies further from the wall
/// than the centre of its cell or face.
struct Standoff {
  double distance = 0.0;
  double shift = 0.0;              // away from the wall
  std::array<double, 3> normal{};  // into the wall; zero where there is none
};

/// For the value of a cell, or for that on its lower or upper face along `normal`.
[[nodiscard]] Standoff standoff(const Grid& grid, const Slant& slant, const At& cell,
                                std::optional<Direction> normal = std::nullopt, int side = 0);

/// The factor on the conductance between two values that are `gap` apart on the mesh. With it their difference gives
/// the true flux of any field that is linear in the distance from the wall.
[[nodiscard]] double nearness(const Standoff& lower, const Standoff& upper, Direction direction, double gap);

}  // namespace kilnflow::solver
