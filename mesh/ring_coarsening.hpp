#pragma once

#include <vector>

#include "mesh/layout.hpp"

namespace kilnflow::mesh {

/// A layout whose cells each join about three neighbours along theta, or, at the last, a whole ring. Every rank of a
/// ring then holds the same copy.
class RingCoarsening {
 public:
  explicit RingCoarsening(const Layout& fine);

  [[nodiscard]] const Layout& coarse() const { return coarse_; }
  [[nodiscard]] bool joins_whole_rings() const { return coarse_.resolved().size() == 2; }
  /// The local coarse cell of a local fine one.
  [[nodiscard]] int group(int theta) const { return groups_[theta]; }
  /// 1 if a fine cell's lower face lies between two coarse cells, else 0. A number, so that kernels need no branch.
  [[nodiscard]] float divides(int theta) const { return divides_[theta]; }
  /// Fine cells in a coarse one, on average.
  [[nodiscard]] double ratio() const { return ratio_; }
  /// Completes sums over the fine cells where other ranks hold some of them.
  template <class Real>
  void complete_sums(BasicField<Real>& sums) const {
    if (joins_whole_rings()) fine_.sum_around(sums.values());
  }

 private:
  const Layout& fine_;
  Layout coarse_;
  std::vector<int> groups_;
  std::vector<float> divides_;
  double ratio_;
};

}  // namespace kilnflow::mesh
