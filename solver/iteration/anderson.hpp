#pragma once

#include <vector>

#include "solver/state.hpp"

namespace kilnflow::solver {

/// Anderson mixing (Anderson 1965; Walker and Ni 2011): the next state is the blend of the last few whose changes
/// cancel best. It removes the slowest errors and can settle a state around which the plain iteration circles, but
/// far from the solution it may mislead, so it forgets its history when the changes grow.
/// The history only steers, and is kept in single precision.
class Anderson {
 public:
  static constexpr int most_depth = 8;

  Anderson(const mesh::Layout& layout, const std::vector<Unknown>& unknowns, int depth);

  /// Call before a pass changes the unknowns, and `mix` after it. Their ghosts are then stale.
  void remember();
  void mix();
  void forget();
  /// `remembers` says that `mix` is the next call.
  void keep(Archive& archive, bool remembers);

 private:
  using Column = std::vector<float>;
  using Weights = std::array<double, most_depth>;
  struct Track {
    const Unknown* unknown;
    Box box;
    Box packed;  // the same places, stored without ghosts
    std::vector<double> before;
    std::vector<Column> results;  // differences between successive results of a pass
    std::vector<Column> changes;  // and between their scaled changes; none for a field that follows the others

    /// Calls `body(index in the field, index in a column)`.
    template <class Body>
    void for_each_place(Body body) const;
  };

  void record(Track& track, std::span<double> products);
  [[nodiscard]] Weights best_weights(std::span<const double> products) const;
  void apply(Track& track, const Weights& weights, int next);

  const mesh::Layout& layout_;
  int depth_;
  std::vector<Track> tracks_;
  Column scratch_;
  std::array<Weights, most_depth> gram_{};
  int columns_ = 0;  // complete ones
  int newest_ = -1;  // the column that the last pass began and this one completes
  double least_change_ = 0.0;
};

}  // namespace kilnflow::solver
