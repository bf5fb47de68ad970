#include "physics/gas/water_vapour.hpp"

#include <cmath>

#include "physics/constants.hpp"

namespace kilnflow::physics {
namespace {

/// Of water: log10(p/torr) = a - b/(c + t), with t in degC.
struct Antoine {
  static constexpr double a = 8.07131, b = 1730.63, c = 233.426;
  static constexpr double torr = 133.322;  // Pa
};

}  // namespace

std::optional<double> dew_point(double vapour_pressure) {
  if (!(vapour_pressure > 0.0)) return std::nullopt;
  return Antoine::b / (Antoine::a - std::log10(vapour_pressure / Antoine::torr)) - Antoine::c + normal_temperature;
}

double saturation_pressure(double temperature) {
  return Antoine::torr * std::pow(10.0, Antoine::a - Antoine::b / (Antoine::c + temperature - normal_temperature));
}

}  // namespace kilnflow::physics
