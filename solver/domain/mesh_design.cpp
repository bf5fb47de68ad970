#include "solver/domain/mesh_design.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "mesh/transfer.hpp"
#include "solver/domain/mesh_checks.hpp"
#include "solver/domain/placement.hpp"
#include "solver/domain/theta_grading.hpp"

namespace kilnflow::solver {
namespace {

using mesh::along_r;
using mesh::along_theta;
using mesh::along_z;
using mesh::Direction;
using mesh::SizeWish;

/// Where a boundary lies in (z, r).
struct Extent {
  Span z;
  Span r;
};

/// The radii that a ring around another axis reaches.
Span reach(const Span& ring, const Centre& centre) {
  return centre.r == 0.0 ? ring : Span{std::max(centre.r - ring.to, 0.0), centre.r + ring.to};
}

Span radii_of(const Ring& ring) {
  return {std::min(ring.inner[0], ring.inner[1]), std::max(ring.outer[0], ring.outer[1])};
}

/// Of an inlet or an outlet.
Extent extent_of(const Problem& problem, const Boundary& boundary) {
  const Solid* solid = boundary.solid < 0 ? nullptr : &problem.solids[boundary.solid];
  const Span whole = solid != nullptr ? solid->z : Span{0.0, problem.domain.length};
  if (boundary.is_on_an_end()) {
    const double end = boundary.side == Side::z_min ? whole.from : whole.to;
    return {{end, end}, reach(boundary.r, boundary.centre)};
  }
  Extent extent{{std::max(boundary.z.from, whole.from), std::min(boundary.z.to, whole.to)}};
  const Ring* ring = solid != nullptr ? std::get_if<Ring>(&solid->shape) : nullptr;
  const auto radius_at = [&](double share) {
    const double z = std::lerp(extent.z.from, extent.z.to, share);
    if (ring == nullptr) return problem.domain.radius_at(z);
    const std::array<double, 2>& radii = boundary.side == Side::r_min ? ring->inner : ring->outer;
    return std::lerp(radii[0], radii[1], (z - whole.from) / (whole.to - whole.from));
  };
  const auto [least, most] = std::minmax({radius_at(1e-9), radius_at(1.0 - 1e-9)});
  extent.r = reach({least, most}, ring != nullptr ? ring->centre : Centre{});
  return extent;
}

mesh::Faces boundary_edges(const Problem& problem) {
  mesh::Faces edges{{{0.0, problem.domain.length}, {0.0, problem.domain.radius}, {0.0, problem.mesh.sector}}};
  const auto add = [&](Direction direction, std::initializer_list<double> positions) {
    std::vector<double>& known = edges[direction];
    const double size = known[1];
    for (const double position : positions) {
      const auto is_same = [&](double other) { return std::abs(other - position) < 1e-9 * size; };
      if (position > 0.0 && position < size && std::ranges::none_of(known, is_same)) known.push_back(position);
    }
  };
  for (const Boundary& boundary : problem.boundaries) {
    add(along_z, {boundary.z.from, boundary.z.to});
    if (boundary.centre.r == 0.0) add(along_r, {boundary.r.from, boundary.r.to});
  }
  for (const Solid& solid : problem.solids) {
    add(along_z, {solid.z.from, solid.z.to});
    const auto* ring = std::get_if<Ring>(&solid.shape);
    if (ring != nullptr && ring->centre.r == 0.0)
      add(along_r, {ring->inner[0], ring->inner[1], ring->outer[0], ring->outer[1]});
  }
  const std::vector<Domain::Stretch> shell = problem.domain.stretches({0.0, problem.domain.length});
  for (std::size_t index = 0; index < shell.size(); ++index) {
    const auto& [z, radii] = shell[index];
    add(along_z, {z.from});
    if (radii[0] == radii[1]) add(along_r, {radii[0]});
    if (index > 0 && shell[index - 1].radii[1] != radii[0]) add(along_r, {shell[index - 1].radii[1], radii[0]});
  }
  for (std::vector<double>& along : edges) std::ranges::sort(along);
  return edges;
}

using Wishes = std::array<std::vector<SizeWish>, 2>;

/// +1 if most of the gas moves towards z-max on its way from the inlets to the outlets, else -1.
double direction_of_flow(const Problem& problem) {
  std::array<double, 2> inlets{};
  std::array<double, 2> outlets{};
  for (const Boundary& boundary : problem.boundaries) {
    const auto* inlet = std::get_if<Inlet>(&boundary.condition);
    if (inlet == nullptr && !std::holds_alternative<Outlet>(boundary.condition)) continue;
    const Span z = extent_of(problem, boundary).z;
    const double weight = inlet != nullptr ? inlet->stream.mass_flow : 1.0;
    std::array<double, 2>& sums = inlet != nullptr ? inlets : outlets;
    sums = {sums[0] + weight * 0.5 * (z.from + z.to), sums[1] + weight};
  }
  return outlets[0] * inlets[1] >= inlets[0] * outlets[1] ? 1.0 : -1.0;
}

/// Where gas leaves a bore for a wider space, a shear layer starts at the lip, and thickens as a jet does.
void wish_for_lips(const Problem& problem, Wishes& wishes) {
  if (problem.inlet_streams().empty()) return;
  const double onwards = direction_of_flow(problem);
  const int end = onwards > 0.0 ? 1 : 0;
  std::vector<std::pair<double, double>> rims;  // z and r
  for (const Solid& solid : problem.solids) {
    const auto* ring = std::get_if<Ring>(&solid.shape);
    if (ring != nullptr && ring->centre.r == 0.0 && !ring->theta.is_narrowed())
      rims.emplace_back(end == 1 ? solid.z.to : solid.z.from, ring->inner[end]);
  }
  for (const auto& [z, radii] : problem.domain.stretches({0.0, problem.domain.length}))
    rims.emplace_back(end == 1 ? z.to : z.from, radii[end]);
  const Placement placement(problem);
  for (const auto& [z, bore] : rims) {
    // A mere ledge, such as a dam, sheds no layer that the flame would feel.
    constexpr double widening = 1.5;
    const double beyond = z + onwards * bore;
    if (bore == 0.0 || beyond <= 0.0 || beyond >= problem.domain.length || widening * bore > problem.domain.radius)
      continue;
    const auto is_gas = [&](double along, double radius) {
      return placement.solid_at({along, radius, 0.5 * std::numbers::pi}) == Placement::none;
    };
    if (!is_gas(z - 1e-6 * onwards * bore, 0.999 * bore) || !is_gas(beyond, 0.999 * widening * bore)) continue;
    const double size = bore / 28.0;
    wishes[along_r].push_back({0.5 * bore, 1.25 * bore, size, 0.1});
    // Upstream the cells grow faster, so the slow growth downstream is laid out stretch by stretch.
    const double first = bore / 20.0;
    constexpr double growth = 0.04;
    for (double from = 0.0, to = 0.5 * bore; from < problem.domain.length; from = std::exchange(to, 1.3 * to)) {
      const auto [low, high] = std::minmax({z + onwards * from, z + onwards * to});
      wishes[along_z].push_back({low, high, first + growth * from, 0.15});
    }
  }
}

/// A jet spreads in proportion to the distance from its nozzle, so cells that grow by a fixed share of that distance
/// resolve it equally well everywhere.
Wishes size_wishes(const Problem& problem, bool is_laminar) {
  constexpr double axial_growth = 0.035;
  constexpr double radial_growth = 0.1;
  const double length = problem.domain.length;
  const double radius = problem.domain.radius;
  // Wall laws want their first cell in the logarithmic layer; without them the wall layer must be resolved.
  const double radial_size = radius / (is_laminar ? 32.0 : 20.0);
  Wishes wishes{{{{0.0, length, length / 80.0, 0.0}}, {{0.0, radius, radial_size, 0.0}}}};
  for (const double end : {0.0, length}) wishes[along_z].push_back({end, end, radius / 8.0, 0.15});
  for (const Boundary& boundary : problem.boundaries) {
    const bool inlet = std::holds_alternative<Inlet>(boundary.condition);
    if (!inlet && !std::holds_alternative<Outlet>(boundary.condition)) continue;
    const Extent extent = extent_of(problem, boundary);
    if (boundary.is_on_an_end()) {
      const double size =
          (boundary.r.to - boundary.r.from) / (inlet && boundary.r.from == 0.0 && boundary.centre.r == 0.0 ? 8.0 : 6.0);
      // Off the axis, the cells' width in theta limits what finer ones along z and r could show.
      const double widest = problem.mesh.grades_theta == true ? 0.0 : problem.mesh.sector / problem.mesh.theta_cells;
      const double useful = std::max(size, std::min(2.0 * size, 0.25 * boundary.centre.r * widest));
      wishes[along_r].push_back({extent.r.from, extent.r.to, useful, radial_growth});
      wishes[along_z].push_back({extent.z.from, extent.z.to, 2.0 * useful, inlet ? axial_growth : radial_growth});
    } else if (boundary.solid >= 0) {
      // The slots and holes of a burner are tiny, and their jets soon bend into the stream that passes.
      const double size = (extent.z.to - extent.z.from) / 4.0;
      constexpr double growth = 0.2;
      wishes[along_z].push_back({extent.z.from, extent.z.to, size, growth});
      wishes[along_r].push_back({extent.r.from, extent.r.to, 2.0 * size, growth});
    } else {
      const double size = (extent.z.to - extent.z.from) / 6.0;
      wishes[along_z].push_back({extent.z.from, extent.z.to, size, radial_growth});
      wishes[along_r].push_back({extent.r.from, extent.r.to, 2.0 * size, radial_growth});
    }
  }
  for (const Solid& solid : problem.solids) {
    const auto* ring = std::get_if<Ring>(&solid.shape);
    if (ring == nullptr) continue;
    constexpr double growth = 0.15;
    const Span radii = reach(radii_of(*ring), ring->centre);
    const double height = std::min(radii.to, radius) - radii.from;
    wishes[along_r].push_back({radii.from, radii.to, height / 4.0, growth});
    for (const double end : {solid.z.from, solid.z.to}) {
      if (end > 0.0 && end < length)
        wishes[along_z].push_back({end, end, std::min(height, solid.z.to - solid.z.from) / 2.0, growth});
    }
    const double rise = std::max(std::abs(ring->inner[1] - ring->inner[0]), std::abs(ring->outer[1] - ring->outer[0]));
    if (rise == 0.0) continue;
    constexpr double steps = 12.0;  // of a cone
    wishes[along_z].push_back({solid.z.from, solid.z.to, (solid.z.to - solid.z.from) / steps, growth});
    wishes[along_r].push_back({radii.from, radii.to, std::max(rise, 0.5 * height) / steps, growth});
  }
  wish_for_lips(problem, wishes);
  if (!problem.domain.contour) return wishes;
  for (const auto& [z, radii] : problem.domain.stretches({0.0, length})) {
    constexpr double growth = 0.15;
    const auto [least, most] = std::ranges::minmax(radii);
    wishes[along_r].push_back({0.0, least, radial_size * least / radius, growth});
    for (const double end : {z.from, z.to}) {
      if (problem.domain.steps_at(end)) wishes[along_z].push_back({end, end, least / 8.0, growth});
    }
    // The wall crosses about one ring of cells in each layer, or fewer.
    if (most > least)
      wishes[along_z].push_back({z.from, z.to, radial_size * std::max((z.to - z.from) / (most - least), 1.0), growth});
  }
  return wishes;
}

/// Where each cell of the plane stands for many around the axis, they are larger and grow faster. Four still span an
/// opening.
void widen(Wishes& wishes) {
  constexpr double factor = 1.5;
  for (std::vector<SizeWish>& along : wishes) {
    for (SizeWish& wish : along) {
      const double width = wish.to - wish.from;
      wish.size = std::min(factor * wish.size, width > 0.0 ? std::max(wish.size, width / 4.0) : HUGE_VAL);
      wish.growth *= factor;
    }
  }
}

void warn_of_thin_nozzles(const Problem& problem, MeshDesign& design) {
  // Who halves the cells for a quick look knows that the mesh is coarse, and is told only of inlets that were thin
  // before.
  const double refine = problem.mesh.refine;
  const long enough = refine >= 0.5 && refine < 1.0 ? static_cast<long>(std::ceil(4.0 * refine)) : 4;
  for (const Boundary& boundary : problem.boundaries) {
    if (!std::holds_alternative<Inlet>(boundary.condition)) continue;
    const Extent extent = extent_of(problem, boundary);
    const Direction across = boundary.is_on_an_end() ? along_r : along_z;
    const Span& span = across == along_r ? extent.r : extent.z;
    const std::vector<double>& faces = design.faces[across];
    const double slack = 1e-9 * faces.back();
    const long cells =
        std::ranges::lower_bound(faces, span.to - slack) - std::ranges::lower_bound(faces, span.from - slack);
    const double angle = boundary.centre.r > boundary.r.to ? 2.0 * std::asin(boundary.r.to / boundary.centre.r)
                                                           : boundary.theta.to - boundary.theta.from;
    const double around = angle / problem.mesh.sector * problem.mesh.theta_cells;
    if (mesh::are_even(design.faces[along_theta]) && problem.mesh.grades_theta != true && around < 2.0 - 1e-6) {
      design.warnings.push_back(fmt::format(
          "inlet \"{}\" is only {:.2g} cells wide in theta: its flows of mass and momentum are exact, but its shape is "
          "not resolved; raise mesh.theta.cells, or set mesh.theta.graded: true",
          boundary.name, around));
    }
    if (cells >= enough) continue;
    design.warnings.push_back(fmt::format(
        "inlet \"{}\" has only {} cell{} across it, too few to resolve its jet; give it at least {} in mesh.{}, or "
        "raise mesh.refine",
        boundary.name, cells, cells == 1 ? "" : "s", enough, across == along_z ? "z" : "r"));
  }
}

}  // namespace

mesh::Triple MeshDesign::cells() const {
  const auto count = [&](Direction direction) { return static_cast<int>(faces[direction].size()) - 1; };
  return {count(along_z), count(along_r), count(along_theta)};
}

MeshDesign design_mesh(const Problem& problem, bool is_laminar) {
  MeshDesign design{.edges = boundary_edges(problem)};
  Wishes wishes = size_wishes(problem, is_laminar);
  if (problem.mesh.grades_theta == true && problem.mesh.theta_cells > 1) widen(wishes);
  for (const Direction direction : {along_z, along_r}) {
    const std::vector<mesh::Segment>& segments = direction == along_z ? problem.mesh.z : problem.mesh.r;
    std::vector<double>& faces = design.faces[direction];
    faces = segments.empty() ? mesh::graded_faces(design.edges[direction], wishes[direction], problem.mesh.refine)
                             : mesh::segment_faces(segments, problem.mesh.refine);
    for (const double edge : mesh::fit_faces(faces, design.edges[direction])) {
      design.warnings.push_back(
          fmt::format("mesh.{0} has no face at {0} = {1:g} m, where a boundary or a solid ends, so one was put there; "
                      "end a segment there "
                      "to choose the cells yourself",
                      direction == along_z ? "z" : "r", edge));
    }
  }
  const mesh::Segment circle{.to = design.edges[along_theta].back(), .cells = problem.mesh.theta_cells};
  design.faces[along_theta] = mesh::segment_faces(std::span(&circle, 1), 1.0);
  grade_theta(problem, design);
  warn_of_thin_nozzles(problem, design);
  return design;
}

std::optional<mesh::Partition> divide_mesh(const Problem& problem, const MeshDesign& design, int ranks) {
  return mesh::Partition::among(ranks, design.cells(), {0, problem.mesh.ranks_r, problem.mesh.ranks_theta});
}

std::vector<MeshLevel> nested_meshes(const Problem& problem, const MeshDesign& design,
                                     const mesh::Partition& partition) {
  // Fewer cells than these no longer show the flow that the next mesh will have.
  const mesh::Triple fewest{20, 8, 8};
  std::vector<MeshLevel> levels{{design.faces, partition}};
  while (true) {
    const MeshLevel& fine = levels.back();
    MeshLevel coarse = fine;
    for (const Direction direction : mesh::directions) {
      if (direction == along_theta && mesh::are_even(fine.faces[direction]) && fine.partition.cells(direction) % 2 != 0)
        continue;  // it would not stay even
      MeshLevel trial = coarse;
      trial.faces[direction] = mesh::coarser_faces(fine.faces[direction], design.edges[direction]);
      trial.partition = mesh::coarse_partition(fine.faces, fine.partition, trial.faces);
      if (trial.partition.cells(direction) >= fewest[direction] && trial.partition.fills_halos() &&
          check_mesh(problem, trial.faces).empty())
        coarse = trial;
    }
    const auto size = [](const MeshLevel& level) {
      return 1.0 * level.partition.cells(along_z) * level.partition.cells(along_r) * level.partition.cells(along_theta);
    };
    if (size(coarse) > 0.7 * size(fine)) break;
    levels.push_back(std::move(coarse));
  }
  std::ranges::reverse(levels);
  return levels;
}

}  // namespace kilnflow::solver
