// The sweep through cells that a wall cuts.
#include <algorithm>
#include <cmath>

#include "solver/models/radiation/ray_sweep.hpp"

namespace kilnflow::solver {

void RaySweep::find_surfaces(const Enclosure& enclosure) {
  const Grid& grid = region_.grid;
  for (const CutCell& shape : region_.cut_cells) {
    if (!grid.cells().contains(shape.cell)) continue;
    edges_at(shape.cell).cut = static_cast<int>(cuts_.size());
    Cut& cut = cuts_.emplace_back(Cut{.volume = grid.volume()(shape.cell)});
    const auto whole = [&](Direction normal, int side) {
      return grid.along(normal).whole_area(grid.cells().step(shape.cell, normal, side));
    };
    for (const Direction normal : grid.resolved()) {
      for (const int side : {0, 1}) cut.open[normal][side] = shape.open[normal][side] * whole(normal, side);
    }
    cut.turning = shape.meridian * (whole(along_r, 1) - whole(along_r, 0));
  }
  for (const RayPassage& passage : passages_.list()) {
    const int cut = edges_at(passage.cell).cut;
    if (cut >= 0) cuts_[cut].open[passage.normal][passage.side] = passage.area;  // a mirror is open too
  }
  int index = 0;
  for (const Surface& surface : enclosure.surfaces()) {
    const BoundaryFace& face = *surface.face;
    exposed_.push_back(face.slant != nullptr ? find_exposed_area(face.vector) : std::abs(face.vector[face.normal]));
    Edges& edges = edges_at(face.cell);
    if (edges.cut >= 0) {
      cuts_[edges.cut].walls.push_back({index++, face.vector});
    } else {
      edges.faces[face.normal][face.outward > 0.0 ? 1 : 0].surface = index++;
    }
  }
}

double RaySweep::find_exposed_area(const std::array<double, 3>& vector) const {
  double sum = 0.0;
  for (const Bundle& bundle : bundles_) {
    for (int wedge = 0; wedge < order_; ++wedge) {
      for (int quarter = 0; quarter < 2 * theta_signs_; ++quarter) {
        const Rays::Pack flux = bundle.flux[along_z][wedge].pack * (quarter % 2 == 0 ? vector[0] : -vector[0]) +
                                bundle.flux[along_r][wedge].pack * (wedge < half_ ? -vector[1] : vector[1]) +
                                bundle.flux[along_theta][wedge].pack * (quarter < 2 ? vector[2] : -vector[2]);
        for (int lane = 0; lane < Rays::lanes; ++lane) sum += larger(flux[lane], 0.0);
      }
    }
  }
  return 4.0 * sum;
}

/// The same balance as in a whole cell, with the open areas. A wall sends into the directions that leave it, and takes
/// the cell's own intensity from the others.
void RaySweep::cross_cut(const Bundle& bundle, const Problem& problem, const Heading& heading, const At& cell,
                         const Cut& cut, const Fronts& fronts) {
  using Pack = Rays::Pack;
  const Pack zero{};
  const std::size_t count = theta_signs_ + 1;  // of the directions that are resolved
  const double absorbing = problem.absorption[cell] * cut.volume;
  Pack turned = heading.entry[along_r] == 0 ? turned_[cell.r].pack : zero;
  Pack sum{};
  for (int ray = 0; ray < half_; ++ray) {
    const Wedge& wedge = wedges_[heading.first_wedge + ray];
    const std::array cosines{bundle.axial, Rays{bundle.lateral.pack * wedge.radial},
                             Rays{bundle.lateral.pack * wedge.tangential}};
    const auto project = [&](const Cut::Wall& wall, Pack& towards) {
      towards = zero;
      for (std::size_t normal = 0; normal < count; ++normal)
        towards += cosines[normal].pack * (heading.entry[normal] == 0 ? wall.vector[normal] : -wall.vector[normal]);
    };
    Pack removal = zero + (absorbing + tiny);
    Pack supply = zero + absorbing * problem.emission[cell];
    Pack towards{};
    for (const Cut::Wall& wall : cut.walls) {
      project(wall, towards);
      const Pack sends = towards < 0.0 ? -towards : zero;
      removal += sends;
      supply += sends * problem.sent[wall.surface];
    }
    const Pack in_plane = removal + cosines[along_z].pack * cut.open[along_z][heading.entry[along_z]] +
                          cosines[along_r].pack * cut.open[along_r][heading.entry[along_r]];
    std::array<Rays, 3> shares{};
    for (std::size_t normal = 0; normal < count; ++normal) {
      const double entry = cut.open[normal][heading.entry[normal]];
      const double exit = cut.open[normal][1 - heading.entry[normal]];
      const Pack in = cosines[normal].pack * entry;
      shares[normal].pack =
          in * (exit > entry ? entry / exit : 1.0) / (normal == along_theta ? in_plane + in : in_plane);
      const Pack link = in + shares[normal].pack * cosines[normal].pack * exit;
      removal += link;
      supply += link * fronts[normal][ray].pack;
    }
    const Pack link_turn = bundle.lateral.pack * (cut.turning * wedge.turning);
    const Pack intensity = (supply + link_turn * turned) / (removal + link_turn);
    for (std::size_t normal = 0; normal < count; ++normal)
      fronts[normal][ray].pack = intensity + shares[normal].pack * (intensity - fronts[normal][ray].pack);
    turned = intensity * (1.0 + wedge.overshoot) - turned * wedge.overshoot;
    const Pack weighted = bundle.weight.pack * intensity;
    sum += weighted;
    for (const Cut::Wall& wall : cut.walls) {
      project(wall, towards);
      const Pack arrives = weighted * (towards > 0.0 ? towards : zero);
      problem.arriving[wall.surface] += 4.0 * total(arrives) / (exposed_[wall.surface] + tiny);
    }
  }
  turned_[cell.r].pack = turned;
  problem.incident[cell] += total(sum);
}

}  // namespace kilnflow::solver
