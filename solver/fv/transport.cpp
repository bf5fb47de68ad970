#include "solver/fv/transport.hpp"

#include <cmath>

#include "physics/turbulence/wall_laws.hpp"
#include "solver/fv/convection_diffusion.hpp"

namespace kilnflow::solver {

void Transport::add_interior_transport(const Subject& subject, const Diffusivity& diffusivity) {
  const Field& value = subject.value;
  Scratch conductance(work_.scratch);
  Scratch slope(work_.scratch);
  const Grid& grid = region_.grid;
  const Field& eddies = diffusivity.eddy_viscosity;
  const Field& molecular = diffusivity.molecular;
  for (const Direction direction : grid.resolved()) {
    const Index step = grid.stride(direction);
    const Grid::Metrics metrics = grid.along(direction);
    const OpenArea open_area = region_.open_area(direction);
    const auto conduct = [&](auto by_eddies) {
      for_each(grid.cells().grown(direction, 0, 1), [&](At at) {
        const double share = metrics.upper_share(at);
        const double own = blend(molecular[at - step], molecular[at], share);
        conductance[at] = (own + by_eddies(blend(eddies[at - step], eddies[at], share), own)) * open_area(at) *
                          metrics.inverse_path(at);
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
                             {direction, grid.axis(direction).centres, flow_.mass_flow[direction], conductance,
                              region_.has_solids() ? &region_.gas : nullptr},
                             region_.problem.controls.convection, slope);
  }
  Equation& sums = equation();
  injections_.for_each_site([&](const Injection::Site& site, double mass_flow) {
    sums.residual[site.cell] -= mass_flow * value[site.cell];
    sums.centre[site.cell] += larger(mass_flow, 0.0);
  });
  injections_.for_each_rate_of(subject.name, [&](const Injection::Site& site, double rate) {
    sums.residual[site.cell] += rate;
    subject.turnover += std::abs(rate);
  });
  if (!region_.has_solids()) return;
  for_each(grid.cells(), [&](At at) {
    sums.residual[at] *= region_.gas[at];
    sums.centre[at] += fixed_value * (1.0 - region_.gas[at]);
  });
}

void Transport::add(const Subject& /*subject*/, const terms::BuoyantInertia& /*term*/) {
  const NarrowField& inertia = flow_.buoyant_inertia;
  Field& centre = equation().centre;
  if (!inertia.empty()) for_each(region_.grid.cells(), [&](At at) { centre[at] += inertia[at]; });
}

double Transport::imbalance() {
  const Field& residual = equation().residual;
  return sum_over(region_.grid.cells(), [&](At at) { return std::abs(residual[at]); });
}

void Transport::solve(Transported& value, double relaxation, const Field* weight) {
  const Unknown::Range range = value.declared.range;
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
