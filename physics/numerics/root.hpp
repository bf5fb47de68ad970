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

}  // namespace kilnflow::physics
