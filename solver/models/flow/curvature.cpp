// The terms of the momentum equations that come from the turning of the radial and azimuthal directions. Each is
// written so that a uniform flow across the axis and a solid-body rotation solve the discrete equations exactly.
#include <cmath>

#include "solver/models/flow/momentum.hpp"

namespace kilnflow::solver {

void Momentum::add_hoop_and_centrifugal() {
  const Grid& grid = region_.grid;
  const Grid::Metrics metrics = grid.along(along_r);
  const double* inverse_radius = grid.inverse_face_radius().origin();
  const Field& radial = flow_.velocity[along_r];
  Equation& equation = work_.equations[along_r];
  const auto hoop = [&](At at) {  // the force of the stress 2 mu v/r, over v
    return 2.0 * blend(viscosity_[at - 1], viscosity_[at], metrics.upper_share(at)) * square(inverse_radius[at.r]) *
           metrics.face_volume(at);
  };
  for_each(faces_[along_r], [&](At at) {
    equation.centre[at] = hoop(at);
    equation.residual[at] -= equation.centre[at] * radial[at];
  });
  if (region_.components().size() == 2) return;

  const Index turn = grid.stride(along_theta);
  const double* inverse_chord = grid.chords().inverse_width.origin();
  const Field& swirl = flow_.velocity[along_theta];
  const Field& density = properties_.density;
  for_each(faces_[along_r], [&](At at) {
    const double share = metrics.upper_share(at);
    const double behind = blend(swirl[at - 1], swirl[at], share);
    const double ahead = blend(swirl[at + turn - 1], swirl[at + turn], share);
    const double mass = blend(density[at - 1], density[at], share) * metrics.face_volume(at);
    equation.residual[at] += mass * 0.5 * (square(behind) + square(ahead)) * inverse_radius[at.r] -
                             equation.centre[at] * (ahead - behind) * inverse_chord[at.theta];
  });
}

/// Assembles torques, and then divides by the cell's radius. It must be the first transport term.
void Momentum::add_swirl_along_radius() {
  const Grid& grid = region_.grid;
  const Index turn = grid.stride(along_theta);
  const double* inverse_chord = grid.chords().inverse_gap.origin();
  const mesh::Axis& r = grid.axis(along_r);
  const Field& flow = flow_.mass_flow[along_r];
  const OpenArea open_area = region_.open_area(along_r);
  const OpenArea open_before = open_area.shifted(along_theta, -1);
  const Field& radial = flow_.velocity[along_r];
  const Field& swirl = flow_.velocity[along_theta];
  const auto edge = edge_viscosity(along_theta, along_r);
  Equation& equation = work_.equations[along_theta];
  Bounds bounds(work_.scratch);
  Scratch torque(work_.scratch);
  const auto viscous_at = [&](At at) { return edge(at) * 0.5 * (open_before(at) + open_area(at)); };
  const auto turning = [&](At at) { return (radial[at] - radial[at - turn]) * inverse_chord[at.theta]; };
  for_each(faces_[along_theta].grown(along_r, 0, 1), [&](At at) {  // the stress is mu (dw/dr - w/r + dv/(r dtheta))
    const double viscous = viscous_at(at);
    bounds.flow[at] = r.faces.position[at.r] * 0.5 * (flow[at - turn] + flow[at]);
    bounds.conductance[at] = r.faces.position[at.r] * viscous * r.centres.inverse_gap[at.r];
    torque[at] = viscous * (turning(at) - blend(swirl[at - 1], swirl[at], r.upper_share[at.r]));
  });
  sloping_walls_.mend_viscous(along_theta, along_r, torque);
  for_each(faces_[along_theta], [&](At at) {
    // Gas that moves outwards keeps its angular momentum and so slows down.
    const double coriolis = 0.25 * r.width[at.r] * (flow[at - turn] + flow[at] + flow[at - turn + 1] + flow[at + 1]);
    equation.residual[at] =
        equation.residual[at] * r.centres.position[at.r] + torque[at + 1] - torque[at] - coriolis * swirl[at];
    equation.centre[at] = larger(coriolis, 0.0) + viscosity_[at] * grid.volume()(at) * grid.inverse_radius()[at.r];
  });
  add_transport(along_theta, along_r, bounds);
  sloping_walls_.take_back(along_theta, along_r, equation.residual, [&](At at) {
    return bounds.conductance[at] * turning(at) * grid.inverse_face_radius()[at.r] / r.centres.inverse_gap[at.r];
  });
  for_each(faces_[along_theta], [&](At at) {
    const double inverse_radius = grid.inverse_radius()[at.r];
    equation.residual[at] *= inverse_radius;
    equation.centre[at] *= inverse_radius;
    equation.lower[along_r][at] *= inverse_radius;
    equation.upper[along_r][at] *= inverse_radius;
  });
}

void Momentum::add_radial_around() {
  const Grid& grid = region_.grid;
  const double* chord = grid.chords().gap.origin();
  const mesh::Axis& r = grid.axis(along_r);
  const Field& flow = flow_.mass_flow[along_theta];
  const OpenArea open_area = region_.open_area(along_theta);
  const OpenArea open_inside = open_area.shifted(along_r, -1);
  const Field& swirl = flow_.velocity[along_theta];
  const auto edge = edge_viscosity(along_r, along_theta);
  Bounds bounds(work_.scratch);
  Scratch stress(work_.scratch);
  Scratch expected(work_.scratch);
  const auto swirl_at_edge = [&](At at) { return blend(swirl[at - 1], swirl[at], r.upper_share[at.r]); };
  for_each(faces_[along_r].grown(along_theta, 1, 2),
           [&](At at) { expected[at] = chord[at.theta] * swirl_at_edge(at); });
  const double* inverse_chord = grid.chords().inverse_gap.origin();
  for_each(faces_[along_r].grown(along_theta, 0, 1), [&](At at) {
    const double inverse_radius = grid.inverse_face_radius()[at.r];
    const double viscous = edge(at) * 0.5 * (open_inside(at) + open_area(at));
    bounds.flow[at] = 0.5 * (flow[at - 1] + flow[at]);
    bounds.conductance[at] = viscous * inverse_radius * inverse_chord[at.theta];
    stress[at] =
        viscous * ((swirl[at] - swirl[at - 1]) * r.centres.inverse_gap[at.r] - swirl_at_edge(at) * inverse_radius);
  });
  add_stress(along_r, along_theta, stress);
  add_transport(along_r, along_theta, bounds, &expected);
}

void Momentum::add_swirl_around() {
  const Grid& grid = region_.grid;
  const Index turn = grid.stride(along_theta);
  const double* chord = grid.chords().width.origin();
  const Metric area = grid.along(along_theta).middle_area;
  const Metric inverse_width = grid.along(along_theta).inverse_width.shifted(along_theta, -1);
  const Field& flow = flow_.mass_flow[along_theta];
  const Field& radial = flow_.velocity[along_r];
  const Field& swirl = flow_.velocity[along_theta];
  Bounds bounds(work_.scratch);
  Scratch stress(work_.scratch);
  Scratch expected(work_.scratch);
  const auto radial_at_centre = [&](At at) { return 0.5 * (radial[at - turn] + radial[at - turn + 1]); };
  for_each(faces_[along_theta].grown(along_theta, 1, 2),
           [&](At at) { expected[at] = -chord[at.theta - 1] * radial_at_centre(at); });
  // Two means of the first harmonic each fall short by the cosine of half a cell's angle; this restores the product.
  const mesh::Axis& theta = grid.axis(along_theta);
  const double shortfall = grid.is_whole_turn() && theta.is_even ? square(std::tan(0.5 * theta.width[0])) : 0.0;
  for_each(faces_[along_theta].grown(along_theta, 0, 1), [&](At at) {  // the bound is the centre of the cell behind
    const double viscous = 2.0 * viscosity_[at - turn] * area(at);
    bounds.flow[at] = 0.5 * (flow[at - turn] + flow[at]);
    bounds.conductance[at] = viscous * inverse_width(at);
    stress[at] = viscous * radial_at_centre(at) * grid.inverse_radius()[at.r] -
                 shortfall * bounds.flow[at] * 0.5 * (swirl[at - turn] + swirl[at]);
  });
  add_stress(along_theta, along_theta, stress);
  add_transport(along_theta, along_theta, bounds, &expected);
}

}  // namespace kilnflow::solver
