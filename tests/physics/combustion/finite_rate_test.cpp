// The references are those of GRI-Mech 3.0 in Cantera 3.2, as scripts/flamelets prints them.

#include <gtest/gtest.h>

#include <random>

#include "physics/combustion/radical_pool.hpp"
#include "tests/physics/combustion/point_flame.hpp"

namespace kilnflow::physics::point {
namespace {

struct Reference {
  Composition fuel;
  double decay, temperature, monoxide, thermal;
  double preheat = 300.0;
  double atmospheres = 1.0;
  Composition oxidiser = air;
};

TEST(Flamelet, ItsMeansAreThoseOfTheWholeMechanism) {
  const std::vector<Reference> references{
      {pure(CH4), 3000, 1930, 0.0248, 0.0117},
      {pure(CH4), 300, 1977, 0.0240, 0.00607},
      {pure(CH4), 3, 1996, 0.0264, 0.0023},
      {pure(CH4), 3000, 2366, 0.0378, 0.327, 1100.0},
      {pure(CH4), 300, 2409, 0.0363, 0.28, 1100.0},
      {pure(CH4), 300, 2007, 0.0226, 0.0111, 300.0, 5.0},
      {pure(CH4), 3000, 2952, 0.2030, 3.35, 300.0, 1.0, by_moles({{O2, 95}, {N2, 5}})},
      {pure(C3H8), 300, 2020, 0.0298, 0.0104},
      {by_moles({{CH4, 1}, {H2, 1}}), 300, 2025, 0.0215, 0.00835},
      {pure(H2), 3000, 2148, 0.0, 0.0499},
      {pure(H2), 30, 2207, 0.0, 0.0233},
      {by_moles({{H2, 1}, {N2, 1}}), 300, 1732, 0.0, 0.0012},
      {by_moles({{CO, 4}, {H2, 3}, {N2, 3}}), 300, 1962, 0.0443, 0.0083},
      {top_gas, 100, 1461, 0.0306, 0.00012, 800.0},
      {top_gas, 3, 1489, 0.0276, 7.18e-6, 800.0},
      {by_moles({{CO, 98}, {H2O, 2}}), 30, 2180, 0.0614, 0.0353},
      {by_moles({{NH3, 7}, {H2, 3}}), 3, 1915, 0.0, 0.0}};  // its N2O comes from the fuel
  for (const Reference& row : references) {
    const double pressure = row.atmospheres * normal_pressure;
    const Flame flame({{100.0, row.preheat, row.oxidiser}, {1.0, 300.0, row.fuel}}, pressure);
    const double f = fraction_at(1.0, row.fuel, row.oxidiser);
    const double variance = std::pow(0.3 * std::min(f, 1.0 - f), 2);
    const Flame::State state = flame.at({1.0 - f, f}, variance, 0.0, row.decay);
    const double thermal = thermal_rate(rates_at(flame.mixture, {1.0 - f, f}, variance, row.decay, pressure), 0.0);
    EXPECT_NEAR(state.temperature, row.temperature, 25.0);
    EXPECT_NEAR(state.gas[CO], row.monoxide, 0.15 * row.monoxide + 1e-9) << row.temperature;
    if (row.thermal == 0.0) continue;
    EXPECT_NEAR(std::log(thermal / row.thermal), 0.0, std::log(1.5)) << row.temperature;
  }
}

TEST(Flamelet, GasThatNeverPassesAFrontIsInEquilibrium) {
  const Flame flame({{100.0, 300.0, air}, {1.0, 300.0, pure(CH4)}});
  const std::vector<double> lean{0.955, 0.045};
  EXPECT_EQ(flame.at(lean, 1e-6, 0.0, 100.0).gas[CO], flame.at(lean, 1e-6).gas[CO]);
}

TEST(Flamelet, AnyStrainLeavesAGasThatCanExist) {
  std::mt19937 random(1);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the same points in every run
  const auto share = [&] { return std::uniform_real_distribution(0.0, 1.0)(random); };
  for (const Composition& fuel : {pure(CH4), pure(H2), pure(CO), pure(NH3), pure(H2S), pure(S2), coke_oven_gas, top_gas,
                                  by_moles({{CH4, 1.0}, {O2, 0.63}, {N2, 2.37}})}) {
    for (const Composition& oxidiser : {air, pure(O2), flue_gas}) {
      const Flame flame({{100.0, 300.0, oxidiser}, {1.0, 300.0, fuel}});
      for (int point = 0; point < 200; ++point) {
        const double f = std::pow(share(), 3);
        const double variance = std::pow(share(), 3) * f * (1.0 - f);
        const double decay = std::pow(10.0, 9.0 * share() - 3.0);
        const Flame::State state =
            flame.at({1.0 - f, f}, variance, 0.0, decay, 1e-3 * share() * (f * (1.0 - f) - variance));
        ASSERT_GT(state.temperature, 299.0);
        ASSERT_GE(state.burnout, 0.0);
        for (const Species species : state.gas.present())
          ASSERT_GT(state.gas[species], -1e-6) << species_name(species) << " at " << f;
      }
    }
  }
}

TEST(RadicalPool, AtTheExcessOfEquilibriumItIsEquilibrium) {
  for (const double ratio : {0.6, 1.0, 1.3}) {
    const Composition gas = by_moles({{CH4, 0.5 * ratio}, {O2, 1.0}, {Ar, 3.76}, {SO2, ratio > 1.0 ? 0.0 : 0.5}});
    const EquilibriumState exact = Equilibrium().at_temperature(gas, 2100.0, normal_pressure);
    const Composition burnt_out = fully_burnt(gas);
    const auto moles = [&](Species species) { return burnt_out[species] / molar_mass(species); };
    const double spare = moles(O2) - 0.5 * exact.moles[any_species_named("SO3")];  // the pool has no SO3
    const double excess = exact.moles[O2] + exact.moles[minor::O] +
                          0.5 * (exact.moles[minor::OH] + exact.moles[minor::H]) - std::max(spare, 0.0);
    const radicals::Pool pool = radicals::partial_equilibrium(
        {.dioxide = moles(CO2), .water = moles(H2O), .sulphur = moles(SO2), .oxygen = spare}, excess,
        radicals::temperature_of(2100.0), 8);
    EXPECT_NEAR(pool.monoxide[0] / exact.moles[CO], 1.0, 0.01) << ratio;
    EXPECT_NEAR(pool.hydroxyl[0] / exact.moles[minor::OH], 1.0, 0.01) << ratio;
    EXPECT_NEAR(pool.oxygen_atoms[0] / exact.moles[minor::O], 1.0, 0.01) << ratio;
    EXPECT_NEAR(pool.hydrogen_atoms[0] / exact.moles[minor::H], 1.0, 0.01) << ratio;
  }
}

// A factor of two is about 25 K. Near 1100 K, where the chain starts to branch, 25 K are a factor of five.
TEST(Burnout, ItsRateIsThatOfTheWholeMechanism) {
  struct Row {
    double atmospheres, oxygen, water, first;
    std::array<double, 6> rates;
  };
  constexpr std::array temperatures{800.0, 900.0, 1000.0, 1100.0, 1200.0, 1400.0};
  for (const Row& row : {Row{1, 0.03, 0.15, 2e-3, {0.000719, 0.0187, 0.315, 6.56, 169, 765}},
                         Row{1, 0.03, 0.15, 1e-4, {0.00017, 0.0032, 0.0593, 1.75, 43.6, 159}},
                         Row{1, 0.002, 0.15, 1e-3, {0.000404, 0.00877, 0.146, 12.5, 64.1, 43.7}},
                         Row{1, 0.15, 0.02, 2e-3, {0.000785, 0.0264, 0.668, 25.4, 123, 559}},
                         Row{1, 0.05, 0.1, 2e-2, {0.00168, 0.0629, 1.28, 57, 532, 2310}},
                         Row{5, 0.03, 0.15, 2e-3, {0.000967, 0.0166, 0.198, 1.96, 16.8, 1040}}}) {
    const double left = row.first / std::sqrt(8.0);
    const radicals::FlueGas gas{
        .monoxide = left, .dioxide = 0.1, .water = row.water, .oxygen = row.oxygen - 0.5 * (row.first - left)};
    for (std::size_t column = 0; column < temperatures.size(); ++column) {
      const Lanes rate = radicals::burnout_rate(gas, radicals::temperature_of(temperatures[column]),
                                                row.atmospheres * normal_pressure);
      EXPECT_NEAR(std::log2(rate[0] / row.rates[column]), 0.0, std::log2(temperatures[column] == 1100.0 ? 5.0 : 2.0))
          << row.rates[column];
    }
  }
}

TEST(Burnout, LaggingMonoxideKeepsTheEnthalpyAndTakesTheOxygenOfHydrogenFirst) {
  const Flame flame({{100.0, 300.0, air}, {1.0, 300.0, pure(CH4)}});
  for (const double ratio : {0.9, 1.2}) {
    const double f = fraction_at(ratio, pure(CH4));
    const std::vector<double> fractions{1.0 - f, f};
    const double defect = flame.surplus_at(fractions, 950.0);
    const Flame::State plain = flame.at(fractions, 0.0, defect);
    const Flame::State held = flame.at(fractions, 0.0, defect, 0.0, 0.01);
    EXPECT_NEAR(held.gas[CO] - plain.gas[CO], 0.01, 1e-9);
    EXPECT_NEAR(held.gas[O2] - plain.gas[O2], ratio < 1.0 ? 0.01 * oxygen_demand(pure(CO)) : 0.0, 1e-7);
    EXPECT_NEAR(Thermo::of(held.gas).enthalpy(held.temperature), Thermo::of(plain.gas).enthalpy(plain.temperature),
                1.0);
    EXPECT_NEAR(held.density / Thermo::of(held.gas).density(held.temperature, normal_pressure), 1.0, 1e-6);
  }
}

}  // namespace
}  // namespace kilnflow::physics::point
