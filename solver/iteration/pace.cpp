#include "solver/iteration/pace.hpp"

#include <algorithm>

namespace kilnflow::solver {
namespace {

constexpr double wild = 0.3;  // a residual that no passing disturbance explains
constexpr int patience_when_wild = 30;
constexpr int most_waits = 6;
constexpr double most_caution = 16.0;  // by stalling; divergence may ask for more
constexpr double progress_to_ease = 30.0;

}  // namespace

// A disturbance from the burner keeps the residuals level until it has left, at a cell or two in each iteration.
Pace::Pace(double caution, int cells_along_flow)
    : caution_(caution), patience_(40 + 3 * cells_along_flow / 2), when_raised_(wild) {}

bool Pace::observe(double residual) {
  if (residual < 0.5 * best_) {
    best_ = after_waiting_ = residual;
    latest_peak_ = 0.0;
    stalled_for_ = waited_ = waits_at_most_caution_ = 0;
    // Near the solution, mixing often holds what the small steps were needed to reach.
    if (best_ < when_raised_ / progress_to_ease && caution_ > least_caution_) {
      caution_ = std::max(0.5 * caution_, least_caution_);
      when_raised_ = best_;
      eased_ = true;
    }
    return true;
  }
  ++stalled_for_;
  if (2 * waited_ > patience_) latest_peak_ = std::max(latest_peak_, residual);
  if (++waited_ <= (residual > wild && caution_ < most_caution ? patience_when_wild : patience_)) return false;
  // Smaller steps cure a swing, but would only slow a steady creep further.
  const bool creeps = waited_ > patience_ && latest_peak_ < 0.9 * after_waiting_;
  waited_ = 0;
  latest_peak_ = 0.0;
  after_waiting_ = residual;
  if (creeps) {
    caution_ = std::max(0.5 * caution_, std::min(least_caution_, caution_));
    eased_ = true;
    return false;
  }
  if (caution_ >= most_caution) ++waits_at_most_caution_;
  caution_ = std::max(caution_, std::min(2.0 * caution_, most_caution));
  if (eased_) least_caution_ = caution_;
  when_raised_ = best_ = std::max(best_, 0.25 * residual);
  return false;
}

void Pace::step_back() {
  caution_ *= 3.0;
  when_raised_ = std::min(best_, wild);
  waited_ = 0;
}

void Pace::disturb(double size) {
  if (size <= best_) return;
  best_ = after_waiting_ = 2.0 * size;
  stalled_for_ = waited_ = 0;
}

bool Pace::is_hopeless() const { return waits_at_most_caution_ >= most_waits; }

}  // namespace kilnflow::solver
