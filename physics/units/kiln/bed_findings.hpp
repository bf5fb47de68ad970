#pragma once

#include <string>

#include "physics/units/kiln/lumps.hpp"
#include "physics/units/unit.hpp"

/// What a rotary kiln and a shaft kiln both report of their bed.
namespace kilnflow::physics::kiln {

/// Adds the figure, and a warning if it is below `wanted`.
void report_calcination(double calcination, double wanted, UnitResult& result);
/// Adds the table of the sizes, if there are several, for a product with this share of its CaCO3 left.
void report_sizes(const Lumps& lumps, double left, UnitResult& result);
/// Warns if the gas carries off more than a trace of the feed. `place` completes the finding, as in "at z = 3 m".
void check_carry_over(double carried_share, double carried_diameter, double speed, const std::string& place,
                      UnitResult& result);

}  // namespace kilnflow::physics::kiln
