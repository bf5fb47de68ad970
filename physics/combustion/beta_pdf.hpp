#pragma once

#include <array>
#include <span>

namespace kilnflow::physics {

/// The beta distribution of a fraction, by its mean and variance. With no variance it is one peak at the mean, and
/// with the largest, mean (1 - mean), it is two peaks at 0 and 1.
class BetaPdf {
 public:
  /// Integrals of the density times 1, (f - mean) and (f - mean)^2.
  struct Moments {
    double mass = 0.0;
    double first = 0.0;
    double second = 0.0;
  };

  BetaPdf(double mean, double variance);

  /// From 0 to `fraction`. A peak at 0 counts only above it, and one at 1 counts at 1.
  [[nodiscard]] Moments below(double fraction) const;
  /// The weights of the nodes in the mean of a function that is linear between them. They run from 0 to 1, and may
  /// coincide.
  void weigh(std::span<const double> nodes, std::span<double> weights) const;

  struct Sample {
    double fraction = 0.0;
    double weight = 0.0;
  };
  /// Two samples between `from` and `to` that have the mass, mean and variance of what lies there. `lower` and `upper`
  /// are the moments below the two ends.
  [[nodiscard]] std::array<Sample, 2> sample(double from, const Moments& lower, double to, const Moments& upper) const;

 private:
  double mean_;
  double variance_;
  double sum_ = 0.0;  // of the two exponents; zero for the peaks
  double log_scale_ = 0.0;
};

}  // namespace kilnflow::physics
