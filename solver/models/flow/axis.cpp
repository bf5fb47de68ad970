// What the momentum equations lack near the axis of a three-dimensional mesh. Differences in cylindrical coordinates
// err by (h/r)^2 times the force, which in the innermost cells is the whole of it, and leaves their pressure of first
// order. These terms remove that error for every momentum flux that is linear across the axis.
#include <algorithm>

#include "solver/models/flow/momentum.hpp"

namespace kilnflow::solver {

void Momentum::mend_radial_near_axis() {
  const Grid& grid = region_.grid;
  const Index turn = grid.stride(along_theta);
  const double* inverse_chord = grid.chords().inverse_width.origin();
  const Grid::Metrics metrics = grid.along(along_r);
  const double* inverse_face_radius = grid.inverse_face_radius().origin();
  const double* inverse_radius = grid.inverse_radius().origin();
  const Field& radial = flow_.velocity[along_r];
  const Field& swirl = flow_.velocity[along_theta];
  Field& residual = work_.equations[along_r].residual;
  // The hoop stress is taken from the centres of the cells, where the swirl's equation has it.
  for_each(faces_[along_r], [&](At at) {
    const double share = metrics.upper_share(at);
    const double turning_below = (swirl[at + turn - 1] - swirl[at - 1]) * inverse_chord[at.theta];
    const double turning = (swirl[at + turn] - swirl[at]) * inverse_chord[at.theta];
    const double at_face = (radial[at] + blend(turning_below, turning, share)) * inverse_face_radius[at.r];
    const double from_centres = blend((0.5 * (radial[at - 1] + radial[at]) + turning_below) * inverse_radius[at.r - 1],
                                      (0.5 * (radial[at] + radial[at + 1]) + turning) * inverse_radius[at.r], share);
    residual[at] += 2.0 * blend(viscosity_[at - 1], viscosity_[at], share) * (at_face - from_centres) *
                    inverse_face_radius[at.r] * metrics.face_volume(at);
  });
  if (!grid.ends_below(along_r) || region_.problem.controls.convection == Convection::power_law) return;
  // The limiter finds no slope on the axis, so gas that comes from there would be convected to first order.
  faces_[along_r].slab(along_r, 1).visit([&](At at) {
    const double inflow = 0.5 * larger(flow_.mass_flow[along_r][at], 0.0);
    residual[at] += inflow * 0.5 * (radial[at] - radial[at - 1]);
  });
}

/// A balance of torques gives the force dT/dr (1 + h^2/(4 r^2)) + 2 T/r for a flux T. The excess is taken off, except
/// for its mean around each ring, so that angular momentum is still conserved.
void Momentum::mend_swirl_near_axis() {
  const Grid& grid = region_.grid;
  const Index turn = grid.stride(along_theta);
  const double* inverse_chord = grid.chords().inverse_gap.origin();
  const mesh::Axis& r = grid.axis(along_r);
  const Field& radial = flow_.velocity[along_r];
  const Field& carrying = flow_.mass_velocity[along_r];
  const Field& swirl = flow_.velocity[along_theta];
  const NarrowField& free = region_.free[along_theta];
  const auto edge = edge_viscosity(along_theta, along_r);
  const Box& faces = faces_[along_theta];
  Scratch flux(work_.scratch);
  for_each(faces.grown(along_r, 0, 1), [&](At at) {
    const double mean = blend(swirl[at - 1], swirl[at], r.upper_share[at.r]);
    const double slope = (swirl[at] - swirl[at - 1]) * r.centres.inverse_gap[at.r];
    const double turning =
        ((radial[at] - radial[at - turn]) * inverse_chord[at.theta] - mean) * grid.inverse_face_radius()[at.r];
    // On the axis the shear is twice the slope, less a vorticity that is the same all around.
    const double shear = slope + (r.faces.position[at.r] > 0.0 ? turning : slope);
    flux[at] = 0.5 * (carrying[at - turn] + carrying[at]) * mean - edge(at) * shear;
  });

  const int rings = faces.count(along_r);
  const Metric volume = grid.along(along_theta).face_volume;
  Scratch force(work_.scratch);
  std::ranges::fill(ring_forces_, 0.0);
  double* sums = ring_forces_.data();
  for_each(faces, [&](At at) {
    const double inner = free[at - 1];
    const double open = free[at] * free[at + 1] * (r.faces.position[at.r] > 0.0 ? inner : 1.0);
    force[at] =
        open * 0.25 * r.width[at.r] * square(grid.inverse_radius()[at.r]) * volume(at) * (flux[at + 1] - flux[at]);
    sums[at.z * rings + at.r] += force[at];
  });
  grid.sum_around(std::span(ring_forces_));
  const double share = 1.0 / grid.partition().cells(along_theta);
  Field& residual = work_.equations[along_theta].residual;
  const double* weight = grid.chords().weight.origin();
  for_each(faces, [&](At at) {
    residual[at] += force[at] - share * (0.5 * (weight[at.theta - 1] + weight[at.theta])) * sums[at.z * rings + at.r];
  });
}

}  // namespace kilnflow::solver
