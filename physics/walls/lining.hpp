#pragma once

#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "physics/constants.hpp"
#include "physics/numerics/table.hpp"

namespace kilnflow::physics {

struct Layer {
  double thickness = 0.0;    // m
  Table conductivity;        // W/(m K) against K
  Table heat_capacity{2e6};  // J/(m3 K) against K; zero in a gap
  bool is_coating = false;   // of frozen melt
  double density = 0.0;      // kg/m3 when cold; zero if unknown
  double lowest = 0.0;       // K, between which its data hold
  double highest = std::numeric_limits<double>::infinity();
};

/// The outside of a lining, which loses heat to its surroundings.
struct Shell {
  double ambient_temperature = 293.15;  // K
  double emissivity = 0.9;
  std::optional<double> convection;       // W/(m2 K); without it, free convection and the wind's
  std::optional<double> wind;             // m/s across the shell
  double flat_width = 4.0;                // m; a flat wall is cooled by the wind like a cylinder of this diameter
  double air_pressure = normal_pressure;  // Pa

  /// W/m2 that it loses at this temperature, and their derivative.
  [[nodiscard]] double flux(double temperature, double diameter) const;
  [[nodiscard]] double flux_slope(double temperature, double diameter) const;
};

/// The temperatures, in K, above which a lining is worth a warning. `place` completes it, as in "at z = 3 m".
struct LiningLimits {
  double shell_temperature = 673.15;
  double coating_temperature = 1873.15;

  void check_shell(double temperature, const std::string& place, std::vector<std::string>& warnings) const;
  void check_coating(double temperature, const std::string& place, std::vector<std::string>& warnings) const;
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
  LiningLimits limits;  // of a wall; a kiln has its own, for all its zones

  /// `curvature` is 1/radius of the inner face, and zero for a flat wall. It is negative for a wall around the
  /// axis with the gas outside, whose layers must end short of the axis. Conductivities must be positive. Allocates
  /// nothing for up to 32 layers.
  [[nodiscard]] Loss loss(double inner_temperature, double curvature) const;
};

}  // namespace kilnflow::physics
