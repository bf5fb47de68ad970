#include <gtest/gtest.h>

#include <boost/math/special_functions/beta.hpp>
#include <cmath>
#include <numeric>
#include <random>
#include <utility>
#include <vector>

#include "physics/combustion/beta_pdf.hpp"
#include "physics/combustion/equilibrium.hpp"
#include "physics/combustion/equilibrium_pdf.hpp"
#include "physics/constants.hpp"
#include "tests/physics/combustion/point_flame.hpp"

namespace kilnflow::physics::point {
namespace {

TEST(Lanes, HaveTheLibrarysFunctions) {
  for (int step = -290; step < 290; ++step) {
    const double x = 1.01 * step;
    EXPECT_NEAR(exp(Lanes(x))[5] / std::exp(x), 1.0, 1e-8);
    EXPECT_NEAR(log(Lanes(std::exp(x)))[2], x, 1e-12);
  }
}

TEST(BetaPdf, ItsMassIsTheIncompleteBetaFunction) {
  for (const double a : {1e-4, 0.3, 2.0, 90.0}) {
    for (const double b : {0.01, 1.0, 40.0, 3000.0}) {
      const double mean = a / (a + b);
      BetaPdf pdf(mean, mean * (1.0 - mean) / (a + b + 1.0));
      for (const double f : {0.001, 0.03, 0.055, 0.4, 0.7, 0.99}) {
        const double exact = boost::math::ibeta(a, b, f);
        EXPECT_NEAR(pdf.below(f)[0][0], exact, 1e-5 * std::min(exact, 1.0 - exact) + 1e-9) << a << ' ' << b;
      }
    }
  }
}

TEST(BetaPdf, SamplesKeepTheMeanAndTheVariance) {
  for (const double mean : {1e-4, 0.05, 0.055, 0.7}) {
    for (const double segregation : {0.0, 1e-6, 0.05, 0.9, 1.0}) {
      const double variance = segregation * mean * (1.0 - mean);
      BetaPdf pdf(mean, variance);
      std::array<double, 3> moments{};
      for (const auto& [from, to] : {std::pair(0.0, 0.05), std::pair(0.05, 0.1), std::pair(0.1, 1.0)}) {
        for (const auto& [f, weight] : pdf.sample(from, pdf.below(from), to, pdf.below(to))) {
          EXPECT_TRUE(f[0] >= from - 1e-12 && f[0] <= to + 1e-12);
          for (int power = 0; power < 3; ++power) moments[power] += weight[0] * std::pow(f[0] - mean, power);
        }
      }
      EXPECT_NEAR(moments[0], 1.0, 1e-8);
      EXPECT_NEAR(moments[1], 0.0, 1e-8);
      EXPECT_NEAR(moments[2], variance, 1e-8);
    }
  }
}

TEST(EquilibriumPdf, WithoutVarianceItIsEquilibrium) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> uniform;
  for (const Composition& fuel : {pure(CH4), pure(H2), pure(C3H8), coke_oven_gas}) {
    for (const double preheat : {300.0, 1300.0}) {
      const Flame flame({{100.0, preheat, air}, {1.0, 300.0, fuel}});
      double worst = 0.0;
      for (int trial = 0; trial < 300; ++trial) {
        const double f = fraction_at(1.5 * uniform(random), fuel);
        const double defect =
            trial % 2 == 0 ? 0.0 : (0.2 - uniform(random)) * 1e3 * flame.exactly({1.0 - f, f}).temperature;
        const EquilibriumState exact = flame.exactly({1.0 - f, f}, defect);
        if (!(exact.temperature > 1100.0) && defect != 0.0) continue;
        const Flame::State state = flame.at({1.0 - f, f}, 0.0, defect);
        worst = std::max(worst, std::abs(state.temperature - exact.temperature));
        EXPECT_NEAR(state.density / exact.density(normal_pressure), 1.0, 3e-3);
        EXPECT_NEAR(state.gas[CO], exact.mass_fraction(CO), 1e-3);
      }
      EXPECT_LT(worst, 3.0);
    }
  }
}

// Cantera's stored results.
TEST(EquilibriumPdf, APremixedGasAloneBurnsToEquilibriumHoweverRich) {
  for (const auto& [ratio, expected] : {std::pair(0.881818, 2111.48), std::pair(2.045455, 1536.53)}) {
    const Flame flame({{1.0, 300.0, by_moles({{CH4, 0.5 * ratio}, {O2, 1.0}, {N2, 3.76}})}});
    EXPECT_NEAR(flame.at({1.0}).temperature, expected, 0.1);
  }
}

// The flue gas of a furnace with 5 % of excess air, mixed to within 0.5 %: its richest states are ten deviations away.
TEST(EquilibriumPdf, AWellMixedFlueGasHoldsNoFalseCO) {
  const Flame flame({{20.0, 800.0, air}, {1.0, 300.0, pure(CH4)}});
  const double f = fraction_at(0.95, pure(CH4));
  const double exact = flame.exactly({1.0 - f, f}, -2e6).mass_fraction(CO);
  EXPECT_NEAR(flame.at({1.0 - f, f}, 25e-6 * f * f, -2e6).gas[CO], exact, 3e-6);
}

TEST(EquilibriumPdf, BeyondTheRichLimitTheFuelOnlyMixes) {
  const Flame flame({{20.0, 300.0, air}, {1.0, 300.0, pure(CH4)}});
  const double limit = fraction_at(1.5, pure(CH4));
  const Flame::State state = flame.at({0.5, 0.5});
  const double reacted = 0.5 / (1.0 - limit);
  EXPECT_NEAR(state.gas[CH4], 1.0 - reacted, 1e-4);
  EXPECT_NEAR(state.gas[CO], reacted * flame.exactly({1.0 - limit, limit}).mass_fraction(CO), 1e-5);
  EXPECT_NEAR(flame.at({0.0, 1.0}).temperature, 300.0, 1e-3);
}

TEST(EquilibriumPdf, MeansAreThoseOfAQuadrature) {
  const Flame flame({{20.0, 800.0, air}, {1.0, 300.0, pure(CH4)}});
  for (const auto& [mean, rms] :
       {std::pair(0.02, 0.008), std::pair(0.055, 0.003), std::pair(0.055, 0.025), std::pair(0.2, 0.08)}) {
    double temperature = 0.0;
    double fourth = 0.0;
    double volume = 0.0;
    double monoxide = 0.0;
    integrate(mean, rms * rms, [&](double f, double weight) {
      const Flame::State state = flame.at({1.0 - f, f});
      temperature += weight * state.temperature;
      fourth += weight * std::pow(state.temperature, 4);
      volume += weight / state.density;
      monoxide += weight * state.gas[CO];
    });
    const Flame::State state = flame.at({1.0 - mean, mean}, rms * rms);
    EXPECT_NEAR(state.temperature, temperature, 4.0);
    EXPECT_NEAR(state.density * volume, 1.0, 3e-3);
    EXPECT_NEAR(state.emission_factor, fourth / std::pow(temperature, 4), 0.01);
    EXPECT_NEAR(state.gas[CO], monoxide, 5e-4);
  }
}

/// The worst error of temperature in blends of methane, hot air and the other gases, without variance and above
/// 1100 K.
double worst_among_blends(const std::vector<Stream>& others) {
  std::vector<Stream> streams{{100.0, 1100.0, air}, {5.0, 300.0, pure(CH4)}};
  streams.insert(streams.end(), others.begin(), others.end());
  const Flame flame(streams);
  std::mt19937 random(2);
  std::uniform_real_distribution<double> uniform;
  double worst = 0.0;
  for (int trial = 0; trial < 300; ++trial) {
    std::vector<double> mixture_fractions{uniform(random), 0.0};
    double oxygen = mixture_fractions[0] * air[O2];
    for (const Stream& other : others)
      oxygen += mixture_fractions.emplace_back(std::pow(uniform(random), 3)) * other.composition[O2];
    mixture_fractions[1] = 1.4 * uniform(random) * oxygen / oxygen_demand(pure(CH4));
    const double sum = std::accumulate(mixture_fractions.begin(), mixture_fractions.end(), 0.0);
    for (double& share : mixture_fractions) share /= sum;
    const double exact = flame.exactly(mixture_fractions).temperature;
    if (exact > 1100.0) worst = std::max(worst, std::abs(flame.at(mixture_fractions).temperature - exact));
    const Composition gas =
        flame.at(mixture_fractions, uniform(random) * mixture_fractions[1] * 0.2, -5e5 * uniform(random)).gas;
    EXPECT_GT(*std::ranges::min_element(gas), -1e-4);
  }
  return worst;
}

TEST(EquilibriumPdf, ItServesEveryBlendOfSeveralGases) {
  const Stream enriched{4.0, 300.0, by_moles({{O2, 0.4}, {N2, 0.6}})};
  const Stream pilot{3.0, 1800.0, flue_gas};
  const Stream dioxide{2.0, 1100.0, pure(CO2)};
  EXPECT_LT(worst_among_blends({pilot}), 5.0);
  EXPECT_LT(worst_among_blends({enriched}), 5.0);
  EXPECT_LT(worst_among_blends({{4.0, 300.0, pure(O2)}}), 5.0);
  EXPECT_LT(worst_among_blends({dioxide, {1.0, 400.0, pure(H2O)}}), 5.0);
  EXPECT_LT(worst_among_blends({enriched, pilot, dioxide}), 5.0);
}

TEST(EquilibriumPdf, ARichPilotIsInEquilibrium) {
  const Stream pilot{2.0, 1900.0, by_moles({{CO2, 0.7}, {CO, 0.5}, {H2O, 2.1}, {H2, 0.3}, {N2, 7.52}})};
  const Flame flame({{20.0, 300.0, air}, pilot, {1.0, 300.0, pure(CH4)}});
  for (const std::vector<double>& mixture_fractions : {std::vector{0.0, 1.0, 0.0}, std::vector{0.5, 0.48, 0.02}}) {
    EXPECT_NEAR(flame.at(mixture_fractions).temperature, flame.exactly(mixture_fractions).temperature, 3.0);
  }
}

TEST(EquilibriumPdf, UnlikeFuelsBurnTogetherToEquilibrium) {
  const Flame flame({{200.0, 700.0, air}, {4.0, 300.0, top_gas}, {3.0, 300.0, pure(C3H8)}, {1.0, 400.0, pure(H2)}});
  std::mt19937 random(3);
  std::uniform_real_distribution<double> uniform;
  for (int trial = 0; trial < 300; ++trial) {
    std::vector<double> mixture_fractions{0.0, uniform(random), 0.1 * uniform(random), 0.03 * uniform(random)};
    const Stream fuels = flame.blend(mixture_fractions);
    mixture_fractions[0] = fuels.mass_flow * oxygen_demand(fuels.composition) / (air[O2] * (0.4 + uniform(random)));
    const double sum = std::accumulate(mixture_fractions.begin(), mixture_fractions.end(), 0.0);
    for (double& share : mixture_fractions) share /= sum;
    EXPECT_NEAR(flame.at(mixture_fractions).temperature, flame.exactly(mixture_fractions).temperature, 1.0);
    EXPECT_NEAR(flame.at(mixture_fractions).gas[CO], flame.exactly(mixture_fractions).mass_fraction(CO), 1e-4);
  }
}

TEST(EquilibriumPdf, OxygenFlamesAreInEquilibriumAtAnyPressure) {
  for (const Composition& fuel : {pure(CH4), pure(H2), pure(CO), pure(C3H8)}) {
    for (const double pressure : {3e4, normal_pressure, 3e6}) {
      const Flame flame({{10.0, 300.0, pure(O2)}, {1.0, 300.0, fuel}}, pressure);
      for (const double ratio : {0.1, 0.5, 1.0, 1.4}) {
        const double f = fraction_at(ratio, fuel, pure(O2));
        EXPECT_NEAR(flame.at({1.0 - f, f}).temperature, flame.exactly({1.0 - f, f}).temperature, 2.0);
      }
    }
  }
}

TEST(EquilibriumPdf, SulphurBurnsAndItsSurplusStays) {
  const Flame flame({{10.0, 400.0, air}, {1.0, 800.0, pure(S2)}});
  const double lean = fraction_at(0.6, pure(S2));
  EXPECT_NEAR(flame.at({1.0 - lean, lean}).temperature, flame.exactly({1.0 - lean, lean}).temperature, 2.0);
  const double rich = fraction_at(1.25, pure(S2));
  EXPECT_NEAR(flame.at({1.0 - rich, rich}).gas[S2], 0.2 * rich, 1e-9);
}

TEST(EquilibriumPdf, TheFlueGasOfARichFurnaceIsInEquilibrium) {
  for (const double ratio : {1.43, 2.0, 2.5}) {
    const double f = fraction_at(ratio, pure(CH4));
    const Flame flame({{1.0 - f, 700.0, air}, {f, 300.0, pure(CH4)}});
    EXPECT_NEAR(flame.at({1.0 - f, f}).temperature, flame.exactly({1.0 - f, f}).temperature, 1.0);
    EXPECT_NEAR(flame.at({1.0 - f, f}).gas[CO] / flame.exactly({1.0 - f, f}).mass_fraction(CO), 1.0, 1e-3);
  }
}

// Flue gas that a wall has cooled meets fresh gases. Whatever the variance, nothing there has cooled any of them.
TEST(EquilibriumPdf, NoMixtureOfCooledFlueGasIsColderThanItsParts) {
  constexpr double coldest = 293.0;
  std::mt19937 random(4);
  std::uniform_real_distribution<double> uniform;
  const Composition premixed = by_moles({{CH4, 0.25}, {O2, 0.157}, {N2, 0.593}});
  for (const Composition& oxidiser : {air, pure(O2)}) {
    for (const auto& [first, second] : {std::pair(pure(CH4), top_gas), {pure(H2), pure(C3H8)}, {premixed, pure(CO)}}) {
      const Flame flame({{100.0, coldest, oxidiser}, {2.0, coldest, first}, {1.0, coldest, second}});
      for (int trial = 0; trial < 3000; ++trial) {
        const std::size_t fuel = 1 + trial % 2;
        const Composition& burning = flame.mixture.streams()[fuel].composition;
        std::vector<double> mixture_fractions(3);
        mixture_fractions[fuel] =
            (0.5 + 0.5 * uniform(random)) * oxidiser[O2] / (oxygen_deficit(burning) + oxidiser[O2]);
        mixture_fractions[0] = 1.0 - mixture_fractions[fuel];
        const double flue = std::pow(uniform(random), 2);
        const double defect =
            flue * flame.surplus_at(mixture_fractions, coldest + 1200.0 * std::pow(uniform(random), 3));
        for (double& share : mixture_fractions) share *= flue;
        mixture_fractions[trial % 3] += 1.0 - flue;
        const Flame::State state = flame.at(mixture_fractions, 0.25 * std::pow(uniform(random), 6), defect);
        ASSERT_GT(state.temperature, coldest - 0.5) << trial;
        ASSERT_GT(*std::ranges::min_element(state.gas), -1e-6) << trial;
      }
    }
  }
}

TEST(EquilibriumPdf, AWallMayCoolGasBelowTheInletsAndAnImpossibleEnthalpyHasNoTemperature) {
  const Flame flame({{20.0, 900.0, air}, {1.0, 600.0, pure(CH4)}});
  const std::vector mixture_fractions{0.96, 0.04};
  EXPECT_NEAR(flame.at(mixture_fractions, 1e-3, flame.surplus_at(mixture_fractions, 400.0)).temperature, 400.0, 1e-3);
  EXPECT_TRUE(std::isnan(flame.at(mixture_fractions, 1e-3, -1e7).temperature));
  EXPECT_TRUE(std::isnan(flame.at(mixture_fractions, 1e-3, NAN).temperature));
}

}  // namespace
}  // namespace kilnflow::physics::point
