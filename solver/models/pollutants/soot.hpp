#pragma once

#include "physics/combustion/soot.hpp"
#include "solver/model/model.hpp"

namespace kilnflow::solver {

/// Soot: formation after Khan and Greeves (1974), burn-out after Magnussen and Hjertager (1977). It is a trace that
/// acts through radiation alone, and takes nothing from the gas.
struct SootSettings : ModelSettings, physics::SootRates {
  void add_to(Context& context) const override;
};

}  // namespace kilnflow::solver
