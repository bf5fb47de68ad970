#pragma once

#include <vector>

#include "solver/fv/unknown.hpp"

namespace kilnflow::solver {

/// Anderson mixing (Anderson 1965; Walker and Ni 2011) as a step in pseudo-time (Kelley and Keyes 1998).
///
/// The last few states and their changes are a secant model of the iteration. Plain mixing takes that model's Newton
/// step, and so comes to rest wherever the changes are least, though they do not vanish there. This takes an implicit
/// Euler step instead, which grows as the changes shrink. Far from the solution it follows the iteration and damps its
/// oscillations, and near the solution it becomes Newton's.
/// The history only steers, and is kept in single precision.
class Anderson {
 public:
  static constexpr int most_depth = 12;

  /// `depth` is at least 2. Unknowns that are not `is_mixed` are left alone.
  Anderson(const mesh::Layout& layout, const std::vector<Unknown>& unknowns, int depth);

  /// Call before passes change the unknowns, and `mix` after them. Their ghosts are then stale.
  void remember();
  void mix();
  /// Something else has changed the unknowns or the equations.
  void forget();
  void serialise(Archive& archive);

 private:
  using Column = std::vector<float>;
  using Weights = std::array<double, most_depth>;
  /// Columns are in the order of their age.
  struct Track {
    Unknown unknown;
    Box box;
    std::vector<double> last;     // the result of the last passes, before it was mixed
    std::vector<Column> results;  // differences between successive results, but for the newest: value less last
    // The rest is scaled and for the sampled layers, and empty for a field that follows the others.
    int first_layer = 0;
    int spacing = 1;
    Column change;                // of these passes; until then, how far from `last` they began
    std::vector<Column> changes;  // differences between successive changes
    std::vector<Column> moves;    // and between successive results

    /// Calls `body(index in the field, index in last)`.
    template <class Body>
    void for_each_place(Body body) const;
    /// The same with the index in `change` too.
    template <class Body>
    void for_each_sample(Body body) const;
    [[nodiscard]] Box samples() const;
  };

  /// Returns the root mean square of the scaled changes.
  double record();
  [[nodiscard]] Weights best_weights(double inertia);
  void apply(Track& track, const Weights& weights) const;

  const mesh::Layout& layout_;
  int depth_;
  std::vector<Track> tracks_;
  std::vector<Column> block_;  // some rows of the least-squares problem
  int columns_ = 0;
  bool has_last_ = false;
};

}  // namespace kilnflow::solver
