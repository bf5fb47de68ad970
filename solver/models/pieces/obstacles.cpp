#include "solver/models/pieces/obstacles.hpp"

#include <algorithm>
#include <cmath>

#include "solver/linear/loops.hpp"

namespace kilnflow::solver {
namespace {

using physics::Vector;

constexpr double earth_gravity = 9.81;  // m/s2
constexpr double steepest_floor = 0.5;  // the cosine of its slope

Point cylindrical(const Vector& place) {
  const double theta = std::atan2(place[1], place[0]);
  return {place[2], std::sqrt(square(place[0]) + square(place[1])), theta < 0.0 ? theta + full_turn : theta};
}

/// The share of the way at which it leaves a cylinder around the axis; it does.
double leaving_share(const Vector& from, const Vector& to, double radius) {
  const double squared = square(to[0] - from[0]) + square(to[1] - from[1]);
  const double outwards = from[0] * (to[0] - from[0]) + from[1] * (to[1] - from[1]);
  const double room = larger(square(radius) - square(from[0]) - square(from[1]), 0.0);
  return (std::sqrt(square(outwards) + squared * room) - outwards) / (squared + tiny);
}

}  // namespace

Obstacles::Obstacles(const Problem& problem)
    : problem_(problem),
      placement_(problem),
      down_{0.0, -std::cos(problem.domain.slope), -std::sin(problem.domain.slope)} {
  const double size = problem.domain.gravity > 0.0 ? problem.domain.gravity : earth_gravity;
  for (std::size_t axis = 0; axis < down_.size(); ++axis) gravity_[axis] = size * down_[axis];
}

Vector Obstacles::normal_of(const Placement::Surface& surface, const Point& point) const {
  const double into = surface.solid == Placement::none ? 1.0 : -1.0;  // the gas lies inside the domain, outside a solid
  if (surface.side == Side::z_min) return {0.0, 0.0, -into};
  if (surface.side == Side::z_max) return {0.0, 0.0, into};
  if (surface.solid == Placement::none) {
    const double taper = problem_.domain.taper_at(point[along_z]);
    const double size = 1.0 / std::hypot(1.0, taper);
    return {size * std::cos(point[along_theta]), size * std::sin(point[along_theta]), -size * taper};
  }
  const Solid& solid = problem_.solids[surface.solid];
  const Ring* ring = std::get_if<Ring>(&solid.shape);
  if (ring == nullptr) return down_;
  const double period = problem_.mesh.sector;
  const double turned = point[along_theta] - ring->centre.theta;
  const double to_copy = ring->centre.r > 0.0 ? turned - std::remainder(turned, period) : 0.0;
  const double bearing = ring->centre.local(point, period)[along_theta] + to_copy;
  if (surface.side == Side::all) return {-std::sin(bearing), std::cos(bearing), 0.0};
  const std::array<double, 2>& radii = surface.side == Side::r_min ? ring->inner : ring->outer;
  const double slope = (radii[1] - radii[0]) / (solid.z.to - solid.z.from);
  const double size = (surface.side == Side::r_min ? 1.0 : -1.0) / std::sqrt(1.0 + square(slope));
  return {size * std::cos(bearing), size * std::sin(bearing), -size * slope};
}

Obstacles::Hit Obstacles::hit_on(const Placement::Surface& surface, double share, const Vector& from,
                                 const Vector& to) const {
  Point point = cylindrical(physics::between(from, to, share));
  point[along_z] = std::clamp(point[along_z], 0.0, problem_.domain.length);
  point[along_r] = std::min(point[along_r], problem_.domain.radius);
  Hit hit{share, Kind::wall, placement_.claimant(surface, point), normal_of(surface, point)};
  if (physics::dot(hit.normal, to) < physics::dot(hit.normal, from)) {  // a flank may face either way
    for (double& component : hit.normal) component = -component;
  }
  // What hits the roof of a lying cylinder falls, or is turned down, to the floor at about the same z.
  const bool is_shell = surface.solid == Placement::none && surface.side == Side::r_max;
  const double on_the_floor = hit.normal[2] * down_[2] - std::sqrt(1.0 - square(hit.normal[2])) * down_[1];
  if ((is_shell ? on_the_floor : physics::dot(hit.normal, down_)) > steepest_floor) hit.kind = Kind::floor;
  if (surface.solid != Placement::none && std::holds_alternative<Bed>(problem_.solids[surface.solid].shape)) {
    hit.kind = Kind::floor;
  }
  if (hit.boundary == Placement::none) return hit;
  const auto& condition = problem_.boundaries[hit.boundary].condition;
  if (std::holds_alternative<Outlet>(condition)) hit.kind = Kind::outlet;
  if (std::holds_alternative<Inlet>(condition)) hit.kind = Kind::inlet;
  if (std::holds_alternative<Slip>(condition)) hit.kind = Kind::mirror;
  return hit;
}

std::optional<Obstacles::Hit> Obstacles::first_hit(const Vector& from, const Vector& to) const {
  const Domain& domain = problem_.domain;
  double share = 1.0;
  std::optional<Placement::Surface> surface;
  const auto meet = [&](double at, const Placement::Surface& met) {
    if (at > share) return;
    share = larger(at, 0.0);
    surface = met;
  };
  if (to[2] < 0.0) meet(from[2] / (from[2] - to[2]), {.side = Side::z_min});
  if (to[2] > domain.length) meet((domain.length - from[2]) / (to[2] - from[2]), {.side = Side::z_max});
  if (square(to[0]) + square(to[1]) > square(domain.radius)) {
    meet(smaller(leaving_share(from, to, domain.radius), 1.0), {.side = Side::r_max});
  }
  const auto solid_at = [&](double at) { return placement_.solid_at(cylindrical(physics::between(from, to, at))); };
  // A track may begin within a solid, where its steps leave gas.
  if (problem_.has_solids() && solid_at(share) != Placement::none && solid_at(0.0) == Placement::none) {
    constexpr int halvings = 24;
    double outside = 0.0;
    double inside = share;
    for (int halving = 0; halving < halvings; ++halving) {
      const double middle = 0.5 * (outside + inside);
      (solid_at(middle) == Placement::none ? outside : inside) = middle;
    }
    meet(outside, placement_.surface(solid_at(inside), cylindrical(physics::between(from, to, outside)), along_z));
  }
  return surface ? std::optional(hit_on(*surface, share, from, to)) : std::nullopt;
}

}  // namespace kilnflow::solver
