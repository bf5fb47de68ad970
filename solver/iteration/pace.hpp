#pragma once

#include <limits>

namespace kilnflow::solver {

/// Chooses the caution, by which the steps shrink, from the course of the largest residual.
class Pace {
 public:
  /// `cells_along_flow` sets how long a disturbance may take to leave.
  Pace(double caution, int cells_along_flow);

  [[nodiscard]] double caution() const { return caution_; }
  /// Returns whether the residual has halved since it last did.
  bool observe(double residual);
  /// After divergence.
  void step_back();
  /// The inlets have changed by this share, so residuals up to about that size are no setback.
  void disturb(double size);

  /// Mixing can settle on a blend whose changes cancel although it solves nothing, so it rests for most of a stall.
  [[nodiscard]] bool allows_mixing() const { return stalled_for_ % 80 < 25; }
  /// The residual has stopped falling, and even the smallest steps have not helped.
  [[nodiscard]] bool is_hopeless() const;
  /// Iterations since the residual last halved.
  [[nodiscard]] int stalled_for() const { return stalled_for_; }
  [[nodiscard]] int patience() const { return patience_; }

 private:
  double caution_;
  int patience_;
  double best_ = std::numeric_limits<double>::infinity();
  double when_raised_ = 0.0;  // the best residual at that time
  double least_caution_ = 1.0;
  bool eased_ = false;
  int stalled_for_ = 0;
  int waited_ = 0;              // since then, or since the caution changed
  double after_waiting_ = 0.0;  // the residual when that wait began
  double latest_peak_ = 0.0;    // the highest in the wait's second half
  int waits_at_most_caution_ = 0;
};

}  // namespace kilnflow::solver
