#pragma once

#include <array>
#include <numbers>

#include "physics/numerics/lanes.hpp"

namespace kilnflow::physics {

/// The beta distribution of a fraction, by its mean and variance. With no variance it is one peak at the mean, and
/// with the largest, mean (1 - mean), it is two peaks at 0 and 1.
class BetaPdf {
 public:
  /// Integrals of the density times the powers of (f - mean).
  using Moments = std::array<Lanes, 4>;
  struct Sample {
    Lanes fraction;
    Lanes weight;
  };

  BetaPdf(const Lanes& mean, const Lanes& variance) : mean_(clamp(mean, edge, 1.0 - edge)) {
    const Lanes rest = 1.0 - mean_;
    const Lanes largest = mean_ * rest;
    const Lanes held = clamp(variance, 1e-20 * largest * largest, (1.0 - 1e-9) * largest);
    // A narrow distribution is all but normal. It takes the shape of a wider one, whose continued fraction is short.
    constexpr double largest_exponent = 100.0;
    sum_ = min(largest / held - 1.0, largest_exponent / min(mean_, rest));
    narrowing_ = sqrt(held * (sum_ + 1.0) / largest);
    inverse_sums_ = {1.0 / sum_, 1.0 / (sum_ + 1.0), 1.0 / (sum_ + 2.0)};
  }

  [[nodiscard]] Moments whole() const { return moments(1.0, 0.0, 0.0); }

  /// From 0 to `fraction`.
  [[nodiscard]] Moments below(const Lanes& fraction) {
    const Lanes x = clamp(mean_ + (fraction - mean_) / narrowing_, 1e-200, 1.0);
    const Lanes y = max(1.0 - x, 1e-200);
    const Lanes rest = 1.0 - mean_;
    const Lanes a = mean_ * sum_;
    const Lanes b = rest * sum_;
    const Lanes decay = a * log(x / mean_) + b * log(y / rest);
    const Lanes outside = select(fraction > mean_, Lanes(1.0), 0.0);
    constexpr double in_the_tail = -21.0;
    const Lanes::Mask counts = decay > in_the_tail && fraction > 0.0 && fraction < 1.0;
    if (!any(counts)) return moments(outside, 0.0, 0.0);

    const Lanes power = select(counts, exp(decay + log_peak(a, b)), 0.0);  // x^a y^b / B(a, b)
    const Lanes::Mask lower = x * (sum_ + 2.0) < a + 1.0;
    const Lanes near = select(lower, a, b);
    const Lanes tail = power / near * continued_fraction(near, select(counts, select(lower, x, y), 0.0));
    return moments(select(counts, select(lower, tail, 1.0 - tail), outside), x - mean_, power);
  }

  /// Gauss's rule of two samples for what lies between `from` and `to`, which is exact for a cubic. `lower` and `upper`
  /// are the moments below the two ends.
  [[nodiscard]] std::array<Sample, 2> sample(const Lanes& from, const Moments& lower, const Lanes& to,
                                             const Moments& upper) const {
    constexpr double trace = 1e-100;
    const Lanes mass = max(upper[0] - lower[0], 0.0);
    const Lanes per_mass = 1.0 / (mass + 1e-30);
    const Lanes shift = (upper[1] - lower[1]) * per_mass;
    const Lanes spread = (upper[2] - lower[2]) * per_mass - shift * shift;
    const Lanes third = (upper[3] - lower[3]) * per_mass - shift * (3.0 * spread + shift * shift);
    // The bounds only catch the round-off of a small mass.
    const Lanes centre = clamp(mean_ + shift, from, to);
    const Lanes variance = clamp(spread, 0.0, (centre - from) * (to - centre));
    const Lanes skew = clamp(0.5 * third / (variance + trace), -1.0, 1.0);
    const Lanes down =
        clamp(sqrt(variance + skew * skew) - skew, variance / (to - centre + trace), centre - from) + trace;
    const Lanes up = variance / down;
    const Lanes upper_weight = mass * down / (up + down);
    return {Sample{max(centre - down, from), mass - upper_weight}, Sample{min(centre + up, to), upper_weight}};
  }

 private:
  static constexpr double edge = 1e-14;

  /// Each follows by parts from the two before it. `power` is x (1 - x) times the density where they end, at `offset`
  /// from the mean.
  [[nodiscard]] Moments moments(const Lanes& mass, const Lanes& offset, const Lanes& power) const {
    const Lanes largest = mean_ * (1.0 - mean_);
    const Lanes lean = 1.0 - 2.0 * mean_;
    const Lanes first = -power * inverse_sums_[0];
    const Lanes second = (largest * mass + lean * first - offset * power) * inverse_sums_[1];
    const Lanes third = (2.0 * (largest * first + lean * second) - offset * offset * power) * inverse_sums_[2];
    return {mass, narrowing_ * first, narrowing_ * narrowing_ * second, narrowing_ * narrowing_ * narrowing_ * third};
  }

  /// The logarithm of mean^a (1 - mean)^b / B(a, b), by Stirling's series four steps up from each argument.
  const Lanes& log_peak(const Lanes& a, const Lanes& b) {
    if (has_peak_) return log_peak_;
    has_peak_ = true;
    Lanes factor = sqrt(a * b / (2.0 * std::numbers::pi * sum_));
    const auto remainder = [&](const Lanes& z, bool divides) {
      const Lanes inverse = 1.0 / (z + 4.0);
      const Lanes square = inverse * inverse;
      const Lanes steps = z * (z + 1.0) * square * (z + 2.0) * (z + 3.0) * square;
      factor = divides ? factor / steps : factor * steps;
      const Lanes last_terms = 1.0 / 1260.0 - square * (1.0 / 1680.0 - square * (1.0 / 1188.0));
      return inverse * (1.0 / 12.0 - square * (1.0 / 360.0 - square * last_terms)) - (z - 0.5) * log(z * inverse) - 4.0;
    };
    log_peak_ = remainder(sum_, true) - remainder(a, false) - remainder(b, false);
    return log_peak_ += log(factor);
  }

  /// Of the incomplete beta function (Abramowitz and Stegun 1964, eq. 26.5.8), two terms at a time.
  [[nodiscard]] Lanes continued_fraction(const Lanes& a, const Lanes& x) const {
    constexpr int most_steps = 100;
    Lanes value = 1.0 / (1.0 - sum_ * x / (a + 1.0));
    Lanes numerator = value;  // of the convergent before, over this one's denominator
    Lanes denominator = value;
    for (int step = 1; step <= most_steps; ++step) {
      const double m = step;
      const Lanes middle = a + 2.0 * m;
      const Lanes common = x / (middle * (middle * middle - 1.0));
      const Lanes even = m * (sum_ - a - m) * (middle + 1.0) * common;
      const Lanes odd = -(a + m) * (sum_ + m) * (middle - 1.0) * common;
      numerator = value + even * numerator;
      denominator = 1.0 + even * denominator;
      const Lanes scale = 1.0 / (denominator + odd);
      const Lanes change = (numerator + odd * value) * scale - value;
      value += change;
      numerator *= scale;
      denominator *= scale;
      if (!any(abs(change) > 1e-6 * value)) break;
    }
    return value;
  }

  Lanes mean_;
  Lanes sum_;        // of the two exponents
  Lanes narrowing_;  // the width over that of the shape
  std::array<Lanes, 3> inverse_sums_;
  Lanes log_peak_;
  bool has_peak_ = false;
};

}  // namespace kilnflow::physics
