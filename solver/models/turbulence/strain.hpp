#pragma once

#include "solver/domain/region.hpp"
#include "solver/fv/flow_state.hpp"

namespace kilnflow::solver {

/// The velocity gradient at a cell's centre, in the local directions z, r and theta (t), curvature included.
/// `zr` is the derivative of the axial velocity along r, and so on.
struct VelocityGradient {
  double zz, zr, zt;
  double rz, rr, rt;
  double tz, tr, tt;

  [[nodiscard]] double expansion() const { return zz + rr + tt; }
  /// 2 S_ij S_ij of the strain without its expansion.
  [[nodiscard]] double strain_squared() const {
    return 2.0 * (square(zz) + square(rr) + square(tt)) - 2.0 / 3.0 * square(expansion()) + square(zr + rz) +
           square(zt + tz) + square(rt + tr);
  }
  /// 2 W_ij W_ij, the square of the vorticity.
  [[nodiscard]] double vorticity_squared() const { return square(zr - rz) + square(zt - tz) + square(rt - tr); }
};

/// Calls `body(at, gradient)` for the owned cells, in a vectorised loop. Shear is the mean over the cell's edges.
template <class Body>
void for_each_gradient(const Region& region, const FlowState& flow, Body body) {
  const Grid& grid = region.grid;
  const Index step = grid.stride(along_z);
  const Index turn = grid.stride(along_theta);
  const Grid::Chords& chords = grid.chords();
  const mesh::Axis& z = grid.axis(along_z);
  const mesh::Axis& r = grid.axis(along_r);
  const Field& u = flow.velocity[along_z];
  const Field& v = flow.velocity[along_r];
  const Field& w = flow.velocity[along_theta];
  // The derivative at a centre of a component that lives on the faces `apart` from each other.
  const auto centred = [](const Field& value, Index at, Index apart, Index along, double below, double above) {
    const auto sum = [&](Index place) { return value[place] + value[place + apart]; };
    return 0.25 * ((sum(at) - sum(at - along)) * below + (sum(at + along) - sum(at)) * above);
  };
  const auto in_plane = [&](At at) {
    return VelocityGradient{.zz = (u[at + step] - u[at]) * z.inverse_width[at.z],
                            .zr = centred(u, at, step, 1, r.centres.inverse_gap[at.r], r.centres.inverse_gap[at.r + 1]),
                            .zt = 0.0,
                            .rz = centred(v, at, 1, step, z.centres.inverse_gap[at.z], z.centres.inverse_gap[at.z + 1]),
                            .rr = (v[at + 1] - v[at]) * r.inverse_width[at.r],
                            .rt = 0.0,
                            .tz = 0.0,
                            .tr = 0.0,
                            .tt = 0.5 * (v[at + 1] + v[at]) * grid.inverse_radius()[at.r]};
  };
  if (w.empty()) return for_each(grid.cells(), [&](At at) { body(at, in_plane(at)); });
  for_each(grid.cells(), [&](At at) {
    const double inverse_radius = grid.inverse_radius()[at.r];
    const double behind = inverse_radius * chords.inverse_gap[at.theta];
    const double ahead = inverse_radius * chords.inverse_gap[at.theta + 1];
    VelocityGradient gradient = in_plane(at);
    gradient.zt = centred(u, at, step, turn, behind, ahead);
    gradient.rt = centred(v, at, 1, turn, behind, ahead) - 0.5 * (w[at] + w[at + turn]) * inverse_radius;
    gradient.tz = centred(w, at, turn, step, z.centres.inverse_gap[at.z], z.centres.inverse_gap[at.z + 1]);
    gradient.tr = centred(w, at, turn, 1, r.centres.inverse_gap[at.r], r.centres.inverse_gap[at.r + 1]);
    gradient.tt += (w[at + turn] - w[at]) * (inverse_radius * chords.inverse_width[at.theta]);
    body(at, gradient);
  });
}

}  // namespace kilnflow::solver
