#include "solver/models/flow/pressure_inlets.hpp"

#include <algorithm>
#include <cmath>

namespace kilnflow::solver {
namespace {

/// Of the guessed flow. Residuals are measured against at least this, so that an inlet at rest can converge.
constexpr double least_flow = 1e-3;

/// The other face of a boundary face's cell.
At inner_face(const Grid& grid, const BoundaryFace& face) {
  return face.outward > 0.0 ? face.cell : grid.cells().step(face.cell, face.normal, 1);
}

}  // namespace

PressureInlets::PressureInlets(Context& context)
    : region_(context.region),
      gas_(context.gas),
      flow_(context.flow),
      work_(context.work),
      corrects_(context.corrects),
      exists_(context.region.problem.has_pressure_inlets()) {
  for (std::size_t inlet = 0; inlet < region_.inlets.size(); ++inlet) {
    const Patch<Inlet>& patch = region_.inlets[inlet];
    for (std::size_t index = 0; patch.condition->still_gas && index < patch.near.size(); ++index) {
      faces_.push_back({inlet, index, patch.entering[index]});
    }
  }
  if (exists_ && region_.problem.has_buoyancy()) find_heights();
}

void PressureInlets::find_heights() {
  const Grid& grid = region_.grid;
  const Domain& domain = region_.problem.domain;
  const double sideways = grid.resolved().size() == 3 ? std::cos(domain.slope) : 0.0;
  const auto potential = [&](const Point& point) {
    return domain.gravity *
           (point[along_z] * std::sin(domain.slope) + sideways * point[along_r] * std::sin(point[along_theta]));
  };
  const auto at_face = [&](const BoundaryFace& face) { return potential(face.centre); };
  std::array<double, 2> sums{};
  for (const Region::Exit& exit : region_.exits) {
    if (exit.is_inlet && !region_.outlets.empty()) continue;
    for (const BoundaryFace& face : exit.owned) sums = {sums[0] + face.area * at_face(face), sums[1] + face.area};
  }
  grid.sum(sums);
  for (Face& face : faces_) {
    face.height = at_face(place_of(face)) - sums[0] / sums[1];
    face.rise = potential(grid.centre(place_of(face).cell)) - at_face(place_of(face));
  }
}

double PressureInlets::contraction(const Face& face) const {
  const BoundaryFace& place = place_of(face);
  return std::abs(face.guess.velocity[place.normal]) * patch_of(face).density * place.area / face.guess.mass_flow;
}

double PressureInlets::upstream_density(const Face& face) const {
  return face.mass_velocity >= 0.0 ? patch_of(face).density : gas_.density[place_of(face).cell];
}

void PressureInlets::impose_guess() {
  for (const Face& face : faces_) {
    const BoundaryFace& place = place_of(face);
    flow_.mass_velocity[place.normal][place.face] = -place.outward * face.guess.mass_flow / place.area;
  }
}

void PressureInlets::take_flows() {
  for (Face& face : faces_) {
    const BoundaryFace& place = place_of(face);
    face.mass_velocity = -place.outward * flow_.mass_velocity[place.normal][place.face];
  }
}

void PressureInlets::impose_flows() {
  for (const Face& face : faces_) {
    const BoundaryFace& place = place_of(face);
    const double along_axis = -place.outward * face.mass_velocity;
    flow_.mass_velocity[place.normal][place.face] = along_axis;
    flow_.mass_flow[place.normal][place.face] = along_axis * place.area;
    flow_.velocity[place.normal][place.face] = along_axis * contraction(face) / upstream_density(face);
  }
}

void PressureInlets::update_patches() {
  take_flows();
  for (const Face& face : faces_) region_.inlets[face.inlet].owned_reserve = 0.0;
  for (const Face& face : faces_) {
    Patch<Inlet>& patch = region_.inlets[face.inlet];
    const double flow = face.mass_velocity * place_of(face).area;
    const double ratio = larger(flow, 0.0) / face.guess.mass_flow;
    Entering& gas = patch.entering[face.index] = face.guess;
    gas.mass_flow *= ratio;
    for (double& component : gas.velocity) component *= ratio;
    const double stirring = larger(ratio, least_flow);  // k and epsilon stay positive
    gas.k *= square(stirring);
    gas.epsilon *= stirring * square(stirring);
    if (is_owned(face)) patch.owned_reserve += larger(-flow, 0.0) + least_flow * face.guess.mass_flow;
  }
}

Residual PressureInlets::linearise(double reference_density, double underrelaxation) {
  Residual residual;
  for (Face& face : faces_) {
    const BoundaryFace& place = place_of(face);
    const Patch<Inlet>& patch = patch_of(face);
    const StillGas& outside = patch.condition->still_gas.value();
    const double inside_density = gas_.density[place.cell];
    double drop = outside.pressure + (reference_density - patch.density) * face.height - flow_.pressure[place.cell] -
                  (inside_density - reference_density) * face.rise;

    // The dynamic pressures that the gas loses, and that it gains from rest: with its swirl on the way in, and on the
    // way out less what it has already in its cell.
    const double density = upstream_density(face);
    const double speed = std::abs(face.mass_velocity) * contraction(face) / density;
    double resistance = outside.loss + 1.0;
    if (face.mass_velocity >= 0.0) {
      const auto& [u, v, w] = face.guess.velocity;
      resistance = outside.loss + (u * u + v * v + w * w) / square(face.guess.velocity[place.normal]);
    } else {
      const double behind = place.outward * flow_.velocity[place.normal][inner_face(region_.grid, place)];
      drop -= 0.5 * density * square(std::clamp(0.5 * (speed + behind), 0.0, speed));
    }
    face.excess = drop - std::copysign(0.5 * resistance * density * square(speed), face.mass_velocity);
    if (corrects_ && work_.defects.is_repeating()) face.defect = face.excess;
    face.excess -= face.defect;

    // Newton's slope vanishes with the flow. That at the speed which the drop would drive does not overshoot.
    const double driven = std::sqrt(2.0 * std::abs(face.excess) / (resistance * density));
    const double viscous = gas_.viscosity[place.cell] / (inside_density * place.distance);
    const double slope = resistance * contraction(face) * larger(speed, driven) + viscous;
    face.mobility = 1.0 / (underrelaxation * slope);
    if (!is_owned(face)) continue;
    residual.sum += place.area * std::abs(face.excess) / slope;
    residual.scale += place.area * std::abs(face.mass_velocity) + least_flow * face.guess.mass_flow;
  }
  return residual;
}

double PressureInlets::reserve_of_momentum() const {
  double sum = 0.0;
  for (const Face& face : faces_) {
    const double area = place_of(face).area;
    const double reserve = larger(-face.mass_velocity, 0.0) + least_flow * face.guess.mass_flow / area;
    if (is_owned(face)) sum += area * square(reserve) / upstream_density(face);
  }
  return sum;
}

void PressureInlets::add_pseudo_flows(Field& net_inflow) const {
  for (const Face& face : faces_) {
    if (is_owned(face)) net_inflow[place_of(face).cell] += place_of(face).area * face.mobility * face.excess;
  }
}

void PressureInlets::add_links(Field& sink) const {
  for (const Face& face : faces_) {
    if (is_owned(face)) sink[place_of(face).cell] += place_of(face).area * face.mobility;
  }
}

void PressureInlets::advance(const Field& pressure_change) {
  for (const Face& face : faces_) {
    const BoundaryFace& place = place_of(face);
    const double change = -place.outward * face.mobility * (face.excess - pressure_change[place.cell]);
    flow_.mass_velocity[place.normal][place.face] += change;
    const At inner = inner_face(region_.grid, place);
    if (!region_.grid.cells().contains(inner)) continue;
    Equation& equation = work_.equations[place.normal];
    const NarrowField& link = (place.outward > 0.0 ? equation.upper : equation.lower)[place.normal];
    equation.residual[inner] += link[inner] * change / upstream_density(face);
  }
}

}  // namespace kilnflow::solver
