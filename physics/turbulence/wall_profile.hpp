#pragma once

#include <array>

namespace kilnflow::physics {

/// A law of the wall that holds at any y+, tabulated in equal steps of log(1 + y+).
class WallProfile {
 public:
  struct Point {
    double u_plus;
    double sublayer;  // the integral of (du+/dy+)^2, the share of the profile in which conduction rules
    double missed;    // the rise in u+ from here to the next cell's centre that a mesh does not see
    double leaked;    // the rise in T+ that `eddy_leak` causes in a gas
  };
  /// Eddy viscosity over molecular viscosity.
  using EddyRatio = double (*)(double y_plus, double u_plus);

  explicit WallProfile(EddyRatio eddy_ratio);

  /// Beyond the table the last piece, which is the logarithmic law, goes on.
  [[nodiscard]] Point operator()(double y_plus) const;
  /// du+/dy+, which is also the share of the stress that viscosity carries.
  [[nodiscard]] double slope(double y_plus, double u_plus) const { return 1.0 / (1.0 + eddy_ratio_(y_plus, u_plus)); }
  [[nodiscard]] double whole_sublayer() const { return points_.back().sublayer; }

 private:
  [[nodiscard]] double missed_rise(double y_plus) const;

  static constexpr double step = 0.02;
  EddyRatio eddy_ratio_;
  std::array<Point, 600> points_{};
};

/// Trubaev, Kuznetsov and Besedin (2008): the mixing length in wall units (eq. 3.42 and 3.44), the eddy viscosity over
/// the molecular one that a length gives (eq. 3.41), and the profile that follows (eq. 3.40), whose intercept is 5.32.
[[nodiscard]] double damped_length(double y_plus);
[[nodiscard]] double eddy_ratio_of(double length);
[[nodiscard]] const WallProfile& mixing_length_profile();

/// Spalding, J. Appl. Mech. 28 (1961) 455-458, with the intercept 5.0 of Coles.
[[nodiscard]] const WallProfile& spalding_profile();

}  // namespace kilnflow::physics
