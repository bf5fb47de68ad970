#include "solver/domain/inflow.hpp"

#include <cmath>

#include "physics/turbulence/wall_laws.hpp"

namespace kilnflow::solver {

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
      // In a sector the nearest copy of an off-centre nozzle may lie a period away.
      const double around =
          boundary.centre.r > 0.0
              ? boundary.centre.theta + std::remainder(place[along_theta] - boundary.centre.theta, period)
              : place[along_theta];
      const double turn = boundary.centre.local(place, period)[along_theta] - around;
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

}  // namespace kilnflow::solver
