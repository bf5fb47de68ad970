#pragma once

#include <functional>
#include <vector>

#include "physics/numerics/table.hpp"

namespace kilnflow::physics::gas_path {

/// A fan's pressure rise against its flow, in Pa and m3/s. It is smooth, because surge hangs on its slope: cubic
/// between the points, with the slopes of the parabolas through them, limited so that it makes no peak of its own.
class FanCurve {
 public:
  /// At least two points, at rising flows.
  explicit FanCurve(std::vector<Table::Point> points);

  /// By the fan laws, at this share of the speed and of the density.
  [[nodiscard]] FanCurve scaled(double speed, double density) const;

  [[nodiscard]] double least_flow() const { return points_.front().first; }
  [[nodiscard]] double greatest_flow() const { return points_.back().first; }
  /// These two are for flows within the curve.
  [[nodiscard]] double rise(double flow) const;
  [[nodiscard]] double slope(double flow) const;
  /// The flow of the last peak, or the least flow if the curve only falls.
  [[nodiscard]] double surge_flow() const;
  /// The greatest flow at which the fan gives the rise that a system needs there, which is the greatest of the curve if
  /// it gives more than that at its end. NaN if it gives less everywhere.
  [[nodiscard]] double flow_against(const std::function<double(double)>& needed) const;

 private:
  /// The greatest flow at which `excess` is not negative, or NaN.
  [[nodiscard]] double last_flow_with(const std::function<double(double)>& excess) const;

  std::vector<Table::Point> points_;
  std::function<double(double)> rise_;
  std::function<double(double)> slope_;
};

/// A fan that feeds a plenum through a duct (Shashkin and Toropov 2010).
struct Plenum {
  double volume = 0.0;  // m3
  double duct_length = 0.0;
  double duct_area = 0.0;
};

/// How a small swing of a fan's flow develops. Slopes are in Pa s/m3.
struct Surge {
  double critical_slope = 0.0;  // of the fan's curve, above which the swing grows
  double growth_rate = 0.0;     // 1/s; negative if it dies away
  double frequency = 0.0;       // rad/s; zero if the flow only drifts
};

/// By the eigenvalues of their (1) and (2). Their conditions 4 and 6 print the second inequality reversed.
[[nodiscard]] Surge surge_of(const Plenum& plenum, double density, double sound_speed, double fan_slope,
                             double system_slope);

}  // namespace kilnflow::physics::gas_path
