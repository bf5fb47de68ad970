#include <gtest/gtest.h>

#include "physics/combustion/stoichiometry.hpp"
#include "physics/fuels/analysis.hpp"
#include "physics/fuels/library.hpp"
#include "physics/fuels/volatile_gas.hpp"
#include "physics/gas/thermo.hpp"

namespace kilnflow::physics {
namespace {

double formation(const Fuel& fuel) {
  return fuel.volatile_yield * fuel.volatile_formation() + (1.0 - fuel.volatile_yield) * fuel.char_formation();
}

void expect_closed(const Fuel& fuel) {
  SCOPED_TRACE(fuel.name + " with a yield of " + std::to_string(fuel.volatile_yield));
  const Composition released = fuel.released();
  EXPECT_NEAR(released.sum(), 1.0 - fuel.ash, 1e-10);
  for (Species species = 0; species < species_count; ++species) {
    EXPECT_GE(fuel.volatiles[species], 0.0);
    EXPECT_NEAR(fully_burnt(released)[species], fuel.products()[species], 1e-10) << species_name(species);
  }
  const double entering = fuel.moisture * Fuel::water_formation() + fuel.combustible_share() * formation(fuel);
  EXPECT_NEAR(entering - Thermo::of(fuel.products()).enthalpy(reference_temperature), fuel.lower_heating_value, 1e-3);
}

TEST(Fuel, KeepsElementsAndHeatingValueAtEveryPossibleYield) {
  for (Fuel fuel : fuel_library()) {
    expect_closed(fuel);
    const auto [least, most] = possible_yields(fuel.elements);
    EXPECT_TRUE(least <= fuel.volatile_yield && fuel.volatile_yield <= most) << fuel.name;
    for (const double share : {0.0, 0.3, 1.0}) {
      fuel.volatile_yield = std::lerp(least, most, share);
      expect_closed(with_volatiles(fuel));
    }
  }
}

TEST(Fuel, PureCarbonIsAllChar) {
  const Fuel carbon = with_volatiles({.elements = {.carbon = 1.0}, .lower_heating_value = 32.763e6});
  EXPECT_EQ(possible_yields(carbon.elements).most, 0.0);
  EXPECT_NEAR(carbon.char_formation(), 0.0, 2e3);  // graphite's heating value
  expect_closed(carbon);
}

// Worked by hand from the analyses, with 32.763, 119.96 and 9.259 MJ/kg for C, H and S.
TEST(Fuel, HasTheHeatingValueAirAndFormationOfItsAnalysis) {
  struct Expected {
    const char* name;
    double heating_value, air, formation, of_volatiles;
  };
  for (const Expected& expected :
       {Expected{"bituminous", 27.227, 9.146, -1.378, 31.44}, Expected{"sawdust", 16.403, 5.397, -5.473, 17.55}}) {
    const Fuel& fuel = library_fuel(expected.name);
    EXPECT_NEAR(1e-6 * fuel.lower_heating_value, expected.heating_value, 1e-3);
    EXPECT_NEAR(fuel.air_demand(), expected.air, 0.01 * expected.air);
    EXPECT_NEAR(1e-6 * formation(fuel), expected.formation, 2e-3);
    EXPECT_NEAR(1e-6 * lower_heating_value(fuel.volatiles), expected.of_volatiles, 0.01);
    EXPECT_EQ(fuel.unplaced_heat, 0.0);
  }
}

TEST(Fuel, TheLibraryAgreesWithTheEstimateOfItsHeatingValues) {
  for (const Fuel& fuel : fuel_library()) {
    const double measured = fuel.higher_heating_value() / fuel.combustible_share();
    EXPECT_NEAR(estimated_higher_heating_value(fuel.elements, 0.0) / measured, 1.0, 0.04) << fuel.name;
    EXPECT_LT(std::abs(fuel.unplaced_heat), 0.04 * measured) << fuel.name;
  }
}

TEST(Fuel, TwoRatesYieldMoreTheFasterTheHeating) {
  EXPECT_NEAR(yield_by_two_rates(0.35, 1e5), 0.5384, 5e-4);
  EXPECT_NEAR(yield_by_two_rates(0.35, 1e4) / 0.35, 1.09, 0.01);
  EXPECT_NEAR(yield_by_two_rates(0.35, 1e6) / 0.35, 1.87, 0.01);
  EXPECT_NEAR(yield_by_two_rates(0.35, 1.0), 0.35, 1e-4);
}

TEST(Sizes, TwoSievesGiveRosinAndRammlersLaw) {
  const Sizes sizes = Sizes::of_sieves({{90e-6, 0.12}, {200e-6, 0.005}});
  const auto [mean, spread] = sizes.mean_and_spread();
  EXPECT_NEAR(mean, 46.74e-6, 0.01e-6);
  EXPECT_NEAR(spread, 1.147, 5e-4);
  EXPECT_NEAR(sizes.residue(30e-6), std::exp(-std::pow(30e-6 / mean, spread)), 1e-12);
}

TEST(Sizes, ASieveAnalysisIsMetAtEverySieve) {
  const std::vector<Sizes::Residue> sieves{{45e-6, 0.5}, {90e-6, 0.12}, {125e-6, 0.1}, {200e-6, 0.005}};
  const Sizes sizes = Sizes::of_sieves(sieves, 210e-6);
  for (const auto& [size, share] : sieves) {
    EXPECT_NEAR(sizes.residue(size), share, 1e-12);
    EXPECT_NEAR(sizes.size_at(share), size, 1e-15);
  }
  EXPECT_EQ(sizes.size_at(1e-6), 210e-6);
}

TEST(Sizes, TheClassesOfASprayHaveItsSauterDiameter) {
  std::vector<double> cuts;
  for (int cut = 3999; cut > 0; --cut) cuts.push_back(cut / 4000.0);
  double mass = 0.0;
  double surface = 0.0;
  for (const auto& [diameter, share] : Sizes::of_spray(80e-6, 3.0).classes(cuts)) {
    mass += share;
    surface += share / diameter;
  }
  EXPECT_NEAR(mass, 1.0, 1e-12);
  EXPECT_NEAR(1.0 / surface, 80e-6, 0.2e-6);
}

}  // namespace
}  // namespace kilnflow::physics
