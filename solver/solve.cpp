#include "solver/solve.hpp"

#include <memory>
#include <stdexcept>

#include "physics/combustion/pdf_table.hpp"
#include "solver/iteration/convergence.hpp"
#include "solver/plant/coupling.hpp"
#include "solver/report/report.hpp"
#include "solver/report/swing.hpp"
#include "solver/setup/objections.hpp"

namespace kilnflow::solver {
namespace {

/// A coarse mesh only supplies a start, which its own error of discretisation spoils beyond this.
constexpr double coarse_tolerance = 1e-2;
constexpr int coarse_iterations = 500;

/// Fitted to the figures in doc/performance.md.
double bytes_per_cell(const Case& problem) {
  constexpr double for_flow = 600.0;
  constexpr double for_each_scalar = 80.0;
  constexpr double for_three_dimensions = 1.45;
  double scalars = problem.turbulence.model == TurbulenceModel::laminar ? 0.0 : 2.5;
  if (problem.has_heat()) scalars += problem.radiation.model == RadiationModel::none ? 1.5 : 2.5;
  if (problem.soot.model != SootModel::none) scalars += 1.0;
  if (const std::vector<physics::Stream> streams = problem.inlet_streams(); !problem.fluid && !streams.empty()) {
    const physics::Mixture mixture = mixture_of(problem);
    // The table's results are plain fields, which take about an eighth of what an unknown does.
    const std::size_t unknowns = mixture.gases().size() - 1 + (mixture.dissociates() ? 1 : mixture.fuels().size());
    scalars += static_cast<double>(unknowns) + (mixture.dissociates() ? 1.0 : 0.0);
  }
  return (for_flow + for_each_scalar * scalars) * (problem.mesh.theta_cells > 1 ? for_three_dimensions : 1.0);
}

/// On each rank.
double table_bytes(const Case& problem) {
  if (problem.combustion.model != CombustionModel::equilibrium_pdf) return 0.0;
  const physics::Mixture mixture = mixture_of(problem);
  return mixture.dissociates() ? static_cast<double>(physics::PdfTable::bytes(mixture, problem.combustion.rich_limit))
                               : 0.0;
}

}  // namespace

Preview preview(const Case& problem) {
  MeshDesign design = design_mesh(problem);
  const mesh::Triple cells = design.cells();
  return {
      .cells_z = cells[along_z],
      .cells_r = cells[along_r],
      .cells_theta = cells[along_theta],
      .bytes = bytes_per_cell(problem) * cells[along_z] * cells[along_r] * cells[along_theta] + table_bytes(problem),
      .warnings = std::move(design.warnings)};
}

std::vector<Objection> objections(const Case& problem) { return objections(problem, design_mesh(problem).faces); }

int usable_ranks(const Case& problem, int available) {
  const MeshDesign design = design_mesh(problem);
  int ranks = available;
  while (ranks > 0 && !divide_mesh(problem, design, ranks)) --ranks;
  return ranks;
}

Solution solve(const Case& given, MPI_Comm communicator, const Observer& observer) {
  const double start = MPI_Wtime();
  Case problem = given;  // units change its inlets
  const std::unique_ptr<Coupling> coupling = problem.network ? std::make_unique<Coupling>(problem) : nullptr;
  int ranks = 0;
  MPI_Comm_size(communicator, &ranks);
  const MeshDesign design = design_mesh(problem);
  const std::optional<mesh::Partition> partition = divide_mesh(problem, design, ranks);
  if (!partition) throw std::invalid_argument("the mesh cannot be divided among this number of ranks");
  const std::vector<MeshLevel> meshes = nested_meshes(problem, design, *partition);

  Solution solution{.warnings = design.warnings};
  std::unique_ptr<Level> level;
  Outcome outcome;
  for (std::size_t index = 0; index < meshes.size();) {
    const MeshLevel& mesh = meshes[index++];
    auto next = std::make_unique<Level>(problem, communicator, mesh);
    const bool has_start = level && outcome.status != Status::diverged;
    const double caution = has_start ? std::max(1.0, 0.5 * outcome.caution) : 2.0;
    if (has_start) {
      next->start_from(*level);
    } else {
      next->guess();
    }
    level = std::move(next);
    solution.history.equations = level->equations();
    Goal goal = &mesh == &meshes.back()
                    ? Goal{problem.controls.tolerance, problem.controls.max_iterations, true, caution}
                    : Goal{coarse_tolerance, coarse_iterations, false, caution};
    goal.coupling = coupling.get();
    outcome = converge(*level, goal, solution.history, observer);
    if (coupling && coupling->take_regrouping()) {
      level.reset();
      solution.history = {};
      index = 0;
    }
  }
  solution.status = outcome.status;
  solution.failure = outcome.failure;
  solution.swings = outcome.swings;
  if (!solution.swings.empty()) solution.warnings.push_back(describe(solution.swings));
  solution.iterations = outcome.iterations;
  solution.cells = level->grid().total_cells();
  if (outcome.status != Status::diverged) level->find_pollutants();
  report(*level, solution);
  if (coupling) coupling->report(solution);
  solution.seconds = level->grid().maximum(MPI_Wtime() - start);
  return solution;
}

}  // namespace kilnflow::solver
