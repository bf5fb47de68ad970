#include "solver/domain/placement.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace kilnflow::solver {
namespace {

using mesh::along_r;
using mesh::along_theta;
using mesh::along_z;

/// `all` stands for what has no name of its own: a bed's surface, or the flanks of part of a ring.
constexpr std::array sides{Side::z_min, Side::z_max, Side::r_min, Side::r_max, Side::all};
constexpr double unbounded = std::numeric_limits<double>::infinity();

}  // namespace

Placement::Placement(const Problem& problem) : problem_(problem) {
  for (const Solid& solid : problem.solids) {
    const auto* bed = std::get_if<Bed>(&solid.shape);
    bed_surfaces_.push_back(bed != nullptr ? bed->surface_distance() : 0.0);
  }
}

double Placement::depth(int solid, Side side, const Point& point) const {
  const double shell = problem_.domain.radius_at(point[along_z]);
  if (solid == Slant::shell) return side == Side::r_max ? point[along_r] - shell : unbounded;
  const Solid& body = problem_.solids[solid];
  if (side == Side::z_min) return point[along_z] - body.z.from;
  if (side == Side::z_max) return body.z.to - point[along_z];
  if (const auto* bed = std::get_if<Bed>(&body.shape)) {
    return side == Side::all ? -point[along_r] * std::sin(point[along_theta] - bed->tilt) - bed_surfaces_[solid] * shell
                             : unbounded;
  }
  const Ring& ring = std::get<Ring>(body.shape);
  const Point local = ring.centre.local(point, problem_.mesh.sector);
  const double share = (point[along_z] - body.z.from) / (body.z.to - body.z.from);
  if (side == Side::r_min) return local[along_r] - std::lerp(ring.inner[0], ring.inner[1], share);
  if (side == Side::r_max) return std::lerp(ring.outer[0], ring.outer[1], share) - local[along_r];
  if (!ring.theta.is_narrowed()) return unbounded;
  const double period = ring.centre.r == 0.0 ? problem_.mesh.sector : full_turn;
  const double off_middle = std::remainder(local[along_theta] - 0.5 * (ring.theta.from + ring.theta.to), period);
  return local[along_r] * (0.5 * (ring.theta.to - ring.theta.from) - std::abs(off_middle));
}

bool Placement::contains(int solid, const Point& point) const {
  return std::ranges::all_of(sides, [&](Side side) { return depth(solid, side, point) >= 0.0; });
}

int Placement::solid_at(const Point& point) const {
  for (int solid = 0; solid < std::ssize(problem_.solids); ++solid) {
    if (contains(solid, point)) return solid;
  }
  return problem_.domain.contour && depth(Slant::shell, Side::r_max, point) > 0.0 ? Slant::shell : none;
}

Placement::Surface Placement::surface(int solid, const Point& gas, mesh::Direction normal) const {
  for (const Side end : {Side::z_min, Side::z_max}) {
    if (depth(solid, end, gas) < 0.0) return {solid, end};
  }
  const Side side = std::min({Side::r_min, Side::r_max, Side::all}, [&](Side first, Side second) {
    return depth(solid, first, gas) < depth(solid, second, gas);
  });
  std::array<double, 3> gradient{};
  for (const mesh::Direction direction : mesh::directions) {
    const double step = 1e-6 * gas[along_r];
    Point moved = gas;
    moved[direction] += direction == along_theta ? step / gas[along_r] : step;
    gradient[direction] = depth(solid, side, moved) - depth(solid, side, gas);
  }
  constexpr double least = 1e-3;  // a face keeps some area even where the surface runs straight through it
  const double size = std::hypot(gradient[0], gradient[1], gradient[2]);
  return {std::max(solid, none), side, size > 0.0 ? std::max(std::abs(gradient[normal]) / size, least) : 1.0};
}

int Placement::claimant(const Surface& surface, const Point& face) const {
  int found = none;
  for (int index = 0; index < std::ssize(problem_.boundaries); ++index) {
    const Boundary& boundary = problem_.boundaries[index];
    if (boundary.solid != surface.solid || (boundary.side != surface.side && boundary.side != Side::all)) continue;
    const bool centred = boundary.centre.r == 0.0;
    const Point local = boundary.centre.local(face, problem_.mesh.sector);
    if (!boundary.z.contains(face[along_z]) || !boundary.r.contains(local[along_r]) ||
        !boundary.theta.contains_angle(local[along_theta], centred ? problem_.mesh.sector : full_turn)) {
      continue;
    }
    const auto precedence = [](const Boundary& other) {
      return std::pair(other.side != Side::all, other.centre.r > 0.0);
    };
    if (found == none || precedence(boundary) > precedence(problem_.boundaries[found])) found = index;
  }
  return found;
}

}  // namespace kilnflow::solver
