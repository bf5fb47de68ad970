#include "solver/model/wall_state.hpp"

#include <cmath>

namespace kilnflow::solver {

double slip_speed(const Region& region, const FlowState& flow, const Wall& wall, const BoundaryFace& face) {
  double squares = 0.0;
  for (const Direction component : region.components()) {
    if (component == face.normal) continue;
    const Field& velocity = flow.velocity[component];
    const double mean = 0.5 * (velocity[face.cell] + velocity[face.cell + region.grid.stride(component)]);
    squares += square(component == along_theta ? swirl_slip(region.grid, face, wall.rotation, mean) : mean);
  }
  return std::sqrt(squares);
}

}  // namespace kilnflow::solver
