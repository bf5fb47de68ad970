#include "physics/walls/lining.hpp"

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <cmath>

#include "physics/constants.hpp"
#include "physics/numerics/root.hpp"

namespace kilnflow::physics {
namespace {

// Free convection from a kiln shell in still air: Trubaev, Kuznetsov and Besedin (2008), table 6.2, item 51.
constexpr double still_air_at_freezing = 7.7;  // W/(m2 K)
constexpr double still_air_growth = 7.7e-3;    // W/(m2 K2)

double convection_coefficient(const Shell& shell, double temperature) {
  return shell.convection.value_or(still_air_at_freezing + still_air_growth * (temperature - normal_temperature));
}

/// The shell's flux over its excess temperature, radiation included. It never falls as the shell warms.
double shell_coefficient(const Shell& shell, double temperature) {
  const double ambient = shell.ambient_temperature;
  return convection_coefficient(shell, temperature) + shell.emissivity * stefan_boltzmann * (temperature + ambient) *
                                                          (temperature * temperature + ambient * ambient);
}

/// The derivative of the shell's flux by its temperature.
double shell_slope(const Shell& shell, double temperature) {
  const double growth = shell.convection ? 0.0 : still_air_growth;
  return convection_coefficient(shell, temperature) + growth * (temperature - shell.ambient_temperature) +
         4.0 * shell.emissivity * stefan_boltzmann * temperature * temperature * temperature;
}

}  // namespace

Lining::Loss Lining::loss(double inner_temperature, double curvature) const {
  const double ambient = shell.ambient_temperature;
  const double difference = inner_temperature - ambient;

  // Across each layer, the integral of conductivity over temperature is the inner flux times a length (Kirchhoff).
  boost::container::small_vector<double, 32> lengths;
  double area_ratio = 1.0;  // of the face reached so far to the inner face
  double resistance = 0.0;  // m2 K/W, a lower bound
  for (const Layer& layer : layers) {
    const double widening = curvature * layer.thickness;
    lengths.push_back(curvature == 0.0 ? layer.thickness : std::log1p(widening / area_ratio) / curvature);
    area_ratio += widening;
    resistance += lengths.back() / std::ranges::max(layer.conductivity.points(), {}, &Table::Point::second).second;
  }

  // The unknown is the shell's excess over ambient, which keeps small fluxes accurate.
  const auto flux = [&](double excess) { return area_ratio * shell_coefficient(shell, ambient + excess) * excess; };
  const auto mismatch = [&](double excess) {
    const double inner_flux = flux(excess);
    for (std::size_t layer = layers.size(); layer-- > 0;) {
      excess += layers[layer].conductivity.reach(ambient + excess, inner_flux * lengths[layer]);
    }
    return excess - difference;
  };
  // The best conduction and the weakest cooling bound the excess; the margin is for round-off.
  const double weakest_cooling = area_ratio * shell_coefficient(shell, std::min(ambient, inner_temperature));
  const double bound = difference * std::min(1.0, 1.001 / (1.0 + resistance * weakest_cooling));
  const double excess = find_root(mismatch, 0.0, bound, {.relative = 1e-12});

  Loss result{.flux = flux(excess), .slope = 0.0, .shell_temperature = ambient + excess};
  const double flux_change = area_ratio * shell_slope(shell, result.shell_temperature);
  double temperature = result.shell_temperature;
  double temperature_change = 1.0;  // both changes are per kelvin of the shell
  for (std::size_t layer = layers.size(); layer-- > 0;) {
    const Table& conductivity = layers[layer].conductivity;
    const double integral_change = conductivity(temperature) * temperature_change + flux_change * lengths[layer];
    temperature += conductivity.reach(temperature, result.flux * lengths[layer]);
    temperature_change = integral_change / conductivity(temperature);
  }
  result.slope = flux_change / temperature_change;
  return result;
}

}  // namespace kilnflow::physics
