#pragma once

#include "physics/combustion/mixture.hpp"
#include "solver/run/case.hpp"
#include "solver/steady/level.hpp"

namespace kilnflow::solver {

/// The case must outlive the list, and every level that is made from it.
[[nodiscard]] ModelList models_of(const Case& problem);

/// The gases that the case's mixing knows.
[[nodiscard]] physics::Mixture mixture_of(const Case& problem);

}  // namespace kilnflow::solver
