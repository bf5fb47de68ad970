#pragma once

#include "physics/combustion/dissociation.hpp"

/// The H, O and OH of a burnt gas, and the rates that they set. Their exchanges, such as H + O2 = OH + O, are fast and
/// keep the number of moles. Only recombination lowers it, which needs a third body and is slow. So one number says how
/// far a gas is from having burnt out: its `excess` of moles over the gas that has burnt as far as its oxygen allows.
/// The rate constants are those of GRI-Mech 3.0 (Smith et al. 1999), in mol, m3, s and K.
namespace kilnflow::physics::radicals {

using dissociation::Reaction;

/// J that a gas holds back for each mole of excess. It is within a fifth of this for CO, H2 and each of the radicals.
inline constexpr double heat_of_excess = 5.3e5;
/// The least mole fraction of H2O in any rate. CO cannot burn without hydrogen, but no real air or fuel is that dry.
inline constexpr double least_moisture = 5e-3;

/// The power of the excess with which the excess times its rate of recombination grows, at constant enthalpy.
inline constexpr double order = 4.5;
inline constexpr double unlit = 1000.0;      // K, below which a front keeps no radicals
inline constexpr double most_unburnt = 0.3;  // of its fuel

/// The mol/kg by which a front can pass the excess of its equilibrium, which has this temperature after burning
/// `oxygen` mol/kg. Each takes `cooling` K. Flamelets go out when they have lost about this much.
[[nodiscard]] inline Lanes greatest_overshoot(const Lanes& temperature, const Lanes& cooling, const Lanes& oxygen) {
  constexpr double bearable = 0.4;
  return min(bearable * max(temperature - unlit, 0.0) / cooling, most_unburnt * oxygen);
}

[[nodiscard]] inline Reaction::Temperature temperature_of(const Lanes& t) { return {t, 1.0 / t, log(t)}; }

/// factor T^power exp(-activation/T)
struct Arrhenius {
  double factor;
  double power = 0.0;
  double activation = 0.0;  // K

  [[nodiscard]] Lanes operator()(const Reaction::Temperature& at) const {
    return factor * exp(power * at.log - activation * at.inverse);
  }
};

inline constexpr Arrhenius monoxide_with_hydroxyl{47.6, 1.228, 35.2};  // CO + OH = CO2 + H
inline constexpr Arrhenius branching{2.65e10, -0.6707, 8575.0};        // H + O2 = OH + O

/// H + O2 + M = HO2 + M in m6/(mol2 s), by the mole fractions of H2O and CO2. All else acts like N2.
[[nodiscard]] inline Lanes termination(const Reaction::Temperature& at, const Lanes& water, const Lanes& dioxide) {
  return water * Arrhenius{11.26e6, -0.76}(at) + dioxide * Arrhenius{4.2e6, -0.86}(at) +
         (1.0 - water - dioxide) * Arrhenius{26e6, -1.24}(at);
}

/// A gas whose exchanges are in equilibrium, in mol/kg.
struct Pool {
  Lanes monoxide, hydrogen, oxygen, water, sulphur_monoxide;
  Lanes hydroxyl, oxygen_atoms, hydrogen_atoms;
};

/// For a gas with the `dioxide`, `water`, `sulphur` and `oxygen` of `Products`. Each round leaves about a third of the
/// error.
[[nodiscard]] inline Pool partial_equilibrium(const dissociation::Products& gas, const Lanes& excess,
                                              const Reaction::Temperature& at, int rounds) {
  constexpr double trace = 1e-30;
  constexpr Reaction shift{{CO2, -1.0}, {H2, -1.0}, {CO, 1.0}, {H2O, 1.0}};
  constexpr Reaction to_sulphur_monoxide{{SO2, -1.0}, {H2, -1.0}, {minor::SO, 1.0}, {H2O, 1.0}};
  constexpr Reaction to_hydroxyl{{H2, -0.5}, {O2, -0.5}, {minor::OH, 1.0}};
  constexpr Reaction to_oxygen_atom{{H2, -1.0}, {O2, -1.0}, {H2O, 1.0}, {minor::O, 1.0}};
  constexpr Reaction to_hydrogen_atom{{H2, -1.5}, {O2, -0.5}, {H2O, 1.0}, {minor::H, 1.0}};
  const Lanes for_co = exp(shift.log_constant(at));
  const Lanes for_so = any(gas.sulphur > 0.0) ? exp(to_sulphur_monoxide.log_constant(at)) : 0.0;
  const Lanes for_oh = exp(to_hydroxyl.log_constant(at));
  const Lanes for_o = exp(to_oxygen_atom.log_constant(at));
  const Lanes for_h = exp(to_hydrogen_atom.log_constant(at));
  const Lanes oxidising = excess + max(gas.oxygen, 0.0) + trace;  // O2 + O + (OH + H)/2
  const Lanes reducing = excess + max(-gas.oxygen, 0.0) + trace;  // (CO + H2 + SO + O)/2 + (OH + 3 H)/4

  // With the ratio of H2 to H2O, the first of those sums is a quadratic in the root of O2. The second is then nearly
  // one in the root of that ratio.
  Lanes root = sqrt(2.0 * reducing / (for_co * gas.dioxide + for_so * gas.sulphur + gas.water + trace));
  Pool pool;
  for (int round = 0;; ++round) {
    const Lanes ratio = root * root;
    pool.water = max(gas.water - 0.5 * (pool.hydroxyl + pool.hydrogen_atoms), 0.5 * gas.water) / (1.0 + ratio);
    const Lanes water_root = sqrt(pool.water);
    const Lanes linear = 0.25 * water_root * root * (for_oh + for_h * ratio);
    const Lanes oxygen_root = oxidising / (linear + sqrt(linear * linear + (1.0 + for_o * ratio) * oxidising));
    const Lanes monoxide = gas.dioxide * for_co / (1.0 + for_co * ratio);
    const Lanes sulphur_monoxide = gas.sulphur * for_so / (1.0 + for_so * ratio);
    const Lanes hydroxyl = for_oh * water_root * oxygen_root;
    const Lanes hydrogen_atoms = for_h * water_root * oxygen_root * root;
    pool.oxygen = oxygen_root * oxygen_root;
    pool.monoxide = monoxide * ratio;
    pool.sulphur_monoxide = sulphur_monoxide * ratio;
    pool.hydrogen = pool.water * ratio;
    pool.hydroxyl = hydroxyl * root;
    pool.oxygen_atoms = for_o * pool.oxygen * ratio;
    pool.hydrogen_atoms = hydrogen_atoms * ratio;
    if (round == rounds) return pool;
    const Lanes square = 0.5 * (monoxide + sulphur_monoxide + pool.water + for_o * pool.oxygen) + 0.75 * hydrogen_atoms;
    const Lanes half = 0.125 * hydroxyl;
    root = min(reducing / (half + sqrt(half * half + square * reducing) + trace), 1e3);
  }
}

/// The mol/(kg s) by which recombination lowers the excess, without the dissociation that opposes it.
[[nodiscard]] inline Lanes recombination(const Pool& pool, const dissociation::Products& gas,
                                         const Reaction::Temperature& at, double pressure) {
  const Lanes per_mole = 1.0 / gas.total;
  const Lanes water = pool.water * per_mole;
  const Lanes dioxide = (gas.dioxide - pool.monoxide) * per_mole;
  const Lanes with_hydroxyl = 2.2e10 * at.inverse * (1.0 + 2.65 * water);
  const Lanes with_oxygen_atom = 5e5 * (1.0 + 5.0 * water + dioxide);
  const Lanes with_itself =
      1e6 * (1.0 - water - dioxide) + 6e7 * sqrt(sqrt(at.inverse)) * water + 5.5e8 * at.inverse * dioxide;
  const Lanes concentration = pressure / molar_gas_constant * at.inverse;
  // CO + O + M = CO2 + M, which is all that a dry gas has. Of the rest, H + O2 + M counts most.
  const Lanes with_monoxide =
      1.0 / (1.0 / (concentration * (2.0 + 4.0 * water + 1.5 * dioxide) * Arrhenius{602.0, 0.0, 1510.0}(at)) +
             1.0 / Arrhenius{1.8e4, 0.0, 1200.0}(at));
  return concentration * per_mole * with_monoxide * pool.monoxide * pool.oxygen_atoms +
         concentration * concentration * per_mole * pool.hydrogen_atoms *
             (termination(at, water, dioxide) * pool.oxygen +
              at.inverse * (with_hydroxyl * pool.hydroxyl + with_oxygen_atom * pool.oxygen_atoms +
                            with_itself * pool.hydrogen_atoms));
}

/// A gas behind a flame, in mole fractions.
struct FlueGas {
  Lanes monoxide, dioxide, hydrogen, water, oxygen;
};

/// The share of its CO that burns in a second, with the radicals that this burning itself sustains.
///
/// Each CO that OH burns leaves an H. With O2 that either branches the chain or ends it, and O + OH undoes the
/// branching. The steady state of these gives O, and with it OH. Where ending outweighs branching, below about 1100 K,
/// only the slow chemistry of HO2 is left, whose rate is a fit to the whole mechanism (scripts/flamelets).
[[nodiscard]] inline Lanes burnout_rate(const FlueGas& gas, const Reaction::Temperature& at, double pressure) {
  constexpr Reaction burning{{CO, -1.0}, {minor::OH, -1.0}, {CO2, 1.0}, {minor::H, 1.0}};
  // From H + O2 = OH + O and O + H2O = 2 OH.
  constexpr Reaction both{{minor::H, -1.0}, {O2, -1.0}, {H2O, -1.0}, {minor::OH, 3.0}};
  constexpr Arrhenius by_peroxide{4.4e11, 0.0, 24500.0};
  const Lanes concentration = pressure / molar_gas_constant * at.inverse;
  const Lanes water = max(gas.water, least_moisture);
  const Lanes forward = monoxide_with_hydroxyl(at);
  const Lanes branches = branching(at);
  const Lanes ends = concentration * termination(at, water, gas.dioxide);
  const Lanes onward = 2.0 * ends * gas.oxygen;
  const Lanes net = onward / (onward + forward * exp(-burning.log_constant(at)) * gas.dioxide + 1e-30);
  const Lanes burns = net * forward;
  const Lanes squared = 0.5 * concentration * concentration * burns * burns * burns * water * gas.monoxide *
                        exp(both.log_constant(at)) / branches;
  const Lanes chain = squared * (branches / ends - 1.0);
  const Lanes slow = net * by_peroxide(at);
  // The positive root of k^4 - chain k^2 = seeded, in the form that does not cancel.
  const Lanes seeded = squared * slow * slow * gas.monoxide;
  const Lanes larger_root = 0.5 * (abs(chain) + sqrt(chain * chain + 4.0 * seeded));
  return sqrt(select(chain > 0.0, larger_root, seeded / (larger_root + 1e-200)));
}

/// The rate in 1/s at which a rich gas returns to the equilibrium of CO + H2O = CO2 + H2, which it has here.
[[nodiscard]] inline Lanes shift_rate(const FlueGas& gas, const Reaction::Temperature& at, double pressure) {
  constexpr double trace = 1e-12;
  constexpr Reaction splitting{{H2O, -1.0}, {minor::OH, 1.0}, {H2, 0.5}};
  const Lanes hydroxyl =
      exp(splitting.log_constant(at)) * gas.water / sqrt((gas.hydrogen + trace) * (pressure / normal_pressure));
  const Lanes others = 1.0 / (gas.dioxide + trace) + 1.0 / (gas.water + trace) + 1.0 / (gas.hydrogen + trace);
  return monoxide_with_hydroxyl(at) * hydroxyl * (pressure / molar_gas_constant) * at.inverse *
         (1.0 + gas.monoxide * others);
}

}  // namespace kilnflow::physics::radicals
