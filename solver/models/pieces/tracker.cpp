#include "solver/models/pieces/tracker.hpp"

#include <cmath>

namespace kilnflow::solver {
namespace {

using physics::Vector;

constexpr int most_steps = 4000;
constexpr double last_trace = 1e-3;       // of what burns in a piece; the rest goes at once
constexpr double restitution = 0.5;       // of the speed towards a wall
constexpr double melting_point = 400.0;   // K, of the common plastics
constexpr double steps_in_radius = 40.0;  // at most

}  // namespace

class Tracker::Track {
 public:
  Track(const Tracker& tracker, const physics::Fuel& fuel, const Launch& launch, Tally* tally)
      : tracker_(tracker),
        fuel_(fuel),
        launch_(launch),
        tally_(tally),
        piece_(fuel, launch.diameter, launch.temperature),
        flight_(launch.flight) {
    if (tally_ != nullptr) tally_->pass(launch.fuel, launch.boundary, -launch.mass_flow, as_flow());
    look_around(flight_);
  }

  /// One step, and whether the track ends with it.
  std::optional<End> advance() {
    const Vector& gravity = tracker_.obstacles_.gravity();
    double step = next_step();
    look_around(flight_.after(0.5 * step, gas_.velocity, drag_rate_, gravity));
    physics::Flight next = flight_.after(step, gas_.velocity, drag_rate_, gravity);
    const std::optional<Obstacles::Hit> hit = tracker_.obstacles_.first_hit(flight_.place, next.place);
    if (hit) {
      constexpr double short_of_it = 1.0 - 1e-6;
      step *= larger(hit->share, 1e-9);
      next = {physics::between(flight_.place, next.place, short_of_it * hit->share),
              flight_.after(step, gas_.velocity, drag_rate_, gravity).velocity};
    }
    const double before = piece_.parts().sum();
    const physics::Shed shed = piece_.advance(gas_.around, step);
    const double mass = 0.5 * (before + piece_.parts().sum());
    Vector force{};
    for (std::size_t axis = 0; axis < force.size(); ++axis) {
      // The gas that it gives off counts at its cell's velocity, so only the difference pushes.
      const double slip = 0.5 * (flight_.velocity[axis] + next.velocity[axis]) - gas_.velocity[axis];
      force[axis] =
          mass * (flight_.velocity[axis] + gravity[axis] * step - next.velocity[axis]) + shed.gases.sum() * slip;
    }
    deposit(shed, force, mass * step);
    flight_ = next;
    time_ += step;
    if (const double left = piece_.parts().combustible(); left > 0.0 && left < last_trace * fuel_.combustible_share()) {
      deposit(piece_.finish(true));
    }
    if (piece_.parts().sum() <= 0.0) return End{};
    return hit ? meet(*hit) : std::nullopt;
  }

  End end(int boundary, bool lands) {
    deposit(piece_.finish(false));
    if (tally_ != nullptr) tally_->pass(launch_.fuel, boundary, launch_.mass_flow, as_flow());
    if (tally_ != nullptr && lands) {
      const auto [lower, share] = lower_and_share(tracker_.layer_centres_, flight_.place[2]);
      tally_->land(launch_.fuel, lower, (1.0 - share) * launch_.mass_flow, as_flow());
      tally_->land(launch_.fuel, lower + 1, share * launch_.mass_flow, as_flow());
    }
    return {.left = piece_.parts(), .has_landed = lands};
  }

  [[nodiscard]] TrackPoint point() const {
    return {.place = flight_.place,
            .time = time_,
            .speed = std::sqrt(physics::dot(flight_.velocity, flight_.velocity)),
            .first_diameter = launch_.diameter,
            .temperature = piece_.mean_temperature(),
            .burnout = 1.0 - piece_.parts().combustible() / fuel_.combustible_share()};
  }

 private:
  [[nodiscard]] physics::LandedFuel as_flow() const {
    // A convex body shades a quarter of its surface (Cauchy).
    return {piece_.parts(), piece_.parts().combustible() > 0.0 ? 0.25 * piece_.surface() : 0.0, piece_.sensible_heat()};
  }

  /// Where the mesh has no gas, between the steps of a cone, the last gas serves.
  void look_around(const physics::Flight& flight) {
    if (const TrackMesh::Stencil stencil = tracker_.mesh_.stencil(flight.place); stencil.count > 0) {
      stencil_ = stencil;
      gas_ = tracker_.mesh_.gas(stencil);
    }
    gas_.around.slip = flight.slip(gas_.velocity);
    drag_rate_ = piece_.drag_rate(gas_.around);
  }

  /// It crosses about one cell, and resolves the heating and the start from rest.
  [[nodiscard]] double next_step() const {
    const Vector& velocity = flight_.velocity;
    const Vector& gravity = tracker_.obstacles_.gravity();
    const double width = larger(stencil_.width, tracker_.least_width_);
    const double falling = std::sqrt(physics::dot(gravity, gravity));
    const double crossing = square(velocity[2] / stencil_.length) +
                            (square(velocity[0]) + square(velocity[1])) / square(width) + falling / width +
                            drag_rate_ * gas_.around.slip / stencil_.length;
    return 1.0 / std::sqrt(crossing + square(piece_.pace(gas_.around)));
  }

  void deposit(const physics::Shed& shed, const Vector& force = {}, double held = 0.0) {
    if (tally_ == nullptr) return;
    const std::size_t volatiles = Tally::steam + Tally::volatile_stream(launch_.fuel);
    for (std::size_t corner = 0; corner < stencil_.count; ++corner) {
      const double flow = launch_.mass_flow * stencil_.shares[corner];
      double* const cell = tally_->cell(stencil_.cells[corner]);
      cell[along_z] += flow * force[2];
      cell[along_r] += flow * (force[0] * stencil_.cosine + force[1] * stencil_.sine);
      cell[along_theta] += flow * (force[1] * stencil_.cosine - force[0] * stencil_.sine);
      cell[Tally::heat] += flow * (shed.heat + shed.emitted - shed.absorbing * gas_.around.incident);
      cell[Tally::absorbing] += flow * shed.absorbing;
      cell[Tally::scattering] += flow * shed.scattering;
      cell[Tally::emitted] += flow * shed.emitted;
      cell[Tally::steam] += flow * shed.gases.water;
      cell[volatiles] += flow * shed.gases.volatiles;
      cell[volatiles + 1] += flow * shed.gases.char_mass;
      cell[tally_->held(launch_.fuel)] += flow * held;
    }
  }

  std::optional<End> meet(const Obstacles::Hit& hit) {
    using Kind = Obstacles::Kind;
    if (hit.kind == Kind::outlet) return end(hit.boundary, false);
    const bool sticks = fuel_.melts && piece_.surface_temperature() > melting_point;
    if (hit.kind == Kind::floor || (hit.kind == Kind::wall && sticks)) return end(hit.boundary, true);
    const double towards = larger(physics::dot(flight_.velocity, hit.normal), 0.0);
    const double change = towards * (hit.kind == Kind::mirror ? 2.0 : 1.0 + restitution);
    for (std::size_t axis = 0; axis < hit.normal.size(); ++axis) flight_.velocity[axis] -= change * hit.normal[axis];
    return std::nullopt;
  }

  const Tracker& tracker_;
  const physics::Fuel& fuel_;
  const Launch& launch_;
  Tally* tally_;
  physics::Piece piece_;
  physics::Flight flight_;
  double time_ = 0.0;
  TrackMesh::Stencil stencil_;  // half way through the last step, as are the next two
  TrackMesh::Gas gas_{};
  double drag_rate_ = 0.0;
};

Tracker::Tracker(const Region& region, const TrackMesh& mesh)
    : mesh_(mesh), obstacles_(region.problem), least_width_(region.problem.domain.radius / steps_in_radius) {
  const std::vector<double>& faces = region.grid.all_faces()[along_z];
  for (std::size_t face = 1; face < faces.size(); ++face)
    layer_centres_.push_back(0.5 * (faces[face - 1] + faces[face]));
}

Tracker::End Tracker::follow(const physics::Fuel& fuel, const Launch& launch, Tally* tally,
                             std::vector<TrackPoint>* drawn) const {
  Track track(*this, fuel, launch, tally);
  if (drawn != nullptr) drawn->push_back(track.point());
  for (int step = 0; step < most_steps; ++step) {
    const std::optional<End> end = track.advance();
    if (drawn != nullptr) drawn->push_back(track.point());
    if (end) return *end;
  }
  End lost = track.end(Placement::none, true);
  lost.is_lost = true;
  return lost;
}

}  // namespace kilnflow::solver
