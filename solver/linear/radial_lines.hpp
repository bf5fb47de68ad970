#pragma once

#include <span>
#include <vector>

#include "solver/linear/stencil.hpp"

namespace kilnflow::solver {

/// Gauss-Seidel over radial lines, each solved exactly by the tridiagonal algorithm. Its recurrences cannot be
/// vectorised along a line, so four lines form a bundle and take one vector lane each.
class RadialLines {
 public:
  static constexpr int lanes = 4;
  /// The first index of each line. A short bundle repeats a line.
  using Bundle = std::array<Index, lanes>;
  enum class Order { forward, backward };

  /// Bundles in which every lane marches through its own part of the lines, in the order given.
  [[nodiscard]] static std::vector<Bundle> marching(std::span<const Index> lines);

  /// Reserves room for this many bundles of lines of this length.
  RadialLines(std::size_t bundles, int length);

  /// The bundles and the stencil's arrays must outlive the sweeps.
  void factorise(const Stencil& matrix, const Box& box, std::span<const Bundle> bundles);
  /// Reads the neighbours of each line in `x`, ghosts included, and overwrites the line.
  void sweep(const Field& right_side, Field& x, Order order = Order::forward);
  /// The same with all neighbours taken as zero.
  void solve_alone(const Field& right_side, Field& x);

 private:
  Stencil matrix_;
  Box box_;
  std::span<const Bundle> bundles_;
  std::vector<float> factors_;   // for each bundle and position: 1/pivot, lower/pivot and upper/pivot, by lane
  std::vector<double> rows_;     // right sides, line by line
  std::vector<double> forward_;  // the eliminated right sides, by lane
};

}  // namespace kilnflow::solver
