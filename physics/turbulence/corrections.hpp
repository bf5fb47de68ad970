#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

#include "physics/turbulence/eddies.hpp"

/// Two corrections that suit any closure.
namespace kilnflow::physics {

/// The greatest kinematic eddy viscosity. Above k/(sqrt(3) S), a normal stress could turn negative: Durbin, Int. J.
/// Heat Fluid Flow 17 (1996) 89-90. The factor 0.6 is that of Medic and Durbin, J. Turbomach. 124 (2002) 187-192.
[[nodiscard]] inline double stress_limit(double k, double strain_squared) {
  return 0.6 * std::numbers::inv_sqrt3 * k / std::sqrt(strain_squared + 1e-100);
}

/// The factor on the production by shear, for rotation and curvature: Spalart and Shur, Aerosp. Sci. Technol. 1 (1997)
/// 297-302, in the form of Smirnov and Menter, J. Turbomach. 131 (2009) 041010.
/// `turning` is 2 W_ik S_jk DS_ij/Dt, and `frequency` is epsilon/k.
[[nodiscard]] inline double curvature_factor(const Deformation& flow, double turning, double frequency) {
  const double strain = std::sqrt(flow.strain_squared);
  const double rotation = std::sqrt(flow.rotation_squared) + 1e-50;
  const double scale_squared = std::max(flow.strain_squared, frequency * frequency / c_mu);
  const double turn = turning / (rotation * scale_squared * std::sqrt(scale_squared) + 1e-100);
  return std::clamp(4.0 * strain / (strain + rotation) * (1.0 - std::atan(2.0 * turn)) - 1.0, 0.0, 1.25);
}

}  // namespace kilnflow::physics
