#pragma once

#include "physics/gas/minor_species_data.hpp"
#include "physics/gas/species.hpp"

namespace kilnflow::physics {

/// The minor species are numbered on from those that streams carry.
inline constexpr std::size_t all_species_count = species_count + minor_species_data.size();

/// Of any species, minor or not.
[[nodiscard]] constexpr const SpeciesData& data_of(std::size_t species) {
  return species < species_count ? species_data[species] : minor_species_data[species - species_count];
}

/// In either table, so that a minor species becomes one that streams carry by the move of its row.
[[nodiscard]] consteval std::size_t any_species_named(std::string_view name) {
  if (const std::optional<Species> carried = find_row(species_data, name)) return *carried;
  return species_count + row_named(minor_species_data, name);
}

namespace minor {
inline constexpr std::size_t OH = any_species_named("OH");
inline constexpr std::size_t O = any_species_named("O");
inline constexpr std::size_t H = any_species_named("H");
inline constexpr std::size_t NO = any_species_named("NO");
inline constexpr std::size_t N = any_species_named("N");
inline constexpr std::size_t SO = any_species_named("SO");
}  // namespace minor

/// Whether `Equilibrium` counts it among the products.
[[nodiscard]] constexpr bool is_formed(std::size_t species) {
  return species >= species_count || species_data[species].is_formed;
}
inline constexpr std::size_t formed_species_count = [] {
  std::size_t count = 0;
  for (std::size_t species = 0; species < all_species_count; ++species) count += is_formed(species) ? 1 : 0;
  return count;
}();

/// Of a pure species at 1 atm.
struct StandardState {
  double heat_capacity;  // over R
  double enthalpy;       // over R T, formation included
  double gibbs_energy;   // over R T
};

/// Of any species, by the polynomials of `Thermo`. `log_t` is the logarithm of the temperature.
[[nodiscard]] StandardState standard_state(std::size_t species, double t, double log_t);

}  // namespace kilnflow::physics
