#include "solver/setup/region.hpp"

#include <utility>

namespace kilnflow::solver {
namespace {

constexpr int unclaimed = -1;
const Wall adiabatic_wall;

int claimant(const Case& problem, Side side, double position) {
  for (std::size_t index = 0; index < problem.boundaries.size(); ++index) {
    const Boundary& boundary = problem.boundaries[index];
    if (boundary.side == side && boundary.from < position && position < boundary.to) return static_cast<int>(index);
  }
  return unclaimed;
}

/// The faces of one boundary, or those that none claims.
template <class Condition>
Patch<Condition> find_patch(const Case& problem, const Grid& grid, const Condition& condition, int boundary) {
  Patch<Condition> patch{.condition = &condition, .boundary = boundary, .area = 0.0};
  std::vector<BoundaryFace> in_halo;
  for (const Side side : {Side::z_min, Side::z_max, Side::r_max}) {
    const Direction normal = side == Side::r_max ? along_r : along_z;
    const Direction across = side == Side::r_max ? along_z : along_r;
    const bool upper = side != Side::z_min;
    if (!(upper ? grid.ends_above(normal) : grid.ends_below(normal))) continue;
    const Box cells = grid.cells()
                          .grown(across, grid.ends_below(across) ? 0 : 1, 0)
                          .slab(normal, upper ? grid.cells().count(normal) - 1 : 0);
    cells.visit([&](At cell) {
      if (claimant(problem, side, grid.centre(cell)[across]) != boundary) return;
      const At face = upper ? cells.step(cell, normal, 1) : cell;
      const BoundaryFace found{.cell = cell,
                               .face = face,
                               .normal = normal,
                               .outward = upper ? 1.0 : -1.0,
                               .area = grid.along(normal).area(face),
                               .distance = 0.5 / grid.along(normal).inverse_width(cell),
                               .outside = cells.step(cell, normal, upper ? 1 : -1)};
      (grid.cells().contains(cell) ? patch.near : in_halo).push_back(found);
    });
  }
  patch.owned_count = patch.near.size();
  for (const BoundaryFace& face : patch.near) patch.area += face.area;
  patch.area = grid.sum(patch.area);
  patch.near.insert(patch.near.end(), in_halo.begin(), in_halo.end());
  return patch;
}

}  // namespace

Region::Region(const Case& case_to_solve, MPI_Comm communicator, const MeshLevel& level)
    : problem(case_to_solve), grid(communicator, level.faces, level.partition) {
  for (int index = 0; index < std::ssize(problem.boundaries); ++index) {
    const auto& condition = problem.boundaries[index].condition;
    if (const auto* inlet = std::get_if<Inlet>(&condition)) inlets.push_back(find_patch(problem, grid, *inlet, index));
    if (const auto* exit = std::get_if<Outlet>(&condition)) outlets.push_back(find_patch(problem, grid, *exit, index));
    if (const auto* wall = std::get_if<Wall>(&condition)) walls.push_back(find_patch(problem, grid, *wall, index));
    if (const auto* slip = std::get_if<Slip>(&condition)) slips.push_back(find_patch(problem, grid, *slip, index));
  }
  walls.push_back(find_patch(problem, grid, adiabatic_wall, unclaimed));
  for (Patch<Inlet>& inlet : inlets) inlet.density = problem.density(inlet.condition->stream);

  for (const Direction normal : grid.resolved()) {
    open_area[normal] = grid.field();
    free[normal] = grid.field();
    grid.cells().grown(normal, grid.ends_below(normal) ? -1 : 0, 0).visit([&](At face) {
      open_area[normal][face] = grid.along(normal).area(face);
      free[normal][face] = 1.0;
    });
  }
  for (const Patch<Outlet>& outlet : outlets) {
    for (const BoundaryFace& face : outlet.owned()) free[face.normal][face.face] = 1.0;
  }
  for (const Direction normal : grid.resolved()) grid.exchange({&open_area[normal], &free[normal]});
}

void Region::complete(std::initializer_list<Field*> cell_fields) const {
  for (Field* field : cell_fields) {
    grid.extend(*field, along_r);
    grid.extend(*field, along_z);
  }
  grid.exchange(cell_fields);
}

}  // namespace kilnflow::solver
