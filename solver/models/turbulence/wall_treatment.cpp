#include "solver/models/flow/momentum.hpp"
#include "solver/models/turbulence/turbulence.hpp"

namespace kilnflow::solver {
namespace {

auto turbulent_law(const Turbulence& settings) {
  if (settings.wall == WallLaw::launder_spalding) return physics::launder_spalding_wall;
  if (settings.wall == WallLaw::trubaev) return physics::trubaev_wall;
  if (settings.model == TurbulenceModel::realizable_k_epsilon) return physics::automatic_realizable_wall;
  return settings.model == TurbulenceModel::k_omega_sst ? physics::automatic_omega_wall
                                                        : physics::automatic_epsilon_wall;
}

}  // namespace

void apply_wall_laws(const Region& region, const FlowState& flow, const Properties& properties, const Field& k,
                     WallStates& walls) {
  const Turbulence& model = region.problem.turbulence;
  const auto law = k.empty() ? physics::laminar_wall : turbulent_law(model);
  for (std::size_t wall = 0; wall < walls.size(); ++wall) {
    for (std::size_t index = 0; index < walls[wall].size(); ++index) {
      const BoundaryFace& face = region.walls[wall].near[index];
      const Index cell = face.cell;
      const double viscosity = properties.viscosity[cell];
      walls[wall][index].law =
          law({.distance = face.distance,
               .speed = slip_speed(region, flow, *region.walls[wall].condition, face),
               .density = properties.density[cell],
               .viscosity = viscosity,
               .prandtl = properties.diffusivity.empty() ? 1.0 : viscosity / properties.diffusivity[cell],
               .turbulent_prandtl = model.prandtl,
               .k = k.empty() ? 0.0 : k[cell]});
    }
  }
}

}  // namespace kilnflow::solver
