// What can be said of a case before it is solved.

#include <utility>

#include "solver/domain/mesh_checks.hpp"
#include "solver/domain/slant.hpp"
#include "solver/models/radiation/radiation.hpp"
#include "solver/run/model_list.hpp"
#include "solver/run/solve.hpp"
#include "solver/steady/cycle.hpp"

namespace kilnflow::solver {
namespace {

/// Fitted to the figures in doc/reference/performance.md.
double bytes_per_cell(const Case& problem, const mesh::Triple& cells) {
  constexpr double for_flow = 480.0;
  constexpr double for_each_scalar = 60.0;
  constexpr double for_correction = 0.7;  // a correcting mesh has no mixing and no heat to keep
  const double for_three_dimensions = is_large(cells) ? 1.25 : 1.5;
  double scalars = problem.turbulence.model == TurbulenceModel::laminar ? 0.0 : 2.5;
  if (problem.has_heat()) scalars += 1.5;
  for (const auto& model : problem.further_models) scalars += model->transported_scalars();
  if (const std::vector<physics::Stream> streams = problem.inlet_streams(); !problem.fluid && !streams.empty()) {
    const physics::Mixture mixture = mixture_of(problem);
    // The PDF's results are plain fields, which take about an eighth of what an unknown does.
    const std::size_t unknowns = mixture.streams().size() - 1 + (mixture.dissociates() ? 1 : mixture.fuels().size());
    scalars += static_cast<double>(unknowns) + (mixture.dissociates() ? 1.0 : 0.0);
    if (mixture.dissociates() && problem.combustion.finite_rate) scalars += 1.25;  // CO, and two plain fields
  }
  const double for_cut_cells = slants_of(problem).empty() ? 0.0 : 75.0;
  return (for_flow + for_cut_cells + for_each_scalar * scalars) *
             (cells[along_theta] > 1 ? for_three_dimensions : 1.0) * (1.0 + for_correction * correcting_share(cells)) +
         radiation_bytes_per_cell(problem.radiation, cells);
}

}  // namespace

Preview preview(const Case& problem) {
  MeshDesign design = design_mesh(problem);
  const mesh::Triple cells = design.cells();
  return {.cells_z = cells[along_z],
          .cells_r = cells[along_r],
          .cells_theta = cells[along_theta],
          .bytes = bytes_per_cell(problem, cells) * cells[along_z] * cells[along_r] * cells[along_theta],
          .warnings = std::move(design.warnings)};
}

std::vector<MeshFault> check_mesh(const Case& problem) { return check_mesh(problem, design_mesh(problem).faces); }

int usable_ranks(const Case& problem, int available) {
  const MeshDesign design = design_mesh(problem);
  int ranks = available;
  while (ranks > 0 && !divide_mesh(problem, design, ranks)) --ranks;
  return ranks;
}

}  // namespace kilnflow::solver
