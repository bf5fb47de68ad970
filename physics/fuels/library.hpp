#pragma once

#include <string_view>
#include <vector>

#include "physics/fuels/fuel.hpp"

namespace kilnflow::physics {

/// Typical fuels to start from. doc/reference/fuels.md gives the source of each figure.
[[nodiscard]] const std::vector<Fuel>& fuel_library();
/// Throws `std::out_of_range` for an unknown name.
[[nodiscard]] const Fuel& library_fuel(std::string_view name);
/// The solid fuel of the library whose elements are the nearest.
[[nodiscard]] const Fuel& nearest_library_fuel(const Elements& elements);

/// Above this median size, in m, a solid fuel hardly feels the eddies, and flies on tracks.
inline constexpr double smallest_pieces = 0.5e-3;

}  // namespace kilnflow::physics
