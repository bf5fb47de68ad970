#include "physics/combustion/equilibrium.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <random>

#include "physics/constants.hpp"
#include "physics/gas/minor_species.hpp"
#include "physics/gas/thermo.hpp"
#include "tests/physics/gases.hpp"

namespace kilnflow::physics {
namespace {

Stream methane_and_air(double ratio) { return {1.0, 300.0, by_moles({{CH4, 0.5 * ratio}, {O2, 1.0}, {N2, 3.76}})}; }

// Cantera's stored results for GRI-Mech 3.0.
TEST(Equilibrium, FlameTemperaturesAreCanteras) {
  struct Row {
    double ratio, at_one_atmosphere, at_five;
  };
  for (const Row& row : {Row{0.3, 1066.25, 1066.25}, Row{0.881818, 2111.48, 2123.85}, Row{1.172727, 2157.93, 2164.08},
                         Row{2.045455, 1536.53, 1536.59}, Row{3.209091, 983.96, 1056.37}}) {
    EXPECT_NEAR(equilibrium_flame(methane_and_air(row.ratio), normal_pressure).temperature, row.at_one_atmosphere, 0.1);
    EXPECT_NEAR(equilibrium_flame(methane_and_air(row.ratio), 5.0 * normal_pressure).temperature, row.at_five, 0.1);
  }
  const Stream lean{1.0, 300.0, by_moles({{CH4, 0.9 * 0.105}, {O2, 0.21}, {N2, 0.79}})};
  EXPECT_NEAR(equilibrium_flame(lean, normal_pressure).temperature, 2133.79, 0.1);
}

TEST(Equilibrium, MinorSpeciesAreCanteras) {
  const Stream stream = methane_and_air(0.59090909);
  const EquilibriumState state = equilibrium_flame(stream, normal_pressure);
  const double reactants = Thermo::of(stream.composition).gas_constant / molar_gas_constant;
  EXPECT_NEAR(state.moles[minor::NO] / reactants, 1.4344e-3, 2e-6);
  EXPECT_NEAR(state.moles[minor::OH] / reactants, 2.1710e-4, 3e-7);
  EXPECT_NEAR(state.moles[CO] / reactants, 7.7407e-6, 2e-8);
}

TEST(Equilibrium, AColdLeanOrStoichiometricGasBurnsCompletely) {
  for (const double oxygen : {3.5, 5.0}) {
    const Composition gas = by_moles({{CH4, 1.0}, {H2, 3.0}, {O2, oxygen}, {N2, 10.0}, {Ar, 0.1}});
    const EquilibriumState state = Equilibrium().at_temperature(gas, 300.0, normal_pressure);
    for (std::size_t species = 0; species < species_count; ++species) {
      EXPECT_NEAR(state.mass_fraction(species), burnt(gas)[species], 1e-7) << species_name(species);
    }
    EXPECT_NEAR(state.enthalpy, Thermo::of(burnt(gas)).enthalpy(300.0), 1.0);
  }
}

TEST(Equilibrium, SulphurObeysTheLawOfMassAction) {
  constexpr double t = 1600.0;
  const EquilibriumState state =
      Equilibrium().at_temperature(by_moles({{H2S, 1.0}, {O2, 0.5}, {N2, 2.0}}), t, 3.0 * normal_pressure);
  const auto potential = [&](std::size_t species) {
    return standard_state(species, t, std::log(t)).gibbs_energy + std::log(3.0 * state.mole_fraction(species));
  };
  // Claus's reaction
  EXPECT_NEAR(2.0 * potential(H2S) + potential(SO2), 1.5 * potential(S2) + 2.0 * potential(H2O), 1e-6);
  EXPECT_GT(state.mole_fraction(S2), 0.05);
}

TEST(Equilibrium, AnyGasKeepsItsAtomsAndGivesItsTemperatureBack) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> uniform;
  Equilibrium warm;
  for (int trial = 0; trial < 3000; ++trial) {
    Composition moles{};
    moles[random() % species_count] = 1.0;
    for (Species each = 0; each < species_count; ++each)
      moles[each] += uniform(random) < 0.25 ? std::pow(10.0, 1.0 - 7.0 * uniform(random)) : 0.0;
    // Acetylene and the aromatics alone would be mostly soot, so they get the hydrogen of ethylene.
    for (Species each = 0; each < species_count; ++each) {
      const Atoms& atoms = species_data[each].atoms;
      if (atoms.hydrogen > 0 && atoms.carbon >= atoms.hydrogen)
        moles[H2] += (atoms.carbon - 0.5 * atoms.hydrogen) * moles[each];
    }
    const Composition gas = from_mole_fractions(moles);
    const double t = 150.0 * std::pow(25.0, uniform(random));
    const double pressure = 1e4 * std::pow(500.0, uniform(random));
    const EquilibriumState state = warm.at_temperature(gas, t, pressure);
    ASSERT_EQ(state.temperature, t) << trial;
    for (const auto element : {&Atoms::carbon, &Atoms::hydrogen, &Atoms::oxygen, &Atoms::nitrogen, &Atoms::sulphur,
                               &Atoms::argon, &Atoms::helium}) {
      double gained = 0.0;  // mol/kg
      for (std::size_t species = 0; species < all_species_count; ++species) {
        const double before = species < species_count ? gas[species] / molar_mass(species) : 0.0;
        gained += data_of(species).atoms.*element * (state.moles[species] - before);
      }
      ASSERT_NEAR(gained, 0.0, 1e-6) << trial;
    }
    ASSERT_NEAR(Equilibrium().at_enthalpy(gas, state.enthalpy, pressure).temperature, t, 0.01) << trial;
  }
}

TEST(Equilibrium, AnEnthalpyOutOfReachHasNoTemperature) {
  EXPECT_TRUE(std::isnan(Equilibrium().at_enthalpy(dry_air(), -1e6, normal_pressure).temperature));
}

TEST(Equilibrium, TheHottestBlendIsSlightlyRich) {
  const std::array streams{Stream{1.0, 300.0, pure(CH4)}, Stream{1.0, 300.0, by_moles({{O2, 1.0}, {N2, 3.76}})},
                           Stream{1.0, 400.0, pure(H2O)}};
  double scanned = 0.0;
  for (int step = 0; step < 100; ++step) {
    scanned = std::max(scanned, equilibrium_flame(methane_and_air(1.0 + 1e-3 * step), normal_pressure).temperature);
  }
  EXPECT_NEAR(highest_equilibrium_temperature(streams, normal_pressure), scanned, 0.05);
  EXPECT_GT(scanned, equilibrium_flame(methane_and_air(1.0), normal_pressure).temperature + 5.0);
}

}  // namespace
}  // namespace kilnflow::physics
