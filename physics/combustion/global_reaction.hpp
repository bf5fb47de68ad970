#pragma once

#include <cmath>

namespace kilnflow::physics {

/// Fuel and oxygen burn to CO2, H2O and SO2 in one step, at the rate A T^n exp(-T_a/T) [fuel]^a [O2]^b [H2O]^c.
/// The fuel is all combustible species together. Everything is in mol, m3, s and K.
struct GlobalReaction {
  double pre_exponential = 0.0;
  double temperature_exponent = 0.0;
  double activation_temperature = 0.0;
  double fuel_order = 1.0;
  double oxygen_order = 1.0;
  double water_order = 0.0;
  double ignition_temperature = 0.0;  // colder gas reacts as if it were this hot, as beside a pilot flame

  /// Moles of fuel that burn in a cubic metre and a second. The concentrations must be above zero.
  [[nodiscard]] double rate(double temperature, double fuel, double oxygen, double water) const {
    const double t = temperature < ignition_temperature ? ignition_temperature : temperature;
    const auto power = [](double base, double exponent) { return exponent == 0.0 ? 0.0 : exponent * std::log(base); };
    return pre_exponential *
           std::exp(power(t, temperature_exponent) - activation_temperature / t + power(fuel, fuel_order) +
                    power(oxygen, oxygen_order) + power(water, water_order));
  }
};

}  // namespace kilnflow::physics
