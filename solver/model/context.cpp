#include "solver/model/context.hpp"

namespace kilnflow::solver {

Context::Context(const Problem& problem, MPI_Comm communicator, const MeshLevel& mesh, bool only_corrects)
    : region(problem, communicator, mesh),
      grid(region.grid),
      corrects(only_corrects),
      work(region, !only_corrects && (is_large(mesh.partition.cells()) || problem.controls.always_shares_memory)),
      gas{.density = grid.field(problem.fluid ? problem.fluid->density : 1.0),
          .viscosity = grid.field(problem.fluid ? problem.fluid->viscosity : 1.0),
          .eddy_viscosity = grid.field()},
      transport(region, flow, injections, work) {
  for (const Patch<Wall>& wall : region.walls) walls.emplace_back(wall.near.size());
  if (!corrects || problem.fluid) return;
  gas.diffusivity = grid.field(1.0);
  gas.temperature = grid.field(1.0);
}

Context::~Context() = default;

Transported& Context::frozen(Declaration declaration) {
  Transported& scalar = scalars_.emplace_back(grid, std::move(declaration));
  scalar_fields_.push_back(&scalar);
  residuals_.emplace_back(scalar.declared.name, &scalar.residual);
  return scalar;
}

Transported& Context::transported(Declaration declaration) {
  Transported& scalar = frozen(std::move(declaration));
  add_unknown(scalar.unknown());
  return scalar;
}

Residual& Context::add_residual(std::string name) {
  Residual& residual = other_residuals_.emplace_back();
  residuals_.emplace_back(std::move(name), &residual);
  return residual;
}

}  // namespace kilnflow::solver
