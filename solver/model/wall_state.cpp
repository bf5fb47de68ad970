#include "solver/model/wall_state.hpp"

#include <cmath>

namespace kilnflow::solver {

double slip_speed(const Region& region, const FlowState& flow, const Wall& wall, const BoundaryFace& face) {
  double squares = 0.0;
  double towards = 0.0;  // a sloping wall
  for (const Direction component : region.components()) {
    if (component == face.normal && face.slant == nullptr) continue;
    const Field& velocity = flow.velocity[component];
    const double mean = 0.5 * (velocity[face.cell] + velocity[face.cell + region.grid.stride(component)]);
    const double slip = component == along_theta ? swirl_slip(region.grid, face, wall.rotation, mean) : mean;
    squares += square(slip);
    towards += slip * face.vector[component];
  }
  return std::sqrt(face.slant == nullptr ? squares : larger(squares - square(towards / face.area), 0.0));
}

}  // namespace kilnflow::solver
