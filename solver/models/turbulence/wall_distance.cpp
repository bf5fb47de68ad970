#include "solver/models/turbulence/wall_distance.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "mesh/gather.hpp"

namespace kilnflow::solver {
namespace {

/// A piece of wall between planes of the whole mesh, by their indices. It has no extent along its normal.
struct Panel {
  mesh::Triple low;
  mesh::Triple high;
};

/// Joins panels that continue each other. Walls follow the mesh, so thousands of faces leave a few panels, and every
/// cell can afford to try them all.
void join(std::vector<Panel>& panels) {
  for (const Direction direction : mesh::directions) {
    const auto section = [&](Panel panel) {
      const bool flat = panel.low[direction] == panel.high[direction];
      panel.low[direction] = panel.high[direction] = 0;
      return std::tuple(flat, panel.low, panel.high);
    };
    std::ranges::sort(panels, {}, [&](const Panel& panel) { return std::pair(section(panel), panel.low[direction]); });
    std::vector<Panel> joined;
    for (const Panel& panel : panels) {
      if (!joined.empty() && section(joined.back()) == section(panel) &&
          joined.back().high[direction] == panel.low[direction]) {
        joined.back().high[direction] = panel.high[direction];
      } else {
        joined.push_back(panel);
      }
    }
    panels = std::move(joined);
  }
}

std::vector<Panel> owned_panels(const Region& region) {
  std::vector<Panel> panels;
  for (const Patch<Wall>& wall : region.walls) {
    for (const BoundaryFace& face : wall.owned()) {
      if (face.slant != nullptr) continue;
      Panel& panel = panels.emplace_back();
      for (const Direction direction : mesh::directions) {
        panel.low[direction] = region.grid.start(direction) + face.cell.along(direction);
        panel.high[direction] = panel.low[direction] + 1;
      }
      panel.high[face.normal] = panel.low[face.normal] += face.outward > 0.0 ? 1 : 0;
    }
  }
  join(panels);
  return panels;
}

std::vector<Panel> all_panels(const Region& region) {
  std::vector<Panel> panels = mesh::gather_all(owned_panels(region), region.grid.communicator());
  join(panels);
  return panels;
}

void draw_near_slants(const Region& region, Field& distance) {
  const Grid& grid = region.grid;
  std::vector<double> wall_areas(region.slants.size());
  for (const Patch<Wall>& wall : region.walls) {
    for (const BoundaryFace& face : wall.owned()) {
      if (face.slant != nullptr) wall_areas[face.slant - region.slants.data()] += face.area;
    }
  }
  grid.sum(wall_areas);
  for (std::size_t index = 0; index < wall_areas.size(); ++index) {
    if (wall_areas[index] == 0.0) continue;
    const Slant& slant = region.slants[index];
    grid.cells().visit([&](At at) {
      const Point centre = grid.centre(at);
      if (larger(slant.z.from - centre[along_z], centre[along_z] - slant.z.to) >= distance[at]) return;
      // Where the slant is in steps, a centre may lie all but on it.
      const double least = 0.125 / larger(grid.along(along_z).inverse_width(at), grid.along(along_r).inverse_width(at));
      distance[at] = smaller(distance[at], larger(slant.distance(centre), least));
    });
  }
  for (const Patch<Wall>& wall : region.walls) {
    for (const BoundaryFace& face : wall.owned()) {
      if (face.slant != nullptr && face.slant == region.cut_at(face.cell)->slant) distance[face.cell] = face.distance;
    }
  }
}

double clamped(double value, double low, double high) { return smaller(larger(value, low), high); }

}  // namespace

Field wall_distance(const Region& region) {
  const Grid& grid = region.grid;
  const mesh::Faces& faces = grid.all_faces();
  const mesh::Profile& z = grid.axis(along_z).centres.position;
  const mesh::Profile& r = grid.axis(along_r).centres.position;
  const mesh::Profile& theta = grid.axis(along_theta).centres.position;
  const double period = faces[along_theta].back() - faces[along_theta].front();
  Field distance = grid.field(square(1e3 * (faces[along_z].back() + faces[along_r].back())));  // squared, at first
  for (const Panel& panel : all_panels(region)) {
    const auto span = [&](Direction direction) {
      return Span{faces[direction][panel.low[direction]], faces[direction][panel.high[direction]]};
    };
    const Span length = span(along_z);
    const Span radii = span(along_r);
    const Span arc = span(along_theta);
    // Of the angle from each column of cells to the panel's nearest copy.
    const mesh::Profile cosine(grid.cells().count(along_theta), [&](int column) {
      const double from_middle = std::abs(std::remainder(theta[column] - 0.5 * (arc.from + arc.to), period));
      return std::cos(larger(from_middle - 0.5 * (arc.to - arc.from), 0.0));
    });
    for_each(grid.cells(), [&](At at) {
      const double nearest = clamped(r[at.r] * cosine[at.theta], radii.from, radii.to);
      const double across = square(r[at.r] - nearest) + 2.0 * r[at.r] * nearest * (1.0 - cosine[at.theta]);
      distance[at] = smaller(distance[at], across + square(z[at.z] - clamped(z[at.z], length.from, length.to)));
    });
  }
  for_each(grid.cells(), [&](At at) { distance[at] = std::sqrt(distance[at]); });
  if (region.has_slants()) draw_near_slants(region, distance);
  return distance;
}

}  // namespace kilnflow::solver
