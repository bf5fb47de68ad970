#pragma once

#include <array>
#include <initializer_list>
#include <utility>

#include "physics/combustion/stoichiometry.hpp"
#include "physics/constants.hpp"
#include "physics/gas/minor_species.hpp"
#include "physics/gas/thermo.hpp"
#include "physics/numerics/lanes.hpp"

/// The equilibrium of a flame's products: CO2, CO, H2O, H2, O2, OH, O, H, NO, SO2, SO and H2S. `Equilibrium` finds the
/// same for any gas, but takes a hundred times as long, which no cell can afford.
namespace kilnflow::physics::dissociation {

/// K. Colder gas keeps the composition that it has here.
inline constexpr double quench_temperature = 700.0;

/// A gas as if all its fuel had burnt, in mol/kg. A rich one must have more oxides than its lack of oxygen can reduce.
struct Products {
  Lanes dioxide;
  Lanes water;
  Lanes sulphur;
  Lanes nitrogen;  // that may form NO
  Lanes oxygen;    // negative if it is rich
  Lanes total;
  std::array<Lanes, 6> enthalpy;  // the upper polynomial of `Thermo`
};

using Fuels = std::array<Lanes, partial_products.size()>;

/// In mol/kg. Radicals count with the stable species to which they recombine, but for the last two members.
struct State {
  Lanes temperature;
  Fuels fuels;
  Lanes latent_heat;  // J/kg that recombining would release
  Lanes extra_moles;  // that it would take away
  Lanes free_oxygen;
  Lanes bound_oxygen;  // the O2 that is in O and OH

  /// The moles that it has more than if it had burnt as far as its oxygen allows, by the `oxygen` of its `Products`.
  [[nodiscard]] Lanes excess(const Lanes& oxygen) const {
    return extra_moles + select(oxygen < 0.0, free_oxygen + bound_oxygen, 0.5 * (fuels[0] + fuels[1]));
  }
};

/// A reaction, by the upper NASA polynomials of its species.
class Reaction {
 public:
  constexpr Reaction(std::initializer_list<std::pair<std::size_t, double>> moles) {
    for (const auto& [species, count] : moles) {
      for (std::size_t term = 0; term < a_.size(); ++term) a_[term] += count * data_of(species).high[term];
    }
  }

  struct Temperature {
    Lanes value, inverse, log;
  };
  /// Over R T, which is also the slope of `log_constant` by the logarithm of the temperature.
  [[nodiscard]] Lanes heat(const Temperature& at) const {
    const Lanes& t = at.value;
    return a_[0] + a_[5] * at.inverse + t * (a_[1] / 2.0 + t * (a_[2] / 3.0 + t * (a_[3] / 4.0 + t * (a_[4] / 5.0))));
  }
  [[nodiscard]] Lanes log_constant(const Temperature& at) const {
    const Lanes& t = at.value;
    return (a_[6] - a_[0]) + a_[0] * at.log - a_[5] * at.inverse +
           t * (a_[1] / 2.0 + t * (a_[2] / 6.0 + t * (a_[3] / 12.0 + t * (a_[4] / 20.0))));
  }

 private:
  SpeciesData::Nasa7 a_{};
};

inline constexpr Reaction to_monoxide{{CO2, -1.0}, {CO, 1.0}, {O2, 0.5}};
inline constexpr Reaction to_hydrogen{{H2O, -1.0}, {H2, 1.0}, {O2, 0.5}};
inline constexpr Reaction to_sulphur_monoxide{{SO2, -1.0}, {minor::SO, 1.0}, {O2, 0.5}};
inline constexpr Reaction to_sulphide{{SO2, -1.0}, {H2O, -1.0}, {H2S, 1.0}, {O2, 1.5}};
inline constexpr Reaction to_hydroxyl{{H2O, -0.5}, {O2, -0.25}, {minor::OH, 1.0}};
inline constexpr Reaction to_hydrogen_atom{{H2O, -0.5}, {minor::H, 1.0}, {O2, 0.25}};
inline constexpr Reaction to_oxygen_atom{{O2, -0.5}, {minor::O, 1.0}};
inline constexpr Reaction to_nitric_oxide{{N2, -0.5}, {O2, -0.5}, {minor::NO, 1.0}};

/// An amount, and its slopes by the three unknowns: the logarithms of the root of the pressure of O2, of the
/// temperature and of the total moles.
struct Sloped {
  Lanes value, by_oxygen, by_heat, by_moles;

  friend Sloped operator+(const Sloped& a, const Sloped& b) {
    return {a.value + b.value, a.by_oxygen + b.by_oxygen, a.by_heat + b.by_heat, a.by_moles + b.by_moles};
  }
  friend Sloped operator*(const Lanes& factor, const Sloped& a) {
    return {factor * a.value, factor * a.by_oxygen, factor * a.by_heat, factor * a.by_moles};
  }
};

[[nodiscard]] inline Lanes enthalpy_of(const std::array<Lanes, 6>& a, const Lanes& t) {
  return a[0] + t * (a[1] + t * (a[2] + t * (a[3] + t * (a[4] + t * a[5]))));
}
[[nodiscard]] inline Lanes heat_capacity_of(const std::array<Lanes, 6>& a, const Lanes& t) {
  return a[1] + t * (2.0 * a[2] + t * (3.0 * a[3] + t * (4.0 * a[4] + t * 5.0 * a[5])));
}

/// Within a few per cent, as a start.
[[nodiscard]] inline Lanes estimate_temperature(const Products& gas, const Lanes& enthalpy) {
  constexpr double reforming = 2.0 * 262e3;  // J for each mol of O2 that is lacking, between CO's and H2's
  const Lanes sensible = enthalpy + reforming * min(gas.oxygen, 0.0);
  Lanes t = 1800.0;
  for (int step = 0; step < 2; ++step) {
    t = clamp(t + (sensible - enthalpy_of(gas.enthalpy, t)) / heat_capacity_of(gas.enthalpy, t), 500.0, 5500.0);
  }
  const Lanes beyond = max(t - 1900.0, 0.0);  // where dissociation takes an ever larger part
  return t - beyond * beyond / (beyond + 1800.0);
}

/// Newton's method on the balances of oxygen, moles and enthalpy; those of C, H, N and S are solved exactly. A lane is
/// converged as far as its `weight` in a mean asks for. `start` is from `estimate_temperature`.
[[nodiscard]] inline State equilibrate(const Products& gas, const Lanes& enthalpy, double pressure, const Lanes& start,
                                       const Lanes& weight) {
  constexpr double trace = 1e-30;
  constexpr int most_steps = 40;
  const double per_atmosphere = normal_pressure / pressure;
  const bool has_sulphur = any(gas.sulphur > 0.0);
  const Lanes spare = max(gas.oxygen, 0.0);
  const Lanes lack = max(-gas.oxygen, 0.0);
  Reaction::Temperature at{.value = max(start, quench_temperature)};
  at.inverse = 1.0 / at.value;
  at.log = log(at.value);
  Lanes moles = gas.total + lack;

  // The start is exact for slight dissociation of a lean, a stoichiometric or a rich gas.
  const Lanes oxides = gas.dioxide + gas.water + gas.sulphur + trace;
  const Lanes splitting = 0.5 * ((gas.dioxide + 4.0 * gas.sulphur) * exp(to_monoxide.log_constant(at)) +
                                 (gas.water + trace) * exp(to_hydrogen.log_constant(at)));
  const Lanes per_mole = 1.0 / (moles * per_atmosphere);
  const Lanes neutral = exp(log(splitting * per_mole) * (1.0 / 3.0));
  const Lanes reduced = lack * oxides / (splitting * max(oxides - 2.0 * lack, 0.01 * oxides));
  Lanes potential = log(sqrt(spare * per_mole + neutral * neutral) / (1.0 + neutral * reduced));

  State state;
  Lanes doubt = 1.0;  // the share by which the next step's result replaces the last one's
  for (int step = 0; step < most_steps; ++step) {
    const Lanes volume = moles * per_atmosphere;  // mol/(kg atm)
    const Lanes heat_co = to_monoxide.heat(at), heat_h2 = to_hydrogen.heat(at), heat_oh = to_hydroxyl.heat(at);
    const Lanes heat_h = to_hydrogen_atom.heat(at), heat_o = to_oxygen_atom.heat(at);
    const Lanes heat_no = to_nitric_oxide.heat(at);
    const Lanes with_co = exp(to_monoxide.log_constant(at) - potential);
    const Lanes kept = 1.0 / (1.0 + with_co);
    const Lanes n_co = gas.dioxide * with_co * kept;
    const Sloped co{n_co, -n_co * kept, n_co * kept * heat_co, 0.0};

    // The hydrogen's balance is a quadratic in the root of the pressure of H2O.
    const Lanes with_h2 = exp(to_hydrogen.log_constant(at) - potential);
    const Lanes with_oh = volume * exp(to_hydroxyl.log_constant(at) + 0.5 * potential);
    const Lanes with_h = volume * exp(to_hydrogen_atom.log_constant(at) - 0.5 * potential);
    const Lanes linear = 0.25 * (with_oh + with_h);
    const Lanes root = gas.water / (linear + sqrt(linear * linear + volume * (1.0 + with_h2) * gas.water) + trace);
    const Lanes water = volume * root * root;
    const Lanes n_h2 = water * with_h2, n_oh = root * with_oh, n_h = root * with_h;
    const Lanes inverse_slope = -1.0 / (2.0 * (water + n_h2) + 0.5 * (n_oh + n_h) + trace);
    const Lanes root_by_oxygen = inverse_slope * (0.25 * (n_oh - n_h) - n_h2);
    const Lanes root_by_heat = inverse_slope * (n_h2 * heat_h2 + 0.5 * (n_oh * heat_oh + n_h * heat_h));
    const Lanes root_by_moles = inverse_slope * gas.water;
    const auto from_water = [&](const Lanes& amount, double atoms, double by_oxygen, const Lanes& heat) {
      return Sloped{amount, amount * (by_oxygen + atoms * root_by_oxygen), amount * (heat + atoms * root_by_heat),
                    amount * (1.0 + atoms * root_by_moles)};
    };
    const Sloped h2 = from_water(n_h2, 2.0, -1.0, heat_h2);
    const Sloped oh = from_water(n_oh, 1.0, 0.5, heat_oh);
    const Sloped h = from_water(n_h, 1.0, -0.5, heat_h);

    const Lanes n_o2 = volume * exp(2.0 * potential);
    const Sloped o2{n_o2, 2.0 * n_o2, 0.0, n_o2};
    const Lanes n_o = volume * exp(to_oxygen_atom.log_constant(at) + potential);
    const Sloped o{n_o, n_o, n_o * heat_o, n_o};
    const Lanes unspent = sqrt(volume * gas.nitrogen) * exp(to_nitric_oxide.log_constant(at) + potential);
    const Lanes n_no = unspent * gas.nitrogen / (gas.nitrogen + 0.25 * unspent + trace);  // less the N2 that it takes
    const Sloped no{n_no, n_no, n_no * heat_no, 0.5 * n_no};

    // H counts as H2 and a rest.
    const Sloped hydrogen = h2 + 0.5 * h;
    const Sloped radicals = 0.5 * o + 0.25 * oh;
    const Sloped oxidising = o2 + radicals + 0.5 * no;
    Sloped reducing = 0.5 * (co + hydrogen);
    Sloped extra = radicals + 0.5 * h;
    Sloped count = reducing + extra;
    Sloped latent = heat_oh * oh + heat_o * o + heat_no * no + (heat_h - 0.5 * heat_h2) * h;
    Sloped heat = latent + heat_co * co + heat_h2 * hydrogen;
    Sloped sulphide;
    if (has_sulphur) {
      // The hydrogen that H2S takes is left out of that balance: only fuels with little sulphur get rich enough.
      const Lanes heat_so = to_sulphur_monoxide.heat(at), heat_h2s = to_sulphide.heat(at);
      const Lanes with_so = exp(to_sulphur_monoxide.log_constant(at) - potential);
      const Lanes with_h2s = root * root * exp(to_sulphide.log_constant(at) - 3.0 * potential);
      const Lanes as_dioxide = 1.0 / (1.0 + with_so + with_h2s);
      const Lanes h2s_by_oxygen = 2.0 * root_by_oxygen - 3.0, h2s_by_heat = 2.0 * root_by_heat + heat_h2s;
      const Lanes all_by_oxygen = as_dioxide * (with_h2s * h2s_by_oxygen - with_so);
      const Lanes all_by_heat = as_dioxide * (with_h2s * h2s_by_heat + with_so * heat_so);
      const Sloped so = gas.sulphur * as_dioxide * with_so * Sloped{1.0, -1.0 - all_by_oxygen, heat_so - all_by_heat};
      sulphide =
          gas.sulphur * as_dioxide * with_h2s * Sloped{1.0, h2s_by_oxygen - all_by_oxygen, h2s_by_heat - all_by_heat};
      reducing = reducing + 0.5 * so + 1.5 * sulphide;
      extra = extra + 0.5 * so;
      count = count + 0.5 * (so + sulphide);
      latent = latent + heat_so * so;
      heat = heat + heat_so * so + heat_h2s * sulphide;
    }
    count.value += gas.total - moles;
    count.by_moles -= moles;
    heat.value += (enthalpy_of(gas.enthalpy, at.value) - enthalpy) * at.inverse * (1.0 / molar_gas_constant);
    heat.by_heat += heat_capacity_of(gas.enthalpy, at.value) * (1.0 / molar_gas_constant);
    // The oxygen's balance as a ratio, whose logarithm is nearly linear in the unknowns.
    const Lanes above = oxidising.value + lack + trace, below = reducing.value + spare + trace;
    Sloped oxygen = below * oxidising + (-above) * reducing;
    oxygen.value = 2.0 * (above - below) * above * below / (above + below);

    // The first two balances give their unknowns in terms of the temperature's step, which may then be limited.
    const Lanes inverse = 1.0 / (oxygen.by_moles * count.by_oxygen - oxygen.by_oxygen * count.by_moles);
    const auto solve = [&](const Lanes& of_oxygen, const Lanes& of_count) {
      return std::pair((of_oxygen * count.by_moles - of_count * oxygen.by_moles) * inverse,
                       (of_count * oxygen.by_oxygen - of_oxygen * count.by_oxygen) * inverse);
    };
    const std::pair<Lanes, Lanes> held = solve(oxygen.value, count.value);
    const std::pair<Lanes, Lanes> per_warming = solve(oxygen.by_heat, count.by_heat);
    const Lanes free_step = clamp(held.first, -2.0, 2.0);
    const Lanes warming =
        clamp(-(heat.value + heat.by_oxygen * free_step + heat.by_moles * held.second) /
                  (heat.by_heat + heat.by_oxygen * per_warming.first + heat.by_moles * per_warming.second),
              max(std::log(quench_temperature) - at.log, -0.15), min(std::log(Thermo::highest_usable) - at.log, 0.15));
    const Lanes oxidation = free_step + per_warming.first * warming;
    const Lanes swelling = clamp(held.second + per_warming.second * warming, -0.5, 0.5);

    const auto take = [&](Lanes& result, const Sloped& of, const Lanes& factor = 1.0) {
      const Lanes stepped = of.value + of.by_oxygen * oxidation + of.by_heat * warming + of.by_moles * swelling;
      result = lerp(result, factor * max(stepped, 0.0), doubt);
    };
    take(state.fuels[0], co);
    take(state.fuels[1], hydrogen);
    if (has_sulphur) take(state.fuels[2], sulphide);
    take(state.latent_heat, latent, molar_gas_constant * at.value);
    take(state.extra_moles, extra);
    take(state.free_oxygen, o2);
    take(state.bound_oxygen, radicals);
    state.temperature = lerp(state.temperature, at.value + at.value * warming, doubt);

    // A step leaves an error of its square times the dissociated share. Since the next result comes in by degrees, the
    // state has no jumps where the number of steps changes, and so a rough tolerance does not stall an iteration.
    const Lanes size = abs(free_step) + max(abs(heat_co * warming - oxidation), abs(heat_oh * warming + oxidation));
    const Lanes dissociated = min(reducing.value, oxidising.value + 0.02 * lack) + 0.3 * n_no;
    constexpr double tolerance = 3e-5;  // of a mole fraction, which is 0.1 K
    constexpr double for_traces = 1e-3;
    const Lanes error = weight * size * size * (dissociated * per_mole * per_atmosphere + for_traces);
    doubt *= clamp(error * (1.0 / tolerance) - 1.0, 0.0, 1.0);
    if (!any(doubt > 0.0)) break;
    potential += oxidation;
    moles += moles * swelling;
    at.log += warming;
    at.value = exp(at.log);
    at.inverse = 1.0 / at.value;
  }

  // SO counts as SO2, for which a rich gas finds the oxygen in its CO2 and H2O.
  const Lanes needed = 0.5 * (state.fuels[0] + state.fuels[1]);
  const Lanes borrowed = max((lack - 1.5 * state.fuels[2]) / (needed + trace) - 1.0, 0.0);
  state.latent_heat -= borrowed * molar_gas_constant * at.value *
                       (state.fuels[0] * to_monoxide.heat(at) + state.fuels[1] * to_hydrogen.heat(at));
  state.extra_moles -= borrowed * needed;
  state.fuels[0] += borrowed * state.fuels[0];
  state.fuels[1] += borrowed * state.fuels[1];
  return state;
}

}  // namespace kilnflow::physics::dissociation
