#include "solver/steady/relaxation_control.hpp"

#include <algorithm>

namespace kilnflow::solver {
namespace {

constexpr int short_patience = 30;
constexpr int least_patience = 300;  // a few periods of a flapping jet
constexpr double wild = 3.0;         // a residual that no passing disturbance explains
constexpr double calm = 5e-3;        // below this, the mixing is Newton's, and a stall is that of a few cells
constexpr double noticeable_fall = 0.8;
constexpr int most_rounds = 3;
constexpr double most_underrelaxation = 4.0;  // by stalling, as a multiple of the safe one
constexpr double progress_to_ease = 30.0;

}  // namespace

// A disturbance from the burner keeps the residuals level until it has left, at a cell or two in each iteration.
RelaxationControl::RelaxationControl(double underrelaxation, int cells_along_flow)
    : underrelaxation_(underrelaxation), patience_(least_patience + cells_along_flow), when_raised_(wild) {}

RelaxationControl::Course RelaxationControl::observe(double residual) {
  // Shorter steps cure an oscillation, but would only slow a steady creep further.
  if (residual < noticeable_fall * lowest_) {
    lowest_ = residual;
    waited_ = 0;
  }
  if (residual < 0.5 * halved_to_) {
    halved_to_ = residual;
    stalled_for_ = rounds_ = 0;
    // Near the solution, mixing often holds what the short steps were needed to reach.
    if (residual < when_raised_ / progress_to_ease) {
      underrelaxation_ = std::max(0.5 * underrelaxation_, 1.0);
      when_raised_ = residual;
    }
    return Course::has_halved;
  }
  if (++stalled_for_ > short_patience) is_slow_ = true;
  const int when_calm = short_patience + (patience_ - least_patience) / 2;
  if (++waited_ <= (lowest_ > wild ? short_patience : lowest_ < calm ? when_calm : patience_)) return Course::goes_on;
  when_raised_ = halved_to_;
  return shorten_steps();
}

RelaxationControl::Course RelaxationControl::shorten_steps() {
  lowest_ = none;
  if (underrelaxation_ < most_underrelaxation * safe_) {
    underrelaxation_ *= 2.0;
    return Course::has_stalled;
  }
  // Still shorter steps would only follow a shedding flow more faithfully.
  ++rounds_;
  underrelaxation_ = safe_;
  return Course::starts_over;
}

void RelaxationControl::step_back() {
  safe_ = underrelaxation_;
  underrelaxation_ *= 3.0;
  when_raised_ = std::min(halved_to_, wild);
  lowest_ = none;
}

void RelaxationControl::disturb(double size) {
  if (size <= halved_to_) return;
  halved_to_ = 2.0 * size;
  lowest_ = none;
  stalled_for_ = 0;
}

bool RelaxationControl::is_hopeless() const { return rounds_ >= most_rounds; }

}  // namespace kilnflow::solver
