#pragma once

#include <span>
#include <vector>

#include "solver/domain/slant.hpp"

namespace kilnflow::solver {

/// The least and the greatest z, r and theta of a cell, or of a piece of surface.
using Bounds = std::array<Point, 2>;
/// By normal, for the lower and the upper face of a cell.
using FaceShares = std::array<std::array<double, 2>, 3>;

/// Shares of the measures of a cell.
struct Shares {
  double volume = 1.0;
  double meridian = 1.0;  // of its section in z and r, as a mean over theta
  FaceShares faces{{{1.0, 1.0}, {1.0, 1.0}, {1.0, 1.0}}};
};

struct Clipped {
  Shares gas;
  std::vector<Point> on_last;  // the points at which the last surface crosses faces and sections
};

/// What some surfaces leave of a cell. It is exact for cones around the axis.
[[nodiscard]] Clipped clip(const Bounds& cell, std::span<const Slant* const> slants);

}  // namespace kilnflow::solver
