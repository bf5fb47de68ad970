#pragma once

#include <array>
#include <cmath>
#include <cstddef>

namespace kilnflow::physics {

/// Lambert's continued fraction coth x - 1/x = x/(3 + x²/(5 + x²/(7 + ...))), multiplied out to x times a ratio of
/// polynomials in x². It is right to 1e-10 up to `reach`, and beyond that coth x is 1 to as much.
struct LambertFraction {
  static constexpr double reach = 12.0;
  static constexpr std::size_t terms = 9;
  using Polynomial = std::array<double, terms>;

  Polynomial numerator = convergent({0.0}, {1.0});
  Polynomial denominator = convergent({1.0}, {3.0});

  static constexpr Polynomial convergent(Polynomial before, Polynomial last) {
    for (std::size_t depth = 1; depth < 2 * terms - 1; ++depth) {
      Polynomial next{};
      for (std::size_t power = 0; power < terms; ++power) {
        next[power] = static_cast<double>(2 * depth + 3) * last[power] + (power > 0 ? before[power - 1] : 0.0);
      }
      before = last;
      last = next;
    }
    return last;
  }
};

/// Where the mean temperature of a stream lies between its inlet (0) and its outlet (1), when it passes a uniform
/// temperature over this many transfer units. In counterflow they are the difference of the two streams' (Trubaev,
/// Kuznetsov and Besedin 2008, eq. 7.32). It is 1/(1 - exp(-units)) - 1/units, in a form that loops can vectorise.
[[nodiscard]] inline double mean_position(double units) {
  static constexpr LambertFraction fraction;
  const double x = 0.5 * units;
  double numerator = 0.0;
  double denominator = 0.0;
#pragma GCC unroll 9
  for (std::size_t term = 1; term <= LambertFraction::terms; ++term) {
    numerator = numerator * (x * x) + fraction.numerator[LambertFraction::terms - term];
    denominator = denominator * (x * x) + fraction.denominator[LambertFraction::terms - term];
  }
  const bool is_far = std::abs(x) > LambertFraction::reach;
  const double limit = is_far ? (x > 0.0 ? 1.0 : 0.0) : 0.5;
  return limit + 0.5 * (is_far ? -1.0 : x * numerator) / (is_far ? x : denominator);
}

}  // namespace kilnflow::physics
