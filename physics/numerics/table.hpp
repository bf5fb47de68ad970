#pragma once

#include <utility>
#include <vector>

namespace kilnflow::physics {

/// A function of one variable: linear between its points, constant beyond the first and the last.
class Table {
 public:
  using Point = std::pair<double, double>;

  explicit Table(double constant = 0.0) : points_{{0.0, constant}} {}
  /// At least one point, in increasing order of the argument. Two points at one argument make a step.
  explicit Table(std::vector<Point> points);

  [[nodiscard]] double operator()(double argument) const;
  [[nodiscard]] double integral(double from, double to) const;
  [[nodiscard]] double mean(double from, double to) const;
  /// The inverse of `integral` for a positive function: the signed distance from `from` over which it sums to `amount`.
  [[nodiscard]] double reach(double from, double amount) const;
  [[nodiscard]] const std::vector<Point>& points() const { return points_; }

  friend bool operator==(const Table&, const Table&) = default;

 private:
  std::vector<Point> points_;
};

}  // namespace kilnflow::physics
