#include <cmath>

#include "solver/turbulence/turbulence.hpp"

namespace kilnflow::solver {

void apply_wall_laws(const Region& region, const FlowState& flow, const Properties& properties, const Field& k,
                     WallStates& walls) {
  const Turbulence& model = region.problem.turbulence;
  const auto law = k.empty()                        ? physics::laminar_wall
                   : model.wall == WallLaw::trubaev ? physics::trubaev_wall
                                                    : physics::launder_spalding_wall;
  for (std::size_t wall = 0; wall < walls.size(); ++wall) {
    for (std::size_t index = 0; index < walls[wall].size(); ++index) {
      const BoundaryFace& face = region.walls[wall].near[index];
      const Index cell = face.cell;
      double speed_squared = 0.0;
      for (const Direction component : region.grid.resolved()) {
        if (component == face.normal) continue;
        const Field& velocity = flow.velocity[component];
        speed_squared += square(0.5 * (velocity[cell] + velocity[cell + region.grid.stride(component)]));
      }
      const double viscosity = properties.viscosity[cell];
      walls[wall][index].law =
          law({.distance = face.distance,
               .speed = std::sqrt(speed_squared),
               .density = properties.density[cell],
               .viscosity = viscosity,
               .prandtl = properties.diffusivity.empty() ? 1.0 : viscosity / properties.diffusivity[cell],
               .turbulent_prandtl = model.prandtl,
               .k = k.empty() ? 0.0 : k[cell]});
    }
  }
}

}  // namespace kilnflow::solver
