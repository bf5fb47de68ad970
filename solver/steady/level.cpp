#include "solver/steady/level.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "mesh/nesting.hpp"
#include "mesh/timing.hpp"
#include "mesh/transfer.hpp"
#include "solver/fv/archive.hpp"
#include "solver/steady/trace_solver.hpp"

namespace kilnflow::solver {

Level::Level(const Problem& problem, ModelList list, MPI_Comm communicator, const MeshLevel& mesh)
    : Level(problem, std::move(list), communicator, mesh, false) {}

Level::Level(const Level& finer, const MeshLevel& mesh)
    : Level(finer.region().problem, finer.list_, finer.grid().communicator(), mesh, true) {
  for (const auto& model : context_.models()) model->start_from(finer.context_);
}

Level::Level(const Problem& problem, ModelList list, MPI_Comm communicator, const MeshLevel& mesh, bool corrects)
    : list_(std::move(list)), context_(problem, communicator, mesh, corrects) {
  list_(context_);
  for (const auto& [name, residual] : context_.residuals()) equations_.push_back(name);
  sums_.resize(2 * equations_.size());
}

void Level::guess() {
  for (const auto& model : context_.models()) model->guess_gas();
  for (const auto& model : context_.models()) model->guess_flow();
  update(true);
}

void Level::start_from(const Level& coarser) {
  const mesh::Timed timed("set-up");
  for (std::size_t index = 0; index < unknowns().size(); ++index) {
    const Unknown& unknown = unknowns()[index];
    const Field* known = region().has_solids() && !unknown.normal ? &coarser.region().gas : nullptr;
    mesh::interpolate(coarser.grid(), *coarser.unknowns()[index].field, grid(), *unknown.field, unknown.normal, known);
  }
  for (const auto& model : context_.models()) model->start_from(coarser.context_);
  take_up_unknowns();
}

void Level::take_up_unknowns() {
  update(true);
  // The spectrum had no wall temperatures yet, so a bed got the wrong heat and would release the wrong gas. Each
  // round leaves about a tenth of that, and a start from a converged neighbour must keep next to nothing.
  constexpr int rounds = 3;
  for (int round = 0; !context_.injections.empty() && round < rounds; ++round) update(true);
}

void Level::update_inlets() {
  context_.region.update_inlets();
  for (const auto& model : context_.models()) model->update_inlets();
}

void Level::update(bool thorough) {
  const mesh::Timed timed("gas properties");
  context_.fill_ghosts_of_scalars();
  for (const auto& model : context_.models()) model->update_properties(thorough);
  if (!thorough) return;
  for (const auto& model : context_.models()) model->update_boundaries();
}

void Level::serialise(Archive& archive) {
  for (std::size_t wall = 0; wall < context_.walls.size(); ++wall) {
    archive.restart_state(std::string("walls/").append(std::to_string(wall)), context_.walls[wall]);
  }
  for (const auto& model : context_.models()) model->serialise(archive);
}

void Level::restrict_from(const Level& finer, mesh::Nesting& nesting) {
  if (GasState& gas = context_.gas; !region().problem.fluid) {
    for (Field GasState::*property :
         {&GasState::density, &GasState::viscosity, &GasState::diffusivity, &GasState::temperature}) {
      nesting.average(finer.context_.gas.*property, gas.*property, std::nullopt);
    }
    region().fill_ghosts({&gas.density, &gas.viscosity, &gas.diffusivity, &gas.temperature});
  }
  update(false);
}

void Level::finish(Solution& solution) {
  const Controls& controls = region().problem.controls;
  const Settle settle = [&](std::string_view subject, Transported& scalar, const auto& pass) {
    const double residual = settle_trace(context_, scalar, pass);
    if (residual <= controls.tolerance) return;
    solution.warnings.push_back(
        fmt::format("{} is not to be trusted: the residual of {} is still {:.2g} after {} iterations", subject,
                    scalar.declared.name, residual, controls.max_iterations));
    if (solution.status != Status::converged) return;
    solution.status = Status::not_converged;
    solution.failure = fmt::format("{} has not converged; raise solver.max-iterations", subject);
  };
  for (const auto& model : context_.models()) model->finish(settle);
}

std::span<const double> Level::iterate(double underrelaxation) {
  constexpr double scalar_relaxation = 0.95;  // a whole step leaves the limiter's shortest waves undamped
  const Step step{context_.transport, underrelaxation, scalar_relaxation / std::pow(underrelaxation, 0.25)};
  for (const auto& model : context_.models()) model->begin_iteration(step);
  for (const auto& model : context_.models()) model->advance(step);
  if (context_.corrects) return {};

  const std::size_t count = equations_.size();
  for (std::size_t equation = 0; equation < count; ++equation) {
    const Residual& residual = *context_.residuals()[equation].second;
    sums_[equation] = residual.sum;
    sums_[count + equation] = residual.scale;
  }
  grid().sum(sums_);
  for (std::size_t equation = 0; equation < count; ++equation) sums_[equation] /= sums_[count + equation] + tiny;
  return std::span(sums_).first(count);
}

}  // namespace kilnflow::solver
