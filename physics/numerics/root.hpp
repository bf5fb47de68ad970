#pragma once

#include <algorithm>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>
#include <cstdint>
#include <limits>
#include <utility>

namespace kilnflow::physics {

struct RootTolerance {
  double relative = 1e-13;
  double absolute = 0.0;  // needed only if the root may be zero
};

/// A root of `function` between two bounds, given in either order, by algorithm 748 of Alefeld, Potra and Shi (1995).
/// NaN if the values at the bounds have the same sign or are not finite. Allocates nothing.
template <class Function>
[[nodiscard]] double find_root(const Function& function, double low, double high, RootTolerance tolerance = {}) {
  if (high < low) std::swap(low, high);
  const double at_low = function(low);
  if (at_low == 0.0) return low;
  const double at_high = function(high);
  if (at_high == 0.0) return high;
  const bool bracketed =
      low < high && std::isfinite(at_low) && std::isfinite(at_high) && (at_low < 0.0) != (at_high < 0.0);
  if (!bracketed) return std::numeric_limits<double>::quiet_NaN();

  const auto close_enough = [tolerance](double left, double right) {
    return right - left <= tolerance.absolute + tolerance.relative * std::min(std::abs(left), std::abs(right));
  };
  std::uintmax_t evaluations = 400;  // the bracket at least halves in every four
  const auto [left, right] =
      boost::math::tools::toms748_solve(function, low, high, at_low, at_high, close_enough, evaluations);
  return 0.5 * (left + right);
}

/// The root of a function that is monotonic in either sense, sought on both sides of a guess, at first within `width`
/// and then ever farther. NaN if there is none between the bounds.
template <class Function>
[[nodiscard]] double find_root_near(const Function& function, double guess, double width, double lowest, double highest,
                                    RootTolerance tolerance = {}) {
  guess = std::clamp(guess, lowest, highest);
  for (;; width *= 8.0) {
    const double root =
        find_root(function, std::max(guess - width, lowest), std::min(guess + width, highest), tolerance);
    if (!std::isnan(root) || width > highest - lowest) return root;
  }
}

/// The last two places of a walk.
struct Bracket {
  double near;
  double far;
  bool holds_root;
};

/// Walks from `start` until the function changes its sign. `next(here, is_positive)` gives each next place, or `here`
/// to give up.
template <class Function, class Next>
[[nodiscard]] Bracket find_bracket(const Function& function, double start, Next next) {
  const bool is_positive = function(start) > 0.0;
  for (double near = start;;) {
    const double far = next(near, is_positive);
    if (!(std::abs(far - near) > 0.0)) return {near, near, false};
    if ((function(far) > 0.0) != is_positive) return {near, far, true};
    near = far;
  }
}

/// The root in a bracket, of a function that is itself the result of an iteration. If the root is so near to an end
/// that a second evaluation there has changed the sign, it is that end.
template <class Function>
[[nodiscard]] double close_in(const Function& function, const Bracket& bracket, RootTolerance tolerance = {}) {
  const double root = find_root(function, bracket.near, bracket.far, tolerance);
  if (!std::isnan(root)) return root;
  return std::abs(function(bracket.near)) < std::abs(function(bracket.far)) ? bracket.near : bracket.far;
}

/// For a falling function whose root has moved little since it was last found: a few secants from `root`, until the
/// value is within `tolerance`. `inverse_slope` is the step for each unit of the value, and is kept up for the next
/// call. False, with `root` as it was, if they do not get there. Else the last evaluation was at the root.
template <class Function>
[[nodiscard]] bool follow_secants(const Function& function, double& root, double& inverse_slope, double tolerance,
                                  double longest_step) {
  constexpr int most_steps = 5;
  double trial = root;
  double left = function(trial);
  for (int step = 0; step < most_steps && std::abs(left) > tolerance; ++step) {
    const double change = inverse_slope * left;
    if (!(inverse_slope > 0.0 && std::abs(change) < longest_step)) return false;
    const double before = std::exchange(left, function(trial += change));
    inverse_slope = change / (before - left);
  }
  if (!(std::abs(left) <= tolerance)) return false;
  root = trial;
  return true;
}

}  // namespace kilnflow::physics
