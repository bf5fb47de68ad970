#include "solver/domain/inflow.hpp"

#include <cmath>

#include "physics/turbulence/wall_laws.hpp"

namespace kilnflow::solver {
namespace {

/// The angle from the domain's radial direction to that of an inlet on an end.
double turn_at(const Boundary& boundary, const Point& place, double period) {
  // In a sector the nearest copy of an off-centre nozzle may lie a period away.
  const double around = boundary.centre.r > 0.0
                            ? boundary.centre.theta + std::remainder(place[along_theta] - boundary.centre.theta, period)
                            : place[along_theta];
  return boundary.centre.local(place, period)[along_theta] - around;
}

}  // namespace

void find_inflow(const Problem& problem, const Grid& grid, Patch<Inlet>& patch) {
  const Inlet& inlet = *patch.condition;
  const Boundary& boundary = problem.boundaries[patch.boundary];
  const double period = problem.mesh.sector;
  const auto own_radius = [&](const BoundaryFace& face) {
    return boundary.centre.local(grid.face_centre(face.face, face.normal), period)[along_r];
  };
  const auto shape = [&](const BoundaryFace& face) {
    return inlet.profile ? inlet.profile->normal(own_radius(face)) : 1.0;
  };
  enum : std::size_t { flow, momentum, inertia };
  std::array<double, 3> sums{};
  for (const BoundaryFace& face : patch.owned()) {
    sums[flow] += face.area * shape(face);
    sums[momentum] += face.area * square(shape(face));
    sums[inertia] += face.area * shape(face) * square(own_radius(face));
  }
  grid.sum(sums);
  patch.density = problem.density(inlet.stream);
  const double mass_velocity = inlet.stream.mass_flow / (sums[flow] + tiny);
  // Faces can only approximate an edge that follows no mesh line. The gas keeps the speed of the true opening.
  const bool stepped = boundary.centre.r > 0.0 || boundary.theta.is_narrowed();
  const double scale = mass_velocity / patch.density * (stepped ? patch.area / problem.area(boundary) : 1.0);
  const double turning = inlet.swirl_number == 0.0
                             ? 0.0
                             : inlet.swirl_number * boundary.r.to * scale * sums[momentum] / (sums[inertia] + tiny);

  for (const BoundaryFace& face : patch.near) {
    const Point place = grid.face_centre(face.face, face.normal);
    const double radius = own_radius(face);
    const double speed = scale * shape(face);
    double spread = speed * std::tan(inlet.spread_angle);
    double swirl = speed * std::tan(inlet.vane_angle) + turning * radius;
    if (inlet.profile) {
      spread += scale * inlet.profile->radial(radius);
      swirl += scale * inlet.profile->swirl(radius);
    }
    Entering gas{.mass_flow = mass_velocity * shape(face) * face.area, .velocity = {spread, 0.0, swirl}};
    if (boundary.is_on_an_end()) {
      const double turn = turn_at(boundary, place, period);
      const double lean = speed * std::tan(inlet.tilt);
      const double towards = inlet.tilt_towards - place[along_theta];
      gas.velocity[along_r] = spread * std::cos(turn) - swirl * std::sin(turn) + lean * std::cos(towards);
      gas.velocity[along_theta] = spread * std::sin(turn) + swirl * std::cos(turn) + lean * std::sin(towards);
    }
    gas.velocity[face.normal] = -face.outward * speed;
    const bool has_k = inlet.profile && inlet.profile->k;
    const bool has_epsilon = inlet.profile && inlet.profile->epsilon;
    gas.k = has_k ? (*inlet.profile->k)(radius) : 1.5 * square(inlet.turbulence_intensity * speed);
    gas.epsilon = has_epsilon ? (*inlet.profile->epsilon)(radius)
                              : std::pow(physics::c_mu, 0.75) * std::pow(gas.k, 1.5) / inlet.turbulence_length;
    patch.entering.push_back(gas);
  }
}

std::array<double, 3> particle_velocity(const Problem& problem, const Grid& grid, const Patch<Inlet>& patch,
                                        std::size_t index, const Carried& carried) {
  std::array<double, 3> velocity = patch.entering[index].velocity;
  if (!carried.speed && carried.cone == 0.0) return velocity;
  const Boundary& boundary = problem.boundaries[patch.boundary];
  const BoundaryFace& face = patch.near[index];
  const Point place = grid.face_centre(face.face, face.normal);
  const auto size = [&] { return std::hypot(velocity[along_z], velocity[along_r], velocity[along_theta]); };
  const double speed = carried.speed.value_or(size());
  // The angle grows evenly from the inlet's middle to its rim, so a disc gives a full cone and a ring a hollow one.
  const auto sideways = [&](double towards_rim) {
    return std::abs(velocity[face.normal]) * std::tan(0.5 * carried.cone * std::clamp(towards_rim, -1.0, 1.0));
  };
  if (boundary.is_on_an_end()) {
    const double outwards = sideways(boundary.centre.local(place, problem.mesh.sector)[along_r] / boundary.r.to);
    const double turn = turn_at(boundary, place, problem.mesh.sector);
    velocity[along_r] += outwards * std::cos(turn);
    velocity[along_theta] += outwards * std::sin(turn);
  } else if (std::isfinite(boundary.z.to - boundary.z.from)) {
    velocity[along_z] += sideways(2.0 * (place[along_z] - boundary.z.from) / (boundary.z.to - boundary.z.from) - 1.0);
  }
  const double scale = speed / (size() + tiny);
  for (double& component : velocity) component *= scale;
  return velocity;
}

}  // namespace kilnflow::solver
