#pragma once

#include <numbers>

namespace kilnflow::physics {

/// The Planck mean, 1/m, of soot particles much smaller than the wavelength, which absorb C f_v / wavelength.
[[nodiscard]] constexpr double soot_absorption(double volume_fraction, double temperature) {
  constexpr double n = 1.57;  // the refractive index is n - ik (Smyth and Shaddix 1996)
  constexpr double k = 0.56;
  constexpr double real = n * n - k * k + 2.0;
  constexpr double rayleigh = 36.0 * std::numbers::pi * n * k / (real * real + 4.0 * n * n * k * k);
  constexpr double second_radiation_constant = 0.014387769;  // m K
  constexpr double mean_photon = 3.8322;                     // the Planck mean of h nu / k T: 360 zeta(5) / pi^4
  return mean_photon * rayleigh / second_radiation_constant * volume_fraction * temperature;
}

}  // namespace kilnflow::physics
