#pragma once

#include "mesh/arena.hpp"
#include "solver/linear/stencil.hpp"

namespace kilnflow::solver {

/// A discrete equation in the form  matrix * change = residual.  The residual defines the answer; the matrix, which is
/// first-order upwind plus whatever damping is wanted, only sets the path to it.
struct Equation {
  explicit Equation(const mesh::Layout& layout) : centre(layout.field()), residual(layout.field()) {
    for (const Direction direction : layout.resolved()) {
      lower[direction] = layout.narrow_field();
      upper[direction] = layout.narrow_field();
    }
  }

  [[nodiscard]] Stencil<float> stencil() const {
    return {.centre = centre.data(),
            .lower = {lower[along_z].data(), lower[along_r].data(), lower[along_theta].data()},
            .upper = {upper[along_z].data(), upper[along_r].data(), upper[along_theta].data()}};
  }

  /// Adds the links as they are stored, so that rounding cannot outweigh a small surplus of the diagonal.
  void link(Index at, Direction direction, double from_below, double from_above) {
    const auto below = static_cast<float>(from_below);
    const auto above = static_cast<float>(from_above);
    lower[direction][at] = below;
    upper[direction][at] = above;
    centre[at] += static_cast<double>(below) + above;
  }

  /// Multiplies each row of the matrix by `factor(at)`, so that its unknown takes a step that much shorter.
  template <class Factor>
  void stiffen(const Box& box, Factor factor) {
    for_each(box, [&](At at) { centre[at] *= factor(at); });
    for (std::array<NarrowField, 3>* side : {&lower, &upper}) {
      for (NarrowField& links : *side) {
        if (!links.empty()) for_each(box, [&](At at) { links[at] = static_cast<float>(links[at] * factor(at)); });
      }
    }
  }

  void list_work_arrays(mesh::WorkArrays& arrays) {
    arrays.insert(arrays.end(), {&centre, &residual});
    for (const Direction direction : mesh::directions)
      arrays.insert(arrays.end(), {&lower[direction], &upper[direction]});
  }

  Field centre;
  std::array<NarrowField, 3> lower;
  std::array<NarrowField, 3> upper;
  Field residual;
};

}  // namespace kilnflow::solver
