#include "physics/walls/lining.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <cmath>

#include "physics/constants.hpp"
#include "physics/gas/thermo.hpp"
#include "physics/gas/transport.hpp"
#include "physics/numerics/root.hpp"

namespace kilnflow::physics {
namespace {

// Free convection from a kiln shell in still air: Trubaev, Kuznetsov and Besedin (2008), table 6.2, item 51.
constexpr double still_air_at_freezing = 7.7;  // W/(m2 K)
constexpr double still_air_growth = 7.7e-3;    // W/(m2 K2)

/// A cylinder in cross flow, with the properties of the free stream (Zukauskas). Each range ends where it meets the
/// next.
double wind_coefficient(const Shell& shell, double diameter) {
  if (!shell.wind) return 0.0;
  static const Composition air = dry_air();
  static const Thermo thermo = Thermo::of(air);
  const double ambient = shell.ambient_temperature;
  const auto [viscosity, conductivity] = transport(air, ambient);
  const double reynolds = thermo.density(ambient, shell.air_pressure) * *shell.wind * diameter / viscosity;
  const double prandtl = viscosity * thermo.heat_capacity(ambient) / conductivity;
  const double nusselt = std::max(0.26 * std::pow(reynolds, 0.6) * std::pow(prandtl, 0.37),
                                  0.023 * std::pow(reynolds, 0.8) * std::pow(prandtl, 0.4));
  return nusselt * conductivity / diameter;
}

/// Turbulent free convection follows the cube root of the Rayleigh number, and so of the density squared.
double thinning(const Shell& shell) {
  return shell.air_pressure == normal_pressure ? 1.0 : std::pow(shell.air_pressure / normal_pressure, 2.0 / 3.0);
}

/// How a shell of some diameter loses heat.
class Cooling {
 public:
  Cooling(const Shell& shell, double diameter)
      : shell_(shell), forced_(wind_coefficient(shell, diameter)), thinning_(thinning(shell)) {}

  /// The flux over the excess temperature, radiation included. It never falls as the shell warms.
  [[nodiscard]] double coefficient(double temperature) const {
    const double ambient = shell_.ambient_temperature;
    return convection(temperature) + shell_.emissivity * stefan_boltzmann * (temperature + ambient) *
                                         (temperature * temperature + ambient * ambient);
  }

  /// The derivative of the flux by the temperature.
  [[nodiscard]] double slope(double temperature) const {
    const double mixed = convection(temperature);
    const double growth =
        shell_.convection ? 0.0 : thinning_ * still_air_growth * std::pow(still_air(temperature) / mixed, 2);
    return mixed + growth * (temperature - shell_.ambient_temperature) +
           4.0 * shell_.emissivity * stefan_boltzmann * temperature * temperature * temperature;
  }

 private:
  [[nodiscard]] double still_air(double temperature) const {
    return thinning_ * (still_air_at_freezing + still_air_growth * (temperature - normal_temperature));
  }
  /// Free and forced convection add in their cubes (Churchill 1977).
  [[nodiscard]] double convection(double temperature) const {
    if (shell_.convection) return *shell_.convection;
    const double free = still_air(temperature);
    return forced_ == 0.0 ? free : std::cbrt(free * free * free + forced_ * forced_ * forced_);
  }

  const Shell& shell_;
  double forced_;
  double thinning_;
};

}  // namespace

double Shell::flux(double temperature, double diameter) const {
  return Cooling(*this, diameter).coefficient(temperature) * (temperature - ambient_temperature);
}

double Shell::flux_slope(double temperature, double diameter) const {
  return Cooling(*this, diameter).slope(temperature);
}

void LiningLimits::check_shell(double temperature, const std::string& place, std::vector<std::string>& warnings) const {
  if (!(temperature > shell_temperature)) return;
  warnings.push_back(
      fmt::format("the shell is overheated: {:.0f} degC {}, over the limit of {:.0f} degC; thicken the lining or the "
                  "coating there, or cool the shell",
                  temperature - normal_temperature, place, shell_temperature - normal_temperature));
}

void LiningLimits::check_coating(double temperature, const std::string& place,
                                 std::vector<std::string>& warnings) const {
  if (!(temperature > coating_temperature)) return;
  warnings.push_back(
      fmt::format("the coating melts: its face reaches {:.0f} degC {}, over the limit of {:.0f} degC; fire less, or "
                  "lengthen the flame",
                  temperature - normal_temperature, place, coating_temperature - normal_temperature));
}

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

  const Cooling cooling(shell, curvature == 0.0 ? shell.flat_width : 2.0 * area_ratio / std::abs(curvature));

  // The unknown is the shell's excess over ambient, which keeps small fluxes accurate.
  const auto flux = [&](double excess) { return area_ratio * cooling.coefficient(ambient + excess) * excess; };
  const auto mismatch = [&](double excess) {
    const double inner_flux = flux(excess);
    for (std::size_t layer = layers.size(); layer-- > 0;) {
      excess += layers[layer].conductivity.reach(ambient + excess, inner_flux * lengths[layer]);
    }
    return excess - difference;
  };
  // The best conduction and the weakest cooling bound the excess; the margin is for round-off.
  const double weakest_cooling = area_ratio * cooling.coefficient(std::min(ambient, inner_temperature));
  const double bound = difference * std::min(1.0, 1.001 / (1.0 + resistance * weakest_cooling));
  const double excess = find_root(mismatch, 0.0, bound, {.relative = 1e-12});

  Loss result{.flux = flux(excess), .slope = 0.0, .shell_temperature = ambient + excess};
  const double flux_change = area_ratio * cooling.slope(result.shell_temperature);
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
