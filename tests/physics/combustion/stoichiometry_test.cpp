#include "physics/combustion/stoichiometry.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <numeric>
#include <random>
#include <vector>

#include "physics/gas/thermo.hpp"
#include "tests/physics/gases.hpp"

namespace kilnflow::physics {
namespace {

void expect_same_gas(const Composition& actual, const Composition& expected) {
  for (std::size_t species = 0; species < species_count; ++species) {
    EXPECT_NEAR(actual[species], expected[species], 1e-15) << species_name(species);
  }
}

// Cantera's results from the same polynomials, in MJ/kg.
TEST(Stoichiometry, HeatingValuesMatchCantera) {
  const std::pair<Species, double> fuels[] = {{H2, 119.952}, {CH4, 50.025}, {C2H6, 47.511}, {C3H8, 46.352}};
  for (const auto& [fuel, expected] : fuels) EXPECT_NEAR(1e-6 * lower_heating_value(pure(fuel)) / expected, 1.0, 5e-5);
  EXPECT_EQ(lower_heating_value(dry_air()), 0.0);
}

TEST(Stoichiometry, EverySpeciesTakesItsOxygenAndConservesMass) {
  const std::pair<Species, double> fuels_and_others[] = {
      {N2, 0.0},   {O2, 0.0},   {Ar, 0.0},    {CO2, 0.0},  {H2O, 0.0}, {CO, 0.5},  {H2, 0.5}, {CH4, 2.0},
      {C2H6, 3.5}, {C3H8, 5.0}, {C4H10, 6.5}, {C2H4, 3.0}, {H2S, 1.5}, {SO2, 0.0}, {S2, 2.0}};
  for (const auto& [species, oxygen_moles] : fuels_and_others) {
    SCOPED_TRACE(species_name(species));
    const Composition change = combustion_change(pure(species));
    EXPECT_NEAR(std::accumulate(change.begin(), change.end(), 0.0), 0.0, 1e-14);
    EXPECT_NEAR(oxygen_demand(pure(species)) * molar_mass(species) / molar_mass(O2), oxygen_moles, 1e-14);
    EXPECT_EQ(fuel_part(pure(species))[species], oxygen_moles > 0.0 ? 1.0 : 0.0);
  }
}

TEST(Stoichiometry, BurnsAsFarAsTheOxygenAllows) {
  expect_same_gas(burnt(by_moles({{CH4, 1.0}, {H2S, 2.0}, {O2, 6.0}, {N2, 9.0}})),
                  by_moles({{CO2, 1.0}, {H2O, 4.0}, {SO2, 2.0}, {O2, 1.0}, {N2, 9.0}}));
  expect_same_gas(burnt(by_moles({{CH4, 2.0}, {CO, 4.0}, {O2, 3.0}})),
                  by_moles({{CH4, 1.0}, {CO, 2.0}, {CO2, 3.0}, {H2O, 2.0}}));
  expect_same_gas(burnt(pure(CH4)), pure(CH4));
  expect_same_gas(burnt(dry_air()), dry_air());
}

TEST(Streams, MixByEnthalpy) {
  const Stream argon = mixed(std::vector<Stream>{{1.0, 300.0, pure(Ar)}, {3.0, 1500.0, pure(Ar)}});
  EXPECT_DOUBLE_EQ(argon.mass_flow, 4.0);
  EXPECT_NEAR(argon.temperature, 1200.0, 1e-8);  // its heat capacity is constant
  EXPECT_NEAR(mixed(std::vector<Stream>{{1.0, 700.0, pure(H2)}, {9.0, 700.0, dry_air()}}).temperature, 700.0, 1e-8);
}

TEST(Streams, StayUsableAtTheEndsOfTheRange) {
  for (const double end : {Thermo::lowest_usable, Thermo::highest_usable}) {
    for (std::size_t species = 0; species < species_count; ++species) {
      EXPECT_NEAR(mixed(std::vector<Stream>{{1.0, end, pure(species)}, {2.0, end, dry_air()}}).temperature, end, 1e-8);
    }
  }
}

// The textbook figure for complete combustion from 25 degC.
TEST(AdiabaticTemperature, OfMethaneInAirWithoutDissociation) {
  const std::vector<Stream> streams{{1.0, 298.15, pure(CH4)}, {1.0, 298.15, by_moles({{O2, 1.0}, {N2, 3.76}})}};
  EXPECT_NEAR(highest_adiabatic_temperature(streams), 2326.0, 2.0);
}

TEST(AdiabaticTemperature, IsTheHottestInletIfNothingBurns) {
  EXPECT_NEAR(highest_adiabatic_temperature(std::vector<Stream>{{1.0, 300.0, pure(CH4)}, {0.0, 900.0, pure(N2)}}),
              900.0, 1e-8);
}

TEST(AdiabaticTemperature, StopsAtTheUsableRange) {
  const std::vector<Stream> streams{{1.0, 3000.0, pure(C2H4)}, {1.0, 3000.0, pure(O2)}};
  EXPECT_EQ(highest_adiabatic_temperature(streams), Thermo::highest_usable);
}

/// The hottest mixture that a random walk over the flows finds, keeping the steps that gain.
double hottest_by_search(std::vector<Stream> streams, std::mt19937& random) {
  std::normal_distribution<double> normal;
  double hottest = 0.0;
  for (int step = 0; step < 1000; ++step) {
    std::vector<Stream> trial = streams;
    const double stride = std::pow(0.1, step % 4);
    const double factor = std::exp(stride * normal(random));
    for (Stream& stream : trial) {  // one factor for several flows keeps their ratio, and so can follow a ridge
      if (normal(random) > 0.0) stream.mass_flow *= factor;
    }
    const double temperature = burnt(mixed(trial)).temperature;
    if (temperature > hottest) {
      hottest = temperature;
      streams = trial;
    }
  }
  return hottest;
}

// CO gives more heat per oxygen than methane does, so adding it to a mixture that has no oxygen to spare still gains.
TEST(AdiabaticTemperature, MayPeakOnTheRichSide) {
  const std::vector<Stream> streams{{1.0, 300.0, by_moles({{CH4, 1.0}, {O2, 2.0}, {N2, 7.52}})},
                                    {1.0, 900.0, pure(CO)}};
  std::mt19937 random(1);
  const double found = hottest_by_search(streams, random);
  EXPECT_GT(found, burnt(streams[0]).temperature + 5.0);
  EXPECT_NEAR(highest_adiabatic_temperature(streams), found, 1e-3);
}

TEST(AdiabaticTemperature, BoundsEveryMixtureAndIsReached) {
  std::mt19937 random(2);
  std::uniform_real_distribution<double> share(0.0, 1.0);
  for (int furnace = 0; furnace < 40; ++furnace) {
    std::vector<Stream> streams(2 + furnace % 3);
    for (Stream& stream : streams) {
      Composition moles = pure(N2);
      for (const Species fuel : {CO, H2, CH4, C3H8, H2S}) moles[fuel] = share(random) < 0.25 ? share(random) : 0.0;
      moles[O2] = share(random) < 0.6 ? 0.5 * share(random) : 0.0;
      stream = {1.0, 300.0 + 1100.0 * share(random), from_mole_fractions(moles)};
    }
    double found = 0.0;
    for (unsigned subset = 1; subset < 1U << streams.size(); ++subset) {  // a walk over all streams can stall
      for (std::size_t i = 0; i < streams.size(); ++i) streams[i].mass_flow = (subset >> i) & 1U;
      found = std::max(found, hottest_by_search(streams, random));
    }
    const double highest = highest_adiabatic_temperature(streams);
    EXPECT_GE(highest, found - 1e-6) << furnace;
    EXPECT_LE(highest, 1.01 * found) << furnace;
  }
}

}  // namespace
}  // namespace kilnflow::physics
