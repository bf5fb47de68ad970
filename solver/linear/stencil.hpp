#pragma once

#include <array>

#include "mesh/arena.hpp"
#include "solver/linear/loops.hpp"

namespace kilnflow::solver {

/// The matrix of  centre x - sum(lower x_below + upper x_above) = b.  Theta's entries are null if it has one cell.
template <class Link>
struct Stencil {
  const double* centre = nullptr;
  std::array<const Link*, 3> lower{};
  std::array<const Link*, 3> upper{};
};

/// A diagonal entry so large that its unknown does not change.
inline constexpr double fixed_value = 1e30;

/// The sink of a blocked cell, which has no links and no source. It must not weigh in a sum with cells of gas.
inline constexpr double blocked_sink = 1e-30;

/// The matrix of a diffusion problem: links across faces, and a sink in each cell. A link on the domain's boundary
/// leads to a value of zero. Links are needed on all faces of the owned cells.
struct Conductances {
  Conductances(const mesh::Layout& layout, std::span<const Direction> linked) : sink(layout.field()) {
    for (const Direction direction : linked) link[direction] = layout.field();
  }

  void list_work_arrays(mesh::WorkArrays& arrays) {
    for (auto& field : link) arrays.emplace_back(&field);
    arrays.emplace_back(&sink);
  }

  std::array<Field, 3> link;
  Field sink;
};

}  // namespace kilnflow::solver
