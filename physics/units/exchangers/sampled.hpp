#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>

namespace kilnflow::physics::exchangers {

/// A function on [0, 1], sampled at equal steps so that a look-up needs no search. Constant beyond the ends.
class Sampled {
 public:
  static constexpr int intervals = 128;

  Sampled() = default;
  template <std::invocable<double> Function>
  explicit Sampled(const Function& function) {
    for (int node = 0; node <= intervals; ++node) values_[node] = function(static_cast<double>(node) / intervals);
    values_[intervals + 1] = values_[intervals];
  }

  [[nodiscard]] double operator()(double argument) const {
    const double position = intervals * std::min(1.0, std::max(0.0, argument));  // in this order, NaN gives 0
    const int below = static_cast<int>(position);
    return values_[below] + (position - below) * (values_[below + 1] - values_[below]);
  }

 private:
  std::array<double, intervals + 2> values_{};
};

/// The temperatures between an exchanger's two inlets, which hold all others, as shares from 0 to 1.
class TemperatureScale {
 public:
  TemperatureScale(double at_zero, double at_one)
      : at_zero_(at_zero), at_one_(at_one), inverse_span_(at_one == at_zero ? 0.0 : 1.0 / (at_one - at_zero)) {}

  [[nodiscard]] double span() const { return at_one_ - at_zero_; }
  [[nodiscard]] double temperature(double share) const { return at_zero_ + share * span(); }
  [[nodiscard]] double share(double temperature) const { return (temperature - at_zero_) * inverse_span_; }
  /// For a result that round-off may have carried past an inlet.
  [[nodiscard]] double within(double temperature) const {
    return std::clamp(temperature, std::min(at_zero_, at_one_), std::max(at_zero_, at_one_));
  }

 private:
  double at_zero_;
  double at_one_;
  double inverse_span_;
};

}  // namespace kilnflow::physics::exchangers
