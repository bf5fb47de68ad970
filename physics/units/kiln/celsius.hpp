#pragma once

#include "physics/constants.hpp"

namespace kilnflow::physics::kiln {

/// In K.
[[nodiscard]] constexpr double celsius(double degrees) { return normal_temperature + degrees; }

}  // namespace kilnflow::physics::kiln
