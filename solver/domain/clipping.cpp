#include "solver/domain/clipping.hpp"

#include <algorithm>
#include <cmath>

#include "mesh/box.hpp"

namespace kilnflow::solver {
namespace {

using Polygon = std::vector<Point>;

/// Sutherland and Hodgman (1974), with the depth taken as linear along each side.
Polygon gas_part(const Polygon& polygon, const Slant& slant, std::vector<Point>* crossings) {
  Polygon kept;
  if (polygon.empty()) return kept;
  Point from = polygon.back();
  double from_depth = slant.depth(from);
  for (const Point& to : polygon) {
    const double depth = slant.depth(to);
    if ((from_depth < 0.0) != (depth < 0.0)) {
      Point& crossing = kept.emplace_back();
      for (const mesh::Direction direction : mesh::directions)
        crossing[direction] = std::lerp(from[direction], to[direction], from_depth / (from_depth - depth));
      if (crossings != nullptr) crossings->push_back(crossing);
    }
    if (depth < 0.0) kept.push_back(to);
    from = to;
    from_depth = depth;
  }
  return kept;
}

/// Of a polygon in a plane of the coordinates: its area in them, and the integral of r over that.
std::array<double, 2> moments(const Polygon& polygon, int first, int second) {
  std::array<double, 2> sums{};
  for (std::size_t corner = 2; corner < polygon.size(); ++corner) {
    const Point& apex = polygon.front();
    const Point& one = polygon[corner - 1];
    const Point& other = polygon[corner];
    const double area = 0.5 * ((one[first] - apex[first]) * (other[second] - apex[second]) -
                               (one[second] - apex[second]) * (other[first] - apex[first]));
    sums[0] += area;
    sums[1] += area * (apex[1] + one[1] + other[1]) / 3.0;
  }
  return sums;
}

/// The gas's shares of both moments of a section through a box.
std::array<double, 2> section_shares(const Bounds& box, mesh::Direction normal, double position,
                                     std::span<const Slant* const> slants, std::vector<Point>& on_last) {
  const int first = (normal + 1) % 3;
  const int second = (normal + 2) % 3;
  Polygon polygon{box[0], box[0], box[1], box[0]};
  polygon[1][first] = box[1][first];
  polygon[3][second] = box[1][second];
  for (Point& corner : polygon) corner[normal] = position;
  const std::array<double, 2> whole = moments(polygon, first, second);
  for (const Slant* slant : slants) polygon = gas_part(polygon, *slant, slant == slants.back() ? &on_last : nullptr);
  const std::array<double, 2> left = moments(polygon, first, second);
  return {left[0] / whole[0], normal == mesh::along_r ? left[0] / whole[0] : left[1] / whole[1]};
}

}  // namespace

Clipped clip(const Bounds& cell, std::span<const Slant* const> slants) {
  const auto is_round = [](const Slant* slant) { return !slant->tilt && slant->centre.r == 0.0; };
  const int slices = std::ranges::all_of(slants, is_round) ? 1 : 8;
  Clipped clipped{.gas = {0.0, 0.0, {}}};
  Shares& gas = clipped.gas;
  for (int slice = 0; slice < slices; ++slice) {
    Bounds box = cell;
    for (const int end : {0, 1}) box[end][2] = std::lerp(cell[0][2], cell[1][2], 1.0 * (slice + end) / slices);
    const auto [meridian, volume] =
        section_shares(box, mesh::along_theta, 0.5 * (box[0][2] + box[1][2]), slants, clipped.on_last);
    gas.meridian += meridian / slices;
    gas.volume += volume / slices;
    for (const mesh::Direction normal : {mesh::along_z, mesh::along_r}) {
      for (const int side : {0, 1})
        gas.faces[normal][side] += section_shares(box, normal, box[side][normal], slants, clipped.on_last)[1] / slices;
    }
  }
  for (const int side : {0, 1})
    gas.faces[2][side] = section_shares(cell, mesh::along_theta, cell[side][2], slants, clipped.on_last)[0];
  return clipped;
}

}  // namespace kilnflow::solver
