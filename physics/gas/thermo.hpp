#pragma once

#include <array>

#include "physics/gas/species.hpp"

namespace kilnflow::physics {

/// NASA polynomials of a mixture, per kilogram. Every member is linear in the composition, so the polynomials of a
/// blend are the blend of the polynomials.
struct Thermo {
  /// Enthalpy, formation included, as the sum of coefficient[n] T^n, J/kg.
  using Polynomial = std::array<double, 6>;

  static constexpr double switch_temperature = 1000.0;  // K; the two ranges meet here without a jump in enthalpy
  static constexpr double lowest_fitted = 200.0;        // K
  static constexpr double highest_fitted = 3500.0;      // K
  /// The heat capacity of every species stays positive up to here, so that enthalpy can be inverted.
  static constexpr double highest_usable = 6000.0;  // K
  static constexpr double lowest_usable = 50.0;     // K

  Polynomial low{};
  Polynomial high{};
  double gas_constant = 0.0;  // J/(kg K)

  [[nodiscard]] static Thermo of(const Composition& mass_fractions);

  void add(double share, const Thermo& part) {
    for (std::size_t power = 0; power < low.size(); ++power) {
      low[power] += share * part.low[power];
      high[power] += share * part.high[power];
    }
    gas_constant += share * part.gas_constant;
  }

  [[nodiscard]] double enthalpy(double t) const {
    const Polynomial& a = t < switch_temperature ? low : high;
    return a[0] + t * (a[1] + t * (a[2] + t * (a[3] + t * (a[4] + t * a[5]))));
  }
  [[nodiscard]] double heat_capacity(double t) const {
    const Polynomial& a = t < switch_temperature ? low : high;
    return a[1] + t * (2.0 * a[2] + t * (3.0 * a[3] + t * (4.0 * a[4] + t * 5.0 * a[5])));
  }
  [[nodiscard]] double density(double t, double pressure) const { return pressure / (gas_constant * t); }
  /// NaN if no usable temperature has this enthalpy.
  [[nodiscard]] double temperature(double specific_enthalpy) const;
};

}  // namespace kilnflow::physics
