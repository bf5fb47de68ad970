#include "solver/domain/slant.hpp"

#include <algorithm>
#include <cmath>

namespace kilnflow::solver {
namespace {

void add_ring(const Problem& problem, int solid, const Ring& ring, std::vector<Slant>& slants) {
  const bool is_centred = ring.centre.r == 0.0;
  const bool tapers = ring.inner[0] != ring.inner[1] || ring.outer[0] != ring.outer[1];
  if (!tapers || (!is_centred && ring.theta.is_narrowed())) return;
  for (const Side side : {Side::r_min, Side::r_max}) {
    const std::array<double, 2>& radii = side == Side::r_min ? ring.inner : ring.outer;
    if (radii[0] == radii[1] && (is_centred || radii[0] == 0.0)) continue;
    slants.push_back({.solid = solid,
                      .side = side,
                      .z = problem.solids[solid].z,
                      .reach = radii,
                      .inwards = side == Side::r_min ? 1.0 : -1.0,
                      .centre = ring.centre,
                      .theta = ring.theta,
                      .period = problem.mesh.sector});
  }
}

}  // namespace

double Slant::reach_of(const Point& point) const {
  return tilt ? -point[1] * std::sin(point[2] - *tilt) : centre.local(point, period)[1];
}

double Slant::depth(const Point& point) const {
  const double rise = slope();
  return inwards * (reach_of(point) - reach[0] - rise * (point[0] - z.from)) / std::sqrt(1.0 + rise * rise);
}

std::array<double, 3> Slant::normal(const Point& point) const {
  const double apart = point[2] - tilt.value_or(centre.theta);
  const double turned = std::remainder(apart, period);
  const double outwards = tilt ? -std::sin(apart) : point[1] - centre.r * std::cos(turned);
  const double around = tilt ? -std::cos(apart) : centre.r * std::sin(turned);
  const double bearing = std::atan2(around, outwards);
  const double size = inwards / std::hypot(1.0, slope());
  return {-size * slope(), size * std::cos(bearing), size * std::sin(bearing)};
}

double Slant::distance(const Point& point) const {
  const double length = z.to - z.from;
  const double rise = reach[1] - reach[0];
  const double along = point[0] - z.from;
  const double across = reach_of(point) - reach[0];
  const double share = std::clamp((along * length + across * rise) / (length * length + rise * rise), 0.0, 1.0);
  double aside = 0.0;
  if (theta.is_narrowed()) {
    const double off_middle = std::abs(std::remainder(point[2] - 0.5 * (theta.from + theta.to), period));
    aside = point[1] * std::max(off_middle - 0.5 * (theta.to - theta.from), 0.0);
  }
  return std::hypot(along - share * length, across - share * rise, aside);
}

std::vector<Slant> slants_of(const Problem& problem) {
  std::vector<Slant> slants;
  for (int solid = 0; solid < std::ssize(problem.solids); ++solid) {
    const Solid& body = problem.solids[solid];
    if (const auto* ring = std::get_if<Ring>(&body.shape)) {
      add_ring(problem, solid, *ring, slants);
      continue;
    }
    const Bed& bed = std::get<Bed>(body.shape);
    const double share = bed.surface_distance();
    for (const auto& [z, radii] : problem.domain.stretches(body.z)) {
      slants.push_back(
          {.solid = solid, .side = Side::all, .z = z, .reach = {share * radii[0], share * radii[1]}, .tilt = bed.tilt});
    }
  }
  for (const auto& [z, radii] : problem.domain.stretches({0.0, problem.domain.length})) {
    if (radii[0] != radii[1]) slants.push_back({.z = z, .reach = radii});
  }
  return slants;
}

}  // namespace kilnflow::solver
