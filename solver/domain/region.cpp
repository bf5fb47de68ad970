#include "solver/domain/region.hpp"

#include <algorithm>
#include <cmath>

#include "solver/domain/cell_shapes.hpp"
#include "solver/domain/inflow.hpp"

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
mesh::Triple in_whole_mesh(const Grid& grid, const At& cell) {
  const int count = grid.partition().cells(along_theta);
  return {grid.start(along_z) + cell.z, grid.start(along_r) + cell.r,
          (grid.start(along_theta) + cell.theta + 2 * count) % count};
}

BoundaryFace flat_face(const Grid& grid, const At& cell, const CellShapes::Flat& flat, double gas_share, bool flows) {
  const Direction normal = flat.normal;
  const At outside = grid.cells().step(cell, normal, flat.step);
  const At face = flat.step > 0 ? outside : cell;
  const double area = grid.along(normal).whole_area(face) * flat.share;
  const double thickness = std::clamp(gas_share / flat.share, 0.25, 1.0);  // of the gas before it, over the cell's
  BoundaryFace found{.cell = cell,
                     .face = face,
                     .normal = normal,
                     .outward = static_cast<double>(flat.step),
                     .area = area * (flows ? 1.0 : flat.surface.projection),
                     .distance = 0.5 * thickness / grid.along(normal).inverse_width(cell),
                     .outside = outside,
                     .on_solid = flat.on_solid,
                     .solid = flat.surface.solid,
                     .centre = grid.face_centre(face, normal)};
  found.vector[normal] = found.outward * area;
  for (const Direction direction : mesh::directions) {
    for (const int end : {0, 1}) {
      found.bounds[end][direction] =
          grid.axis(direction).faces.position[face.along(direction) + (direction == normal ? 0 : end)];
    }
  }
  return found;
}

/// Its area is what closes the open parts of the cell's faces, so that a uniform flux leaves nothing behind.
BoundaryFace sloping_face(const Grid& grid, const At& cell, const CellShapes::Slope& slope) {
  std::array<double, 3> vector{};
  for (const Direction direction : grid.resolved()) {
    const Metric& area = grid.along(direction).whole_area;
    const double lower = area(cell);
    const double upper = area(grid.cells().step(cell, direction, 1));
    const std::array<double, 2>& covered = slope.covered.faces[direction];
    vector[direction] = upper * covered[1] - lower * covered[0] - (upper - lower) * slope.covered.meridian;
  }
  const auto normal = std::ranges::max(grid.resolved(), {}, [&](Direction along) { return std::abs(vector[along]); });
  const int step = vector[normal] > 0.0 ? 1 : -1;
  return {.cell = cell,
          .face = grid.cells().step(cell, normal, std::max(step, 0)),
          .normal = normal,
          .outward = static_cast<double>(step),
          .area = std::hypot(vector[0], vector[1], vector[2]) + tiny,
          .distance = standoff(grid, *slope.slant, cell).distance,
          .outside = cell,
          .on_solid = true,
          .solid = std::max(slope.slant->solid, Placement::none),
          .centre = slope.centre,
          .bounds = slope.bounds,
          .vector = vector,
          .slant = slope.slant};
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
      slants(slants_of(case_to_solve)),
      bare_walls{Wall{}, Wall{.rotation = case_to_solve.domain.rotation}},
      gas(grid.field(1.0)) {
  for (const Solid& solid : problem.solids) bare_walls.push_back({.rotation = solid.rotation});
  CellShapes shapes(problem, grid.all_faces(), slants);
  if (has_solids()) find_gas(shapes);
  const std::array<Field, 3> open = has_slants() ? cut_grid(shapes) : std::array<Field, 3>{};
  find_patches(shapes);
  find_open_faces(open);
  update_inlets();
}

const CutCell* Region::cut_at(Index cell) const {
  const auto found = std::ranges::lower_bound(cut_cells, cell, {}, [](const CutCell& cut) { return cut.cell.index; });
  return found != cut_cells.end() && found->cell.index == cell ? &*found : nullptr;
}

void Region::find_gas(CellShapes& shapes) {
  grid.storage().visit([&](At cell) {
    if (!is_beyond_domain(grid, cell) && shapes.shape(in_whole_mesh(grid, cell)).is_blocked()) gas[cell] = 0.0;
  });
}

std::array<Field, 3> Region::cut_grid(CellShapes& shapes) {
  const Box& storage = grid.storage();
  Grid::Cuts cuts{.volume = grid.field(1.0), .area = {grid.field(), grid.field(), grid.field()}};
  std::array<Field, 3> open{grid.field(), grid.field(), grid.field()};
  storage.visit([&](At cell) {
    if (is_beyond_domain(grid, cell) || gas[cell] == 0.0) return;
    const Shares shares = shapes.shape(in_whole_mesh(grid, cell)).gas;
    const CellShapes::Rim& rim = shapes.rim(in_whole_mesh(grid, cell));
    CutCell cut{cell, rim.slopes.empty() ? nullptr : rim.slopes.front().slant, shares.meridian, rim.open, rim.open};
    bool is_cut = cut.slant != nullptr;
    for (const CellShapes::Flat& flat : rim.flats) {
      cut.reached[flat.normal][std::max(flat.step, 0)] += flat.share;
      is_cut = is_cut || rim.open[flat.normal][std::max(flat.step, 0)] > 0.0;
    }
    if (grid.axis(along_r).faces.position[cell.r] == 0.0) cut.reached[along_r][0] = shares.faces[along_r][0];
    if (is_cut) cut_cells.push_back(cut);
    cuts.volume[cell] = shares.volume;
    for (const Direction normal : mesh::directions) {
      for (const int side : {0, 1}) {
        const At face = storage.step(cell, normal, grid.stride(normal) == 0 ? 0 : side);
        if (!storage.contains(face)) continue;
        const double share = open[normal][face] = cut.open[normal][side];
        cuts.area[normal][face] = share > 0.0 ? share : std::max(cuts.area[normal][face], cut.reached[normal][side]);
      }
    }
  });
  const auto standoff_at = [&](const At& cell) {
    const CutCell* cut = cut_at(cell);
    return cut != nullptr && cut->slant != nullptr ? standoff(grid, *cut->slant, cell) : Standoff{};
  };
  for (const Direction normal : grid.resolved()) {
    cuts.nearness[normal] = grid.field(1.0);
    for (const CutCell& cut : cut_cells) {
      for (const int side : {0, 1}) {
        const At upper = storage.step(cut.cell, normal, side);
        const At lower = storage.step(upper, normal, -1);
        if (cut.open[normal][side] == 0.0 || !storage.contains(upper) || !storage.contains(lower)) continue;
        cuts.nearness[normal][upper] =
            nearness(standoff_at(lower), standoff_at(upper), normal, 1.0 / grid.along(normal).inverse_gap(upper));
      }
    }
  }
  grid.cut(std::move(cuts));
  return open;
}

void Region::update_inlets() {
  for (Patch<Inlet>& inlet : inlets) {
    inlet.entering.clear();
    find_inflow(problem, grid, inlet);
  }
}

void Region::find_patches(CellShapes& shapes) {
  const int claimed = static_cast<int>(problem.boundaries.size());
  std::vector<std::vector<BoundaryFace>> faces(problem.boundaries.size() + bare_walls.size());
  Box cells = grid.cells();
  for (const Direction direction : grid.resolved())
    cells = cells.grown(direction, grid.ends_below(direction) ? 0 : 1, 0);
  cells.visit([&](At cell) {
    if (gas[cell] == 0.0) return;
    const bool is_at_edge = std::ranges::any_of(grid.resolved(), [&](Direction normal) {
      const mesh::Profile& width = grid.axis(normal).width;
      const Index step = grid.stride(normal);
      return gas[cell - step] * gas[cell + step] * width[cell.along(normal) - 1] * width[cell.along(normal) + 1] == 0.0;
    });
    if (!is_at_edge && !has_slants()) return;
    const CellShapes::Rim& rim = shapes.rim(in_whole_mesh(grid, cell));
    const auto add = [&](int boundary, bool is_an_end, const BoundaryFace& face) {
      const int bare = face.solid != Placement::none ? 2 + face.solid : (is_an_end ? 0 : 1);
      faces[boundary == Placement::none ? claimed + bare : boundary].push_back(face);
    };
    for (const CellShapes::Flat& flat : rim.flats) {
      const bool flows = flat.boundary != Placement::none &&
                         std::holds_alternative<Inlet>(problem.boundaries[flat.boundary].condition);
      add(flat.boundary, flat.surface.side != Side::r_max, flat_face(grid, cell, flat, gas_share(cell), flows));
    }
    for (const CellShapes::Slope& slope : rim.slopes) add(slope.boundary, false, sloping_face(grid, cell, slope));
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
  for (const Patch<Outlet>& outlet : outlets) exits.push_back({outlet.boundary, outlet.owned()});
  for (const Patch<Inlet>& inlet : inlets) {
    if (inlet.condition->still_gas) exits.push_back({inlet.boundary, inlet.owned(), true});
  }
  for (std::size_t bare = 0; bare < bare_walls.size(); ++bare) {
    walls.push_back(make_patch(grid, bare_walls[bare], Placement::none, std::move(faces[claimed + bare])));
  }
}

void Region::find_open_faces(const std::array<Field, 3>& open) {
  for (const Direction normal : components()) {
    free[normal] = grid.narrow_field();
    grid.cells().grown(normal, grid.ends_below(normal) ? -1 : 0, 0).visit([&](At face) {
      const bool is_shut = has_slants() && open[normal][face] == 0.0;
      free[normal][face] = is_shut ? 0.0F : static_cast<float>(gas[face] * gas[face - grid.stride(normal)]);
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
