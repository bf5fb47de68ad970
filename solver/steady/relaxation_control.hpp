#pragma once

#include <limits>

namespace kilnflow::solver {

/// Chooses the under-relaxation, by which the steps shrink, from the course of the largest residual.
class RelaxationControl {
 public:
  /// What the other parts of the iteration are to make of a residual.
  enum class Course {
    goes_on,
    has_halved,   // since it last did
    has_stalled,  // and the steps have been shortened
    starts_over,  // with long steps, since short ones have not helped
  };

  /// `cells_along_flow` sets how long a disturbance may take to leave.
  RelaxationControl(double underrelaxation, int cells_along_flow);

  [[nodiscard]] double underrelaxation() const { return underrelaxation_; }
  Course observe(double residual);
  /// After divergence.
  void step_back();
  /// The inlets have changed by this share, so residuals up to about that size are no setback.
  void disturb(double size);

  /// The residual has once been slow to halve, as it is when the flow sheds or flaps.
  [[nodiscard]] bool is_slow() const { return is_slow_; }
  /// The residual has stopped falling, and no size of step has helped.
  [[nodiscard]] bool is_hopeless() const;
  /// Iterations since the residual last halved.
  [[nodiscard]] int stalled_for() const { return stalled_for_; }
  [[nodiscard]] int patience() const { return patience_; }

 private:
  static constexpr double none = std::numeric_limits<double>::infinity();

  Course shorten_steps();

  double underrelaxation_;
  int patience_;
  double safe_ = 1.0;         // the under-relaxation that divergence has shown to be needed at least
  double halved_to_ = none;   // the residual when it last halved
  double lowest_ = none;      // when it last fell by a fifth, with these steps
  double when_raised_ = 0.0;  // and when the under-relaxation last changed
  bool is_slow_ = false;
  int stalled_for_ = 0;
  int waited_ = 0;  // since `lowest_` was set
  int rounds_ = 0;  // through all sizes of step, without progress
};

}  // namespace kilnflow::solver
