#pragma once

#include <array>

#include "solver/steady/boundary_totals.hpp"

namespace kilnflow::solver {

/// The range through which the headline figures move while the iteration makes no progress.
class OscillationMeter {
 public:
  OscillationMeter(const Context& context, BoundaryTotals& totals) : context_(context), totals_(totals) {}

  void reset() { samples_ = 0; }
  /// The level must be thoroughly updated. Collective, and without allocation.
  void sample();
  /// Empty unless there were several samples since the last reset.
  [[nodiscard]] std::vector<Oscillation> oscillations() const;

 private:
  enum Figure : std::size_t { axial_speed, inlet_pressure, peak_temperature, wall_heat, figure_count };

  const Context& context_;
  BoundaryTotals& totals_;
  int samples_ = 0;
  std::array<double, figure_count> lowest_{};
  std::array<double, figure_count> highest_{};
};

/// What to tell the user of a run that ended with these oscillations.
[[nodiscard]] std::string describe(const std::vector<Oscillation>& oscillations);

}  // namespace kilnflow::solver
