#include "solver/models/walls/walls.hpp"

#include <algorithm>

#include "solver/models/walls/fixed_wall.hpp"
#include "solver/models/walls/lining_wall.hpp"
#include "solver/models/walls/load_wall.hpp"
#include "solver/models/walls/tube_wall.hpp"

namespace kilnflow::solver {
namespace {

/// The shell, and the bore of a ring that lines it, but not a bed.
bool faces_axis(const Problem& problem, const BoundaryFace& face) {
  if (!(face.vector[along_r] > 0.0)) return false;
  if (face.solid < 0) return true;
  const Ring* ring = std::get_if<Ring>(&problem.solids[face.solid].shape);
  return ring != nullptr && std::ranges::max(ring->outer) >= problem.domain.radius_at(face.centre[along_z]);
}

/// Means over the walls that face the axis. Where a layer has none, the gas at its rim stands in, and the flux is zero.
void add_wall_columns(const Context& context, Report& report) {
  const Region& region = context.region;
  const Grid& grid = context.grid;
  const Box outermost = grid.cells().slab(along_r, grid.cells().count(along_r) - 1, grid.ends_above(along_r) ? 1 : 0);
  std::vector<double> temperatures =
      section_means(region, outermost, [&](At at) { return context.gas.temperature[at]; });
  const std::size_t layers = temperatures.size();
  std::vector<double> sums(3 * layers);
  for (std::size_t wall = 0; wall < context.walls.size(); ++wall) {
    for (std::size_t index = 0; index < region.walls[wall].owned_count; ++index) {
      const BoundaryFace& face = region.walls[wall].near[index];
      if (!faces_axis(region.problem, face)) continue;
      const WallFaceState& state = context.walls[wall][index];
      double* sum = &sums[std::size_t{3} * (grid.start(along_z) + face.cell.z)];
      sum[0] += face.area;
      sum[1] += face.area * state.temperature;
      sum[2] += face.area * (state.convective + state.radiative);
    }
  }
  grid.sum(sums);
  std::vector<double> fluxes(layers);
  for (std::size_t layer = 0; layer < layers; ++layer) {
    if (sums[3 * layer] == 0.0) continue;
    temperatures[layer] = sums[3 * layer + 1] / sums[3 * layer];
    fluxes[layer] = sums[3 * layer + 2] / sums[3 * layer];
  }
  report.axial("T_wall", "K", std::move(temperatures));
  report.axial("q_wall", "W/m2", std::move(fluxes));
}

}  // namespace

Walls::Walls(Context& context, const StoredHeat* stored_heat) : context_(context) {
  const std::vector<Patch<Wall>>& patches = context.region.walls;
  plain_.resize(patches.size());
  for (std::size_t patch = 0; patch < patches.size(); ++patch) {
    const Wall& wall = *patches[patch].condition;
    if (std::holds_alternative<UnderBed>(wall.thermal)) continue;
    if (std::holds_alternative<physics::Lining>(wall.thermal)) {
      plain_[patch] = std::make_unique<LiningWall>(context, patch, stored_heat);
    } else {
      plain_[patch] = std::make_unique<FixedWall>(context, patch);
    }
    if (!wall.cover && wall.tube < 0) balanced_.push_back(plain_[patch].get());
  }
  for (const Patch<Wall>& patch : patches) {
    const Wall& wall = *patch.condition;
    if (std::ranges::any_of(of_units_, [&](const auto& model) { return model->lies_behind(patch.boundary); })) continue;
    if (wall.cover) of_units_.push_back(std::make_unique<LoadWall>(context, plain_, *wall.cover));
    if (wall.tube >= 0) of_units_.push_back(std::make_unique<TubeWall>(context, plain_, wall.tube));
  }
  for (const auto& model : of_units_) balanced_.push_back(model.get());
  context.wall_models.insert(context.wall_models.end(), balanced_.begin(), balanced_.end());
  context.provide(*this);
}

Walls::~Walls() = default;

void Walls::update_boundaries() {
  for (WallModel* wall : balanced_) wall->balance(true);
}

std::span<const LiningColumn> Walls::columns(std::size_t patch) const {
  const auto* lining = dynamic_cast<const LiningWall*>(plain_[patch].get());
  return lining != nullptr ? lining->columns() : std::span<const LiningColumn>();
}

void Walls::report(Report& report) const {
  for (const auto& wall : plain_) {
    if (wall) wall->add_warnings(report.solution());
  }
  add_wall_columns(context_, report);
}

}  // namespace kilnflow::solver
