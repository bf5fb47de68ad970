// How a steady solver hands its state to checkpoints, and takes it back.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "solver/models/walls/bed_wall.hpp"
#include "solver/run/coupling.hpp"
#include "solver/run/model_list.hpp"
#include "solver/run/steady_solver.hpp"
#include "solver/steady/blend.hpp"
#include "solver/steady/convergence.hpp"
#include "solver/steady/stored_fields.hpp"

namespace kilnflow::solver {
namespace {

constexpr double kindled_tolerance = 1e-2;
constexpr int kindled_iterations = 100;

constexpr std::array cut_names{"partition/z", "partition/r", "partition/theta"};

/// What enters, in the order that gives the unknowns of the composition their names.
struct Gases {
  std::vector<double> flows;
  std::vector<double> are_fuels;

  void serialise(Archive& archive) {
    archive.numbers("gases/mass_flow", flows);
    archive.numbers("gases/is_fuel", are_fuels);
  }
};

Gases gases_of(const Case& problem) {
  Gases gases;
  if (problem.fluid) {
    for (const physics::Stream& stream : problem.inlet_streams()) {
      gases.flows.resize(1);
      gases.flows.front() += stream.mass_flow;
    }
    return gases;
  }
  const physics::Mixture mixture = mixture_of(problem);
  for (const physics::Stream& gas : mixture.streams()) {
    gases.flows.push_back(gas.mass_flow);
    gases.are_fuels.push_back(physics::oxygen_demand(gas.composition) > gas.composition[physics::O2] ? 1.0 : 0.0);
  }
  return gases;
}

/// Why another case's fields are no start for this one; empty if they are.
std::string unsuitability(const Case& problem, Archive& archive) {
  bool diverged = false;
  archive.number("progress/diverged", diverged);
  if (diverged) return "the run to start from had diverged";
  Gases theirs;
  theirs.serialise(archive);
  const Gases ours = gases_of(problem);
  if (ours.are_fuels != theirs.are_fuels)
    return "the run to start from has other gases, or another order of their flows";
  if (!std::ranges::equal(ours.flows, theirs.flows, are_like_flows)) {
    return "the flows of the run to start from differ too much to be of use";
  }
  return "";
}

/// The coarsest of the meshes that keeps most of what the stored one resolves along z and r.
int coarsening_for(const mesh::Faces& stored, std::span<const MeshLevel> meshes) {
  const auto size = [](const mesh::Faces& faces) { return 1.0 * faces[along_z].size() * faces[along_r].size(); };
  auto mesh = std::ranges::find(meshes, stored, &MeshLevel::faces);
  if (mesh == meshes.end()) {
    mesh = std::ranges::find_if(meshes, [&](const MeshLevel& level) { return size(level.faces) > 0.7 * size(stored); });
  }
  return std::max(static_cast<int>(meshes.end() - mesh) - 1, 0);
}

/// A column for each equation. Those that the archive lacks are left as NaN.
void serialise_history(Archive& archive, History& history) {
  std::vector<double> column;
  const auto serialise_column = [&](const std::string& name, auto of) {
    column.clear();
    for (std::size_t row = 0; row < history.rows.size(); ++row) column.push_back(static_cast<double>(of(row)));
    archive.numbers("history/" + name, column);
    history.rows.resize(column.size());
    history.residuals.resize(column.size() * history.equations.size(), NAN);
    for (std::size_t row = 0; row < column.size(); ++row)
      of(row) = static_cast<std::decay_t<decltype(of(0))>>(column[row]);
  };
  serialise_column("iteration", [&](std::size_t row) -> int& { return history.rows[row].iteration; });
  serialise_column("cells", [&](std::size_t row) -> long& { return history.rows[row].cells; });
  const std::size_t count = history.equations.size();
  for (std::size_t equation = 0; equation < count; ++equation) {
    serialise_column(history.equations[equation],
                     [&](std::size_t row) -> double& { return history.residuals[row * count + equation]; });
  }
}

/// Whether the archive's is the same.
bool serialise_partition(Archive& archive, const mesh::Partition& partition) {
  return std::ranges::all_of(mesh::directions, [&](Direction direction) {
    std::vector<double> cuts(partition.cuts[direction].begin(), partition.cuts[direction].end());
    return archive.numbers(cut_names[direction], cuts) && std::ranges::equal(cuts, partition.cuts[direction]);
  });
}

}  // namespace

Observer also_serialising(Observer observer, Serialiser serialise) {
  if (!observer.checkpoint) return observer;
  observer.checkpoint = [write = observer.checkpoint,
                         serialise = std::move(serialise)](const Serialiser& serialise_rest) {
    write([&](Archive& archive) {
      serialise_rest(archive);
      serialise(archive);
    });
  };
  return observer;
}

void SteadySolver::resume(Archive& archive) {
  stored_ = &archive;
  resumes_ = true;
}

void SteadySolver::start_from(Archive& archive) {
  stored_ = &archive;
  resumes_ = false;
}

void SteadySolver::serialise_progress(Archive& archive) {
  archive.number("progress/iterations", iterations_);
  archive.number("progress/continues", continues_);
  archive.number("progress/is_sound", is_sound_);
  if (coupling_) coupling_->serialise(archive);
}

void SteadySolver::store(Archive& archive, int iterations, Status status) {
  double seconds = seconds_ + MPI_Wtime() - called_at_;
  bool converged = status == Status::converged;
  bool diverged = status == Status::diverged;
  archive.number("progress/seconds", seconds);
  archive.number("progress/converged", converged);
  archive.number("progress/diverged", diverged);
  archive.number("iteration/count", iterations);
  serialise_progress(archive);
  serialise_history(archive, history_);
  serialise_partition(archive, level_->grid().partition());
  gases_of(*problem_).serialise(archive);
  store_fields(*level_, archive);
  level_->serialise(archive);
}

std::string SteadySolver::take_up_stored(std::span<const MeshLevel> meshes, int least_coarsening) {
  const std::optional<mesh::Faces> faces = stored_mesh(*stored_);
  if (!faces) return "the run to start from has no domain";
  if (resumes_) {
    serialise_progress(*stored_);
    stored_->number("progress/seconds", seconds_);
  } else {
    if (std::string reason = unsuitability(*problem_, *stored_); !reason.empty()) return reason;
    if (coupling_) coupling_->start_from(*stored_);
    continues_ = is_sound_ = true;
  }
  coarsening_ = std::max(coarsening_for(*faces, meshes), least_coarsening);
  return "";
}

void SteadySolver::load_level(const MeshLevel& mesh, Goal& goal) {
  Blend lent(*stored_);
  Archive& archive = resumes_ ? *stored_ : lent;
  if (stored_mesh(archive) != mesh.faces || !serialise_partition(archive, mesh.partition)) archive.drop_restart_state();
  level_.reset();
  level_ = std::make_unique<Level>(*problem_, models_of(*problem_), communicator_, mesh);
  load_fields(*level_, archive);
  level_->serialise(archive);
  resumes_ ? level_->update(true) : level_->take_up_unknowns();
  history_ = {.equations = level_->equations()};
  if (!resumes_) return;
  level_->serialise(archive);
  serialise_history(archive, history_);
  // A run that had converged must be able to show it again, even if that took its last iteration.
  bool converged = false;
  int iterations = 0;
  archive.number("progress/converged", converged);
  archive.number("iteration/count", iterations);
  if (converged && goal.max_iterations <= 2 * iterations) goal.max_iterations += iterations;
}

bool SteadySolver::kindle(Goal goal) {
  BedWall* const bed = level_->context().find<BedWall>();
  if (goal.is_start || bed == nullptr || !coupling_->closes_loop() || !bed->kindle()) return false;
  goal.tolerance = std::max(goal.tolerance, kindled_tolerance);
  goal.max_iterations = kindled_iterations;
  goal.final_mesh = false;
  goal.is_start = true;
  goal.pause = nullptr;
  coupling_->begin_mesh(goal);
  std::ignore = converge(*level_, goal, history_, observer_);  // it is only a start
  bed->kindle();
  coupling_->drop_slopes();
  return true;
}

Outcome SteadySolver::converge_level(Goal goal) {
  bool is_stored = false;  // the state as it stands
  goal.pause = [&](int iterations, const Serialiser& serialise_iteration) {
    if (Archive* archive = std::exchange(stored_, nullptr); archive != nullptr && resumes_) {
      serialise_iteration(*archive);
      if (coupling_) coupling_->serialise(*archive);
      archive->number("iteration/count", iterations);
    }
    const bool at_limit = goal.final_mesh && iterations >= goal.max_iterations;
    const Request request = observer_.request && !at_limit ? observer_.request(iterations) : Request::go_on;
    if ((at_limit || request != Request::go_on) && observer_.checkpoint) {
      observer_.checkpoint([&](Archive& archive) {
        store(archive, iterations, Status::interrupted);
        serialise_iteration(archive);
      });
    }
    is_stored = at_limit || request == Request::stop;
    return request == Request::stop;
  };
  const auto iterate = [&] {
    if (coupling_) coupling_->begin_mesh(goal);
    return converge(*level_, goal, history_, observer_);
  };
  const bool has_kindled = !(stored_ != nullptr && resumes_) && kindle(goal);
  Outcome outcome = iterate();
  if (!has_kindled && outcome.status == Status::converged && kindle(goal)) outcome = iterate();
  const bool starts_again = continues_ && outcome.status == Status::diverged;
  if (goal.final_mesh && !is_stored && !starts_again && observer_.checkpoint) {
    observer_.checkpoint([&](Archive& archive) { store(archive, outcome.iterations, outcome.status); });
  }
  if (coarsening_ == 0) iterations_ += outcome.iterations;
  return outcome;
}

}  // namespace kilnflow::solver
