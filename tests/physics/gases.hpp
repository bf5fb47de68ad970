#pragma once

#include <initializer_list>
#include <utility>

#include "physics/gas/species.hpp"

namespace kilnflow::physics {

/// Mass fractions from amounts in moles, which need not sum to one.
inline Composition by_moles(std::initializer_list<std::pair<std::size_t, double>> amounts) {
  Composition moles{};
  for (const auto& [species, amount] : amounts) moles[species] = amount;
  return from_mole_fractions(moles);
}

}  // namespace kilnflow::physics
