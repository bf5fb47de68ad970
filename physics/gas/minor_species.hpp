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
inline constexpr std::size_t N2O = any_species_named("N2O");
inline constexpr std::size_t NH = any_species_named("NH");
inline constexpr std::size_t NNH = any_species_named("NNH");
inline constexpr std::size_t SO = any_species_named("SO");
}  // namespace minor

/// What `Equilibrium` makes from the atoms. Each costs every flame time, and a mere fuel burns without being here.
inline constexpr auto formed_species = []() consteval {
  constexpr std::array names{"N2",   "O2",  "Ar",  "CO2", "H2O",  "CO", "H2",  "CH4", "C2H6", "C3H8", "C4H10",
                             "C2H4", "H2S", "SO2", "S2",  "OH",   "O",  "H",   "HO2", "NO",   "N",    "NO2",
                             "N2O",  "NH3", "HCN", "CH3", "C2H2", "SO", "SO3", "COS", "SH",   "S"};
  std::array<std::size_t, names.size()> rows{};
  for (std::size_t index = 0; index < names.size(); ++index) rows[index] = any_species_named(names[index]);
  return rows;
}
();
inline constexpr std::size_t formed_species_count = formed_species.size();

/// Of a pure species at 1 atm.
struct StandardState {
  double heat_capacity;  // over R
  double enthalpy;       // over R T, formation included
  double gibbs_energy;   // over R T
};

/// Of any species, by the polynomials of `Thermo`. `log_t` is the logarithm of the temperature.
[[nodiscard]] StandardState standard_state(std::size_t species, double t, double log_t);

}  // namespace kilnflow::physics
