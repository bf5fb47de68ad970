#pragma once

#include "solver/linear/loops.hpp"

namespace kilnflow::solver {

/// What a turbulence model offers to the others. Laminar flow has none.
struct Eddies {
  const Field& k;
  const Field& epsilon;
};

}  // namespace kilnflow::solver
