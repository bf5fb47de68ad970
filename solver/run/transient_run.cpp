#include "solver/run/transient_run.hpp"

#include <fmt/format.h>

#include <cmath>

#include "mesh/gather.hpp"
#include "physics/walls/refractories.hpp"
#include "solver/domain/load_cover.hpp"
#include "solver/fv/archive.hpp"
#include "solver/models/walls/walls.hpp"
#include "solver/steady/level.hpp"

namespace kilnflow::solver {
namespace {

using physics::Stages;

constexpr std::size_t stages = Stages::instant.size();
constexpr double no_time = 1e-6;  // of the first step: the flame of the start finds the linings as they were

/// Of all ranks.
std::vector<StoredHeat::Finding> findings_of(const Level& level, MPI_Comm communicator) {
  std::vector<StoredHeat::Finding> own;
  for (std::size_t patch = 0; patch < level.region().walls.size(); ++patch) {
    const Patch<Wall>& wall = level.region().walls[patch];
    const double bare = wall.condition->cover ? 1.0 - wall.condition->cover->share : 1.0;
    const std::span<const LiningColumn> columns = level.context().require<Walls>().columns(patch);
    for (std::size_t index = 0; index < columns.size(); ++index) {
      own.push_back({columns[index].place, bare * wall.near[index].area, columns[index].face});
    }
  }
  return mesh::gather_all(own, communicator);
}

/// J/m2 for this rank's wall faces, in the order of `WallFaces`.
Quantity stored_by_face(const Level& level, const StoredHeat& stored_heat) {
  Quantity stored{"stored_heat", "J/m2", {}};
  for (std::size_t patch = 0; patch < level.region().walls.size(); ++patch) {
    const std::span<const LiningColumn> columns = level.context().require<Walls>().columns(patch);
    for (std::size_t index = 0; index < level.region().walls[patch].owned_count; ++index) {
      stored.values.push_back(columns.empty() ? 0.0 : stored_heat.stored_at(columns[index].place));
    }
  }
  return stored;
}

/// The start, the first step's end in each interval, and the last step's; empty unless the present one is among them.
std::vector<double> frame_times(const Transient& transient, std::size_t steps_done) {
  std::vector<double> times{0.0};
  const auto intervals = [&](double time) { return std::floor(time / transient.series_interval + 1e-9); };
  bool is_frame = true;
  for (std::size_t step = 0; step < steps_done; ++step) {
    const double end = transient.steps[step].end();
    is_frame = transient.series_interval == 0.0 || step + 1 == transient.steps.size() ||
               intervals(end) > intervals(times.back());
    if (is_frame) times.push_back(end);
  }
  return is_frame ? times : std::vector<double>();
}

void fail(Solution& solution, const std::string& failure) {
  if (solution.status == Status::converged) solution.status = Status::not_converged;
  solution.failure = failure;
}

}  // namespace

TransientRun::TransientRun(const std::shared_ptr<const CaseDefinition>& definition, MPI_Comm communicator,
                           const Observer& observer, FrameWriter write_frame)
    : transient_(*definition->problem().transient),
      communicator_(communicator),
      observer_(observer),
      write_frame_(std::move(write_frame)),
      stored_heat_(
          std::make_shared<StoredHeat>(definition->problem(), transient_.initial_temperature, transient_.cells)),
      log_(transient_),
      simulation_(definition, communicator, inner_observer()) {
  simulation_.follow(stored_heat_);
}

/// The iterations are shown as those of one run, and each checkpoint gets the linings too.
Observer TransientRun::inner_observer() {
  Observer inner = also_serialising(observer_, [this](Archive& archive) { serialise(archive); });
  if (!observer_.iteration) return inner;
  inner.iteration = [this](Progress progress) {
    progress.iteration = ++iterations_;
    observer_.iteration(progress);
  };
  return inner;
}

void TransientRun::serialise(Archive& archive) {
  archive.number("transient/flame", flame_);
  stored_heat_->serialise(archive);
  log_.serialise(archive);
  warnings_.serialise(archive);
}

void TransientRun::begin_at(const Origin& origin) {
  if (origin.archive != nullptr && origin.is_own) serialise(*origin.archive);
  simulation_.begin_at(origin);
}

void TransientRun::set_inputs(physics::Instant instant) {
  std::vector<Input> inputs;
  inputs.reserve(transient_.inputs.size());
  for (const Transient::Input& input : transient_.inputs) inputs.push_back({input.path, input.schedule(instant)});
  simulation_.set(inputs);
}

bool TransientRun::solve_stage(Solution& solution) {
  const bool is_start = flame_ == 0;
  const physics::TimeStep& step = transient_.steps.at(is_start ? 0 : (flame_ - 1) / stages);
  const std::size_t stage = is_start ? 0 : (flame_ - 1) % stages;
  const physics::Instant instant = is_start ? physics::Instant{} : step.at(Stages::instant[stage]);
  const std::string when = fmt::format("after {}", physics::time_text(instant.time));
  try {
    set_inputs(instant);
  } catch (const InvalidInput& error) {
    if (solution.cells == 0) throw;
    fail(solution, fmt::format("transient.schedules: {} their values give no case ({})", when, error.what()));
    return false;
  }
  stored_heat_->begin_stage(stage, (is_start ? no_time : 1.0) * step.length());
  solution = {};  // frees the last fields first
  simulation_.solve();
  solution = simulation_.take_solution();
  if (solution.status == Status::interrupted) return false;
  if (solution.status != Status::converged) {
    const char* const limit = solution.oscillations.empty()
                                  ? "the flame has not converged; raise solver.max-iterations, and resume"
                                  : "the flame finds no steady state; try another mesh, or a wider solver.tolerance";
    fail(solution, fmt::format("{}, {}", when, solution.failure.empty() ? limit : solution.failure));
    return false;
  }

  warnings_.note(solution.warnings, when);
  const StoredHeat::Totals totals =
      stored_heat_->end_stage(findings_of(simulation_.level(), communicator_), simulation_.problem());
  log_.add_stage(solution, totals, is_start ? 0.0 : Stages::weight[stage] * step.length());
  if (flame_ % stages != 0) return true;
  end_step(totals, solution);
  const std::optional<StoredHeat::Excess> excess = stored_heat_->beyond_data();
  if (!excess) return true;
  const Boundary& wall = simulation_.problem().boundaries[excess->place.boundary];
  const physics::Layer& layer = lining_of(wall)->layers[excess->layer];
  fail(solution,
       fmt::format("boundaries.{}.layers.{}: {}", wall.name, excess->layer,
                   physics::beyond_data_text(layer, excess->temperature,
                                             fmt::format("{} at z = {:.3g} m", when, excess->place.centre[0]))));
  return false;
}

void TransientRun::end_step(const StoredHeat::Totals& totals, Solution& solution) {
  const std::size_t steps_done = flame_ / stages;
  log_.add_row();
  solution.wall_faces.quantities.push_back(stored_by_face(simulation_.level(), *stored_heat_));
  if (const std::vector<double> times = frame_times(transient_, steps_done); write_frame_ && !times.empty()) {
    write_frame_(solution, times);
  }
  if (steps_done == 0 || !observer_.notice) return;
  observer_.notice(fmt::format("step {} of {}: after {} the hot faces average {:.0f} degC", steps_done,
                               transient_.steps.size(), physics::time_text(transient_.steps[steps_done - 1].end()),
                               totals.mean_face - physics::normal_temperature));
}

Solution TransientRun::solve() {
  Solution solution;
  while (flame_ <= stages * transient_.steps.size() && solve_stage(solution)) ++flame_;
  warnings_.add_to(solution.warnings);
  if (solution.status == Status::converged) log_.add_warnings(solution.warnings);
  for (int boundary = 0; boundary < std::ssize(solution.boundaries); ++boundary) {
    if (solution.boundaries[boundary].of_inlet >= 0) continue;
    const physics::Lining* lining = lining_of(simulation_.problem().boundaries[boundary]);
    const BoundaryResult& now = solution.boundaries[boundary];
    if (lining == nullptr || now.shell_temperature > lining->limits.shell_temperature) continue;  // that has been told
    lining->limits.check_shell(stored_heat_->hottest_shell(boundary),
                               fmt::format("on wall \"{}\" at its hottest", now.name), solution.warnings);
  }
  solution.transient = std::make_shared<const UnitReport>(log_.report());
  return solution;
}

}  // namespace kilnflow::solver
