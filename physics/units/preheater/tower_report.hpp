#pragma once

#include "physics/units/preheater/tower.hpp"
#include "physics/units/unit.hpp"

namespace kilnflow::physics::preheater {

/// Adds the losses, figures, table and warnings of a solved tower to a result that has its outlets, and a fault if it
/// has none yet and the tower cannot work so.
void report(const Tower& tower, const Inflow& inflow, const Quenched& bypass, UnitResult& result);

}  // namespace kilnflow::physics::preheater
