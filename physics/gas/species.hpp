#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "physics/gas/species_data.hpp"
#include "physics/numerics/named_rows.hpp"
#include "physics/numerics/sparse_array.hpp"

namespace kilnflow::physics {

/// A row of `species_data`.
using Species = std::size_t;
inline constexpr std::size_t species_count = species_data.size();

// Only those that a model treats unlike any other gas have a constant.
inline constexpr Species N2 = row_named(species_data, "N2");
inline constexpr Species O2 = row_named(species_data, "O2");
inline constexpr Species Ar = row_named(species_data, "Ar");
inline constexpr Species CO2 = row_named(species_data, "CO2");
inline constexpr Species H2O = row_named(species_data, "H2O");
inline constexpr Species CO = row_named(species_data, "CO");
inline constexpr Species H2 = row_named(species_data, "H2");
inline constexpr Species CH4 = row_named(species_data, "CH4");
inline constexpr Species C2H6 = row_named(species_data, "C2H6");
inline constexpr Species H2S = row_named(species_data, "H2S");
inline constexpr Species SO2 = row_named(species_data, "SO2");
inline constexpr Species NH3 = row_named(species_data, "NH3");
inline constexpr Species He = row_named(species_data, "He");

/// Mass fractions by species, or any linear combination of such (a change by reaction, a flow in kg/s). A loop that
/// runs for each cell or iteration goes over its `present()` species, and so does not slow down as the table grows.
using Composition = SparseArray<species_count>;

[[nodiscard]] std::string_view species_name(Species species);
[[nodiscard]] std::optional<Species> find_species(std::string_view name);
[[nodiscard]] double molar_mass(Species species);  // kg/mol

[[nodiscard]] Composition from_mole_fractions(const Composition& mole_fractions);
[[nodiscard]] Composition to_mole_fractions(const Composition& mass_fractions);
[[nodiscard]] Composition dry_air();
[[nodiscard]] inline Composition pure(Species species) {
  Composition gas{};
  gas[species] = 1.0;
  return gas;
}

/// sum += factor * part
inline void add_scaled(Composition& sum, double factor, const Composition& part) { sum.add(factor, part); }

}  // namespace kilnflow::physics
