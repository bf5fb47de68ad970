#include "solver/models/radiation/enclosure.hpp"

namespace kilnflow::solver {

Enclosure::Enclosure(const Region& region, const GasState& properties, const WallStates& walls)
    : properties_(properties) {
  for (std::size_t wall = 0; wall < walls.size(); ++wall) {
    const Patch<Wall>& patch = region.walls[wall];
    first_of_wall_.push_back(surfaces_.size());
    for (std::size_t index = 0; index < patch.owned_count; ++index) {
      surfaces_.push_back({&patch.near[index], patch.condition->emissivity, &walls[wall][index]});
    }
  }
  for (const Patch<Inlet>& patch : region.inlets) {
    first_of_inlet_.push_back(surfaces_.size());
    for (const BoundaryFace& face : patch.owned()) {
      surfaces_.push_back({.face = &face, .emissivity = patch.condition->emissivity, .inlet = patch.condition});
    }
  }
  for (const Patch<Outlet>& patch : region.outlets) {
    first_of_outlet_.push_back(surfaces_.size());
    for (const BoundaryFace& face : patch.owned()) surfaces_.push_back({&face, patch.condition->emissivity});
  }

  const Grid& grid = region.grid;
  for (const Surface& surface : surfaces_) {
    (surface.face->normal == along_z ? end_area_ : side_area_) += surface.face->area;
  }
  for (const Patch<Slip>& patch : region.slips) {
    for (const BoundaryFace& face : patch.owned()) {
      if (!is_mirror(region, face)) surfaces_.push_back({&face, 0.0});
    }
  }
  volume_ = grid.sum(sum_over(grid.cells(), [&](At at) { return region.gas[at] * grid.volume()(at); }));
  side_area_ = grid.sum(side_area_);
  end_area_ = grid.sum(end_area_);
  // Between mirrors alone any length serves.
  if (side_area_ + end_area_ == 0.0) end_area_ = volume_ / region.problem.domain.length;
}

}  // namespace kilnflow::solver
