#include "solver/discretisation/scalar_transport.hpp"

#include <cmath>

#include "solver/discretisation/convection_diffusion.hpp"

namespace kilnflow::solver {

void ScalarTransport::add_interior_transport(const Field& value, const Diffusivity& diffusivity) {
  const Grid& grid = region_.grid;
  const double inverse_number = 1.0 / diffusivity.turbulent_number;
  const auto total = [&](Index cell) {
    return diffusivity.molecular[cell] + inverse_number * properties_.eddy_viscosity[cell];
  };
  for (const Direction direction : grid.resolved()) {
    const Index step = grid.stride(direction);
    const Grid::Metrics metrics = grid.along(direction);
    const OpenArea open_area = region_.open_area(direction);
    for_each(grid.cells().grown(direction, 0, 1), [&](At at) {
      work_.conductance[at] =
          blend(total(at - step), total(at), metrics.upper_share(at)) * open_area(at) * metrics.inverse_gap(at);
    });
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
    terms.centre[at] += held * (1.0 - region_.gas[at]);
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
  region_.complete({&value});
}

}  // namespace kilnflow::solver
