#pragma once

#include <array>

#include "solver/linear/loops.hpp"

namespace kilnflow::solver {

inline constexpr std::array velocity_names{"velocity_z", "velocity_r", "velocity_theta"};

/// Velocities and flows, on the faces normal to each direction.
struct FlowState {
  std::array<Field, 3> mass_velocity;  // the unknown, so that a new density changes no face's flow
  std::array<Field, 3> mass_flow;
  std::array<Field, 3> velocity;
  Field pressure;  // holds the isotropic parts of the stresses too
  /// By cell, kg/s, for the diagonal of every equation that moves density in a stable layering. Empty without gravity.
  NarrowField buoyant_inertia;
};

}  // namespace kilnflow::solver
