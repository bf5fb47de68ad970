#include "physics/flame/wall_exchange.hpp"

#include <cmath>

#include "physics/constants.hpp"
#include "physics/flame/temperature_search.hpp"
#include "physics/gas/thermo.hpp"
#include "physics/radiation/grey_gas.hpp"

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

WallExchange exchange(const GlowingJet& jet, const FlameWall& wall, double guess) {
  if (!wall.temperature && !wall.uptake) return {.temperature = jet.temperature};
  const double emitted = emission(jet);
  const auto radiated = [&](double temperature) { return net_flux(jet, emitted, temperature, wall.emissivity); };
  const auto surplus = [&](double temperature) { return radiated(temperature) - wall.uptake(temperature); };
  constexpr double coldest = Thermo::lowest_usable;
  constexpr double hottest = Thermo::highest_fitted;
  const double temperature =
      wall.temperature ? *wall.temperature : find_temperature_near(surplus, guess, coldest, hottest);
  if (!std::isnan(temperature)) {
    const double flux = radiated(temperature);
    return {temperature, flux, flux};
  }
  const double limit = surplus(coldest) < 0.0 ? coldest : hottest;
  return {.flux = wall.uptake(limit), .radiated = radiated(limit)};
}

}  // namespace kilnflow::physics
