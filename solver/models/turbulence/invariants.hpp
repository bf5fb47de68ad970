#pragma once

#include "physics/turbulence/eddies.hpp"
#include "solver/models/turbulence/strain.hpp"

namespace kilnflow::solver {

/// Inline, so that a closure pays only for the invariants that it reads.
inline physics::Deformation deformation_of(const VelocityGradient& gradient) {
  const double mean = gradient.expansion() * (1.0 / 3.0);
  const double zz = gradient.zz - mean;
  const double rr = gradient.rr - mean;
  const double tt = gradient.tt - mean;
  const double zr = 0.5 * (gradient.zr + gradient.rz);
  const double zt = 0.5 * (gradient.zt + gradient.tz);
  const double rt = 0.5 * (gradient.rt + gradient.tr);
  // The vorticity.
  const double z = gradient.tr - gradient.rt;
  const double r = gradient.zt - gradient.tz;
  const double t = gradient.rz - gradient.zr;
  const double determinant = zz * rr * tt + 2.0 * zr * rt * zt - zz * rt * rt - rr * zt * zt - tt * zr * zr;
  return {.strain_squared = larger(gradient.strain_squared(), 0.0),  // round-off, in a pure expansion
          .rotation_squared = gradient.vorticity_squared(),
          .strain_cubed = 3.0 * determinant,  // for a tensor without a trace
          .stretching = 0.25 * (zz * z * z + rr * r * r + tt * t * t) + 0.5 * (zr * z * r + zt * z * t + rt * r * t),
          .expansion = gradient.expansion()};
}

}  // namespace kilnflow::solver
