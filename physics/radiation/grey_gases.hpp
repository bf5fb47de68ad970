#pragma once

#include <cmath>
#include <cstddef>

#include "physics/constants.hpp"
#include "physics/numerics/elementary.hpp"
#include "physics/radiation/grey_gases_data.hpp"

/// H2O and CO2 as a weighted sum of grey gases. What the weights leave of the spectrum is clear. All of it vectorises.
namespace kilnflow::physics::grey_gases {

/// K. Beyond these the weights are held.
inline constexpr double coldest = 500.0;
inline constexpr double hottest = 2400.0;

[[nodiscard]] inline double evaluate(const Quartic& quartic, double x) {
  return quartic[0] + x * (quartic[1] + x * (quartic[2] + x * (quartic[3] + x * quartic[4])));
}

/// One of the grey gases, for any amounts of H2O and CO2 in one unit. The fit covers ratios from 0.01 to 4; from there
/// to the pure gases its numbers are interpolated in the share of H2O.
[[nodiscard]] inline Gas gas(int index, double water, double dioxide) {
  using elementary::max;
  constexpr double driest = 0.01 / 1.01;
  constexpr double wettest = 4.0 / 5.0;
  constexpr double trace = 1e-30;
  const double share = (water + trace) / (water + dioxide + 2.0 * trace);
  const double fitted = elementary::min(max(share, driest), wettest);
  const double ratio = fitted / (1.0 - fitted);
  const double to_water = max(share - wettest, 0.0) * (1.0 / (1.0 - wettest));
  const double to_dioxide = max(driest - share, 0.0) * (1.0 / driest);
  const auto blend = [&](const Quartic& mixture, double of_water, double of_dioxide) {
    return (1.0 - to_water - to_dioxide) * evaluate(mixture, ratio) + to_water * of_water + to_dioxide * of_dioxide;
  };
  const auto weight = [&](std::size_t power) {
    return blend(mixtures[index].weight[power], pure_water[index].weight[power], pure_dioxide[index].weight[power]);
  };
  return {blend(mixtures[index].absorption, pure_water[index].absorption, pure_dioxide[index].absorption),
          {weight(0), weight(1), weight(2), weight(3), weight(4)}};
}

/// The share of a black body's emission that falls where this gas absorbs. Always positive.
[[nodiscard]] inline double weight(const Gas& of, double temperature) {
  return evaluate(of.weight, elementary::min(elementary::max(temperature, coldest), hottest) * (1.0 / 1200.0));
}

/// Of a uniform layer with these partial pressures, in Pa.
[[nodiscard]] inline double emissivity(double temperature, double water, double dioxide, double path) {
  double sum = 0.0;
  for (int index = 0; index < count; ++index) {
    const Gas grey = gas(index, water, dioxide);
    sum -= weight(grey, temperature) * std::expm1(-grey.absorption * (water + dioxide) / normal_pressure * path);
  }
  return sum;
}

}  // namespace kilnflow::physics::grey_gases
