#include "solver/steady/relaxation_control.hpp"

#include <algorithm>

namespace kilnflow::solver {
namespace {

constexpr double wild = 0.3;  // a residual that no passing disturbance explains
constexpr int patience_when_wild = 30;
constexpr double when_wild = 2.0;
constexpr int most_rounds = 3;
constexpr double most_underrelaxation = 4.0;  // by stalling, as a multiple of the safe one
constexpr double progress_to_ease = 30.0;

}  // namespace

// A disturbance from the burner keeps the residuals level until it has left, at a cell or two in each iteration.
RelaxationControl::RelaxationControl(double underrelaxation, int cells_along_flow)
    : underrelaxation_(underrelaxation), patience_(40 + 3 * cells_along_flow / 2), when_raised_(wild) {}

bool RelaxationControl::observe(double residual) {
  if (residual < 0.5 * best_) {
    best_ = after_waiting_ = residual;
    latest_peak_ = 0.0;
    stalled_for_ = waited_ = rounds_ = 0;
    // Near the solution, mixing often holds what the small steps were needed to reach.
    if (best_ < when_raised_ / progress_to_ease && underrelaxation_ > least_) {
      underrelaxation_ = std::max(0.5 * underrelaxation_, least_);
      when_raised_ = best_;
      eased_ = true;
    }
    return true;
  }
  ++stalled_for_;
  if (2 * waited_ > patience_) latest_peak_ = std::max(latest_peak_, residual);
  if (++waited_ <= (residual > wild && underrelaxation_ < when_wild ? patience_when_wild : patience_)) return false;
  const bool waited_long = waited_ > patience_;
  // Smaller steps cure an oscillation, but would only slow a steady creep further.
  const bool creeps = waited_long && latest_peak_ < 0.9 * after_waiting_;
  waited_ = 0;
  latest_peak_ = 0.0;
  after_waiting_ = residual;
  if (creeps) {
    underrelaxation_ = std::max(0.5 * underrelaxation_, std::min(least_, underrelaxation_));
    eased_ = true;
    return false;
  }
  oscillates_ = oscillates_ || waited_long;
  // Still smaller steps would only follow a shedding flow more faithfully, so the round begins again with large ones.
  if (underrelaxation_ >= most_underrelaxation * safe_) {
    ++rounds_;
    least_ = underrelaxation_ = safe_;
    eased_ = false;
  } else {
    underrelaxation_ *= 2.0;
    if (eased_) least_ = underrelaxation_;
  }
  when_raised_ = best_ = std::max(best_, 0.25 * residual);
  return false;
}

void RelaxationControl::step_back() {
  safe_ = underrelaxation_;
  underrelaxation_ *= 3.0;
  when_raised_ = std::min(best_, wild);
  waited_ = 0;
}

void RelaxationControl::disturb(double size) {
  if (size <= best_) return;
  best_ = after_waiting_ = 2.0 * size;
  stalled_for_ = waited_ = 0;
}

bool RelaxationControl::is_hopeless() const { return rounds_ >= most_rounds; }

}  // namespace kilnflow::solver
