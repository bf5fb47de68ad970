#pragma once

#include <limits>

namespace kilnflow::solver {

/// Chooses the under-relaxation, by which the steps shrink, from the course of the largest residual.
class RelaxationControl {
 public:
  /// `cells_along_flow` sets how long a disturbance may take to leave.
  RelaxationControl(double underrelaxation, int cells_along_flow);

  [[nodiscard]] double underrelaxation() const { return underrelaxation_; }
  /// Returns whether the residual has halved since it last did.
  bool observe(double residual);
  /// After divergence.
  void step_back();
  /// The inlets have changed by this share, so residuals up to about that size are no setback.
  void disturb(double size);

  /// Mixing can settle on a blend whose changes cancel although it solves nothing, so it rests for most of a stall.
  [[nodiscard]] bool allows_mixing() const { return stalled_for_ % 80 < 25; }
  /// The residual has once stalled for long, as it does when the flow sheds or flaps.
  [[nodiscard]] bool oscillates() const { return oscillates_; }
  /// The residual has stopped falling, and no size of step has helped.
  [[nodiscard]] bool is_hopeless() const;
  /// Iterations since the residual last halved.
  [[nodiscard]] int stalled_for() const { return stalled_for_; }
  [[nodiscard]] int patience() const { return patience_; }

 private:
  double underrelaxation_;
  int patience_;
  double best_ = std::numeric_limits<double>::infinity();
  double when_raised_ = 0.0;  // the best residual at that time
  double least_ = 1.0;
  double safe_ = 1.0;  // what divergence has shown to be needed at least
  bool eased_ = false;
  bool oscillates_ = false;
  int stalled_for_ = 0;
  int waited_ = 0;              // since then, or since the under-relaxation changed
  double after_waiting_ = 0.0;  // the residual when that wait began
  double latest_peak_ = 0.0;    // the highest in the wait's second half
  int rounds_ = 0;              // through all sizes of step, without progress
};

}  // namespace kilnflow::solver
