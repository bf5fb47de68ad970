#include "solver/domain/problem.hpp"

#include <algorithm>
#include <cmath>

#include "physics/fuels/fuel.hpp"
#include "physics/gas/thermo.hpp"
#include "physics/units/fuel_streams.hpp"
#include "solver/domain/placement.hpp"

namespace kilnflow::solver {
namespace {

/// A boundary as a surface of revolution around its centre: a straight line from (z, r) to (z, r).
struct Outline {
  std::array<double, 2> z{};
  std::array<double, 2> r{};
  Centre centre;
};

Outline outline_of(const Problem& problem, const Boundary& boundary) {
  const Span whole = boundary.solid < 0 ? Span{0.0, problem.domain.length} : problem.solids[boundary.solid].z;
  if (boundary.is_on_an_end()) {
    const double z = boundary.side == Side::z_min ? whole.from : whole.to;
    const double rim =
        boundary.solid < 0 ? problem.domain.radius_of_end(boundary.side == Side::z_max) : problem.domain.radius;
    return {{z, z}, {std::clamp(boundary.r.from, 0.0, rim), std::min(boundary.r.to, rim)}, boundary.centre};
  }
  Outline outline{.z = {std::max(boundary.z.from, whole.from), std::min(boundary.z.to, whole.to)},
                  .r = {problem.domain.radius, problem.domain.radius}};
  if (const Ring* ring = boundary.solid < 0 ? nullptr : std::get_if<Ring>(&problem.solids[boundary.solid].shape)) {
    const std::array<double, 2>& radii = boundary.side == Side::r_min ? ring->inner : ring->outer;
    for (const int end : {0, 1}) {
      outline.r[end] = std::lerp(radii[0], radii[1], (outline.z[end] - whole.from) / (whole.to - whole.from));
    }
    outline.centre = ring->centre;
  }
  return outline;
}

/// The share of an outline that faces the gas and that no off-centre nozzle takes.
double open_share(const Problem& problem, const Boundary& boundary, const Outline& outline, const Span& angles) {
  const auto is_nozzle = [&](const Boundary& other) {
    return boundary.centre.r == 0.0 && other.centre.r > 0.0 && other.side == boundary.side &&
           other.solid == boundary.solid;
  };
  if (problem.solids.empty() && std::ranges::none_of(problem.boundaries, is_nozzle)) return 1.0;
  const Placement placement(problem);
  const double nudge = (boundary.solid < 0 ? -1e-9 : 1e-9) * problem.domain.radius;  // from the surface into the gas
  const double along = boundary.side == Side::z_max ? nudge : (boundary.side == Side::z_min ? -nudge : 0.0);
  const double outwards = boundary.side == Side::r_max ? nudge : (boundary.side == Side::r_min ? -nudge : 0.0);
  constexpr int samples = 20000;  // on a golden spiral
  double open = 0.0;
  double all = 0.0;
  for (int sample = 0; sample < samples; ++sample) {
    const double share = (sample + 0.5) / samples;
    const double radius = std::lerp(outline.r[0], outline.r[1], share) + outwards;
    const double angle = std::lerp(angles.from, angles.to, std::fmod(sample * std::numbers::phi, 1.0));
    const double x = outline.centre.r * std::cos(outline.centre.theta) + radius * std::cos(angle);
    const double y = outline.centre.r * std::sin(outline.centre.theta) + radius * std::sin(angle);
    const Point point{std::lerp(outline.z[0], outline.z[1], share) + along, std::hypot(x, y), std::atan2(y, x)};
    const auto takes = [&](const Boundary& other) {
      const Point local = other.centre.local(point, problem.mesh.sector);
      return is_nozzle(other) && other.r.contains(local[1]) && other.theta.contains_angle(local[2], full_turn);
    };
    all += radius;
    if (placement.solid_at(point) == Placement::none && std::ranges::none_of(problem.boundaries, takes)) open += radius;
  }
  return open / all;
}

}  // namespace

std::vector<Domain::Stretch> Domain::stretches(const Span& z) const {
  if (!contour) return {{z, {radius, radius}}};
  std::vector<physics::Table::Point> points = contour->points();
  points.insert(points.begin(), {std::min(z.from, points.front().first), points.front().second});
  points.emplace_back(std::max(z.to, points.back().first), points.back().second);
  std::vector<Stretch> found;
  for (std::size_t point = 1; point < points.size(); ++point) {
    const auto [start, first] = points[point - 1];
    const auto [end, last] = points[point];
    const Span part{std::max(start, z.from), std::min(end, z.to)};
    if (part.to <= part.from) continue;
    found.push_back({part,
                     {std::lerp(first, last, (part.from - start) / (end - start)),
                      std::lerp(first, last, (part.to - start) / (end - start))}});
  }
  return found;
}

double Domain::radius_of_end(bool is_last) const {
  const std::vector<Stretch> all = stretches({0.0, length});
  return is_last ? all.back().radii[1] : all.front().radii[0];
}

double Domain::taper_at(double z) const {
  const double step = 1e-7 * length;
  return (radius_at(z + step) - radius_at(z - step)) / (2.0 * step);
}

bool Domain::steps_at(double z) const {
  const auto jumps = [&](const physics::Table::Point& one, const physics::Table::Point& next) {
    return one.first == next.first && one.second != next.second && std::abs(one.first - z) <= 1e-9 * length;
  };
  return contour && std::ranges::adjacent_find(contour->points(), jumps) != contour->points().end();
}

double Domain::curvature_at(double z) const { return 1.0 / (radius_at(z) * std::hypot(1.0, taper_at(z))); }

double Problem::area(const Boundary& boundary) const {
  std::vector<Outline> outlines{outline_of(*this, boundary)};
  if (boundary.solid < 0 && !boundary.is_on_an_end()) {
    const Span z{outlines.front().z[0], outlines.front().z[1]};
    outlines.clear();
    for (const auto& [part, radii] : domain.stretches(z)) {
      if (!outlines.empty() && outlines.back().r[1] != radii[0])
        outlines.push_back({{part.from, part.from}, {outlines.back().r[1], radii[0]}});
      outlines.push_back({{part.from, part.to}, radii});
    }
  }
  double sum = 0.0;
  for (const Outline& outline : outlines) {
    const double period = outline.centre.r == 0.0 ? mesh.sector : full_turn;
    const Span angles = boundary.theta.is_narrowed() ? boundary.theta : Span{0.0, period};
    const double one = std::min(angles.to - angles.from, period) * 0.5 * (outline.r[0] + outline.r[1]) *
                       std::hypot(outline.z[1] - outline.z[0], outline.r[1] - outline.r[0]);
    sum += one * full_turn / mesh.sector * open_share(*this, boundary, outline, angles);
  }
  return sum;
}

std::vector<physics::Stream> Problem::inlet_streams() const {
  std::vector<physics::Stream> streams;
  for (const Boundary& boundary : boundaries) {
    if (const auto* inlet = std::get_if<Inlet>(&boundary.condition)) streams.push_back(inlet->stream);
  }
  return streams;
}

std::vector<Carried> Problem::carried() const {
  std::vector<Carried> all;
  for (const Boundary& boundary : boundaries) {
    const auto* inlet = std::get_if<Inlet>(&boundary.condition);
    if (inlet == nullptr) continue;
    for (const Carried& own : inlet->carries) {
      const auto same = std::ranges::find(all, own.fuel, &Carried::fuel);
      (same == all.end() ? all.emplace_back(Carried{own.fuel}) : *same).mass_flow += own.mass_flow;
    }
  }
  return all;
}

std::vector<physics::ProcessStream> Problem::fuel_streams() const {
  std::vector<physics::ProcessStream> all;
  for (const Boundary& boundary : boundaries) {
    const auto* inlet = std::get_if<Inlet>(&boundary.condition);
    if (inlet == nullptr) continue;
    for (const Carried& own : inlet->carries) {
      all.push_back(physics::fuel_stream(own.fuel, own.mass_flow, own.temperature.value_or(inlet->stream.temperature)));
    }
  }
  return all;
}

std::vector<physics::Stream> Problem::released_streams() const {
  std::vector<physics::Stream> streams;
  for (const Carried& own : carried()) {
    const auto add = [&](double share, const physics::Composition& gas) {
      if (share > 0.0) streams.push_back({share * own.mass_flow, physics::reference_temperature, gas});
    };
    add(own.fuel->moisture, physics::pure(physics::H2O));
    add(own.fuel->volatile_share(), own.fuel->volatiles);
    add(own.fuel->char_share(), own.fuel->char_gas());
  }
  return streams;
}

std::vector<physics::Stream> Problem::fed_streams() const {
  std::vector<physics::Stream> streams = inlet_streams();
  std::ranges::copy(released_streams(), std::back_inserter(streams));
  return streams;
}

bool Problem::has_pressure_inlets() const { return std::ranges::any_of(boundaries, &Boundary::is_pressure_inlet); }

double Problem::gas_pressure() const {
  double sum = 0.0;
  int outlets = 0;
  for (const Boundary& boundary : boundaries) {
    if (const auto* outlet = std::get_if<Outlet>(&boundary.condition)) {
      sum += outlet->pressure;
      ++outlets;
    }
  }
  return domain.pressure + sum / std::max(outlets, 1);
}

double Problem::density(const physics::Stream& stream) const {
  return fluid ? fluid->density : physics::Thermo::of(stream.composition).density(stream.temperature, gas_pressure());
}

}  // namespace kilnflow::solver
