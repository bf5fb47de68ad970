#pragma once

#include <cmath>
#include <cstddef>

#include "physics/constants.hpp"
#include "physics/numerics/elementary.hpp"
#include "physics/radiation/grey_gases_data.hpp"

/// H2O and CO2 as a weighted sum of grey gases. What the weights leave of the spectrum is clear. All of it vectorises.
namespace kilnflow::physics::grey_gases {

/// K. Beyond these the weights and the coefficients are held.
inline constexpr double coldest = 300.0;
inline constexpr double hottest = 3200.0;

[[nodiscard]] inline double evaluate(const Quartic& quartic, double x) {
  return quartic[0] + x * (quartic[1] + x * (quartic[2] + x * (quartic[3] + x * quartic[4])));
}

[[nodiscard]] inline double water_share(double water, double dioxide) {
  constexpr double trace = 1e-30;
  const double wet = elementary::max(water, 0.0) + trace;
  return wet / (wet + elementary::max(dioxide, 0.0) + trace);
}

/// The variable of a `Gas`.
[[nodiscard]] inline double warmth(double temperature) {
  return std::sqrt(elementary::min(elementary::max(temperature, coldest), hottest) * (1.0 / 1200.0));
}

/// One of the grey gases, for any amounts of H2O and CO2 in one unit.
[[nodiscard]] inline Gas gas(int index, double water, double dioxide) {
  const double x = std::sqrt(water_share(water, dioxide));
  const auto& [root, weight] = fits[index];
  return {{evaluate(root[0], x), evaluate(root[1], x), evaluate(root[2], x)},
          {evaluate(weight[0], x), evaluate(weight[1], x), evaluate(weight[2], x), evaluate(weight[3], x),
           evaluate(weight[4], x)}};
}

/// The share of a black body's emission that falls where this gas absorbs. Always positive.
[[nodiscard]] inline double weight(const Gas& of, double temperature) {
  constexpr double least = 1e-4;  // the fit dips to -0.0005 in cold gas
  return elementary::max(evaluate(of.weight, warmth(temperature)), least);
}

/// The pressure in atm by which the coefficients are multiplied, for partial pressures in atm. The data for steam
/// without CO2 are those of one atmosphere of it, whose own collisions widen its lines. Diluted steam absorbs less, by
/// the root of the effective pressure of Leckner, Combust. Flame 19 (1972) 33-48.
[[nodiscard]] inline double absorbing_pressure(double temperature, double water, double dioxide) {
  constexpr double wettest_mixture = 0.8;
  const double purity = elementary::max(water_share(water, dioxide) - wettest_mixture, 0.0) / (1.0 - wettest_mixture);
  const double root = warmth(temperature);
  constexpr double by_steam = 2.337;  // 2.56 / sqrt(T / 1000 K), at 1200 K
  const double narrowing =
      std::sqrt((root + by_steam * elementary::min(elementary::max(water, 0.0), 1.0)) / (root + by_steam));
  return (water + dioxide) * (1.0 + purity * (narrowing - 1.0));
}

/// 1/(atm m). It follows the gas's own temperature, since cold gas lacks the lines with which hot gas fills the weak
/// parts of the spectrum.
[[nodiscard]] inline double absorption(const Gas& of, double temperature) {
  const double x = warmth(temperature);
  const double root = of.root_absorption[0] + x * (of.root_absorption[1] + x * of.root_absorption[2]);
  return root * root;
}

/// Of a uniform layer with these partial pressures, in Pa.
[[nodiscard]] inline double emissivity(double temperature, double water, double dioxide, double path) {
  const double amount = path * absorbing_pressure(temperature, water / normal_pressure, dioxide / normal_pressure);
  double sum = 0.0;
  for (int index = 0; index < count; ++index) {
    const Gas grey = gas(index, water, dioxide);
    sum -= weight(grey, temperature) * std::expm1(-absorption(grey, temperature) * amount);
  }
  return sum;
}

}  // namespace kilnflow::physics::grey_gases
