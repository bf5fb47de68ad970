#include "physics/gas/transport.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <random>
#include <vector>

#include "physics/gas/kinetic_theory.hpp"
#include "physics/gas/thermo.hpp"
#include "tests/physics/gases.hpp"

namespace kilnflow::physics {
namespace {

void expect_within(Transport actual, Transport expected, double viscosity_share, double conductivity_share) {
  EXPECT_NEAR(actual.viscosity / expected.viscosity, 1.0, viscosity_share);
  EXPECT_NEAR(actual.conductivity / expected.conductivity, 1.0, conductivity_share);
}

// Cantera's stored mixture-averaged results, from the same molecular data.
TEST(Transport, HydrogenWithMethaneMatchesCantera) {
  const Composition gas = by_moles({{H2, 1.0}, {CH4, 0.1}});
  const std::pair<double, Transport> rows[] = {{500.0, {1.4378e-05, 0.228778}},
                                               {1000.0, {2.27035e-05, 0.391551}},
                                               {1500.0, {2.95321e-05, 0.550419}},
                                               {2300.0, {3.89212e-05, 0.794546}}};
  for (const auto& [temperature, expected] : rows) expect_within(transport(gas, temperature), expected, 0.01, 0.01);
}

// Incropera and DeWitt, Fundamentals of Heat and Mass Transfer, table A.4.
TEST(Transport, AirMatchesTheTextbook) {
  expect_within(transport(dry_air(), 300.0), {184.6e-7, 26.3e-3}, 0.02, 0.05);
  expect_within(transport(dry_air(), 600.0), {305.8e-7, 46.9e-3}, 0.02, 0.05);
  expect_within(transport(dry_air(), 1000.0), {424.4e-7, 66.7e-3}, 0.02, 0.05);
}

// Handbook values of the dilute gases.
TEST(Transport, PolarAndHeavyGasesHaveTheirMeasuredViscosity) {
  EXPECT_NEAR(transport(pure(H2O), 600.0).viscosity / 21.4e-6, 1.0, 0.04);
  EXPECT_NEAR(transport(pure(H2O), 1000.0).viscosity / 37.6e-6, 1.0, 0.04);
  EXPECT_NEAR(transport(pure(C4H10), 300.0).viscosity / 7.5e-6, 1.0, 0.04);
  EXPECT_NEAR(transport(pure(H2S), 300.0).viscosity / 12.6e-6, 1.0, 0.04);
  EXPECT_NEAR(transport(pure(SO2), 300.0).viscosity / 12.9e-6, 1.0, 0.04);
  EXPECT_NEAR(transport(pure(NH3), 300.0).viscosity / 10.2e-6, 1.0, 0.04);
  expect_within(transport(pure(He), 300.0), {19.9e-6, 0.156}, 0.04, 0.04);
}

// The dilute gas of IAPWS, in its releases of 2008 and 2011.
TEST(Transport, SteamHasItsReferenceValues) {
  expect_within(transport(pure(H2O), 298.15), {9.709e-6, 18.434e-3}, 0.015, 0.015);
  expect_within(transport(pure(H2O), 500.0), {17.33e-6, 35.8e-3}, 0.015, 0.015);
  expect_within(transport(pure(H2O), 873.15), {32.60e-6, 79.10e-3}, 0.015, 0.015);
}

TEST(Transport, FitsFollowKineticTheory) {
  for (std::size_t species = 0; species < species_count; ++species) {
    if (species == H2O) continue;
    SCOPED_TRACE(species_name(species));
    // The heat capacity of an aromatic ring rises more steeply than that of any other gas.
    const bool is_aromatic = species_name(species) == "C6H6" || species_name(species) == "C10H8";
    for (int kelvin = Thermo::lowest_fitted; kelvin <= Thermo::highest_fitted; kelvin += 25) {
      expect_within(transport(pure(species), kelvin), kinetic_theory(species, kelvin), 0.002,
                    is_aromatic ? 0.025 : 0.015);
    }
  }
}

TEST(Transport, RisesOverTheWholeUsableRange) {
  for (std::size_t species = 0; species < species_count; ++species) {
    Transport colder{};
    for (int kelvin = Thermo::lowest_usable; kelvin <= Thermo::highest_usable; kelvin += 25) {
      const Transport warmer = transport(pure(species), kelvin);
      ASSERT_GT(warmer.viscosity, colder.viscosity) << species_name(species) << " at " << kelvin;
      ASSERT_GT(warmer.conductivity, colder.conductivity) << species_name(species) << " at " << kelvin;
      colder = warmer;
    }
  }
}

TEST(Transport, MixesByTheRulesOfWilkeAndMathur) {
  const Composition gas = by_moles({{H2, 3.0}, {N2, 4.0}, {H2O, 2.0}, {SO2, 1.0}, {C4H10, 0.5}});
  const Composition moles = to_mole_fractions(gas);
  double viscosity = 0.0, parallel = 0.0, series = 0.0;
  for (std::size_t k = 0; k < species_count; ++k) {
    const Transport own = transport(pure(k), 900.0);
    double weights = 0.0;
    for (std::size_t j = 0; j < species_count; ++j) {
      const double masses = molar_mass(k) / molar_mass(j);
      const double viscosities = own.viscosity / transport(pure(j), 900.0).viscosity;
      weights += moles[j] * std::pow(1.0 + std::sqrt(viscosities) * std::pow(masses, -0.25), 2) /
                 std::sqrt(8.0 + 8.0 * masses);
    }
    viscosity += moles[k] * own.viscosity / weights;
    parallel += moles[k] * own.conductivity;
    series += moles[k] / own.conductivity;
  }
  expect_within(transport(gas, 900.0), {viscosity, 0.5 * (parallel + 1.0 / series)}, 1e-13, 1e-13);
}

TEST(Transport, RunsOfAnyLengthMatchSinglePoints) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> share(0.0, 1.0);
  for (std::size_t points = 0; points < 27; ++points) {
    std::vector<double> temperature(points), viscosity(points + 1, -1.0), conductivity(points + 1, -1.0);
    for (double& value : temperature) value = std::lerp(Thermo::lowest_usable, Thermo::highest_usable, share(random));
    std::array<std::vector<double>, species_count> fractions;
    std::vector<SpeciesRun> present;
    for (const Species species : {CH4, N2, H2, SO2, H2O}) {
      while (fractions[species].size() < points) {
        fractions[species].push_back(species != N2 && share(random) < 0.3 ? -1e-6 : share(random));
      }
      present.push_back({species, fractions[species].data()});
    }
    transport(present, temperature, {viscosity.data(), points}, {conductivity.data(), points});
    for (std::size_t point = 0; point < points; ++point) {
      Composition gas{};
      for (const SpeciesRun& run : present) gas[run.species] = std::max(run.mass_fraction[point], 0.0);
      expect_within({viscosity[point], conductivity[point]}, transport(gas, temperature[point]), 1e-14, 1e-14);
    }
    EXPECT_EQ(viscosity.back(), -1.0);
    EXPECT_EQ(conductivity.back(), -1.0);
  }
}

TEST(Transport, PassesNanOn) {
  Composition gas = dry_air();
  EXPECT_TRUE(std::isnan(transport(gas, NAN).viscosity));
  gas[CO] = NAN;
  EXPECT_TRUE(std::isnan(transport(gas, 300.0).conductivity));
}

}  // namespace
}  // namespace kilnflow::physics
