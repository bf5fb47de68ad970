#pragma once

#include <array>
#include <memory>

#include "physics/solids/material.hpp"

namespace kilnflow::physics {

/// Bogue's phases, with the magnesia that they leave.
inline constexpr std::array clinker_phases{C3S, C2S, C3A, C4AF, MgO};

inline constexpr double usual_melt_heat = 420e3;  // J per kg of liquid

/// Bogue's composition with this much free lime. Amounts may come out negative.
[[nodiscard]] Minerals bogue_phases(const Oxides& oxides, double free_lime);

/// The liquid share of a clinker of these oxides, against K.
[[nodiscard]] Table melt_of(const Oxides& oxides);

/// For a cooler that no kiln feeds: an ordinary Portland clinker with its melt. It has an LSF of 0.95, silica and
/// alumina moduli of 2.5 and 1.6, 1.5 % of MgO and 1 % of free lime.
[[nodiscard]] std::shared_ptr<const Material> cement_clinker();

}  // namespace kilnflow::physics
