#pragma once

#include "physics/turbulence/wall_laws.hpp"

/// What the two-equation closures take and give at one point. They are inline and free of branches and of library
/// calls other than the square root, so that a loop over cells vectorises.
namespace kilnflow::physics {

/// Invariants of the mean velocity gradient. S is its symmetric part without the trace, and W its antisymmetric part.
struct Deformation {
  double strain_squared = 0.0;    // 2 S_ij S_ij
  double rotation_squared = 0.0;  // 2 W_ij W_ij
  double strain_cubed = 0.0;      // S_ij S_jk S_ki
  double stretching = 0.0;        // W_ij W_jk S_ki
  double expansion = 0.0;         // the divergence
};

struct Eddies {
  double k;
  double scale;  // the second unknown: epsilon or omega
  double density;
  double viscosity;
  double eddy_viscosity;
  double wall_distance = 0.0;
  double gradient_product = 0.0;  // grad k . grad scale
};

/// All per unit volume.
struct EddySources {
  double production;     // of k
  double gain;           // of density times scale
  double loss;           // of the same; not negative, and taken implicitly
  double limiter = 0.0;  // the rate of deformation that the closure's eddy viscosity depends on
  double inner = 0.0;    // the weight of the constants for wall layers, in a closure that has two sets
};

/// The work of the Boussinesq stress.
[[nodiscard]] inline double production(const Eddies& eddies, const Deformation& flow) {
  return eddies.eddy_viscosity * flow.strain_squared - 2.0 / 3.0 * eddies.density * eddies.k * flow.expansion;
}

}  // namespace kilnflow::physics
