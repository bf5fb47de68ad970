#include "physics/combustion/fuel_nitrogen.hpp"

#include <algorithm>
#include <cmath>

#include "physics/fuels/fuel.hpp"

namespace kilnflow::physics {

std::array<IntermediateRates, 2> intermediate_rates(double temperature, double oxygen) {
  const double logarithm = std::log(std::max(oxygen, 1e-30));
  const double order = std::clamp(std::max(-3.95 - 0.9 * logarithm, -0.35 - 0.1 * logarithm), 0.0, 1.0);
  const double by_oxygen = std::exp(order * logarithm);
  return {{{by_oxygen * Arrhenius{1e10, 280.5e3}(temperature), Arrhenius{3e12, 251.2e3}(temperature)},
           {by_oxygen * Arrhenius{4e6, 133.9e3}(temperature), Arrhenius{1.8e8, 113.0e3}(temperature)}}};
}

double reduction_on_char(double temperature) {
  constexpr double inner_surface = 25e3;  // m2/kg
  return inner_surface * Arrhenius{230.0 / normal_pressure, 142.7e3}(temperature);
}

}  // namespace kilnflow::physics
