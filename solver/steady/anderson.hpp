#pragma once

#include <vector>

#include "solver/fv/unknown.hpp"

namespace kilnflow::solver {

/// Anderson mixing (Anderson 1965; Walker and Ni 2011): the next state is the blend of the last few whose changes
/// cancel best. It removes the slowest errors and can settle a state around which the plain iteration circles, but
/// far from the solution it may mislead, so it forgets its history when the changes grow.
/// The history only steers, and is kept in single precision.
class Anderson {
 public:
  static constexpr int most_depth = 8;

  /// `depth` is at least 2. The blend is chosen by the changes in every `spacing`-th layer along z.
  Anderson(const mesh::Layout& layout, const std::vector<Unknown>& unknowns, int depth, int spacing = 1);

  /// Call before a pass changes the unknowns, and `mix` after it. Their ghosts are then stale.
  void remember();
  void mix();
  void forget();
  void serialise(Archive& archive);

 private:
  using Column = std::vector<float>;
  using Weights = std::array<double, most_depth>;
  /// Columns are in the order of their age.
  struct Track {
    const Unknown* unknown;
    Box box;
    std::vector<double> last;     // the result of the last pass, before it was mixed
    std::vector<Column> results;  // differences between successive results, but for the newest: value less last
    // The rest is for the sampled layers, and empty for a field that follows the others.
    int first_layer = 0;
    int spacing = 1;
    Column change;                // of this pass, scaled; until then, how far from `last` it began
    std::vector<Column> changes;  // differences between successive changes

    /// Calls `body(index in the field, index in last)`.
    template <class Body>
    void for_each_place(Body body) const;
    /// The same with the index in `change` too.
    template <class Body>
    void for_each_sample(Body body) const;
    [[nodiscard]] Box samples() const;
  };

  void record(Track& track, std::span<double> products) const;
  [[nodiscard]] Weights best_weights(std::span<const double> products) const;
  void apply(Track& track, const Weights& weights) const;

  const mesh::Layout& layout_;
  int depth_;
  std::vector<Track> tracks_;
  std::array<Weights, most_depth> gram_{};
  int columns_ = 0;
  bool has_last_ = false;
  double least_change_ = 0.0;
};

}  // namespace kilnflow::solver
