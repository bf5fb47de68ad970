#pragma once

#include <algorithm>

namespace kilnflow::solver {

/// How much of a change in the bed's release the domain takes at a time. Under a slow, opaque gas the front of
/// calcination can jump from cell to cell, and chill the gas wherever it lands. So the share falls while that goes on.
class ReleaseRelaxation {
 public:
  [[nodiscard]] double share() const { return share_; }

  /// `jump` is how far the release has moved in this iteration, over the whole release.
  void observe(double jump) {
    constexpr int period = 20;  // iterations, in which a front that only seeks its place comes to rest
    constexpr double restless = 0.05;
    constexpr double least_share = 0.015;
    jumps_ += jump;
    if (++count_ < period) return;
    const bool is_restless = jumps_ > restless * period;
    if (is_restless && was_restless_) share_ = std::max(0.2 * share_, least_share);
    was_restless_ = is_restless;
    jumps_ = 0.0;
    count_ = 0;
  }

  /// For a finer mesh.
  void inherit(const ReleaseRelaxation& other) { share_ = other.share_; }

 private:
  double share_ = 1.0;
  double jumps_ = 0.0;
  int count_ = 0;
  bool was_restless_ = false;
};

}  // namespace kilnflow::solver
