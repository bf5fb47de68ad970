#pragma once

#include "io/case/units/unit_type.hpp"

namespace kilnflow::io::input {

/// Makes `stream` the solid or liquid fuel that a port's key `fuel` names, but for its flow.
void state_fuel(const PortEntry& stated, const physics::InletPort& port, CaseEntry& entry,
                physics::ProcessStream& stream, Diagnostics& diagnostics);

}  // namespace kilnflow::io::input
