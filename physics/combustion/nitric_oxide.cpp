#include "physics/combustion/nitric_oxide.hpp"

#include <algorithm>
#include <cmath>

#include "physics/combustion/beta_pdf.hpp"
#include "physics/constants.hpp"
#include "physics/gas/minor_species_data.hpp"
#include "physics/gas/thermo.hpp"

namespace kilnflow::physics {
namespace {

constexpr double calorie = 4.184;  // J

// The PDF is sampled twice in each interval. They are narrow where the rates peak.
constexpr std::array lean_ends{0.55, 0.75, 0.88, 1.0};  // over the stoichiometric fraction
constexpr std::array rich_ends{1.08, 1.3, 2.0};         // equivalence ratios
constexpr std::size_t interval_count = lean_ends.size() + rich_ends.size() + 1;
using Samples = std::array<BetaPdf::Sample, 2 * interval_count>;

Samples sample(const BetaPdf& pdf, const MixingLine& line) {
  std::array<double, interval_count + 1> ends{};
  auto* end = ends.begin();
  for (const double share : lean_ends) *++end = share * line.stoichiometric();
  for (const double ratio : rich_ends) *++end = line.fraction_at(ratio);
  ends.back() = 1.0;
  Samples samples;
  BetaPdf::Moments lower;
  for (std::size_t interval = 0; interval < interval_count; ++interval) {
    const BetaPdf::Moments upper = pdf.below(ends[interval + 1]);
    std::ranges::copy(pdf.sample(ends[interval], lower, ends[interval + 1], upper), samples.begin() + 2 * interval);
    lower = upper;
  }
  return samples;
}

/// One state of a fluctuating gas.
struct State {
  Parcel parcel;
  double weight = 0.0;
  double temperature = 0.0;
  bool is_hot = false;  // enough to form NO
};

/// All states absorb alike but the hot ones emit more, which the mean enthalpy cannot tell: where dust lets the cold
/// gas take up what the flame gives off, it shows no loss at all. So heat is moved from the hot states to the cold
/// ones, by one implicit step of their exchange.
void exchange_radiation(std::span<State> states, double exposure) {
  constexpr double heat_capacity = 1500.0;  // J/(kg K); it only keeps a long step from overshooting
  const auto fourth_power = [](const State& state) {
    const double square = state.temperature * state.temperature;
    return square * square;
  };
  double mean = 0.0;
  for (const State& state : states) mean += state.weight * fourth_power(state);
  const double radiant = std::sqrt(std::sqrt(mean));
  const auto reach = [&](const State& state) {
    const double t = state.temperature;
    return exposure / (1.0 + exposure * (t * t + radiant * radiant) * (t + radiant) / heat_capacity);
  };
  double emitted = 0.0;
  double absorbing = 0.0;
  for (const State& state : states) {
    emitted += state.weight * reach(state) * fourth_power(state);
    absorbing += state.weight * reach(state);
  }
  for (State& state : states) state.parcel.enthalpy += reach(state) * (emitted / absorbing - fourth_power(state));
}

/// De Soete (1975): with oxygen to spare, prompt NO forms from ethylene at 1.2e7 X_N2 X_fuel exp(-60 kcal/RT) per
/// second. Fuel meets radicals only while it crosses the flame front. With mean fractions that meeting would last as
/// long as the mixing does, which in a kiln gives thousands of ppm. So the rate is applied to the fuel as it burns.
double prompt_yield(const EquilibriumState& front) {
  constexpr double per_carbon_atom = 0.5 * 1.2e7;  // 1/s
  constexpr double activation = 60e3 * calorie / molar_gas_constant;
  constexpr double crossing_time = 1e-4;  // s; a front some tenths of a millimetre thick, at a few m/s
  constexpr double by_mass = data_of(minor::NO).atoms.molar_mass() / Atoms{.carbon = 1}.molar_mass();
  return by_mass * crossing_time * per_carbon_atom * front.mole_fraction(N2) *
         std::exp(-activation / front.temperature);
}

}  // namespace

ZeldovichRate ZeldovichRate::in(const EquilibriumState& state, double pressure) {
  const double t = state.temperature;
  const double density = state.density(pressure);
  const double dioxygen = density * state.moles[O2];  // mol/m3
  constexpr double trace = 1e-20;
  if (!(dioxygen > trace)) return {};
  const double log_t = std::log(t);
  const double atoms = 36.64 * std::sqrt(t * dioxygen) * std::exp(-27123.0 / t);
  const double hydroxyl = 212.9 * std::exp(-0.57 * log_t - 4595.0 / t) * std::sqrt(atoms * density * state.moles[H2O]);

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

  const double concentration = density / data_of(minor::NO).atoms.molar_mass();  // of NO, at a mass fraction of 1
  return {.formation = static_cast<float>(splitting * density * state.moles[N2] / concentration),
          .reversal = static_cast<float>(joining * concentration),
          .hindrance = static_cast<float>(with_oxide * concentration / oxidation)};
}

NitricOxideKinetics::NitricOxideKinetics(std::span<const Stream> gases, double pressure, double rich_limit)
    : roles_(gases, rich_limit),
      pressure_(pressure),
      rich_limit_(rich_limit),
      searches_(2 * interval_count + 1, Equilibrium(Equilibrium::Products::fast)) {}

NitricOxideKinetics::Rates NitricOxideKinetics::rates(std::span<const double> shares, double variance,
                                                      double surplus_enthalpy, double exposure) {
  constexpr double seed = 1e-12;  // of every gas, which settles each blend where there is none of it
  double fraction = 0.0;
  double others = 0.0;
  for (std::size_t gas = 0; gas < shares.size(); ++gas) {
    fraction += (shares[gas] + seed) * roles_.of[gas].fuel_share;
    others += (shares[gas] + seed) * (1.0 - roles_.of[gas].fuel_share);
    surplus_enthalpy += shares[gas] * roles_.of[gas].surplus;
  }
  Parcel fuel;
  Parcel rest = others > 0.0 ? Parcel{} : Parcel::of({.temperature = reference_temperature, .composition = pure(N2)});
  for (std::size_t gas = 0; gas < shares.size(); ++gas) {
    const GasRoles::Role& role = roles_.of[gas];
    fuel.add((shares[gas] + seed) * role.fuel_share / fraction, role.fuel);
    if (others > 0.0) rest.add((shares[gas] + seed) * (1.0 - role.fuel_share) / others, role.rest);
  }
  const MixingLine line(fuel, rest, rich_limit_);
  const double mean = fraction / (fraction + others);
  const Samples samples = sample(BetaPdf(mean, variance), line);
  // A loss is shared as in the table. What a rich gas gains sits in its rich states, and air dilutes it on the way to
  // the front.
  const auto part_of_surplus = [&](double where) {
    if (surplus_enthalpy < 0.0) return line.greatest_loss(where);
    return where < mean && mean > line.stoichiometric() ? std::lerp(where / mean, 1.0, line.stoichiometric() / mean)
                                                        : 1.0;
  };
  double range = 0.0;
  for (const auto& [where, weight] : samples) range += weight * part_of_surplus(where);

  Rates rates;
  std::array<State, 2 * interval_count + 1> states{};
  const auto equilibrium_of = [&](std::size_t index) {
    State& state = states[index];
    const EquilibriumState found = searches_[index].at_enthalpy(state.parcel.gas, state.parcel.enthalpy, pressure_);
    if (std::isnan(found.temperature)) rates.complete = state.is_hot = false;
    return found;
  };
  // The last state is the front. It is stoichiometric, unless even the rare rich states are leaner, or a premixed gas
  // has no air to meet.
  const double front =
      line.stoichiometric() > 0.0 ? std::min(line.stoichiometric(), mean + 3.0 * std::sqrt(variance)) : mean;
  const bool exchanges = exposure > 0.0 && variance > 1e-6 * mean * mean;
  for (std::size_t index = 0; index < states.size(); ++index) {
    constexpr double least_weight = 1e-5;
    constexpr double too_cold = 1200.0;  // K, where NO forms ten billion times more slowly than at 2200 K
    const auto [where, weight] = index < samples.size() ? samples[index] : BetaPdf::Sample{front, 0.0};
    if (index < samples.size() && weight < least_weight) continue;
    State& state = states[index] = {.parcel = line.at(where, 0.0), .weight = weight};
    state.parcel.enthalpy += surplus_enthalpy * part_of_surplus(where) / range;
    const Composition& gas = state.parcel.gas;
    const Thermo products = Thermo::of(burnt(gas));
    const bool is_too_rich = oxygen_demand(gas) > rich_ends.back() * gas[O2] + seed;
    state.is_hot = !is_too_rich && state.parcel.enthalpy > products.enthalpy(too_cold);
    if (!exchanges) continue;
    constexpr double dissociating = 2000.0;  // K
    const bool dissociates = state.is_hot && state.parcel.enthalpy > products.enthalpy(dissociating);
    const double t = dissociates ? equilibrium_of(index).temperature : products.temperature(state.parcel.enthalpy);
    state.temperature = std::isnan(t) ? 0.0 : t;
  }
  if (exchanges) exchange_radiation(states, exposure);

  thermal_.clear();
  for (std::size_t index = 0; index < states.size(); ++index) {
    if (!states[index].is_hot) continue;
    const EquilibriumState found = equilibrium_of(index);
    if (std::isnan(found.temperature)) continue;
    if (index < samples.size()) {
      thermal_.push_back(ZeldovichRate::in(found, pressure_).times(states[index].weight));
    } else {
      rates.prompt_yield = prompt_yield(found);
    }
  }
  rates.thermal = thermal_;
  return rates;
}

}  // namespace kilnflow::physics
