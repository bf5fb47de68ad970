#pragma once

#include <functional>
#include <optional>

#include "physics/gas/species.hpp"

namespace kilnflow::physics {

/// What surrounds one section of a flame: a lining, a cooled tube or a bed.
struct FlameWall {
  double emissivity = 0.8;
  std::optional<double> temperature;  // K, if it is given
  /// Otherwise: the W/m2 that the wall passes on when its face has a temperature. It must not fall as that rises.
  /// Without either, the wall is adiabatic.
  std::function<double(double)> uptake;
};

/// A long cylinder of gas at one temperature, inside a wider or equal one of wall.
struct GlowingJet {
  Composition composition{};
  double temperature = 0.0;
  double pressure = 0.0;
  double radius = 0.0;
  double wall_radius = 0.0;
  std::optional<double> absorption;  // 1/m; without it, from the CO2 and H2O
};

/// W per m2 of the wall (Trubaev, Kuznetsov and Besedin 2008, eqs. 2.61 to 2.65).
[[nodiscard]] double radiative_flux(const GlowingJet& jet, double wall_temperature, double wall_emissivity);

struct FlameWallState {
  std::optional<double> temperature;  // none if radiation cannot meet the wall's uptake at any
  double flux = 0.0;                  // W/m2 into the wall
  double radiated = 0.0;              // the part that the jet radiates; all of it if there is a temperature
};

/// The state in which the wall passes on what it gets. A good `guess` of its temperature saves time.
[[nodiscard]] FlameWallState balance_wall(const GlowingJet& jet, const FlameWall& wall, double guess);

}  // namespace kilnflow::physics
