#include "solver/models/walls/tube_wall.hpp"

#include <algorithm>

#include "physics/units/heating/radiant_tube.hpp"

namespace kilnflow::solver {

TubeWall::TubeWall(const Context& context, std::span<const std::unique_ptr<PlainWall>> surfaces, int tube)
    : context_(context), surfaces_(surfaces) {
  for (std::size_t patch = 0; patch < context.region.walls.size(); ++patch) {
    if (context.region.walls[patch].condition->tube == tube) patches_.push_back(patch);
  }
}

void TubeWall::balance(bool exact) {
  for (const std::size_t patch : patches_) surfaces_[patch]->balance(exact);
}

bool TubeWall::lies_behind(int boundary) const {
  return std::ranges::any_of(patches_,
                             [&](std::size_t patch) { return context_.region.walls[patch].boundary == boundary; });
}

physics::WallFindings TubeWall::findings() const {
  physics::heating::FiredTube found;
  for (const std::size_t patch : patches_) {
    const Patch<Wall>& wall = context_.region.walls[patch];
    for (std::size_t index = 0; index < wall.owned_count; ++index) {
      const WallFaceState& state = context_.walls[patch][index];
      found.heat += wall.near[index].area * (state.convective + state.radiative);
      found.hottest = larger(found.hottest, state.shell_temperature);
    }
  }
  found.heat = context_.grid.sum(found.heat);
  found.hottest = context_.grid.maximum(found.hottest);
  return std::make_shared<const physics::heating::FiredTube>(found);
}

}  // namespace kilnflow::solver
