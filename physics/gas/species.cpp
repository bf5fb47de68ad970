#include "physics/gas/species.hpp"

namespace kilnflow::physics {
namespace {

static_assert(has_unique_names(species_data));

constexpr auto molar_masses = [] {
  std::array<double, species_count> masses{};
  for (Species species = 0; species < species_count; ++species)
    masses[species] = species_data[species].atoms.molar_mass();
  return masses;
}();

}  // namespace

std::string_view species_name(Species species) { return species_data[species].name; }

std::optional<Species> find_species(std::string_view name) { return find_row(species_data, name); }

double molar_mass(Species species) { return molar_masses[species]; }

Composition from_mole_fractions(const Composition& mole_fractions) {
  Composition masses = mole_fractions;
  for (const Species species : masses.present()) masses[species] *= molar_mass(species);
  masses.normalise();
  return masses;
}

Composition to_mole_fractions(const Composition& mass_fractions) {
  Composition moles = mass_fractions;
  for (const Species species : moles.present()) moles[species] /= molar_mass(species);
  moles.normalise();
  return moles;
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
