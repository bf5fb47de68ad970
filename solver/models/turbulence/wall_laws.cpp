#include "solver/models/turbulence/wall_laws.hpp"

#include "mesh/timing.hpp"
#include "solver/model/eddies.hpp"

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

WallLaws::WallLaws(Context& context, const Turbulence& settings) : context_(context), settings_(settings) {
  // The other wall laws have the whole resistance of the buffer layer in their own constants.
  const double leak = settings.wall == WallLaw::automatic ? physics::eddy_leak : 0.0;
  context.gas.eddies = {.prandtl = settings.prandtl, .schmidt = settings.schmidt, .leak = leak};
}

void apply_wall_laws(Context& context, const Turbulence& settings) {
  const mesh::Timed timed("wall laws");
  const Region& region = context.region;
  const GasState& properties = context.gas;
  WallStates& walls = context.walls;
  const Eddies* eddies = context.find<Eddies>();
  const auto law = eddies == nullptr ? physics::laminar_wall : turbulent_law(settings);
  for (std::size_t wall = 0; wall < walls.size(); ++wall) {
    for (std::size_t index = 0; index < walls[wall].size(); ++index) {
      const BoundaryFace& face = region.walls[wall].near[index];
      const Index cell = face.cell;
      const double viscosity = properties.viscosity[cell];
      walls[wall][index].law =
          law({.distance = face.distance,
               .speed = slip_speed(region, context.flow, *region.walls[wall].condition, face),
               .density = properties.density[cell],
               .viscosity = viscosity,
               .prandtl = properties.diffusivity.empty() ? 1.0 : viscosity / properties.diffusivity[cell],
               .turbulent_prandtl = settings.prandtl,
               .k = eddies == nullptr ? 0.0 : eddies->k[cell]});
    }
  }
}

}  // namespace kilnflow::solver
