#include <gtest/gtest.h>

#include "physics/gas/minor_species.hpp"
#include "tests/physics/combustion/point_flame.hpp"

namespace kilnflow::physics::point {
namespace {

HotGas hot_gas(const EquilibriumState& state, double pressure) {
  const auto of = [&](std::size_t species) { return state.density(pressure) * state.moles[species]; };
  return {state.temperature, state.density(pressure), of(O2),       of(H2O),     of(N2),
          of(CO2),           of(minor::OH),           of(minor::O), of(minor::H)};
}

// Heywood (1988), eq. 11.11: 6e16 T^-0.5 exp(-69090/T) [O2]^0.5 [N2] in mol/(cm3 s), with O in full equilibrium.
// GRI-Mech 3.0's first step is half as fast again as his, and its other routes add a little.
TEST(NitricOxide, TheFirstRateIsTheTextbooksWithinItsConstants) {
  constexpr double t = 2200.0;
  const EquilibriumState state = Equilibrium().at_temperature(flue_gas, t, normal_pressure);
  const double per_cm3 = 1e-6 * state.density(normal_pressure);
  const double textbook =
      6e16 / std::sqrt(t) * std::exp(-69090.0 / t) * std::sqrt(state.moles[O2] * per_cm3) * state.moles[N2] * 0.030006;
  EXPECT_NEAR(ThermalRate::in(hot_gas(state, normal_pressure)).formation / textbook, 1.5, 0.3);
}

TEST(NitricOxide, ItStopsFormingAtEquilibrium) {
  for (const double t : {1700.0, 2500.0}) {
    const EquilibriumState state = Equilibrium().at_temperature(flue_gas, t, 5.0 * normal_pressure);
    const ThermalRate rate = ThermalRate::in(hot_gas(state, 5.0 * normal_pressure));
    EXPECT_NEAR(rate.at(state.mass_fraction(minor::NO)).first / rate.formation, 0.0, 1e-5);
  }
}

TEST(NitricOxide, TheMeanRateIsThatOfAQuadrature) {
  const Mixture mixture(std::array{Stream{20.0, 800.0, air}, Stream{1.0, 300.0, pure(CH4)}}, true);
  const auto rate = [&](double f, double variance) {
    return thermal_rate(rates_at(mixture, {1.0 - f, f}, variance), 1e-4);
  };
  for (const auto& [mean, rms] :
       {std::pair(0.03, 0.01), std::pair(0.045, 0.002), std::pair(0.055, 0.025), std::pair(0.2, 0.08)}) {
    double expected = 0.0;
    integrate(mean, rms * rms, [&](double f, double weight) { expected += weight * rate(f, 0.0); });
    EXPECT_NEAR(rate(mean, rms * rms) / expected, 1.0, 0.03) << mean;
  }
}

// Stoichiometric flames of hydrocarbons and air leave some tens of ppm (Fenimore 1971), and lean ones far less.
TEST(NitricOxide, APremixedFlameLeavesTensOfPpmPromptly) {
  const auto ppm = [](double ratio) {
    const std::array gases{Stream{1.0, 300.0, by_moles({{CH4, 0.5 * ratio}, {O2, 1.0}, {N2, 3.76}})}};
    const double carbon = 0.75 * gases[0].composition[CH4];
    return 1e6 * carbon * rates_at(Mixture(gases, true), {1.0}, 0.0).fronts[0].prompt;
  };
  EXPECT_GT(ppm(1.0), 30.0);
  EXPECT_LT(ppm(1.0), 100.0);
  EXPECT_LT(ppm(0.7), 5.0);
}

// The references of the next two tests are those of scripts/flamelets.
TEST(NitricOxide, APremixedFrontFormsWhatTheWholeMechanismGives) {
  struct Row {
    Species fuel;
    double ratio, preheat, formed;
  };
  for (const Row& row : {Row{H2, 0.5, 300.0, 1.99e-6}, Row{H2, 0.7, 300.0, 1.52e-5}, Row{CH4, 0.7, 300.0, 5.42e-6},
                         Row{CH4, 0.5, 700.0, 4.11e-6}}) {
    const double f = fraction_at(row.ratio, pure(row.fuel));
    const Stream gas = mixed(std::array{Stream{1.0 - f, row.preheat, air}, Stream{f, row.preheat, pure(row.fuel)}});
    EXPECT_NEAR(std::log2(formed_in_premixed_front(gas, normal_pressure, 1.5) / row.formed), 0.0, 1.0) << row.formed;
  }
  for (const Composition& gas : {air, flue_gas, pure(CH4), by_moles({{CH4, 1.0}, {O2, 0.63}, {N2, 2.37}})})
    EXPECT_EQ(formed_in_premixed_front({1.0, 300.0, gas}, normal_pressure, 1.5), 0.0);
}

// The mechanism leaves 0.78 to 0.96 of 200 ppm, and 0.52 to 0.85 of 800 ppm, with 1.5 to 2.8 % of methane.
TEST(NitricOxide, ReburningLeavesWhatTheWholeMechanismDoes) {
  const Composition gas = by_moles({{O2, 0.02}, {CO2, 0.1}, {H2O, 0.15}, {N2, 0.73}, {CH4, 0.02}});
  const auto left = [&](double temperature, double ppm) {
    const FrontYield front = rates_at(Mixture(std::array{Stream{1.0, temperature, gas}}, true), {1.0}, 0.0).fronts[0];
    const double first = 1e-6 * ppm * 30.0 / 28.0;
    double oxide = first;
    for (int step = 0; step < 100; ++step) oxide -= 0.01 * 0.75 * gas[CH4] * front.reburnt(oxide).first;
    return oxide / first;
  };
  EXPECT_NEAR(left(1500.0, 200.0), 0.87, 0.09);
  EXPECT_NEAR(left(1500.0, 800.0), 0.685, 0.165);
  EXPECT_EQ(left(800.0, 800.0), 1.0);
}

}  // namespace
}  // namespace kilnflow::physics::point
