#include <gtest/gtest.h>

#include <cmath>
#include <numeric>
#include <random>
#include <utility>
#include <vector>

#include "physics/combustion/beta_pdf.hpp"
#include "physics/combustion/nitric_oxide.hpp"
#include "physics/combustion/pdf_table.hpp"
#include "physics/constants.hpp"
#include "tests/physics/gases.hpp"

namespace kilnflow::physics {
namespace {

const Composition air = by_moles({{O2, 1.0}, {N2, 3.76}});
const Composition flue_gas = by_moles({{CO2, 1.0}, {H2O, 2.0}, {N2, 9.0}, {O2, 0.4}});

/// A table, and the state that it gives at one point.
class Flame {
 public:
  struct State {
    double temperature = 1000.0;
    double density = 0.0;
    double emission_factor = 0.0;
    Composition gas{};
    PdfTable::Excess excess{};
  };

  /// The streams come by falling flow.
  explicit Flame(const std::vector<Stream>& streams, double rich_limit = 1.5)
      : mixture(streams, true, true), table(mixture, normal_pressure, rich_limit) {}

  [[nodiscard]] State at(const std::vector<double>& shares, double variance = 0.0, double surplus = 0.0) const {
    std::vector<double> amounts(shares.begin() + 1, shares.end());
    amounts.resize(mixture.terms().size());
    const auto addresses = [](auto& values) {
      std::vector<decltype(values.data())> all(values.size());
      for (std::size_t index = 0; index < all.size(); ++index) all[index] = &values[index];
      return all;
    };
    const auto outputs = addresses(amounts);
    const auto inputs = addresses(shares);
    State state;
    double thermal = 0.0;
    double volume = 0.0;
    double capacity = 0.0;
    const PdfTable::Points point{
        inputs,  table.preheats(mixture), &variance, &surplus, std::span(outputs).subspan(shares.size() - 1), &thermal,
        &volume, &state.emission_factor,  1};
    table.look_up(point);
    mixture.find_temperatures(
        {addresses(std::as_const(amounts)), &thermal, &state.temperature, &state.density, &capacity, 1},
        normal_pressure);
    state.density /= volume;
    state.gas = mixture.masses(1.0, amounts);
    state.excess = table.excess(point, 0);
    return state;
  }

  [[nodiscard]] EquilibriumState exactly(const std::vector<double>& shares, double surplus = 0.0) const {
    Parcel blend{.enthalpy = surplus};
    for (std::size_t gas = 0; gas < shares.size(); ++gas) blend.add(shares[gas], Parcel::of(mixture.gases()[gas]));
    return Equilibrium().at_enthalpy(blend.gas, blend.enthalpy, normal_pressure);
  }

  Mixture mixture;
  PdfTable table;
};

/// Calls `add(f, weight)` along a beta PDF whose exponents are above 1, by the midpoint rule.
template <class Function>
void integrate(double mean, double variance, Function add) {
  const double sum = mean * (1.0 - mean) / variance - 1.0;
  const double log_scale = std::lgamma(sum) - std::lgamma(mean * sum) - std::lgamma((1.0 - mean) * sum);
  const double width = std::min(mean + 12.0 * std::sqrt(variance), 1.0) / 1000.0;
  for (int step = 0; step < 1000; ++step) {
    const double f = (step + 0.5) * width;
    add(f,
        width * std::exp(log_scale + (mean * sum - 1.0) * std::log(f) + ((1.0 - mean) * sum - 1.0) * std::log1p(-f)));
  }
}

TEST(BetaPdf, SamplesKeepTheMeanAndTheVariance) {
  for (const double mean : {1e-4, 0.055, 0.7}) {
    for (const double segregation : {0.0, 1e-6, 0.05, 0.9, 1.0}) {
      const double variance = segregation * mean * (1.0 - mean);
      const BetaPdf pdf(mean, variance);
      std::array<double, 3> moments{};
      for (const auto& [from, to] : {std::pair(0.0, 0.05), std::pair(0.05, 0.1), std::pair(0.1, 1.0)}) {
        for (const auto& [f, weight] : pdf.sample(from, pdf.below(from), to, pdf.below(to))) {
          EXPECT_TRUE(weight == 0.0 || (f >= from - 1e-12 && f <= to + 1e-12));
          for (int power = 0; power < 3; ++power) moments[power] += weight * std::pow(f - mean, power);
        }
      }
      EXPECT_NEAR(moments[0], 1.0, 1e-8);
      EXPECT_NEAR(moments[1], 0.0, 1e-8);
      EXPECT_NEAR(moments[2], variance, 1e-8);
    }
  }
}

TEST(PdfTable, WithoutVarianceItIsEquilibrium) {
  const Composition coke_oven_gas =
      by_moles({{H2, 57}, {CH4, 25}, {CO, 7}, {C2H4, 3}, {N2, 5}, {CO2, 2.5}, {H2S, 0.5}});
  std::mt19937 random(1);
  std::uniform_real_distribution<double> uniform;
  for (const Composition& fuel : {pure(CH4), pure(H2), pure(C3H8), coke_oven_gas}) {
    for (const double preheat : {300.0, 1300.0}) {
      const Flame flame({{10.0, preheat, air}, {1.0, 300.0, fuel}});
      double worst = 0.0;
      for (int trial = 0; trial < 300; ++trial) {
        const double f = FuelNeeds{oxygen_demand(fuel)}.fraction_at(1.5 * uniform(random), air[O2]);
        const double surplus =
            trial % 2 == 0 ? 0.0 : (0.2 - uniform(random)) * 1e3 * flame.exactly({1.0 - f, f}).temperature;
        const EquilibriumState exact = flame.exactly({1.0 - f, f}, surplus);
        if (!(exact.temperature > 1100.0) && surplus != 0.0) continue;
        const Flame::State state = flame.at({1.0 - f, f}, 0.0, surplus);
        worst = std::max(worst, std::abs(state.temperature - exact.temperature));
        EXPECT_NEAR(state.density / exact.density(normal_pressure), 1.0, 3e-3);
        EXPECT_NEAR(state.gas[CO], exact.mass_fraction(CO), 1e-3);
      }
      EXPECT_LT(worst, 3.0);
    }
  }
}

// Cantera's stored results.
TEST(PdfTable, APremixedGasAloneBurnsToEquilibriumHoweverRich) {
  for (const auto& [ratio, expected] : {std::pair(0.881818, 2111.48), std::pair(2.045455, 1536.53)}) {
    const Flame flame({{1.0, 300.0, by_moles({{CH4, 0.5 * ratio}, {O2, 1.0}, {N2, 3.76}})}});
    EXPECT_NEAR(flame.at({1.0}).temperature, expected, 0.1);
  }
}

// The flue gas of a furnace with 5 % of excess air, mixed to within 0.5 %: its richest states are ten deviations away.
TEST(PdfTable, AWellMixedFlueGasHoldsNoFalseCO) {
  const Flame flame({{10.0, 800.0, air}, {1.0, 300.0, pure(CH4)}});
  const double f = FuelNeeds{oxygen_demand(pure(CH4))}.fraction_at(0.95, air[O2]);
  const double exact = flame.exactly({1.0 - f, f}, -2e6).mass_fraction(CO);
  EXPECT_NEAR(flame.at({1.0 - f, f}, 25e-6 * f * f, -2e6).gas[CO], exact, 3e-6);
}

TEST(PdfTable, BeyondTheRichLimitTheFuelOnlyMixes) {
  const Flame flame({{10.0, 300.0, air}, {1.0, 300.0, pure(CH4)}});
  const double limit = FuelNeeds{oxygen_demand(pure(CH4))}.fraction_at(1.5, air[O2]);
  const Flame::State state = flame.at({0.5, 0.5});
  const double reacted = 0.5 / (1.0 - limit);
  EXPECT_NEAR(state.gas[CH4], 1.0 - reacted, 1e-4);
  EXPECT_NEAR(state.gas[CO], reacted * flame.exactly({1.0 - limit, limit}).mass_fraction(CO), 1e-5);
  EXPECT_NEAR(flame.at({0.0, 1.0}).temperature, 300.0, 1e-3);
}

TEST(PdfTable, MeansAreThoseOfAQuadrature) {
  const Flame flame({{10.0, 800.0, air}, {1.0, 300.0, pure(CH4)}});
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
  std::vector<Stream> streams{{10.0, 1100.0, air}, {5.0, 300.0, pure(CH4)}};
  streams.insert(streams.end(), others.begin(), others.end());
  const Flame flame(streams);
  std::mt19937 random(2);
  std::uniform_real_distribution<double> uniform;
  double worst = 0.0;
  for (int trial = 0; trial < 300; ++trial) {
    std::vector<double> shares{uniform(random), 0.0};
    double oxygen = shares[0] * air[O2];
    for (const Stream& other : others)
      oxygen += shares.emplace_back(std::pow(uniform(random), 3)) * other.composition[O2];
    shares[1] = 1.4 * uniform(random) * oxygen / oxygen_demand(pure(CH4));
    const double sum = std::accumulate(shares.begin(), shares.end(), 0.0);
    for (double& share : shares) share /= sum;
    const double exact = flame.exactly(shares).temperature;
    if (exact > 1100.0) worst = std::max(worst, std::abs(flame.at(shares).temperature - exact));
    const Composition gas = flame.at(shares, uniform(random) * shares[1] * 0.2, -5e5 * uniform(random)).gas;
    EXPECT_GT(*std::ranges::min_element(gas), -1e-4);
  }
  return worst;
}

TEST(PdfTable, ItServesEveryBlendOfSeveralGases) {
  const Stream enriched{4.0, 300.0, by_moles({{O2, 0.4}, {N2, 0.6}})};
  const Stream pilot{3.0, 1800.0, flue_gas};
  const Stream dioxide{2.0, 1100.0, pure(CO2)};
  EXPECT_LT(worst_among_blends({pilot}), 5.0);
  EXPECT_LT(worst_among_blends({enriched}), 5.0);
  EXPECT_LT(worst_among_blends({{4.0, 300.0, pure(O2)}}), 5.0);
  // Unlike gases are blended after they have reacted, each with the air.
  EXPECT_LT(worst_among_blends({dioxide, {1.0, 400.0, pure(H2O)}}), 30.0);
  EXPECT_LT(worst_among_blends({enriched, pilot, dioxide}), 30.0);
}

TEST(PdfTable, ARichPilotIsInEquilibrium) {
  const Stream pilot{2.0, 1900.0, by_moles({{CO2, 0.7}, {CO, 0.5}, {H2O, 2.1}, {H2, 0.3}, {N2, 7.52}})};
  const Flame flame({{10.0, 300.0, air}, pilot, {1.0, 300.0, pure(CH4)}});
  for (const std::vector<double>& shares : {std::vector{0.0, 1.0, 0.0}, std::vector{0.5, 0.48, 0.02}}) {
    EXPECT_NEAR(flame.at(shares).temperature, flame.exactly(shares).temperature, 3.0);
  }
}

TEST(PdfTable, ASmallChangeOfPreheatNeedsNoNewTable) {
  const auto streams = [](double preheat) {
    return std::vector<Stream>{{10.0, preheat, air}, {1.0, 300.0, pure(CH4)}};
  };
  Flame drifted(streams(1000.0));
  drifted.mixture = Mixture(streams(1019.0), true, true);
  ASSERT_TRUE(drifted.table.serves(drifted.mixture));
  EXPECT_NEAR(drifted.at({0.945, 0.055}, 4e-4).temperature, Flame(streams(1019.0)).at({0.945, 0.055}, 4e-4).temperature,
              0.5);
  EXPECT_FALSE(drifted.table.serves(Mixture(streams(1100.0), true, true)));
}

TEST(PdfTable, ATraceThatBringsAProductOrAFuelNeedsANewTable) {
  const std::vector<Stream> clean{{10.0, 300.0, air}, {1.0, 300.0, pure(CH4)}};
  const Flame flame(clean);
  for (const auto& [stream, species] : {std::pair{1, H2S}, {0, CO}}) {
    std::vector<Stream> streams = clean;
    streams[stream].composition[species] = 1e-6;
    const Mixture mixture(streams, true, true);
    ASSERT_NE(mixture.terms().size(), flame.mixture.terms().size());
    EXPECT_FALSE(flame.table.serves(mixture));
  }
}

TEST(PdfTable, StatesOutsideAreTold) {
  const Flame flame({{10.0, 300.0, air}, {1.0, 300.0, pure(CH4)}});
  EXPECT_EQ(flame.at({0.95, 0.05}, 0.01, -5e5).excess, PdfTable::Excess::none);
  EXPECT_EQ(flame.at({0.95, 0.05}, 0.06).excess, PdfTable::Excess::variance);
  EXPECT_EQ(flame.at({1.0, 0.0}, 0.0, -2.2e5).excess, PdfTable::Excess::cold);
  EXPECT_EQ(flame.at({1.0, 0.0}, 0.0, 3e6).excess, PdfTable::Excess::hot);
}

TEST(GasRoles, ASecondFuelIsAMisfitButADilutedOneIsNot) {
  const auto misfit = [](const Composition& fuel, const Composition& other) {
    const std::array gases{Stream{1.0, 300.0, air}, Stream{1.0, 300.0, fuel}, Stream{1.0, 300.0, other}};
    return GasRoles(gases, 1.5).misfit.has_value();
  };
  EXPECT_FALSE(misfit(pure(CH4), by_moles({{CH4, 1.0}, {CO2, 1.0}})));
  EXPECT_FALSE(misfit(pure(CH4), by_moles({{CH4, 1.0}, {O2, 0.6}, {N2, 2.4}})));
  EXPECT_FALSE(misfit(pure(CH4), by_moles({{H2, 1.0}, {O2, 1.0}, {N2, 3.76}})));  // a lean pilot
  EXPECT_TRUE(misfit(pure(CH4), pure(H2)));
  EXPECT_TRUE(misfit(pure(CH4), by_moles({{CO, 1.0}, {N2, 2.0}})));
  EXPECT_TRUE(misfit(pure(C3H8), by_moles({{CH4, 1.0}, {CO2, 1.0}})));
}

// Heywood (1988), eq. 11.11: 6e16 T^-0.5 exp(-69090/T) [O2]^0.5 [N2] in mol/(cm3 s), with O in full equilibrium.
// Partial equilibrium has a quarter more O, and GRI-Mech 3.0's first step is half as fast again as his.
TEST(NitricOxide, TheFirstRateIsTheTextbooksWithinItsConstants) {
  constexpr double t = 2200.0;
  const EquilibriumState state = Equilibrium(Equilibrium::Products::fast).at_temperature(flue_gas, t, normal_pressure);
  const double per_cm3 = 1e-6 * state.density(normal_pressure);
  const double textbook =
      6e16 / std::sqrt(t) * std::exp(-69090.0 / t) * std::sqrt(state.moles[O2] * per_cm3) * state.moles[N2] * 0.030006;
  EXPECT_NEAR(ZeldovichRate::in(state, normal_pressure).formation / textbook, 1.25 * 1.5, 0.3);
}

TEST(NitricOxide, ItStopsFormingAtEquilibrium) {
  for (const double t : {1700.0, 2500.0}) {
    const EquilibriumState state = Equilibrium().at_temperature(flue_gas, t, 5.0 * normal_pressure);
    const ZeldovichRate rate = ZeldovichRate::in(state, 5.0 * normal_pressure);
    EXPECT_NEAR(rate.at(state.mass_fraction(minor::NO)).first / rate.formation, 0.0, 1e-5);
  }
}

TEST(NitricOxide, TheMeanRateIsThatOfAQuadrature) {
  const std::array gases{Stream{10.0, 800.0, air}, Stream{1.0, 300.0, pure(CH4)}};
  NitricOxideKinetics kinetics(gases, normal_pressure, 1.5);
  const auto rate = [&](double f, double variance) {
    double sum = 0.0;
    for (const ZeldovichRate& state : kinetics.rates(std::array{1.0 - f, f}, variance, 0.0).thermal)
      sum += state.at(1e-4).first;
    return sum;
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
    return 1e6 * carbon *
           NitricOxideKinetics(gases, normal_pressure, 1.5).rates(std::array{1.0}, 0.0, 0.0).prompt_yield;
  };
  EXPECT_GT(ppm(1.0), 30.0);
  EXPECT_LT(ppm(1.0), 100.0);
  EXPECT_LT(ppm(0.7), 5.0);
}

}  // namespace
}  // namespace kilnflow::physics
