#pragma once

#include <memory>
#include <optional>

#include "mesh/ring_coarsening.hpp"
#include "solver/linear/multigrid.hpp"

namespace kilnflow::solver {

/// A symmetric V-cycle for diffusion problems in three dimensions. It coarsens along theta alone and smooths by a
/// `Multigrid` cycle in every (z, r) plane, so the thin cells at the axis do not slow it. With one cell in theta it is
/// that cycle and no more.
class RingMultigrid {
 public:
  explicit RingMultigrid(const mesh::Layout& layout);

  /// Fill this and then call `prepare`, which changes the sink.
  [[nodiscard]] Conductances& matrix() { return planes_.matrix(); }
  void prepare();

  /// One cycle from zero: `solution` approximates the inverse applied to `right_side`.
  [[nodiscard]] Field& right_side() { return next_ ? right_side_ : planes_.right_side(); }
  [[nodiscard]] Field& solution() { return next_ ? solution_ : planes_.solution(); }
  void cycle();
  /// Sets `product` to the matrix times `x`, whose ghosts beyond the domain must be zero. Updates the halos of `x`.
  void multiply(Field& x, Field& product);

  /// All but the matrix.
  void list_work_arrays(mesh::WorkArrays& arrays);

 private:
  /// into = start - sign * matrix * x
  void subtract_product(Field& x, const Field* start, double sign, Field& into);

  const mesh::Layout& layout_;
  Multigrid planes_;
  Field right_side_;
  Field solution_;
  std::optional<mesh::RingCoarsening> rings_;
  std::unique_ptr<RingMultigrid> next_;
};

}  // namespace kilnflow::solver
