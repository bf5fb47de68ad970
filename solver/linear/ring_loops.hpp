#pragma once

#include "mesh/ring_coarsening.hpp"
#include "solver/linear/loops.hpp"

namespace kilnflow::solver {

/// Calls `body(fine place, index of its coarse cell)` over a box of the fine layout.
template <class Body>
void for_each_pair(const mesh::RingCoarsening& rings, const Box& box, Body body) {
  const Box coarse = rings.coarse().cells();
  for_each(box, [&](At at) { body(at, coarse.at(at.z, at.r, rings.group(at.theta)).index); });
}

}  // namespace kilnflow::solver
