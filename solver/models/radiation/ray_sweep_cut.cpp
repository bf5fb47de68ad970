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
  const auto directions = region_.grid.resolved();
  const double absorbing = problem.absorption[cell] * cut.volume;
  for (int lane = 0; lane < Rays::lanes; ++lane) {
    const double lateral = bundle.lateral.pack[lane];
    const double weight = bundle.weight.pack[lane];
    double turned = heading.entry[along_r] == 0 ? turned_[cell.r].pack[lane] : 0.0;
    for (int ray = 0; ray < half_; ++ray) {
      const Wedge& wedge = wedges_[heading.first_wedge + ray];
      const std::array cosines{bundle.axial.pack[lane], lateral * wedge.radial, lateral * wedge.tangential};
      const auto towards = [&](const Cut::Wall& wall) {
        double sum = 0.0;
        for (const Direction normal : directions)
          sum += cosines[normal] * (heading.entry[normal] == 0 ? wall.vector[normal] : -wall.vector[normal]);
        return sum;
      };
      const auto inflow = [&](Direction normal) { return cosines[normal] * cut.open[normal][heading.entry[normal]]; };
      double removal = absorbing + tiny;
      double supply = absorbing * problem.emission[cell];
      for (const Cut::Wall& wall : cut.walls) {
        const double sends = larger(-towards(wall), 0.0);
        removal += sends;
        supply += sends * problem.sent[wall.surface];
      }
      const double in_plane = removal + inflow(along_z) + inflow(along_r);
      std::array<double, 3> shares{};
      for (const Direction normal : directions) {
        const double in = inflow(normal);
        const double out = cosines[normal] * cut.open[normal][1 - heading.entry[normal]];
        shares[normal] = in / (in_plane + (normal == along_theta ? in : 0.0)) * smaller(in / (out + tiny), 1.0);
        const double link = in + shares[normal] * out;
        removal += link;
        supply += link * fronts[normal][ray].pack[lane];
      }
      const double link_turn = lateral * cut.turning * wedge.turning;
      const double intensity = (supply + link_turn * turned) / (removal + link_turn);
      for (const Direction normal : directions) {
        Rays::Pack& front = fronts[normal][ray].pack;
        front[lane] = intensity + shares[normal] * (intensity - front[lane]);
      }
      turned = intensity * (1.0 + wedge.overshoot) - turned * wedge.overshoot;
      problem.incident[cell] += weight * intensity;
      for (const Cut::Wall& wall : cut.walls) {
        problem.arriving[wall.surface] +=
            4.0 * weight * larger(towards(wall), 0.0) * intensity / (exposed_[wall.surface] + tiny);
      }
    }
    turned_[cell.r].pack[lane] = turned;
  }
}

}  // namespace kilnflow::solver
