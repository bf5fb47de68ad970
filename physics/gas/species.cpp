#include "physics/gas/species.hpp"

#include <numeric>

#include "physics/gas/species_data.hpp"

namespace kilnflow::physics {
namespace {

Composition normalised(Composition amounts) {
  const double sum = std::accumulate(amounts.begin(), amounts.end(), 0.0);
  for (double& amount : amounts) amount /= sum;
  return amounts;
}

}  // namespace

std::string_view species_name(std::size_t species) { return species_data[species].name; }

std::optional<Species> find_species(std::string_view name) {
  for (std::size_t species = 0; species < species_count; ++species) {
    if (species_name(species) == name) return static_cast<Species>(species);
  }
  return std::nullopt;
}

double molar_mass(std::size_t species) { return species_data[species].atoms.molar_mass(); }

Composition from_mole_fractions(const Composition& mole_fractions) {
  Composition masses = mole_fractions;
  for (std::size_t species = 0; species < species_count; ++species) masses[species] *= molar_mass(species);
  return normalised(masses);
}

Composition to_mole_fractions(const Composition& mass_fractions) {
  Composition moles = mass_fractions;
  for (std::size_t species = 0; species < species_count; ++species) moles[species] /= molar_mass(species);
  return normalised(moles);
}

Composition dry_air() {
  Composition moles{};
  moles[N2] = 0.78084;
  moles[O2] = 0.20946;
  moles[Ar] = 0.00934;
  moles[CO2] = 0.00036;
  return from_mole_fractions(moles);
}

}  // namespace kilnflow::physics
