#include "physics/gas/species.hpp"

#include <gtest/gtest.h>

#include <vector>

#include "physics/combustion/equilibrium.hpp"
#include "physics/combustion/mixture.hpp"
#include "physics/constants.hpp"

namespace kilnflow::physics {
namespace {

TEST(Species, AreFoundByTheirNames) {
  for (Species species = 0; species < species_count; ++species) EXPECT_EQ(find_species(species_name(species)), species);
  EXPECT_EQ(species_name(CO2), "CO2");
  EXPECT_EQ(data_of(minor::NO).name, "NO");
  EXPECT_FALSE(find_species("co2"));
  EXPECT_FALSE(find_species("OH"));
}

// No row is named here, so a new one is held to the same.
TEST(Species, EveryRowBurnsByItsAtomsAlone) {
  for (Species species = 0; species < species_count; ++species) {
    SCOPED_TRACE(species_name(species));
    const Atoms& atoms = species_data[species].atoms;
    const double oxygen = atoms.carbon + atoms.hydrogen / 4.0 + atoms.sulphur - atoms.oxygen / 2.0;  // mol/mol
    if (oxygen <= 0.0) continue;
    EXPECT_NEAR(oxygen_demand(pure(species)), oxygen * molar_mass(O2) / molar_mass(species), 1e-14);
    // So lean a flame is too cool to dissociate, and equilibrium is complete combustion.
    const std::array streams{Stream{1.0, 300.0, pure(species)},
                             Stream{lower_heating_value(pure(species)) / 1.1e6, 300.0, dry_air()}};
    EXPECT_EQ(Mixture(streams, true).fuels().size(), 1U);
    EXPECT_NEAR(equilibrium_flame(mixed(streams), normal_pressure).temperature, burnt(mixed(streams)).temperature,
                20.0);
  }
}

TEST(Species, AFlameWorksOnlyOnThoseThatItCanHold) {
  const std::array streams{Stream{1.0, 300.0, pure(CH4)}, Stream{20.0, 300.0, dry_air()}};
  const std::vector<Species> held{N2, O2, Ar, CO2, H2O, CH4};
  std::vector<Species> visited;
  for (const Species species : burnt(mixed(streams)).composition.present()) visited.push_back(species);
  EXPECT_EQ(visited, held);
  EXPECT_EQ(Mixture(streams, true).species(), held);
}

}  // namespace
}  // namespace kilnflow::physics
