#pragma once

#include "io/case/entries.hpp"

namespace kilnflow::io::input {

/// For the unit that feeds a kiln, before it is built. A preheater that states no `kiln-dust` then takes it `from`
/// there. False for any other unit.
bool take_kiln_dust(UnitEntry& unit, const Given<std::string>& from);

}  // namespace kilnflow::io::input
