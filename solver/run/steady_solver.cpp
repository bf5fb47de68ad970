#include "solver/run/steady_solver.hpp"

#include <fmt/format.h>

#include <memory>
#include <stdexcept>
#include <utility>

#include "mesh/timing.hpp"
#include "solver/domain/mesh_checks.hpp"
#include "solver/run/analytical_flame.hpp"
#include "solver/run/coupling.hpp"
#include "solver/run/drawn_streams.hpp"
#include "solver/run/flue.hpp"
#include "solver/run/model_list.hpp"
#include "solver/run/probes.hpp"
#include "solver/steady/convergence.hpp"
#include "solver/steady/divergence_guard.hpp"
#include "solver/steady/oscillation_meter.hpp"
#include "solver/steady/report.hpp"

namespace kilnflow::solver {
namespace {

/// A coarse mesh only supplies a start, which its own error of discretisation spoils beyond this.
constexpr double coarse_tolerance = 1e-2;
constexpr int coarse_iterations = 500;

std::vector<MeshLevel> meshes_of(const Case& problem, const MeshDesign& design, MPI_Comm communicator) {
  int ranks = 0;
  MPI_Comm_size(communicator, &ranks);
  const std::optional<mesh::Partition> partition = divide_mesh(problem, design, ranks);
  if (!partition) throw std::invalid_argument("the mesh cannot be divided among this number of ranks");
  return nested_meshes(problem, design, *partition);
}

bool has_like_flows(const Case& one, const Case& other) {
  return std::ranges::equal(one.inlet_streams(), other.inlet_streams(), are_like_flows, &physics::Stream::mass_flow,
                            &physics::Stream::mass_flow);
}

/// Whether the level of another case has the same equations, and on every rank the cells from which to interpolate.
bool can_start(const Level& level, const Level& from) {
  bool fits = std::ranges::equal(level.unknowns(), from.unknowns(), {}, &Unknown::name, &Unknown::name);
  for (const Direction direction : level.grid().resolved()) {
    const auto& wanted = level.grid().axis(direction).faces.position;
    const auto& known = from.grid().axis(direction).centres.position;
    const int count = from.grid().cells().count(direction);
    const bool is_cut = level.grid().partition().cuts[direction].size() > 2;
    const bool beyond_end = known[count] == known[count + 1] && direction != along_theta;  // those ghosts have no width
    fits = fits && (!is_cut || (wanted[0] >= known[-2] &&
                                (beyond_end || wanted[level.grid().cells().count(direction)] <= known[count + 1])));
  }
  return level.grid().sum(fits ? 0.0 : 1.0) == 0.0;
}

}  // namespace

SteadySolver::SteadySolver(MPI_Comm communicator, Observer observer)
    : communicator_(communicator), observer_(std::move(observer)) {}

SteadySolver::~SteadySolver() = default;

int SteadySolver::coarser_meshes(const Case& problem) const {
  return static_cast<int>(meshes_of(problem, design_mesh(problem), communicator_).size()) - 1;
}

bool SteadySolver::change_level(const MeshLevel& mesh, bool warm) {
  const mesh::Timed timed("set-up");
  if (!warm) level_.reset();
  auto next = std::make_unique<Level>(*problem_, models_of(*problem_), communicator_, mesh);
  const bool fits = !warm || &level_->region().problem == problem_.get() || can_start(*next, *level_);
  if (warm && fits) next->start_from(*level_);
  if (!warm) next->guess();
  level_ = std::move(next);
  if (history_.equations != level_->equations()) history_ = {.equations = level_->equations()};
  return fits;
}

Solution SteadySolver::solve(const Case& given, const Effort& effort) {
  called_at_ = MPI_Wtime();
  const std::unique_ptr<Case> last_problem = std::exchange(problem_, std::make_unique<Case>(given));  // the level's
  coupling_ = given.network ? std::make_unique<Coupling>(*problem_, is_sound_ ? coupling_.get() : nullptr) : nullptr;
  const MeshDesign design = design_mesh(given);
  const std::vector<MeshLevel> meshes = meshes_of(given, design, communicator_);
  const int coarsest = static_cast<int>(meshes.size()) - 1;
  const int last = std::min(effort.coarsening, coarsest);

  continues_ = is_sound_ = is_sound_ && has_like_flows(*problem_, *last_problem);
  int next = continues_ ? std::clamp(coarsening_ - 1, last, coarsest) : coarsest;
  if (stored_ != nullptr) {
    unused_start_ = take_up_stored(meshes, last);
    if (unused_start_.empty()) {
      next = coarsening_;
    } else {
      stored_ = nullptr;
    }
  }
  Outcome outcome;
  while (next >= last && outcome.status != Status::interrupted) {
    coarsening_ = next--;
    Goal goal{.tolerance = coarsening_ == last ? effort.slack * given.controls.tolerance : coarse_tolerance,
              .max_iterations = coarsening_ == 0 ? given.controls.max_iterations : coarse_iterations,
              .final_mesh = coarsening_ == 0 && effort.is_full(),
              .is_start = coarsening_ != last,
              .underrelaxation = is_sound_ ? 1.0 : 2.0,
              .outer_loop = coupling_.get(),
              .nested = std::span(meshes).first(coarsest - coarsening_)};
    if (stored_ != nullptr) load_level(meshes[coarsest - coarsening_], goal);
    const bool fits = stored_ != nullptr || change_level(meshes[coarsest - coarsening_], is_sound_);
    if (fits) outcome = converge_level(goal);
    is_sound_ = outcome.status != Status::diverged;
    if (!fits || (continues_ && !is_sound_) || (coupling_ && coupling_->take_regrouping())) {
      if (continues_ && !is_sound_ && observer_.notice) observer_.notice("the start diverged; starting afresh");
      is_sound_ = continues_ = false;
      next = coarsest;
    }
  }

  Solution solution{.warnings = design.warnings};
  // The last good state is good no longer if units have changed the inlets since.
  if (outcome.status == Status::diverged && !is_finite(*level_)) {
    change_level(meshes[coarsest - coarsening_], false);
    level_->update(true);
    solution.warnings.emplace_back(
        "no state of the iteration could be kept, so the fields are those of the first guess");
  }
  if (!unused_start_.empty())
    solution.warnings.push_back(fmt::format("the run started afresh, since {}", unused_start_));
  solution.history = history_;
  solution.status = outcome.status;
  solution.failure = outcome.failure;
  solution.oscillations = outcome.oscillations;
  if (!solution.oscillations.empty()) solution.warnings.push_back(describe(solution.oscillations));
  solution.iterations = iterations_;
  solution.cells = level_->grid().total_cells();
  if (outcome.status != Status::diverged && outcome.status != Status::interrupted) level_->finish(solution);
  report(level_->context(), solution);
  if (const std::optional<Case> richer = richer_than_guessed(*problem_, solution)) {
    seconds_ += level_->grid().maximum(MPI_Wtime() - called_at_);
    return solve(*richer, effort);
  }
  read_probes(*problem_, communicator_, solution);
  check_drawn_air(*problem_, solution);
  compare_with_analytical(*problem_, solution);
  if (coupling_) coupling_->report(*level_, solution);
  if (solution.flame) solution.flue = flue_report(*problem_, solution);
  solution.seconds = seconds_ += level_->grid().maximum(MPI_Wtime() - called_at_);
  return solution;
}

Solution solve(const Case& given, MPI_Comm communicator, const Observer& observer) {
  return SteadySolver(communicator, observer).solve(given);
}

}  // namespace kilnflow::solver
