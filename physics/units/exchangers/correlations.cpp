#include "physics/units/exchangers/correlations.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "physics/constants.hpp"
#include "physics/radiation/grey_gas.hpp"

namespace kilnflow::physics::exchangers {
namespace {

/// The gain from the entrance region, (2.116).
double entrance_factor(double length) {
  if (length >= 50.0) return 1.0;
  const double z = std::max(length, 1.0);
  return 2.0300504 +
         z * (-0.174698298 + z * (1.45988302e-2 + z * (-6.0206858e-4 + z * (1.15830753e-5 - z * 8.29717478e-8))));
}

/// Rises smoothly from 0 to 1 as `value` passes within 10 % of `limit`.
double past(double value, double limit) {
  const double x = std::clamp((value / limit - 0.9) / 0.2, 0.0, 1.0);
  return x * x * (3.0 - 2.0 * x);
}

}  // namespace

double turbulent_nusselt(double reynolds, double prandtl) {
  return 0.021 * std::pow(reynolds, 0.8) * std::pow(prandtl, 0.43);
}

double tube_nusselt(double reynolds, double prandtl, double roughness, double length) {
  const auto laminar = [&](double at) { return 0.15 * std::pow(at, 0.33) * std::pow(prandtl, 0.43); };
  const auto turbulent = [&](double at) {
    return turbulent_nusselt(at, prandtl) * std::pow(1.0 + roughness * at / 68.0, 0.125);
  };
  if (reynolds <= laminar_tube_reynolds) return entrance_factor(length) * laminar(reynolds);
  if (reynolds >= turbulent_tube_reynolds) return entrance_factor(length) * turbulent(reynolds);
  const double share = (reynolds - laminar_tube_reynolds) / (turbulent_tube_reynolds - laminar_tube_reynolds);
  return entrance_factor(length) * std::lerp(laminar(laminar_tube_reynolds), turbulent(turbulent_tube_reynolds), share);
}

double tube_friction(double reynolds, double roughness) {
  const double turbulent_from = 2090.0 * std::pow(std::max(roughness, 0.00125), -0.0635);
  if (reynolds >= turbulent_from) return 0.11 * std::pow(roughness + 68.0 / reynolds, 0.25);

  const bool rough = roughness > 0.007;
  if (reynolds <= (rough ? 754.0 * std::exp(0.0065 / roughness) : laminar_tube_reynolds)) return 64.0 / reynolds;
  if (rough && reynolds <= 1160.0 * std::pow(roughness, -0.11)) {
    return 4.4 * std::pow(reynolds, -0.595) * std::exp(-0.00275 / roughness);
  }
  const double least = rough ? 0.0758 - 0.0109 * std::pow(roughness, -0.286) : 0.032;
  const double most = rough ? 0.145 * std::pow(roughness, 0.244) : 7.244 * std::pow(turbulent_from, -0.643);
  const double distance = 0.0017 * (turbulent_from - reynolds);
  return least + (most - least) * std::exp(-distance * distance);
}

double Pitches::diagonal() const { return std::hypot(0.5 * across, along); }

double bank_nusselt(double reynolds, double prandtl, const Pitches& pitches) {
  double nusselt = (0.28 + 0.06 * pitches.gap_ratio()) * std::pow(reynolds, 0.6);
  if (const double share = past(reynolds, 1e3); share < 1.0) {
    nusselt = std::lerp(0.64 * std::sqrt(reynolds), nusselt, share);
  }
  if (const double share = past(reynolds, 2e5); share > 0.0) {
    nusselt = std::lerp(nusselt, 0.023 * std::pow(reynolds, 0.84), share);
  }
  return nusselt * std::pow(prandtl, 0.33);
}

double row_factor(int row) {
  constexpr std::array factors{0.61, 0.83, 0.93, 1.0};
  return factors[std::min(row, 3)];
}

double row_drag(double reynolds, const Pitches& pitches) {
  const double ratio = pitches.gap_ratio();
  const double closeness = std::max(1.44 - pitches.across, 0.0);
  const double shape = std::pow(std::max(1.7 - ratio, 0.0), 1.5);
  const double factor = ratio <= 1.7 ? 3.2 + 0.66 * shape + closeness / 0.11 * (0.8 + 0.2 * shape)
                                     : (0.44 + closeness) * (ratio + 1.0) * (ratio + 1.0);
  return factor * std::pow(reynolds, -0.27);
}

double gas_emission(const Composition& gas, double temperature, double pressure, double beam_length) {
  constexpr double wall_emissivity = 0.8;
  const double emissivity = -std::expm1(-grey_absorption(gas, temperature, pressure, beam_length) * beam_length);
  return stefan_boltzmann * 0.5 * (wall_emissivity + 1.0) * emissivity * temperature * temperature * temperature;
}

double wall_factor(double temperature_ratio) {
  constexpr double power = 3.6;
  const double deficit = 1.0 - temperature_ratio;
  if (std::abs(deficit) < 1e-5) return power * (1.0 - 0.5 * (power - 1.0) * deficit);
  return (1.0 - std::pow(temperature_ratio, power)) / deficit;
}

}  // namespace kilnflow::physics::exchangers
