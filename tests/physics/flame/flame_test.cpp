#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "physics/combustion/equilibrium.hpp"
#include "physics/combustion/soot.hpp"
#include "physics/flame/confined_flame.hpp"
#include "physics/flame/similar_flame.hpp"
#include "physics/gas/thermo.hpp"
#include "tests/physics/gases.hpp"

namespace kilnflow::physics {
namespace {

using std::numbers::pi;

SimilarFlame reference_flame() { return {pole_distance(0.12, 0.652 / 0.2), 17.2}; }

/// The example of Trubaev, Kuznetsov and Besedin (2008): air at 400 degC and a lining at 1450 degC.
ConfinedJet kiln() {
  return {.fuel = {1.5, 300.0, pure(CH4)},
          .air = {28.4, 673.15, dry_air()},
          .nozzle_diameter = 0.12,
          .radius = 2.0,
          .length = 60.0,
          .wall = [](double) { return FlameWall{.temperature = 1723.15}; }};
}

/// Traces in nitrogen, at an air demand of 10 and an air ratio of 2: the flame changes neither heat nor density.
ConfinedJet cool_jet(double temperature) {
  const Composition fuel = by_moles({{N2, 1.0}, {CO, 2e-7}});
  const Composition air = by_moles({{N2, 1.0}, {O2, 1e-8}});
  return {.fuel = {0.1, temperature, fuel},
          .air = {2.0, temperature, air},
          .nozzle_diameter = 0.05,
          .radius = 0.5,
          .length = 20.0};
}

TEST(SimilarFlame, MatchesTheRecomputedTable) {
  const SimilarFlame flame = reference_flame();
  EXPECT_NEAR(flame.pole, 0.5135, 0.5135e-3);
  EXPECT_NEAR(flame.length(), 22.851, 22.851e-3);
  const std::array<std::array<double, 3>, 6> rows{{{0.0, 1.0027, 0.2228},
                                                   {0.1, 0.7875, 0.6253},
                                                   {0.25, 0.5284, 0.9374},
                                                   {0.5, 0.2248, 1.1355},
                                                   {0.75, 0.0543, 1.0130},
                                                   {1.0, 0.0, 0.0}}};
  for (const auto& [share, unburnt, front] : rows) {
    EXPECT_NEAR(flame.unburnt(share * flame.length()), unburnt, 1e-3 * unburnt) << share;
    EXPECT_NEAR(flame.front_radius(share * flame.length()), front, 1e-3 * front) << share;
  }
}

TEST(SimilarFlame, ItsProfilesCarryTheUnburntFuel) {
  const SimilarFlame flame = reference_flame();
  const double x = 6.0;
  const double front = flame.front_radius(x);
  EXPECT_NEAR(flame.mixture_fraction(x, front), 1.0 / 18.2, 1e-12);
  const double fuel_flow = 0.652 * 200.0 * 0.25 * pi * 0.12 * 0.12;
  constexpr int rings = 2000;
  double flow = 0.0;
  for (int ring = 0; ring < rings; ++ring) {
    const double r = (ring + 0.5) * front / rings;
    const double fuel = (18.2 * flame.mixture_fraction(x, r) - 1.0) / 17.2;
    flow += 0.2 * flame.speed(x, r, 200.0 * fuel_flow, 0.2) * fuel * 2.0 * pi * r * front / rings;
  }
  // Eq. 2.40 rounds this factor to one.
  EXPECT_NEAR(flow / fuel_flow, 4.0 * 6.84 * 2.37 / (7.9 * 7.9) * flame.unburnt(x), 1e-5);
}

TEST(ConfinedFlame, AtOneDensityIsTheSimilarFlame) {
  const ConfinedFlame flame = march(cool_jet(300.0));
  const SimilarFlame exact{2.37 * 0.05, 10.0};
  EXPECT_NEAR(flame.pole, exact.pole, 1e-5);
  EXPECT_NEAR(flame.length, 2.37 * 0.05 * 26.5, 1e-4);
  EXPECT_NEAR(flame.jet_length.value_or(0.0), 20.0 * 0.05 / 0.322, 1e-4);
  for (const FlameSection& section : flame.sections) {
    const double air = std::min(0.322 * section.x / 0.05, 20.0);
    EXPECT_NEAR(section.entrained, air, 1e-3);
    EXPECT_NEAR(section.unburnt, std::min(std::max(exact.unburnt(section.x), 1.0 - air / 10.0), 1.0), 1e-4);
  }
}

TEST(ConfinedFlame, EndsWithinTheJetSectionInMuchAir) {
  ConfinedJet jet = cool_jet(300.0);
  jet.air.mass_flow = 50.0;
  const ConfinedFlame flame = march(jet);
  EXPECT_FALSE(flame.jet_length);
  EXPECT_NEAR(flame.length, 2.37 * 0.05 * 26.5, 1e-4);
}

TEST(ConfinedFlame, ScalesWithThePoleFactorAndTheMomentum) {
  ConfinedJet jet = kiln();
  jet.wall = nullptr;
  const double length = march(jet).length;
  jet.pole_factor = 0.7;
  EXPECT_NEAR(march(jet).length, 0.7 * length, 1e-6 * length);
  jet.pole_factor = 1.0;
  jet.added_momentum = 3.0 * jet.momentum();
  EXPECT_NEAR(march(jet).length, 0.5 * length, 1e-6 * length);
}

TEST(ConfinedFlame, RecirculatesIfTheAirRunsOutBeforeTheWall) {
  ConfinedJet jet = cool_jet(300.0);
  const double widest = 0.211 * (20.0 * 0.05 / 0.322 + 2.37 * 0.05);
  jet.radius = 0.99 * widest;
  EXPECT_FALSE(march(jet).recirculates);
  jet.radius = 1.01 * widest;
  EXPECT_TRUE(march(jet).recirculates);
}

TEST(ConfinedFlame, EndsInEquilibriumBetweenAdiabaticWalls) {
  ConfinedJet jet = kiln();
  jet.wall = nullptr;
  const ConfinedFlame flame = march(jet);
  const Stream all = mixed(std::array{jet.fuel, jet.air});
  EXPECT_NEAR(flame.sections.back().mean_temperature, equilibrium_flame(all, normal_pressure).temperature, 0.01);
  EXPECT_LT(flame.sections.back().mean_temperature, burnt(all).temperature - 50.0);
  const double hottest = highest_equilibrium_temperature(std::array{jet.fuel, jet.air}, normal_pressure);
  for (const FlameSection& section : flame.sections) EXPECT_LT(section.jet_temperature, hottest);
}

TEST(ConfinedFlame, HasAMaximumInEachSection) {
  const ConfinedFlame flame = march(kiln());
  std::vector<double> maxima;
  for (std::size_t step = 1; step + 1 < flame.sections.size(); ++step) {
    const double here = flame.sections[step].jet_temperature;
    if (here > std::max(flame.sections[step - 1].jet_temperature, flame.sections[step + 1].jet_temperature)) {
      maxima.push_back(flame.sections[step].x);
    }
  }
  ASSERT_EQ(maxima.size(), 2U);
  EXPECT_LT(maxima[0], flame.jet_length.value_or(0.0));
  EXPECT_GT(maxima[1], flame.jet_length.value_or(0.0));
}

TEST(ConfinedFlame, CoolsAsAGreyGasInAGreyTube) {
  ConfinedJet jet = cool_jet(990.0);
  jet.absorption = 0.5;
  jet.wall = [](double x) { return x < 5.0 ? FlameWall{} : FlameWall{.emissivity = 0.7, .temperature = 400.0}; };
  jet.stops = {5.0};
  const double exit = march(jet).sections.back().mean_temperature;
  const double emissivity = 1.0 / (1.0 / (1.0 - std::exp(-0.5 * 0.9)) + 1.0 / 0.7 - 1.0);
  constexpr int parts = 1000;
  double length = 0.0;
  for (int part = 0; part < parts; ++part) {
    const double temperature = std::lerp(exit, 990.0, (part + 0.5) / parts);
    const double loss = pi * emissivity * stefan_boltzmann * (std::pow(temperature, 4) - std::pow(400.0, 4));
    length += 2.1 * Thermo::of(pure(N2)).heat_capacity(temperature) * (990.0 - exit) / parts / loss;
  }
  EXPECT_NEAR(length, 15.0, 15e-3);
}

TEST(ConfinedFlame, RefusesAWallThatDrainsIt) {
  ConfinedJet jet = kiln();
  jet.wall = [](double) { return FlameWall{.uptake = [](double) { return 1e6; }}; };
  EXPECT_THROW(static_cast<void>(march(jet)), std::domain_error);
}

TEST(FlameWallState, FollowsTheEquationsOfTheBook) {
  const GlowingJet jet{by_moles({{CO2, 0.1}, {H2O, 0.15}, {N2, 0.75}}), 1900.0, normal_pressure, 1.0, 2.0, {}};
  const auto opacity = [](double temperature) {
    return 1.0 - std::exp(-1.8 * 0.25 * (1.02 / std::sqrt(0.25 * 1.8) - 0.1) * (1.0 - 0.37e-3 * temperature));
  };
  const double effective = 1.0 / (1.0 / opacity(1400.0) + (1.0 / 0.8 - 1.0) * 0.5);
  const double from_jet =
      effective * stefan_boltzmann * (opacity(1900.0) / opacity(1400.0) * std::pow(1900.0, 4) - std::pow(1400.0, 4));
  EXPECT_NEAR(radiative_flux(jet, 1400.0, 0.8), 0.5 * from_jet, 1e-6);

  const auto conducted = [&](double temperature) { return 0.5 * from_jet * (temperature - 300.0) / 1100.0; };
  EXPECT_NEAR(balance_wall(jet, {.uptake = conducted}, 500.0).temperature.value_or(0.0), 1400.0, 1e-3);
  const FlameWallState greedy = balance_wall(jet, {.uptake = [](double) { return 1e7; }}, 500.0);
  EXPECT_FALSE(greedy.temperature);
  EXPECT_EQ(greedy.flux, 1e7);
}

TEST(Soot, FormsOnlyBetweenItsLimits) {
  const SootRates rates;
  EXPECT_NEAR(rates.formation(5000.0, 2.0, 2000.0), 1.5 * 5000.0 * 8.0 * std::exp(-10.0), 1e-12);
  EXPECT_NEAR(rates.formation(5000.0, 3.0, 2000.0), 0.5 * 1.5 * 5000.0 * 27.0 * std::exp(-10.0), 1e-12);
  EXPECT_EQ(rates.formation(5000.0, 1.5, 2000.0), 0.0);
  EXPECT_EQ(rates.formation(5000.0, 3.4, 2000.0), 0.0);
}

TEST(Soot, BurnsWithTheEddiesOrWithItsShareOfTheOxygen) {
  const SootRates rates;
  EXPECT_DOUBLE_EQ(rates.oxidation_rate(10.0, 1e-3, 0.1, 0.0), 40.0);
  EXPECT_NEAR(rates.oxidation_rate(10.0, 0.03, 0.01, 0.12), 40.0 * 0.01 / (0.08 + 0.12), 2e-3);
  EXPECT_EQ(rates.oxidation_rate(10.0, 0.0, 0.0, 0.0), 0.0);
}

TEST(Soot, ComesFromHydrocarbonsAlone) {
  const Hydrocarbons found = hydrocarbons_in(by_moles({{C3H8, 1.0}, {CO, 1.0}, {H2, 1.0}}));
  EXPECT_NEAR(found.moles, 1e3 / (44.097 + 28.010 + 2.016), 1e-3);
  EXPECT_NEAR(found.carbon, 36.033 / (44.097 + 28.010 + 2.016), 1e-5);
}

}  // namespace
}  // namespace kilnflow::physics
