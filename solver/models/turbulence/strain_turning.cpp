#include "solver/models/turbulence/strain_turning.hpp"

#include "solver/models/turbulence/strain.hpp"

namespace kilnflow::solver {
namespace {

using Symmetric = std::array<double, 6>;  // zz, rr, tt, zr, zt, rt

Symmetric strain_of(const VelocityGradient& gradient) {
  const double mean = gradient.expansion() / 3.0;
  return {gradient.zz - mean,
          gradient.rr - mean,
          gradient.tt - mean,
          0.5 * (gradient.zr + gradient.rz),
          0.5 * (gradient.zt + gradient.tz),
          0.5 * (gradient.rt + gradient.tr)};
}

/// W S - S W, for the antisymmetric W with these components.
Symmetric commutator(double w_zr, double w_zt, double w_rt, const Symmetric& strain) {
  const auto [zz, rr, tt, zr, zt, rt] = strain;
  return {2.0 * (w_zr * zr + w_zt * zt),
          2.0 * (w_rt * rt - w_zr * zr),
          -2.0 * (w_zt * zt + w_rt * rt),
          w_zr * (rr - zz) + w_zt * rt + w_rt * zt,
          w_zt * (tt - zz) + w_zr * rt - w_rt * zr,
          w_rt * (tt - rr) - w_zr * zt - w_zt * zr};
}

}  // namespace

StrainTurning::StrainTurning(const Region& region) : region_(region) {
  for (Field& component : strain_) component = region.grid.field();
}

void StrainTurning::find(const FlowState& flow, Field& turning) {
  const Grid& grid = region_.grid;
  for_each_gradient(region_, flow, [&](At at, const VelocityGradient& gradient) {
    const Symmetric strain = strain_of(gradient);
    for (std::size_t part = 0; part < strain.size(); ++part) strain_[part][at] = strain[part];
  });
  for (Field& component : strain_) region_.fill_ghosts({&component});
  const Field& swirl = flow.velocity[along_theta];
  for_each_gradient(region_, flow, [&](At at, const VelocityGradient& gradient) {
    const Symmetric strain = strain_of(gradient);
    // The directions r and theta themselves turn with the swirl.
    const double spin =
        swirl.empty() ? 0.0 : 0.5 * (swirl[at] + swirl[at + grid.stride(along_theta)]) * grid.inverse_radius()[at.r];
    Symmetric rate = commutator(0.0, 0.0, -spin, strain);
    for (const Direction direction : grid.resolved()) {
      const Index step = grid.stride(direction);
      for (const int side : {0, 1}) {
        const Index face = at + side * step;
        const double passing = 0.5 * region_.gas[face - step] * region_.gas[face] * flow.velocity[direction][face] *
                               grid.along(direction).inverse_gap.shifted(direction, side)(at);
        for (std::size_t part = 0; part < rate.size(); ++part) {
          rate[part] += passing * (strain_[part][face] - strain_[part][face - step]);
        }
      }
    }
    const Symmetric spun = commutator(0.5 * (gradient.zr - gradient.rz), 0.5 * (gradient.zt - gradient.tz),
                                      0.5 * (gradient.rt - gradient.tr), strain);
    turning[at] = 0.0;
    for (std::size_t part = 0; part < rate.size(); ++part)
      turning[at] += (part < 3 ? 1.0 : 2.0) * spun[part] * rate[part];
  });
}

}  // namespace kilnflow::solver
