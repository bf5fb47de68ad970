#include "physics/combustion/nitric_oxide.hpp"

#include <algorithm>
#include <cmath>

#include "physics/combustion/flamelet.hpp"
#include "physics/numerics/vectorise.hpp"

namespace kilnflow::physics {
namespace {

constexpr double calorie = 4.184;      // J
constexpr double least_weight = 1e-5;  // of a state that counts
constexpr double too_cold = 1200.0;    // K, where NO forms ten billion times more slowly than at 2200 K
constexpr double oxide_mass = data_of(minor::NO).atoms.molar_mass();
constexpr double carbon_mass = Atoms{.carbon = 1}.molar_mass();

/// One state of a fluctuating gas.
struct State {
  Lanes fraction;
  Lanes weight;
  Lanes defect;
  Lanes temperature;
  // In mol/kg.
  Lanes moles;
  Lanes oxygen;
  Lanes nitrogen;
  Lanes excess;  // of moles, which sets the radicals
  radicals::Pool pool;

  void settle(const MixingLine& line, const Flamelet& flamelet) {
    const Lanes reacting = min(fraction, line.richest());
    dissociation::State reacted = line.equilibrium(reacting, defect, 1.0, false);
    excess = reacted.excess(line.at(reacting, end::spare_oxygen)) + flamelet.overshoot(reacting);
    flamelet.disturb(reacting, reacted);
    const MixingLine::State found = line.state(fraction, defect, reacted);
    temperature = found.temperature;
    moles = found.moles;
    nitrogen = line.at(fraction, end::nitrogen);
  }
  void find_radicals(const MixingLine& line) {
    constexpr int rounds = 8;
    const Lanes t = max(temperature, dissociation::quench_temperature);
    pool = radicals::partial_equilibrium(line.products(fraction), excess, radicals::temperature_of(t), rounds);
    oxygen = select(fraction > line.richest(), Lanes(0.0), pool.oxygen);
  }
  [[nodiscard]] HotGas in_lane(std::size_t lane, double pressure) const {
    const double density = pressure / (molar_gas_constant * moles[lane] * temperature[lane]);
    return {.temperature = temperature[lane],
            .density = density,
            .oxygen = density * oxygen[lane],
            .water = density * pool.water[lane],
            .nitrogen = density * nitrogen[lane],
            .others = density * (moles[lane] - oxygen[lane] - pool.water[lane] - nitrogen[lane]),
            .hydroxyl = density * pool.hydroxyl[lane],
            .oxygen_atoms = density * pool.oxygen_atoms[lane],
            .hydrogen_atoms = density * pool.hydrogen_atoms[lane]};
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
  MixingLine line(roles, pressure, points.mixture_fractions, first, size);
  const Lanes variance =
      points.variance != nullptr ? line.variance_of_fraction(Lanes::load(points.variance + first, size)) : 0.0;
  if (points.decay != nullptr) line.strain_by(variance, Lanes::load(points.decay + first, size));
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
    const Flamelet flamelet(line, states.back().defect, samples);
    for (State& state : states) {
      if (&state != &states.back() && !any(state.weight > 0.0)) continue;
      state.settle(line, flamelet);
      if (!exchanges) state.find_radicals(line);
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
  return oxide_mass / carbon_mass * crossing_time * per_carbon_atom * nitrogen_fraction *
         std::exp(-activation / temperature);
}

/// The fragments of a hydrocarbon take up NO, in competition with all else that destroys them. What they make of it
/// ends as N2 if it meets more NO, and otherwise as NO again. The constants are those of flamelets and of reburning
/// zones with GRI-Mech 3.0 (scripts/flamelets).
FrontYield yield_of(const State& front, std::size_t lane) {
  constexpr double captured = 60.0;  // mol of NO for a mol of carbon, over the mole fraction of NO
  constexpr double selective = 1e-3;
  constexpr double idle = 1200.0;    // K
  constexpr double active = 1500.0;  // K
  const double t = front.temperature[lane];
  const double moles = front.moles[lane];
  const double activity = std::clamp((t - idle) / (active - idle), 0.0, 1.0);
  return {.prompt = static_cast<float>(front.oxygen[lane] > 0.0 ? prompt_yield(t, front.nitrogen[lane] / moles) : 0.0),
          .capture = static_cast<float>(activity * captured / (carbon_mass * moles)),
          .selective = static_cast<float>(selective * moles * oxide_mass)};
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

ThermalRate ThermalRate::in(const HotGas& gas) {
  constexpr double trace = 1e-20;
  if (!(gas.oxygen > trace)) return {};
  const double t = gas.temperature;
  const double log_t = std::log(t);
  const double per_calorie = -calorie / (molar_gas_constant * t);
  const auto gibbs = [&](std::size_t species) { return standard_state(species, t, log_t).gibbs_energy; };
  const double of_nitrogen = gibbs(N2), of_oxide = gibbs(minor::NO), of_nitrous = gibbs(minor::N2O);
  const double of_oxygen_atom = gibbs(minor::O), of_hydrogen_atom = gibbs(minor::H);
  const double standard = normal_pressure / (molar_gas_constant * t);  // mol/m3

  // N + NO = N2 + O,  N + O2 = NO + O  and  N + OH = NO + H,  in m3/(mol s). Each route's rate is for a mol of N2.
  const double with_oxide = 2.7e7 * std::exp(355.0 * per_calorie);
  const double oxidation =
      9.0e3 * t * std::exp(6500.0 * per_calorie) * gas.oxygen + 3.36e7 * std::exp(385.0 * per_calorie) * gas.hydroxyl;
  const double direct =
      gas.oxygen_atoms * with_oxide * std::exp(of_nitrogen + of_oxygen_atom - of_oxide - gibbs(minor::N));

  // N2O comes from N2 + O + M and N2 + OH, and mostly goes back the same ways. With O it gives 2 NO, and with H it
  // gives NO + NH. These are its rates of loss, in 1/s.
  const double third_bodies = gas.nitrogen + gas.oxygen + 6.0 * gas.water + gas.others;
  const double falling_apart = 1.0 / (1.0 / (6.37e8 * std::exp(56640.0 * per_calorie) * third_bodies) +
                                      1.0 / (7.91e10 * std::exp(56020.0 * per_calorie)));
  const double with_hydrogen = 3.87e8 * std::exp(18880.0 * per_calorie);
  const double to_oxide = 2.9e7 * std::exp(23150.0 * per_calorie) * gas.oxygen_atoms +
                          3.65e8 *
                              std::exp(of_nitrous + of_hydrogen_atom - gibbs(minor::NH) - of_oxide - 0.45 * log_t) *
                              gas.hydrogen_atoms;
  const double formed =
      falling_apart * std::exp(of_nitrogen + of_oxygen_atom - of_nitrous) * gas.oxygen_atoms / standard +
      with_hydrogen * std::exp(of_nitrogen + gibbs(minor::OH) - of_nitrous - of_hydrogen_atom) * gas.hydroxyl;
  const double by_nitrous = formed * to_oxide / (falling_apart + with_hydrogen * gas.hydrogen_atoms + to_oxide);

  // NNH is in equilibrium with N2 + H, and with O it gives NO + NH.
  const double by_diazenyl = 7e7 * gas.oxygen_atoms * gas.hydrogen_atoms / standard *
                             std::exp(of_nitrogen + of_hydrogen_atom - gibbs(minor::NNH));

  // NH goes the way of N. All routes stop where NO is in equilibrium with N2 and O2.
  const double splitting = 2.0 * (direct + by_nitrous + by_diazenyl);
  const double joining = splitting * std::exp(2.0 * of_oxide - of_nitrogen - gibbs(O2)) / gas.oxygen;
  const double concentration = gas.density / oxide_mass;  // of NO, at a mass fraction of 1
  return {.formation = static_cast<float>(splitting * gas.nitrogen / concentration),
          .reversal = static_cast<float>(joining * concentration),
          .inhibition = static_cast<float>(with_oxide * concentration / oxidation)};
}

double formed_in_premixed_front(const Stream& gas, double pressure, double rich_limit) {
  const double demand = oxygen_demand(gas.composition);
  if (!(demand > 0.0 && demand < rich_limit * gas.composition[O2])) return 0.0;
  const GasRoles roles(Mixture(std::array{Stream{1.0, gas.temperature, gas.composition}}, true), rich_limit);
  constexpr double all = 1.0;
  const MixingLine line(roles, pressure, std::array{&all}, 0, 1);
  State rest{.fraction = line.mean()};
  rest.settle(line, Flamelet(line));
  dissociation::Products products = line.products(rest.fraction);
  if (!(rest.temperature[0] > too_cold && products.dioxide[0] + products.water[0] > 0.0)) return 0.0;
  rest.find_radicals(line);
  const Lanes cooling = radicals::heat_of_excess / dissociation::heat_capacity_of(products.enthalpy, rest.temperature);
  const Lanes peak = radicals::greatest_overshoot(rest.temperature, cooling, demand / molar_mass(O2));

  // The midpoint rule in the root of the overshoot, with one point in each lane.
  constexpr std::array<double, Lanes::count> steps{0.5, 1.5, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5};
  constexpr double width = 1.0 / Lanes::count;
  const Lanes root = width * Lanes::load(steps.data(), steps.size());
  State passing = rest;
  passing.excess += peak * root * root;
  passing.temperature -= cooling * peak * root * root;
  passing.find_radicals(line);
  const Lanes net = 1.0 - exp(radicals::order * log(rest.excess / passing.excess + 1e-30));
  const Lanes falling =
      net * radicals::recombination(passing.pool, products, radicals::temperature_of(passing.temperature), pressure);
  const Lanes time = 2.0 * width * peak * root / (falling + 1e-30);
  const double at_rest = ThermalRate::in(rest.in_lane(0, pressure)).formation;
  double formed = 0.0;
  for (std::size_t lane = 0; lane < Lanes::count; ++lane) {
    if (!(falling[lane] > 0.0)) continue;
    formed += time[lane] * std::max(ThermalRate::in(passing.in_lane(lane, pressure)).formation - at_rest, 0.0);
  }
  return formed;
}

NitricOxideKinetics::Rates NitricOxideKinetics::rates(const Points& points) const {
  Rates rates{.first = {0}};
  for (std::size_t first = 0; first < points.count; first += Lanes::count) {
    const States states = states_at(roles_, pressure_, points, first);
    for (std::size_t lane = 0; lane < std::min(Lanes::count, points.count - first); ++lane) {
      for (const State& state : states) {
        if (!(state.weight[lane] > 0.0 && state.temperature[lane] > too_cold && state.oxygen[lane] > 0.0)) continue;
        rates.thermal.push_back(ThermalRate::in(state.in_lane(lane, pressure_)).times(state.weight[lane]));
      }
      rates.first.push_back(rates.thermal.size());
      if (points.has_fuel_nitrogen) rates.of_fuel.push_back(mean_fuel_rates(states, lane));
      rates.fronts.push_back(yield_of(states.back(), lane));
    }
  }
  return rates;
}

}  // namespace kilnflow::physics
