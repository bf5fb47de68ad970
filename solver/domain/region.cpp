#include "solver/domain/region.hpp"

#include <algorithm>

#include "solver/domain/inflow.hpp"
#include "solver/domain/placement.hpp"

namespace kilnflow::solver {
namespace {

bool anything_turns(const Problem& problem) {
  const auto turns = [](const Boundary& boundary) {
    if (const auto* wall = std::get_if<Wall>(&boundary.condition)) return wall->rotation != 0.0;
    const auto* inlet = std::get_if<Inlet>(&boundary.condition);
    if (inlet == nullptr) return false;
    const auto is_zero = [](const physics::Table::Point& point) { return point.second == 0.0; };
    return inlet->swirl_number != 0.0 || inlet->vane_angle != 0.0 ||
           (inlet->profile && !std::ranges::all_of(inlet->profile->swirl.points(), is_zero));
  };
  return problem.domain.rotation != 0.0 || std::ranges::any_of(problem.boundaries, turns) ||
         std::ranges::any_of(problem.solids, [](const Solid& solid) { return solid.rotation != 0.0; }) ||
         static_cast<bool>(problem.sources.force[along_theta]);
}

bool is_beyond_domain(const Grid& grid, const At& cell) {
  return std::ranges::any_of(std::array{along_z, along_r}, [&](Direction direction) {
    return grid.axis(direction).width[cell.along(direction)] == 0.0;
  });
}

/// With theta in its first turn, so that a halo cell gets the very answers that its owner gets.
Point centre_of(const Grid& grid, const At& cell) {
  Point point = grid.centre(cell);
  const std::vector<double>& faces = grid.all_faces()[along_theta];
  const int count = grid.partition().cells(along_theta);
  const int around = (grid.start(along_theta) + cell.theta + 2 * count) % count;
  point[along_theta] = 0.5 * (faces[around] + faces[around + 1]);
  return point;
}

template <class Condition>
Patch<Condition> make_patch(const Grid& grid, const Condition& condition, int boundary,
                            std::vector<BoundaryFace> faces) {
  const auto in_halo = std::stable_partition(
      faces.begin(), faces.end(), [&](const BoundaryFace& face) { return grid.cells().contains(face.cell); });
  Patch<Condition> patch{
      .condition = &condition, .boundary = boundary, .owned_count = static_cast<std::size_t>(in_halo - faces.begin())};
  patch.near = std::move(faces);
  for (const BoundaryFace& face : patch.owned()) patch.area += face.area;
  patch.area = grid.sum(patch.area);
  return patch;
}

}  // namespace

Region::Region(const Problem& case_to_solve, MPI_Comm communicator, const MeshLevel& level)
    : problem(case_to_solve),
      grid(communicator, level.faces, level.partition),
      swirls(anything_turns(case_to_solve)),
      bare_walls{Wall{}, Wall{.rotation = case_to_solve.domain.rotation}},
      gas(grid.field(1.0)) {
  for (const Solid& solid : problem.solids) bare_walls.push_back({.rotation = solid.rotation});
  if (has_solids()) {
    const Placement placement(problem);
    grid.storage().visit([&](At cell) {
      if (!is_beyond_domain(grid, cell) && placement.solid_at(centre_of(grid, cell)) != Placement::none)
        gas[cell] = 0.0;
    });
  }
  find_patches();
  find_open_faces();
  update_inlets();
}

void Region::update_inlets() {
  for (Patch<Inlet>& inlet : inlets) {
    inlet.entering.clear();
    find_inflow(problem, grid, inlet);
  }
}

void Region::find_patches() {
  const Placement placement(problem);
  const int claimed = static_cast<int>(problem.boundaries.size());
  std::vector<std::vector<BoundaryFace>> faces(problem.boundaries.size() + bare_walls.size());
  Box cells = grid.cells();
  for (const Direction direction : grid.resolved())
    cells = cells.grown(direction, grid.ends_below(direction) ? 0 : 1, 0);
  cells.visit([&](At cell) {
    if (gas[cell] == 0.0) return;
    for (const Direction normal : grid.resolved()) {
      for (const int step : {-1, 1}) {
        const At outside = cells.step(cell, normal, step);
        const bool on_solid = gas[outside] == 0.0;
        if (!on_solid && (grid.axis(normal).width[outside.along(normal)] > 0.0 || (normal == along_r && step < 0)))
          continue;
        const At face = step > 0 ? outside : cell;
        Point place = centre_of(grid, cell);
        const Placement::Surface surface =
            on_solid ? placement.surface(placement.solid_at(centre_of(grid, outside)), place, normal)
                     : Placement::domain_side(normal, step);
        place[normal] = grid.face_centre(face, normal)[normal];
        const int boundary = placement.claimant(surface, place);
        const int bare = on_solid ? 2 + surface.solid : (normal == along_r ? 1 : 0);
        const bool flows =
            boundary != Placement::none && std::holds_alternative<Inlet>(problem.boundaries[boundary].condition);
        faces[boundary == Placement::none ? claimed + bare : boundary].push_back(
            {.cell = cell,
             .face = face,
             .normal = normal,
             .outward = static_cast<double>(step),
             .area = grid.along(normal).area(face) * (flows ? 1.0 : surface.projection),
             .distance = 0.5 / grid.along(normal).inverse_width(cell),
             .outside = outside,
             .on_solid = on_solid});
      }
    }
  });
  for (int index = 0; index < claimed; ++index) {
    const auto add = [&]<class Condition>(std::vector<Patch<Condition>>& patches) {
      const auto* condition = std::get_if<Condition>(&problem.boundaries[index].condition);
      if (condition != nullptr) patches.push_back(make_patch(grid, *condition, index, std::move(faces[index])));
    };
    add(inlets);
    add(outlets);
    add(walls);
    add(slips);
  }
  for (std::size_t bare = 0; bare < bare_walls.size(); ++bare) {
    walls.push_back(make_patch(grid, bare_walls[bare], Placement::none, std::move(faces[claimed + bare])));
  }
}

void Region::find_open_faces() {
  for (const Direction normal : components()) {
    free[normal] = grid.narrow_field();
    grid.cells().grown(normal, grid.ends_below(normal) ? -1 : 0, 0).visit([&](At face) {
      free[normal][face] = static_cast<float>(gas[face] * gas[face - grid.stride(normal)]);
    });
  }
  for (const Patch<Outlet>& outlet : outlets) {
    for (const BoundaryFace& face : outlet.owned()) free[face.normal][face.face] = 1.0F;
  }
  for (const Direction normal : grid.resolved()) grid.exchange(free[normal]);
}

void Region::fill_ghosts(std::span<Field* const> cell_fields) const {
  for (Field* field : cell_fields) {
    grid.extend(*field, along_r);
    grid.average_on_axis(*field);
    grid.extend(*field, along_z);
  }
  grid.exchange(cell_fields);
}

}  // namespace kilnflow::solver
