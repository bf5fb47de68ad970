#pragma once

#include <array>
#include <memory>

#include "physics/solids/material.hpp"

namespace kilnflow::physics {

/// Bogue's phases, with the magnesia that they leave.
inline constexpr std::array clinker_phases{C3S, C2S, C3A, C4AF, MgO};

/// The liquid share of a clinker of these oxides, against K.
[[nodiscard]] Table melt_of(const Oxides& oxides);

/// An ordinary Portland clinker with the heat of its melt, for a cooler that no kiln feeds.
[[nodiscard]] std::shared_ptr<const Material> cement_clinker();

}  // namespace kilnflow::physics
