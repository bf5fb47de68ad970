#pragma once

#include <initializer_list>
#include <utility>

#include "physics/gas/species.hpp"

namespace kilnflow::physics {

inline constexpr Species C3H8 = row_named(species_data, "C3H8");
inline constexpr Species C4H10 = row_named(species_data, "C4H10");
inline constexpr Species C2H4 = row_named(species_data, "C2H4");
inline constexpr Species S2 = row_named(species_data, "S2");

/// Mass fractions from amounts in moles, which need not sum to one.
inline Composition by_moles(std::initializer_list<std::pair<std::size_t, double>> amounts) {
  Composition moles{};
  for (const auto& [species, amount] : amounts) moles[species] = amount;
  return from_mole_fractions(moles);
}

}  // namespace kilnflow::physics
