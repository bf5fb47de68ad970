#include "solver/fv/transport.hpp"

#include <cmath>

#include "physics/turbulence/wall_laws.hpp"
#include "solver/fv/convection_diffusion.hpp"

namespace kilnflow::solver {

// The other wall laws have the whole resistance of the buffer layer in their own constants.
Diffusivity ScalarTransport::mixing(double turbulent_number) const {
  const bool leaks = region_.problem.turbulence.wall == WallLaw::automatic;
  return {properties_.diffusivity, turbulent_number, leaks ? physics::eddy_leak : 0.0};
}

void ScalarTransport::add_interior_transport(const Field& value, const Diffusivity& diffusivity) {
  const Grid& grid = region_.grid;
  const Field& eddies = properties_.eddy_viscosity;
  const Field& molecular = diffusivity.molecular;
  for (const Direction direction : grid.resolved()) {
    const Index step = grid.stride(direction);
    const Grid::Metrics metrics = grid.along(direction);
    const OpenArea open_area = region_.open_area(direction);
    const auto conduct = [&](auto by_eddies) {
      for_each(grid.cells().grown(direction, 0, 1), [&](At at) {
        const double share = metrics.upper_share(at);
        const double own = blend(molecular[at - step], molecular[at], share);
        work_.conductance[at] = (own + by_eddies(blend(eddies[at - step], eddies[at], share), own)) * open_area(at) *
                                metrics.inverse_gap(at);
      });
    };
    if (diffusivity.leak > 0.0) {
      conduct([number = diffusivity.turbulent_number, leak = diffusivity.leak](double eddy, double own) {
        return physics::eddy_diffusivity(eddy, own, number, leak);
      });
    } else {
      conduct([inverse = 1.0 / diffusivity.turbulent_number](double eddy, double) { return inverse * eddy; });
    }
    add_convection_diffusion(equation(), grid.cells(), value,
                             {direction, grid.axis(direction).centres, flow_.mass_flow[direction], work_.conductance,
                              region_.has_solids() ? &region_.gas : nullptr},
                             region_.problem.controls.convection, work_.slope);
  }
  Equation& terms = equation();
  for (const Region::Release& gas : region_.release) {  // it brings none of the scalar, unless the caller adds some
    terms.residual[gas.cell] -= gas.mass_flow() * value[gas.cell];
    terms.centre[gas.cell] += gas.mass_flow();
  }
  if (!region_.has_solids()) return;
  for_each(grid.cells(), [&](At at) {
    terms.residual[at] *= region_.gas[at];
    terms.centre[at] += fixed_value * (1.0 - region_.gas[at]);
  });
}

void ScalarTransport::add_buoyant_inertia() {
  const NarrowField& inertia = flow_.buoyant_inertia;
  Field& centre = equation().centre;
  if (!inertia.empty()) for_each(region_.grid.cells(), [&](At at) { centre[at] += inertia[at]; });
}

double ScalarTransport::measure() {
  const Field& residual = equation().residual;
  return sum_over(region_.grid.cells(), [&](At at) { return std::abs(residual[at]); });
}

void ScalarTransport::solve(Field& value, Unknown::Range range, double relaxation, const Field* weight) {
  work_.defects.balance(value, equation().residual, &equation().centre, weight);
  const Box& cells = region_.grid.cells();
  const NarrowField& change =
      work_.lines.solve(equation(), cells, range == Unknown::Range::positive ? &value : nullptr);
  with_range(range, [&]<Unknown::Range kept>() {
    for_each(cells, [&](At at) { value[at] = changed<kept>(value[at], relaxation * change[at]); });
  });
  region_.fill_ghosts({&value});
}

}  // namespace kilnflow::solver
