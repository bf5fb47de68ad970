#include "physics/gas/thermo.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "physics/combustion/stoichiometry.hpp"
#include "physics/constants.hpp"
#include "tests/physics/gases.hpp"

namespace kilnflow::physics {
namespace {

TEST(Species, ConvertsBetweenMolesAndMass) {
  const Composition gas = by_moles({{H2, 2.0}, {O2, 1.0}});
  EXPECT_NEAR(gas[H2], 2.016 / 18.015, 1e-15);
  EXPECT_NEAR(to_mole_fractions(gas)[H2], 2.0 / 3.0, 1e-15);
}

TEST(Thermo, AirHasItsTextbookProperties) {
  const Thermo air = Thermo::of(dry_air());
  EXPECT_NEAR(air.gas_constant, 287.05, 0.05);
  EXPECT_NEAR(air.density(normal_temperature, normal_pressure), 1.2923, 5e-4);
  EXPECT_NEAR(air.heat_capacity(300.0), 1005.0, 5.0);
  EXPECT_NEAR(air.heat_capacity(1000.0), 1141.0, 5.0);
}

TEST(Thermo, FormationEnthalpiesAreTheTabulatedOnes) {
  const std::pair<Species, double> kilojoules_per_mole[] = {
      {N2, 0.0},        {O2, 0.0},     {Ar, 0.0},    {H2, 0.0},      {CO2, -393.51},
      {H2O, -241.83},   {CO, -110.53}, {CH4, -74.6}, {C2H6, -83.85}, {C3H8, -103.85},
      {C4H10, -125.79}, {C2H4, 52.5},  {H2S, -20.5}, {SO2, -296.84}, {S2, 128.4}};
  for (const auto& [species, expected] : kilojoules_per_mole) {
    EXPECT_NEAR(1e-3 * molar_mass(species) * Thermo::of(pure(species)).enthalpy(reference_temperature), expected, 0.1)
        << species_name(species);
  }
}

// ISO 6976:2016, table 3: the ideal gas at 25 degC.
TEST(Thermo, HigherHeatingValuesAreThoseOfTheStandard) {
  const std::pair<const char*, double> kilojoules_per_mole[] = {
      {"CH4", 890.58},      {"H2", 285.83},     {"CO", 282.98},       {"NH3", 382.81},   {"C2H2", 1301.05},
      {"C3H6", 2058.02},    {"C4H10", 2877.40}, {"i-C4H10", 2868.20}, {"C4H8", 2716.82}, {"C5H12", 3535.77},
      {"i-C5H12", 3528.83}, {"C6H14", 4194.95}, {"C7H16", 4853.43},   {"C6H6", 3301.43}, {"He", 0.0}};
  for (const auto& [name, expected] : kilojoules_per_mole) {
    const Species species = find_species(name).value_or(N2);
    EXPECT_NEAR(1e-3 * molar_mass(species) * higher_heating_value(pure(species)), expected, 6e-4 * expected) << name;
  }
}

class EverySpecies : public testing::TestWithParam<std::size_t> {
 protected:
  Thermo species_thermo = Thermo::of(pure(GetParam()));
};
INSTANTIATE_TEST_SUITE_P(Thermo, EverySpecies, testing::Range<std::size_t>(0, species_count), [](const auto& test) {
  std::string name(species_name(test.param));
  std::erase(name, '-');
  return name;
});

TEST_P(EverySpecies, RangesMeet) {
  const double below = std::nextafter(Thermo::switch_temperature, 0.0);
  EXPECT_NEAR(species_thermo.enthalpy(below), species_thermo.enthalpy(Thermo::switch_temperature), 1e-7);
  EXPECT_NEAR(species_thermo.heat_capacity(below) / species_thermo.heat_capacity(Thermo::switch_temperature), 1.0,
              1e-4);
}

TEST_P(EverySpecies, EnthalpyRisesAndInvertsOverTheUsableRange) {
  for (int kelvin = Thermo::lowest_usable; kelvin <= Thermo::highest_usable; kelvin += 10) {
    const double t = kelvin;
    ASSERT_GT(species_thermo.heat_capacity(t), 0.0) << t;
    ASSERT_NEAR(species_thermo.temperature(species_thermo.enthalpy(t)), t, 1e-8);
    ASSERT_NEAR((species_thermo.enthalpy(t + 0.02) - species_thermo.enthalpy(t)) / 0.02 /
                    species_thermo.heat_capacity(t + 0.01),
                1.0, 1e-7)
        << t;
  }
}

TEST(Thermo, AnEnthalpyOutOfRangeHasNoTemperature) {
  const Thermo air = Thermo::of(dry_air());
  EXPECT_TRUE(std::isnan(air.temperature(air.enthalpy(Thermo::lowest_usable) - 1.0)));
  EXPECT_TRUE(std::isnan(air.temperature(air.enthalpy(Thermo::highest_usable) + 1.0)));
  EXPECT_TRUE(std::isnan(air.temperature(NAN)));
}

}  // namespace
}  // namespace kilnflow::physics
