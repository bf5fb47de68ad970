#include "physics/combustion/nitric_oxide.hpp"

#include <algorithm>
#include <cmath>

#include "physics/combustion/mixing_line.hpp"
#include "physics/numerics/vectorise.hpp"

namespace kilnflow::physics {
namespace {

constexpr double calorie = 4.184;      // J
constexpr double least_weight = 1e-5;  // of a state that counts
constexpr double too_cold = 1200.0;    // K, where NO forms ten billion times more slowly than at 2200 K

/// One state of a fluctuating gas.
struct State {
  Lanes fraction;
  Lanes weight;
  Lanes defect;
  Lanes temperature;
  // In mol/kg.
  Lanes moles;
  Lanes oxygen;
  Lanes water;
  Lanes nitrogen;

  void settle(const MixingLine& line) {
    const dissociation::State reacted = line.equilibrium(min(fraction, line.richest()), defect, 1.0, false);
    const MixingLine::State found = line.state(fraction, defect, reacted);
    temperature = found.temperature;
    moles = found.moles;
    oxygen = select(fraction > line.richest(), Lanes(0.0), reacted.free_oxygen);
    water = reacted.free_water;
    nitrogen = line.at(fraction, end::nitrogen);
  }
  [[nodiscard]] HotGas in_lane(std::size_t lane, double pressure) const {
    const double density = pressure / (molar_gas_constant * moles[lane] * temperature[lane]);
    return {temperature[lane], density, density * oxygen[lane], density * water[lane], density * nitrogen[lane]};
  }
};

constexpr std::size_t sample_count = 17;
/// The last is the flame front.
using States = std::array<State, sample_count + 1>;

/// All states absorb alike but the hot ones emit more, which the mean enthalpy cannot tell: where dust lets the cold
/// gas take up what the flame gives off, it shows no loss at all. So heat is moved from the hot states to the cold
/// ones, by one implicit step of their exchange.
void exchange_radiation(States& states, const Lanes& exposure) {
  constexpr double heat_capacity = 1500.0;  // J/(kg K); it only keeps a long step from overshooting
  const auto fourth_power = [](const State& state) {
    const Lanes square = state.temperature * state.temperature;
    return square * square;
  };
  Lanes mean;
  for (const State& state : states) mean += state.weight * fourth_power(state);
  const Lanes radiant = sqrt(sqrt(mean));
  const auto reach = [&](const State& state) {
    const Lanes& t = state.temperature;
    return exposure / (1.0 + exposure * (t * t + radiant * radiant) * (t + radiant) * (1.0 / heat_capacity));
  };
  Lanes emitted;
  Lanes absorbing;
  for (const State& state : states) {
    emitted += state.weight * reach(state) * fourth_power(state);
    absorbing += state.weight * reach(state);
  }
  for (State& state : states) state.defect += reach(state) * (emitted / (absorbing + 1e-100) - fourth_power(state));
}

KILNFLOW_VECTORISED States states_at(const GasRoles& roles, double pressure, const NitricOxideKinetics::Points& points,
                                     std::size_t first) {
  const std::size_t size = points.count - first;
  const MixingLine line(roles, pressure, points.mixture_fractions, first, size);
  const Lanes variance =
      points.variance != nullptr ? line.variance_of_fraction(Lanes::load(points.variance + first, size)) : 0.0;
  const Lanes defect = Lanes::load(points.enthalpy_defect + first, size);
  const Lanes& mean = line.mean();
  const Lanes& neutral = line.stoichiometric();
  const auto rich = [&](double ratio) { return min(line.fraction_at(ratio), line.richest()); };
  // The intervals are narrow where the rates peak.
  const std::array<BetaPdf::Sample, sample_count> samples = line.sample(
      variance, max(-defect, 0.0),
      std::array{0.55 * neutral, 0.75 * neutral, 0.88 * neutral, neutral, rich(1.08), rich(1.3), line.richest()});
  States states;
  for (std::size_t index = 0; index < sample_count; ++index) {
    states[index].fraction = samples[index].fraction;
    states[index].weight = select(samples[index].weight > least_weight, samples[index].weight, 0.0);
  }
  // The front is stoichiometric, unless even the rare rich states are leaner, or a premixed gas has no air to meet.
  constexpr double airless = 1e-20;
  states.back().fraction = select(neutral > airless, min(neutral, mean + 3.0 * sqrt(variance)), mean);

  // A loss is shared as for the mean state. What a rich gas gains sits in its rich states, and air dilutes it on the
  // way to the front.
  Lanes range;
  for (State& state : states) {
    const Lanes gaining =
        select(state.fraction < mean && mean > neutral, lerp(state.fraction / mean, 1.0, neutral / mean), 1.0);
    state.defect = select(defect < 0.0, line.greatest_loss(state.fraction), gaining);
    range += state.weight * state.defect;
  }
  for (State& state : states) state.defect *= defect / range;

  const Lanes exposure = select(variance > 1e-6 * mean * mean, Lanes::load(points.exposure + first, size), 0.0);
  for (bool exchanges = any(exposure > 0.0);; exchanges = false) {
    for (State& state : states) {
      if (&state == &states.back() || any(state.weight > 0.0)) state.settle(line);
    }
    if (!exchanges) return states;
    exchange_radiation(states, exposure);
  }
}

/// De Soete (1975): with oxygen to spare, prompt NO forms from ethylene at 1.2e7 X_N2 X_fuel exp(-60 kcal/RT) per
/// second. Fuel meets radicals only while it crosses the flame front. With mean fractions that meeting would last as
/// long as the mixing does, which in a kiln gives thousands of ppm. So the rate is applied to the fuel as it burns.
double prompt_yield(double temperature, double nitrogen_fraction) {
  constexpr double per_carbon_atom = 0.5 * 1.2e7;  // 1/s
  constexpr double activation = 60e3 * calorie / molar_gas_constant;
  constexpr double crossing_time = 1e-4;  // s; a front some tenths of a millimetre thick, at a few m/s
  constexpr double by_mass = data_of(minor::NO).atoms.molar_mass() / Atoms{.carbon = 1}.molar_mass();
  return by_mass * crossing_time * per_carbon_atom * nitrogen_fraction * std::exp(-activation / temperature);
}

/// HCN and NH3 come with the fuel, so each state has them in proportion to its mixture fraction.
NitricOxideKinetics::OfFuel mean_fuel_rates(const States& states, std::size_t lane) {
  NitricOxideKinetics::OfFuel mean{};
  double all = 1e-100;
  const auto weight_of = [&](const State& state) { return state.weight[lane] * (state.fraction[lane] + 1e-12); };
  for (const State& state : states) all += weight_of(state);
  for (const State& state : states) {
    if (!(state.weight[lane] > 0.0)) continue;
    const double share = weight_of(state) / all;
    const auto rates = intermediate_rates(state.temperature[lane], state.oxygen[lane] / state.moles[lane]);
    for (std::size_t index = 0; index < rates.size(); ++index) {
      mean[index].oxidation += share * rates[index].oxidation;
      mean[index].reduction +=
          share * rates[index].reduction / (state.moles[lane] * data_of(minor::NO).atoms.molar_mass());
    }
  }
  return mean;
}

}  // namespace

ZeldovichRate ZeldovichRate::in(const HotGas& gas) {
  const double t = gas.temperature;
  const double dioxygen = gas.oxygen;
  constexpr double trace = 1e-20;
  if (!(dioxygen > trace)) return {};
  const double log_t = std::log(t);
  const double atoms = 36.64 * std::sqrt(t * dioxygen) * std::exp(-27123.0 / t);
  const double hydroxyl = 212.9 * std::exp(-0.57 * log_t - 4595.0 / t) * std::sqrt(atoms * gas.water);

  // N + NO = N2 + O,  N + O2 = NO + O  and  N + OH = NO + H,  in m3/(mol s)
  const double per_calorie = -calorie / (molar_gas_constant * t);
  const double with_oxide = 2.7e7 * std::exp(355.0 * per_calorie);
  const double oxidation =
      9.0e3 * t * std::exp(6500.0 * per_calorie) * dioxygen + 3.36e7 * std::exp(385.0 * per_calorie) * hydroxyl;
  const auto gibbs = [&](std::size_t species) { return standard_state(species, t, log_t).gibbs_energy; };
  const double exchange = gibbs(minor::N) - gibbs(minor::O);
  const double oxide = gibbs(minor::NO);
  const double splitting = 2.0 * atoms * with_oxide * std::exp(gibbs(N2) - oxide - exchange);
  const double joining = 2.0 * atoms * with_oxide * std::exp(oxide - gibbs(O2) - exchange) / dioxygen;

  const double concentration = gas.density / data_of(minor::NO).atoms.molar_mass();  // of NO, at a mass fraction of 1
  return {.formation = static_cast<float>(splitting * gas.nitrogen / concentration),
          .reversal = static_cast<float>(joining * concentration),
          .inhibition = static_cast<float>(with_oxide * concentration / oxidation)};
}

NitricOxideKinetics::Rates NitricOxideKinetics::rates(const Points& points) const {
  Rates rates{.first = {0}};
  for (std::size_t first = 0; first < points.count; first += Lanes::count) {
    const States states = states_at(roles_, pressure_, points, first);
    for (std::size_t lane = 0; lane < std::min(Lanes::count, points.count - first); ++lane) {
      for (const State& state : states) {
        if (!(state.weight[lane] > 0.0 && state.temperature[lane] > too_cold && state.oxygen[lane] > 0.0)) continue;
        rates.thermal.push_back(ZeldovichRate::in(state.in_lane(lane, pressure_)).times(state.weight[lane]));
      }
      rates.first.push_back(rates.thermal.size());
      if (points.has_fuel_nitrogen) rates.of_fuel.push_back(mean_fuel_rates(states, lane));
      const State& front = states.back();
      rates.prompt_yield.push_back(front.oxygen[lane] > 0.0
                                       ? prompt_yield(front.temperature[lane], front.nitrogen[lane] / front.moles[lane])
                                       : 0.0);
    }
  }
  return rates;
}

}  // namespace kilnflow::physics
