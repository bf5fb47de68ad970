#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "solver/linear/radial_lines.hpp"
#include "solver/linear/rank_group.hpp"

namespace kilnflow::solver {

/// A symmetric V-cycle for diffusion in each (z, r) plane of a layout, by approximate cyclic reduction along z
/// (Schaffer 1998; Ashby and Falgout 1996). Radial lines are solved exactly and every second layer is dropped, so the
/// cycle's rate depends on neither the cells' shape nor the number of ranks. The radius must not be cut.
class Multigrid {
 public:
  explicit Multigrid(const mesh::Layout& layout);

  /// Fill this, with its halos, and then call `prepare`.
  [[nodiscard]] Conductances& matrix() { return matrix_; }
  void prepare();

  /// One cycle from zero: `solution` approximates the inverse applied to `right_side`.
  [[nodiscard]] Field& right_side() { return right_side_; }
  [[nodiscard]] Field& solution() { return solution_; }
  void cycle();

  /// All but the matrix.
  void list_work_arrays(mesh::WorkArrays& arrays);

 private:
  struct Colour {
    std::vector<Bundle> bundles;
    RadialLines<double> lines;
  };

  [[nodiscard]] Colour layers_of_parity(int parity) const;
  /// Calls `body(place on the next level, index of the same place here)`.
  template <class Body>
  void for_each_kept(const Box& coarse, Body body) const;
  [[nodiscard]] Stencil<double> stencil() const;
  void coarsen_matrix();
  void relax(Colour& colour);

  mesh::Layout layout_;
  Conductances matrix_;
  Field right_side_;
  Field solution_;
  Colour even_;
  Colour odd_;
  /// The next level has half the layers, or, once a rank would run out of them, the same layers on half the ranks.
  std::optional<RankGroup> group_;
  std::unique_ptr<Multigrid> next_;
};

}  // namespace kilnflow::solver
