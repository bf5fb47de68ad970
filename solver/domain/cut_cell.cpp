#include "solver/domain/cut_cell.hpp"

#include <algorithm>
#include <cmath>

namespace kilnflow::solver {

Standoff standoff(const Grid& grid, const Slant& slant, const At& cell, std::optional<Direction> normal, int side) {
  // Nearer to the wall than this share of a cell, a value would leave the whole wall layer to one difference.
  constexpr double nearest = 0.125;
  const Point place = normal ? grid.face_centre(grid.cells().step(cell, *normal, side), *normal) : grid.centre(cell);
  Standoff found{.normal = slant.normal(place)};
  double thickness = 0.0;  // of the cell or the face, along the wall's normal
  double of_cell = 0.0;
  for (const Direction direction : grid.resolved()) {
    const double part = std::abs(found.normal[direction]) / grid.along(direction).inverse_width(cell);
    of_cell += part;
    if (direction != normal) thickness += part;
  }
  const double nominal = -slant.depth(place);
  found.distance = std::max({nominal, 0.5 * (nominal + 0.5 * thickness), nearest * of_cell});
  found.shift = found.distance - nominal;
  return found;
}

double nearness(const Standoff& lower, const Standoff& upper, Direction direction, double gap) {
  constexpr double grazing = 0.01;  // along the wall, a shift from it says nothing of the gap
  const double cosine = (lower.shift > upper.shift ? lower : upper).normal[direction];
  const double shortened = gap - (upper.shift - lower.shift) * cosine / (square(cosine) + square(grazing));
  return gap / std::clamp(shortened, 0.2 * gap, 2.0 * gap);
}

}  // namespace kilnflow::solver
