#include "physics/combustion/mixture.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "physics/gas/transport.hpp"
#include "tests/physics/gases.hpp"

namespace kilnflow::physics {
namespace {

const Stream methane{1.0, 300.0, pure(CH4)};
const Stream lean_gas{2.0, 400.0, by_moles({{CO, 1}, {N2, 3}})};
const Stream hot_air{20.0, 1200.0, dry_air()};
const Stream cold_air{5.0, 300.0, dry_air()};
const std::array streams{methane, cold_air, lean_gas, hot_air};

/// The amounts of all streams mixed, with this share of each fuel burnt: the lean gas and the methane, twice.
std::array<double, 4> variables_at(double progress) {
  return {2.0 / 28.0, 1.0 / 28.0, progress * 2.0 / 28.0, progress / 28.0};
}

/// More points than one pass of the vectorised loop takes, from unburnt to burnt.
struct Ramp {
  static constexpr std::size_t count = 301;
  using Values = std::array<double, count>;

  explicit Ramp(double guess) {
    temperature.fill(guess);
    for (std::size_t term = 0; term < variables.size(); ++term) {
      for (std::size_t point = 0; point < count; ++point)
        variables[term][point] = variables_at(point / (count - 1.0))[term];
      arrays[term] = variables[term].data();
    }
  }
  Mixture::Points points() {
    return {arrays, surplus.data(), temperature.data(), density.data(), heat_capacity.data(), count};
  }

  std::array<Values, 4> variables{};
  std::array<const double*, 4> arrays{};
  Values surplus{}, temperature{}, density{}, heat_capacity{};
};

TEST(Mixture, MergesEqualGasesAndPutsTheLargestFirst) {
  const Mixture mixture(streams, true);
  ASSERT_EQ(mixture.streams().size(), 3U);
  EXPECT_EQ(mixture.streams().front().mass_flow, 25.0);
  EXPECT_EQ(mixture.stream_index(cold_air), 0U);
  EXPECT_EQ(mixture.stream_index(methane), 2U);
  EXPECT_EQ(mixture.fuels().size(), 2U);
  EXPECT_EQ(mixture.species(), (std::vector<std::size_t>{N2, O2, Ar, CO2, H2O, CO, CH4}));
  EXPECT_TRUE(Mixture(streams, false).fuels().empty());
}

TEST(Mixture, TheSurplusesOfTheStreamsCancel) {
  const Mixture mixture(streams, true);
  const Thermo air = Thermo::of(dry_air());
  const double difference = air.enthalpy(1200.0) - air.enthalpy(300.0);
  EXPECT_NEAR(mixture.enthalpy_defect(hot_air), 0.2 * difference, 0.01);
  EXPECT_NEAR(mixture.enthalpy_defect(cold_air), -0.8 * difference, 0.01);
  EXPECT_EQ(mixture.enthalpy_defect(methane), 0.0);
}

TEST(Mixture, AmountsGiveTheStreamsMixedAndBurnt) {
  const Mixture mixture(streams, true);
  for (const auto& [progress, expected] : {std::pair{0.0, mixed(streams)}, std::pair{1.0, burnt(mixed(streams))}}) {
    const Composition found = mixture.masses(1.0, variables_at(progress));
    for (std::size_t species = 0; species < species_count; ++species) {
      EXPECT_NEAR(found[species], expected.composition[species], 1e-14) << species_name(species);
    }
    EXPECT_NEAR(mixture.thermo(1.0, variables_at(progress)).temperature(0.0), expected.temperature, 1e-4);
  }
}

TEST(Mixture, FindsThePropertiesOfEveryPointFromAnyGuess) {
  const Mixture mixture(streams, true);
  const Stream fed = mixed(streams);
  const double enthalpy = Thermo::of(fed.composition).enthalpy(fed.temperature);
  for (const double guess : {1.0, 1500.0, 1e5, std::nan("")}) {
    Ramp ramp(guess);
    ramp.surplus.fill(-4e5);
    Ramp::Values viscosity{};
    Ramp::Values conductivity{};
    mixture.find_temperatures(ramp.points(), 2e5);
    mixture.find_transport(ramp.points(), viscosity.data(), conductivity.data());
    for (std::size_t point = 0; point < Ramp::count; ++point) {
      Composition gas = fed.composition;
      add_scaled(gas, point / (Ramp::count - 1.0), combustion_change(fed.composition));
      const Thermo thermo = Thermo::of(gas);
      const double temperature = thermo.temperature(enthalpy - 4e5);
      ASSERT_NEAR(ramp.temperature[point], temperature, 1e-4) << point;
      ASSERT_NEAR(ramp.density[point] / thermo.density(temperature, 2e5), 1.0, 1e-6);
      ASSERT_NEAR(ramp.heat_capacity[point] / thermo.heat_capacity(temperature), 1.0, 1e-5);
      ASSERT_NEAR(viscosity[point] / transport(gas, temperature).viscosity, 1.0, 1e-5);
      ASSERT_NEAR(conductivity[point] / transport(gas, temperature).conductivity, 1.0, 1e-5);
    }
  }
}

TEST(Mixture, AnImpossibleEnthalpySpoilsOnlyItsOwnPoint) {
  Ramp ramp(1000.0);
  ramp.surplus[1] = -1e8;
  ramp.surplus[2] = 1e8;
  ramp.surplus[3] = std::nan("");
  Mixture(streams, true).find_temperatures(ramp.points(), 1e5);
  for (std::size_t point = 0; point < Ramp::count; ++point) {
    EXPECT_EQ(std::isnan(ramp.temperature[point]), point >= 1 && point <= 3) << point;
  }
  EXPECT_NEAR(ramp.temperature[0], mixed(streams).temperature, 1e-4);
}

}  // namespace
}  // namespace kilnflow::physics
