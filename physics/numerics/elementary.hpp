#pragma once

#include <cmath>

/// Stand-ins for library functions that would keep a loop from vectorising.
namespace kilnflow::physics::elementary {

[[nodiscard]] inline double max(double a, double b) { return a < b ? b : a; }
[[nodiscard]] inline double min(double a, double b) { return b < a ? b : a; }

/// exp(x) - 1 for x >= 0, by a series at x/16 and four doublings. It stops growing where exp(-x) is lost in round-off.
[[nodiscard]] inline double growth(double x) {
  const double part = min(x, 64.0) / 16.0;
  const auto doubled = [](double value) { return value * (2.0 + value); };
  const double series = part * (1.0 + part * (1.0 / 2.0 + part * (1.0 / 6.0 + part * (1.0 / 24.0))));
  return doubled(doubled(doubled(doubled(series))));
}

/// 1 - exp(-x) for x >= 0, within 1e-5 of its value.
[[nodiscard]] inline double saturation(double x) {
  const double grown = growth(x);
  return grown / (grown + 1.0);
}

/// Within 1e-5 of its value.
[[nodiscard]] inline double tanh(double x) {
  const double grown = growth(2.0 * std::abs(x));
  return std::copysign(grown / (grown + 2.0), x);
}

/// cos(acos(x)/3) within 6e-4, with x held between -1 and 1: the cubic in cos(acos(x)/2) that has the exact value and
/// slope at both ends.
[[nodiscard]] inline double cosine_of_third(double x) {
  constexpr double first = 0.5773502691896258;  // 1/sqrt(3)
  constexpr double last = 4.0 / 9.0;
  const double half = std::sqrt(min(max(0.5 + 0.5 * x, 0.0), 1.0));
  return 0.5 + half * (first + half * (1.5 - 2.0 * first - last + half * (first + last - 1.0)));
}

}  // namespace kilnflow::physics::elementary
