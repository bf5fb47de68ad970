#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string_view>

namespace kilnflow::physics {

enum Species : std::size_t { N2, O2, Ar, CO2, H2O, CO, H2, CH4, C2H6, C3H8, C4H10, C2H4, H2S, SO2, S2 };
inline constexpr std::size_t species_count = S2 + 1;

/// Mass fractions by species, or any linear combination of such (a change by reaction, a flow in kg/s).
using Composition = std::array<double, species_count>;

[[nodiscard]] std::string_view species_name(std::size_t species);
[[nodiscard]] std::optional<Species> find_species(std::string_view name);
[[nodiscard]] double molar_mass(std::size_t species);  // kg/mol

[[nodiscard]] Composition from_mole_fractions(const Composition& mole_fractions);
[[nodiscard]] Composition to_mole_fractions(const Composition& mass_fractions);
[[nodiscard]] Composition dry_air();
[[nodiscard]] inline Composition pure(std::size_t species) {
  Composition gas{};
  gas[species] = 1.0;
  return gas;
}

/// sum += factor * part
inline void add_scaled(Composition& sum, double factor, const Composition& part) {
  for (std::size_t species = 0; species < species_count; ++species) sum[species] += factor * part[species];
}

}  // namespace kilnflow::physics
