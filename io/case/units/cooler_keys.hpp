#pragma once

#include "io/case/entries.hpp"

namespace kilnflow::io::input {

/// For the unit that takes the clinker of a kiln, before it is built. A cooler that states no `dust` then raises the
/// usual amount. True if the unit is a cooler with the outlet `dust`.
bool raise_cooler_dust(UnitEntry& unit);

}  // namespace kilnflow::io::input
