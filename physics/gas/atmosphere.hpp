#pragma once

#include "physics/gas/species.hpp"

namespace kilnflow::physics {

/// Pa at a height above the sea in m, in the troposphere of the standard atmosphere (ISO 2533).
[[nodiscard]] double pressure_at_altitude(double altitude);

/// A dry gas with water vapour added to make up this share of its volume.
[[nodiscard]] Composition moistened(const Composition& dry, double vapour_share);

}  // namespace kilnflow::physics
