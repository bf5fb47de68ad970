#pragma once

#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "physics/turbulence/wall_laws.hpp"
#include "solver/linear/loops.hpp"

namespace kilnflow::solver {

class Archive;  // solver/fv/archive.hpp

/// A field that carries the iteration's state. All else follows from these, so they are what is interpolated to the
/// next mesh, mixed by the accelerator and kept against divergence.
struct Unknown {
  std::string name;
  Field* field;
  std::optional<Direction> normal;  // for values on faces
  /// Changes count relative to the value's size plus this. Infinite for a field that follows the others.
  double floor = std::numeric_limits<double>::infinity();
  enum class Range { any, positive, fraction } range = Range::any;
};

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

/// The gas in each cell, ghosts included. The thermal fields are empty in a case without heat.
struct Properties {
  Field density;
  Field viscosity;
  Field eddy_viscosity;
  Field temperature;
  Field heat_capacity;
  Field diffusivity;  // conductivity over heat capacity, kg/(m s); that of the species too

  // For radiation. It allocates the mole fractions if it needs them, and the composition then keeps them current.
  Field water;
  Field carbon_dioxide;
  Field soot;             // volume fraction; empty without a soot model
  Field emission_factor;  // mean(T^4) / mean(T)^4; empty without fluctuations
};

struct WallFaceState {
  physics::WallResponse law{};
  double temperature = 0.0;
  double shell_temperature = 0.0;
  double convective = 0.0;  // W/m2 into the wall
  double radiative = 0.0;
  double convective_slope = 0.0;   // by the gas temperature, with the wall following
  double radiative_slope = 0.0;    // by the incident radiation, with the wall following
  double transmitted_share = 0.0;  // the share of a rise in both that the wall passes on
};

/// For each of the region's wall patches, the state of each near face.
using WallStates = std::vector<std::vector<WallFaceState>>;

}  // namespace kilnflow::solver
