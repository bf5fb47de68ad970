#pragma once

#include <cstddef>

#include "physics/gas/transport.hpp"

namespace kilnflow::physics {

/// One dilute species by Chapman-Enskog theory. Slow: `transport` works from fits to it.
[[nodiscard]] Transport kinetic_theory(std::size_t species, double temperature);

}  // namespace kilnflow::physics
