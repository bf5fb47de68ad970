#include "solver/setup/mesh_design.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "mesh/transfer.hpp"

namespace kilnflow::solver {
namespace {

using mesh::along_r;
using mesh::along_theta;
using mesh::along_z;
using mesh::Direction;
using mesh::SizeWish;

Direction spanned_by(const Boundary& boundary) { return boundary.side == Side::r_max ? along_z : along_r; }

mesh::Faces boundary_edges(const Case& problem) {
  mesh::Faces edges{{{0.0, problem.domain.length}, {0.0, problem.domain.radius}, {0.0, 2.0 * std::numbers::pi}}};
  for (const Boundary& boundary : problem.boundaries) {
    std::vector<double>& along = edges[spanned_by(boundary)];
    along.insert(along.end(), {boundary.from, boundary.to});
  }
  for (std::vector<double>& along : edges) {
    std::ranges::sort(along);
    along.erase(std::unique(along.begin(), along.end()), along.end());
  }
  return edges;
}

/// A jet spreads in proportion to the distance from its nozzle, so cells that grow by a fixed share of that distance
/// resolve it equally well everywhere.
std::array<std::vector<SizeWish>, 2> size_wishes(const Case& problem) {
  constexpr double axial_growth = 0.035;
  constexpr double radial_growth = 0.1;
  const double length = problem.domain.length;
  const double radius = problem.domain.radius;
  // Wall laws want their first cell in the logarithmic layer; without them the wall layer must be resolved.
  const double radial_size = radius / (problem.turbulence.model == TurbulenceModel::laminar ? 32.0 : 20.0);
  std::array<std::vector<SizeWish>, 2> wishes{{{{0.0, length, length / 80.0, 0.0}}, {{0.0, radius, radial_size, 0.0}}}};
  for (const double end : {0.0, length}) wishes[along_z].push_back({end, end, radius / 8.0, 0.15});
  for (const Boundary& boundary : problem.boundaries) {
    const bool inlet = std::holds_alternative<Inlet>(boundary.condition);
    if (!inlet && !std::holds_alternative<Outlet>(boundary.condition)) continue;
    const double width = boundary.to - boundary.from;
    const double size = width / (inlet && boundary.from == 0.0 ? 8.0 : 6.0);
    if (boundary.side == Side::r_max) {
      wishes[along_z].push_back({boundary.from, boundary.to, size, radial_growth});
      wishes[along_r].push_back({radius, radius, 2.0 * size, radial_growth});
    } else {
      const double end = boundary.side == Side::z_min ? 0.0 : length;
      wishes[along_r].push_back({boundary.from, boundary.to, size, radial_growth});
      wishes[along_z].push_back({end, end, 2.0 * size, inlet ? axial_growth : radial_growth});
    }
  }
  return wishes;
}

void warn_of_thin_nozzles(const Case& problem, MeshDesign& design) {
  constexpr long enough = 4;
  for (const Boundary& boundary : problem.boundaries) {
    if (!std::holds_alternative<Inlet>(boundary.condition)) continue;
    const std::vector<double>& faces = design.faces[spanned_by(boundary)];
    const long cells = std::ranges::lower_bound(faces, boundary.to) - std::ranges::lower_bound(faces, boundary.from);
    if (cells >= enough) continue;
    design.warnings.push_back(fmt::format(
        "inlet \"{}\" has only {} cell{} across it, too few to resolve its jet; give it at least {} in mesh.{}, or "
        "raise mesh.refine",
        boundary.name, cells, cells == 1 ? "" : "s", enough, spanned_by(boundary) == along_z ? "z" : "r"));
  }
}

}  // namespace

mesh::Triple MeshDesign::cells() const {
  const auto count = [&](Direction direction) { return static_cast<int>(faces[direction].size()) - 1; };
  return {count(along_z), count(along_r), count(along_theta)};
}

MeshDesign design_mesh(const Case& problem) {
  MeshDesign design{.edges = boundary_edges(problem)};
  const auto wishes = size_wishes(problem);
  for (const Direction direction : {along_z, along_r}) {
    const std::vector<mesh::Segment>& segments = direction == along_z ? problem.mesh.z : problem.mesh.r;
    std::vector<double>& faces = design.faces[direction];
    faces = segments.empty() ? mesh::graded_faces(design.edges[direction], wishes[direction], problem.mesh.refine)
                             : mesh::segment_faces(segments, problem.mesh.refine);
    for (const double edge : mesh::fit_faces(faces, design.edges[direction])) {
      design.warnings.push_back(fmt::format(
          "mesh.{0} has no face at {0} = {1:g} m, where a boundary ends, so one was put there; end a segment there "
          "to choose the cells yourself",
          direction == along_z ? "z" : "r", edge));
    }
  }
  const mesh::Segment circle{.to = design.edges[along_theta].back(), .cells = problem.mesh.theta_cells};
  design.faces[along_theta] = mesh::segment_faces(std::span(&circle, 1), 1.0);
  warn_of_thin_nozzles(problem, design);
  return design;
}

std::optional<mesh::Partition> divide_mesh(const Case& problem, const MeshDesign& design, int ranks) {
  return mesh::Partition::among(ranks, design.cells(), {0, problem.mesh.ranks_r, 0});
}

std::vector<MeshLevel> nested_meshes(const MeshDesign& design, const mesh::Partition& partition) {
  // Fewer cells than these no longer show the flow that the next mesh will have.
  const mesh::Triple fewest{20, 8, 4};
  std::vector<MeshLevel> levels{{design.faces, partition}};
  while (true) {
    const MeshLevel& fine = levels.back();
    MeshLevel coarse = fine;
    for (const Direction direction : mesh::directions) {
      MeshLevel trial = coarse;
      trial.faces[direction] = mesh::coarser_faces(fine.faces[direction], design.edges[direction]);
      trial.partition = mesh::coarse_partition(fine.faces, fine.partition, trial.faces);
      if (trial.partition.cells(direction) >= fewest[direction] && trial.partition.fills_halos()) coarse = trial;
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
