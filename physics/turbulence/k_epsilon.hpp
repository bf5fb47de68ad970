#pragma once

#include <cmath>

#include "physics/numerics/elementary.hpp"
#include "physics/turbulence/eddies.hpp"

/// The closures whose second unknown is epsilon. An initial value is the published constant, `eddy_viscosity` is
/// kinematic, and `margin` is the excess of epsilon's loss over its gain in equilibrium, in units of epsilon^2/k.
namespace kilnflow::physics {

/// Launder and Spalding, Comput. Methods Appl. Mech. Eng. 3 (1974) 269-289.
struct StandardKEpsilon {
  double c_mu = physics::c_mu;
  double c_1 = 1.44;
  double c_2 = 1.92;
  double sigma_k = 1.0;
  double sigma_epsilon = 1.3;

  [[nodiscard]] EddySources sources(const Eddies& eddies, const Deformation& flow) const {
    const double produced = production(eddies, flow);
    const double frequency = eddies.scale / eddies.k;
    return {.production = produced,
            .gain = c_1 * produced * frequency,
            .loss = c_2 * eddies.density * eddies.scale * frequency};
  }

  [[nodiscard]] double eddy_viscosity(double k, double epsilon, double /*limiter*/) const {
    return c_mu * k * k / epsilon;
  }

  [[nodiscard]] double margin() const { return c_2 - c_1; }
};

/// Yakhot, Orszag, Thangam, Gatski and Speziale, Phys. Fluids A 4 (1992) 1510-1520.
struct RngKEpsilon {
  double c_mu = 0.0845;
  double c_1 = 1.42;
  double c_2 = 1.68;
  double sigma_k = 0.7194;
  double sigma_epsilon = 0.7194;
  double eta_0 = 4.38;
  double beta = 0.012;

  [[nodiscard]] EddySources sources(const Eddies& eddies, const Deformation& flow) const {
    const double produced = production(eddies, flow);
    const double frequency = eddies.scale / eddies.k;
    const double eta = std::sqrt(flow.strain_squared) / frequency;
    // Their R, which takes epsilon away in mild strain and adds to it in rapid strain.
    const double extra =
        eta * (1.0 - eta / eta_0) / (1.0 + beta * eta * eta * eta) * eddies.eddy_viscosity * flow.strain_squared;
    return {.production = produced,
            .gain = (c_1 * produced - extra) * frequency,
            .loss = c_2 * eddies.density * eddies.scale * frequency};
  }

  [[nodiscard]] double eddy_viscosity(double k, double epsilon, double /*limiter*/) const {
    return c_mu * k * k / epsilon;
  }

  [[nodiscard]] double margin() const { return c_2 - c_1; }
};

/// Shih, Liou, Shabbir, Yang and Zhu, Computers Fluids 24 (1995) 227-238.
struct RealizableKEpsilon {
  double a_0 = 4.04;
  double c_1 = 0.43;  // its least value
  double c_2 = 1.9;
  double sigma_k = 1.0;
  double sigma_epsilon = 1.2;

  [[nodiscard]] EddySources sources(const Eddies& eddies, const Deformation& flow) const {
    const double epsilon = eddies.scale;
    const double strain = std::sqrt(flow.strain_squared);
    const double eta_share = strain * eddies.k / (strain * eddies.k + 5.0 * epsilon);  // eta/(eta + 5)
    const double kolmogorov = std::sqrt(eddies.viscosity / eddies.density * epsilon);
    // sqrt(6) W, with W = S_ij S_jk S_ki/(S_ij S_ij)^(3/2).
    const double shape = std::sqrt(48.0) * flow.strain_cubed / (strain * flow.strain_squared + 1e-100);
    return {.production = production(eddies, flow),
            .gain = elementary::max(c_1, eta_share) * eddies.density * strain * epsilon,
            .loss = c_2 * eddies.density * epsilon * epsilon / (eddies.k + kolmogorov),
            .limiter = elementary::cosine_of_third(shape) *
                       std::sqrt(3.0 * (flow.strain_squared + flow.rotation_squared))};  // A_s U*
  }

  [[nodiscard]] double eddy_viscosity(double k, double epsilon, double limiter) const {
    return k * k / (a_0 * epsilon + limiter * k);
  }

  [[nodiscard]] double margin() const { return c_2 - c_1 / std::sqrt(c_mu); }
};

}  // namespace kilnflow::physics
