#pragma once

#include <numbers>
#include <optional>
#include <string>
#include <vector>

namespace kilnflow::solver {

/// What was measured of one quantity at a probe, in SI units.
struct Measurements {
  std::string quantity;           // named as the probe's results are
  std::vector<double> positions;  // along a traverse, in any order; none at a point
  std::vector<double> values;
};

/// A point, or a traverse along the one coordinate that it lacks. A negative r lies beyond the axis.
struct Probe {
  std::string name;
  std::optional<double> z;
  std::optional<double> r;
  double theta = 0.5 * std::numbers::pi;
  std::vector<Measurements> measured;

  [[nodiscard]] bool is_point() const { return z && r; }
  /// The name of a traverse's coordinate.
  [[nodiscard]] const char* along() const { return z ? "r" : "z"; }
};

}  // namespace kilnflow::solver
