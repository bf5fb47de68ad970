#pragma once

#include <optional>
#include <vector>

#include "physics/numerics/table.hpp"

namespace kilnflow::physics {

struct Layer {
  double thickness = 0.0;    // m
  Table conductivity;        // W/(m K) against K
  Table heat_capacity{2e6};  // J/(m3 K) against K; it counts only in the face of a turning kiln
  bool is_coating = false;   // of frozen melt
};

/// The outside of a lining, which loses heat to its surroundings.
struct Shell {
  double ambient_temperature = 293.15;  // K
  double emissivity = 0.9;
  std::optional<double> convection;  // W/(m2 K); without it, free convection in still air
};

/// Steady conduction through layers, listed from the inside outwards.
struct Lining {
  struct Loss {
    double flux;               // W per m2 of the inner face, outwards
    double slope;              // its derivative by the inner temperature, W/(m2 K)
    double shell_temperature;  // K
  };

  std::vector<Layer> layers;
  Shell shell;

  /// `curvature` is 1/radius of the inner face, and zero for a flat wall. It is negative for a wall around the
  /// axis with the gas outside, whose layers must end short of the axis. Conductivities must be positive. Allocates
  /// nothing for up to 32 layers.
  [[nodiscard]] Loss loss(double inner_temperature, double curvature) const;
};

}  // namespace kilnflow::physics
