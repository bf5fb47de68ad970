#include "physics/radiation/grey_gas.hpp"

#include <algorithm>
#include <cmath>

#include "physics/constants.hpp"
#include "physics/radiation/grey_gases.hpp"

namespace kilnflow::physics {
namespace {

constexpr double hottest = 2000.0;  // K; the formula would reach zero at 2703 K
constexpr double thinnest = 0.01;   // atm m; the formula would grow without bound towards zero thickness

}  // namespace

double held_to_spectrum(double by_formula, double temperature, double water, double dioxide, double beam_length) {
  const auto beyond = [](double pressure, double from, double to) {
    return std::clamp((pressure / normal_pressure - from) / (to - from), 0.0, 1.0);
  };
  const double share = std::max(beyond(water, 0.22, 0.30), beyond(dioxide, 0.35, 0.50));
  if (share == 0.0) return by_formula;
  const double path = std::max(beam_length, thinnest * normal_pressure / (water + dioxide));
  return std::lerp(by_formula, -std::log1p(-grey_gases::emissivity(temperature, water, dioxide, path)) / path, share);
}

double grey_absorption(const Composition& gas, double temperature, double pressure, double beam_length) {
  const Composition moles = to_mole_fractions(gas);
  const double atmospheres = pressure / normal_pressure;
  const double water = atmospheres * std::max(moles[H2O], 0.0);
  const double absorbers = water + atmospheres * std::max(moles[CO2], 0.0);

  const double strength = 0.78 + 1.6 * water;
  const double path = std::max(absorbers * beam_length, thinnest);
  // The formula's optical thickness peaks at this path. A thicker layer keeps that peak, as it cannot emit less.
  const double thickest = 25.0 * strength * strength;
  const double held_path = std::min(path, thickest);
  const double optical_thickness = strength * std::sqrt(held_path) - 0.1 * held_path;
  return held_to_spectrum(absorbers * optical_thickness / path * (1.0 - 0.37e-3 * std::min(temperature, hottest)),
                          temperature, water * normal_pressure, (absorbers - water) * normal_pressure, beam_length);
}

}  // namespace kilnflow::physics
