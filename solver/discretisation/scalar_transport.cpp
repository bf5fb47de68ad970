#include "solver/discretisation/scalar_transport.hpp"

#include <cmath>

#include "solver/discretisation/convection_diffusion.hpp"

namespace kilnflow::solver {

void ScalarTransport::add_transport(const Field& value, const Diffusivity& diffusivity,
                                    std::span<const double> inlet_values) {
  const Grid& grid = region_.grid;
  const double inverse_number = 1.0 / diffusivity.turbulent_number;
  const auto total = [&](Index cell) {
    return diffusivity.molecular[cell] + inverse_number * properties_.eddy_viscosity[cell];
  };
  for (const Direction direction : grid.resolved()) {
    const Index step = grid.stride(direction);
    const Grid::Metrics metrics = grid.along(direction);
    const Field& open_area = region_.open_area[direction];
    for_each(grid.cells().grown(direction, 0, 1), [&](At at) {
      work_.conductance[at] =
          blend(total(at - step), total(at), metrics.upper_share(at)) * open_area[at] * metrics.inverse_gap(at);
    });
    add_convection_diffusion(equation(), grid.cells(), value,
                             {direction, grid.axis(direction).centres, flow_.mass_flow[direction], work_.conductance},
                             region_.problem.controls.convection, work_.slope);
  }
  for (std::size_t inlet = 0; inlet < region_.inlets.size(); ++inlet) {
    for (const BoundaryFace& face : region_.inlets[inlet].owned()) {
      const double inflow = std::abs(flow_.mass_flow[face.normal][face.face]);
      equation().residual[face.cell] += inflow * (inlet_values[inlet] - value[face.outside]);
    }
  }
}

double ScalarTransport::measure() {
  const Field& residual = equation().residual;
  return sum_over(region_.grid.cells(), [&](At at) { return std::abs(residual[at]); });
}

void ScalarTransport::solve(Field& value, Unknown::Range range, double relaxation) {
  const Box& cells = region_.grid.cells();
  const Field& change = work_.lines.solve(equation().stencil(), equation().residual, cells);
  with_range(range, [&]<Unknown::Range kept>() {
    for_each(cells, [&](At at) { value[at] = changed<kept>(value[at], relaxation * change[at]); });
  });
  region_.complete({&value});
}

}  // namespace kilnflow::solver
