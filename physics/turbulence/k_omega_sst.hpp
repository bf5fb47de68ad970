#pragma once

#include <cmath>

#include "physics/numerics/elementary.hpp"
#include "physics/turbulence/eddies.hpp"

namespace kilnflow::physics {

/// Menter, Kuntz and Langtry, Turbulence, Heat and Mass Transfer 4 (2003) 625-632. Set 1 holds in wall layers and set 2
/// elsewhere. Unlike those of k-epsilon, these sigmas multiply the eddy viscosity.
struct KOmegaSst {
  double beta_star = c_mu;
  double a_1 = 0.31;
  double alpha_1 = 5.0 / 9.0;
  double alpha_2 = 0.44;
  double beta_1 = 0.075;
  double beta_2 = 0.0828;
  double sigma_k_1 = 0.85;
  double sigma_k_2 = 1.0;
  double sigma_omega_1 = 0.5;
  double sigma_omega_2 = 0.856;

  [[nodiscard]] EddySources sources(const Eddies& eddies, const Deformation& flow) const {
    using elementary::max;
    using elementary::min;
    const double omega = eddies.scale;
    const double time = 1.0 / omega;
    const double nearness = 1.0 / eddies.wall_distance;
    const double cross_diffusion = 2.0 * eddies.density * sigma_omega_2 * eddies.gradient_product * time;
    const double turbulent = std::sqrt(eddies.k) * time * nearness * (1.0 / beta_star);
    const double viscous = 500.0 * eddies.viscosity / eddies.density * time * nearness * nearness;
    const double free_stream =
        4.0 * eddies.density * sigma_omega_2 * eddies.k * nearness * nearness / max(cross_diffusion, 1e-10);
    const double first = min(max(turbulent, viscous), free_stream);
    const double second = max(2.0 * turbulent, viscous);
    const double inner = elementary::tanh(first * first * first * first);                       // F1
    const double limiter = elementary::tanh(second * second) * std::sqrt(flow.strain_squared);  // S F2

    // Production is at most ten times dissipation, in both equations; in omega's it is over the eddy viscosity.
    const double most = 10.0 * beta_star * eddies.density * omega;
    const double frequency = max(omega, limiter * (1.0 / a_1));  // k over the eddy viscosity
    const double driving =
        min(eddies.density * (flow.strain_squared - 2.0 / 3.0 * frequency * flow.expansion), most * frequency);
    const double crossing = (1.0 - inner) * cross_diffusion;
    return {.production = min(production(eddies, flow), most * eddies.k),
            .gain = (alpha_2 + inner * (alpha_1 - alpha_2)) * driving + max(crossing, 0.0),
            .loss = (beta_2 + inner * (beta_1 - beta_2)) * eddies.density * omega * omega + max(-crossing, 0.0),
            .limiter = limiter,
            .inner = inner};
  }

  /// Kinematic.
  [[nodiscard]] double eddy_viscosity(double k, double omega, double limiter) const {
    return a_1 * k / elementary::max(a_1 * omega, limiter);
  }

  /// c_2 - c_1 of the k-epsilon model that set 2 stands for.
  [[nodiscard]] double margin() const { return beta_2 / beta_star - alpha_2; }
};

}  // namespace kilnflow::physics
