#include "physics/flame/flame_wall.hpp"

#include <algorithm>
#include <cmath>

#include "physics/constants.hpp"
#include "physics/gas/thermo.hpp"
#include "physics/radiation/grey_gas.hpp"
#include "physics/walls/surface_balance.hpp"

namespace kilnflow::physics {
namespace {

/// The emissivity at the gas's temperature, and the absorptivity at the wall's.
double opacity(const GlowingJet& jet, double temperature) {
  const double beam_length = 1.8 * jet.radius;
  const double absorption =
      jet.absorption ? *jet.absorption : grey_absorption(jet.composition, temperature, jet.pressure, beam_length);
  return -std::expm1(-absorption * beam_length);
}

double black_body(double temperature) {
  return stefan_boltzmann * temperature * temperature * temperature * temperature;
}

double emission(const GlowingJet& jet) { return opacity(jet, jet.temperature) * black_body(jet.temperature); }

/// Arranged to stay finite for a clear gas and for a mirror.
double net_flux(const GlowingJet& jet, double emitted, double wall_temperature, double wall_emissivity) {
  if (wall_emissivity == 0.0) return 0.0;
  const double absorptivity = opacity(jet, wall_temperature);
  const double area_ratio = jet.radius / jet.wall_radius;
  return area_ratio * (emitted - absorptivity * black_body(wall_temperature)) /
         (1.0 + absorptivity * (1.0 / wall_emissivity - 1.0) * area_ratio);
}

}  // namespace

double radiative_flux(const GlowingJet& jet, double wall_temperature, double wall_emissivity) {
  return net_flux(jet, emission(jet), wall_temperature, wall_emissivity);
}

FlameWallState balance_wall(const GlowingJet& jet, const FlameWall& wall, double guess) {
  if (!wall.temperature && !wall.uptake) return {.temperature = jet.temperature};
  const double emitted = emission(jet);
  const auto radiated = [&](double temperature) { return net_flux(jet, emitted, temperature, wall.emissivity); };
  constexpr double hottest = Thermo::highest_fitted;
  double temperature = wall.temperature.value_or(std::clamp(guess, Thermo::lowest_usable, hottest));
  if (!wall.temperature) {
    const auto surplus = [&](double t) { return radiated(t) - wall.uptake(t); };
    const auto gain_at = [&](double t) {
      constexpr double probe = 1e-3;             // K
      constexpr double least_stiffness = 1e-12;  // W/(m2 K), for a given flux from a clear gas
      const double flux = surplus(t);
      return SurfaceGain{flux, std::max((flux - surplus(t + probe)) / probe, least_stiffness)};
    };
    balance_surface(gain_at, temperature, 1e-2, hottest);
    if (!(temperature > Thermo::lowest_usable && temperature < hottest)) {
      return {.flux = wall.uptake(temperature), .radiated = radiated(temperature)};
    }
  }
  const double flux = radiated(temperature);
  return {temperature, flux, flux};
}

}  // namespace kilnflow::physics
