#pragma once

#include "physics/combustion/mixing_line.hpp"
#include "physics/combustion/radical_pool.hpp"

namespace kilnflow::physics {

/// How far the states of a strained mixing line lag behind their equilibrium; see doc/theory/finite-rate.md.
///
/// Mixing feeds the stoichiometric layer with fuel and oxygen, and each O2 that burns there takes one recombination.
/// The excess of moles rises until the two keep pace. The widths are those of laminar flamelets (scripts/flamelets).
class Flamelet {
 public:
  /// One that is in equilibrium.
  explicit Flamelet(const MixingLine& line) : line_(line) {}
  /// `defect` is that of the stoichiometric state. `samples` tell whether the gas at a point has such a state at all.
  Flamelet(const MixingLine& line, const Lanes& defect, std::span<const BetaPdf::Sample> samples) : line_(line) {
    Lanes rich;
    for (std::size_t first = 0; first + 1 < samples.size(); first += 2) {  // a pair lies on one side of the front
      const Lanes::Mask is_lean = samples[first].fraction + samples[first + 1].fraction < 2.0 * line.stoichiometric();
      const Lanes weight = samples[first].weight + samples[first + 1].weight;
      lean_ += select(is_lean, weight, 0.0);
      rich += select(is_lean, Lanes(0.0), weight);
    }
    constexpr double rare = 1e-3;
    const Lanes straddling = max(lean_ * rich - 0.01 * rare, 0.0);
    exists_ = any(straddling > 0.0 && line.strain() > 0.0);
    if (exists_) settle(defect, select(line.strain() > 0.0, straddling / (straddling + rare), 0.0));
  }

  /// The excess of moles over that of equilibrium, in mol/kg, within the rich limit.
  [[nodiscard]] Lanes overshoot(const Lanes& f) const {
    if (!exists_) return 0.0;
    const Lanes from_front = f - line_.stoichiometric();
    const Lanes u = abs(from_front) * per_width_;
    const Lanes inwards = max(from_front, 0.0) * per_rich_side_;
    const Lanes shape = exp(-u * u / (2.0 * u + rounding_)) * max(1.0 - scavenging_ * inwards * inwards, 0.0);
    return min(peak_ * shape, radicals::most_unburnt * f * burnt_per_fuel_);
  }

  /// Takes an equilibrium state to that of the flamelet.
  void disturb(const Lanes& f, dissociation::State& state) const {
    if (!exists_) return;
    const Lanes excess = overshoot(f);
    state.temperature -= excess * cooling_;
    state.fuels[0] += excess * monoxide_;
    state.fuels[1] += excess * hydrogen_;
    state.latent_heat += excess * latent_heat_;
    state.extra_moles += excess * (1.0 - 0.5 * (monoxide_ + hydrogen_));
  }

  /// From 0 to 1: how far the CO of the rich states meets a front that is hot enough to burn it as fast as it mixes.
  [[nodiscard]] const Lanes& burning() const { return burning_; }

 private:
  static constexpr double trace = 1e-30;

  void settle(const Lanes& defect, const Lanes& presence) {
    using radicals::unlit;
    const Lanes& f = line_.stoichiometric();
    const double pressure = line_.pressure();
    dissociation::Products gas = line_.products(f);
    const dissociation::State rest = line_.equilibrium(f, defect, 0.1 * presence);
    const Lanes at_rest = rest.excess(0.0) + 1e-12;
    const Lanes moist = max(gas.water, radicals::least_moisture * gas.total);
    const Lanes own_water = gas.water / moist;
    burnt_per_fuel_ = 0.5 * (line_.at(1.0, end::dioxide) + line_.at(1.0, end::water));
    gas.water = moist;
    gas.oxygen = 0.0;
    cooling_ = radicals::heat_of_excess / dissociation::heat_capacity_of(gas.enthalpy, rest.temperature);
    const Lanes most = radicals::greatest_overshoot(rest.temperature, cooling_, f * burnt_per_fuel_);

    // The rate is found at a guess, and followed from there by a power law, which also gives the rate of dissociation.
    constexpr double power = radicals::order;
    const Lanes strain = line_.strain() + trace;
    const Lanes guess = clamp(0.11 * exp(log(strain) * (1.0 / power)), at_rest, at_rest + most);
    const auto at = radicals::temperature_of(max(rest.temperature - (guess - at_rest) * cooling_, 0.5 * unlit));
    const radicals::Pool pool = radicals::partial_equilibrium(gas, guess, at, 2);
    // The layer recombines as if it were this many times its excess wide. Hydrocarbons take radicals too.
    scavenging_ = 1.1 * line_.heavy_share() / (line_.heavy_share() + 0.1);
    const Lanes width = 6.0 * (1.0 + scavenging_ * sqrt(strain * (1.0 / 2e4)) * (normal_pressure / pressure));
    const Lanes wanted = strain / (width * guess * radicals::recombination(pool, gas, at, pressure) + trace);
    const Lanes excess = guess * exp(log(wanted + exp(power * log(at_rest / guess))) * (1.0 / power));
    const Lanes above = clamp(excess - at_rest, 0.0, most);

    peak_ = presence * above;
    per_width_ = line_.oxygen_slope() / (at_rest + above);
    rounding_ = 4.0 * at_rest / (at_rest + above);
    per_rich_side_ = 1.0 / (line_.richest() - f + 1e-12);
    const Lanes hydrogen = pool.hydrogen + 0.5 * pool.hydrogen_atoms;
    const Lanes per_excess =
        1.0 / (0.5 * (pool.monoxide + pool.sulphur_monoxide + hydrogen + pool.oxygen_atoms + pool.hydrogen_atoms) +
               0.25 * pool.hydroxyl + trace);
    monoxide_ = per_excess * pool.monoxide;
    hydrogen_ = per_excess * own_water * hydrogen;
    latent_heat_ = per_excess * (255e3 * pool.oxygen_atoms + 227e3 * pool.hydrogen_atoms + 163e3 * pool.hydroxyl +
                                 300e3 * pool.sulphur_monoxide);
    constexpr double lit = 1400.0;  // K, above which the chain branches at any pressure of a furnace
    const Lanes heat = clamp((rest.temperature - unlit) * (1.0 / (lit - unlit)), 0.0, 1.0);
    burning_ = presence * lean_ * heat * heat * heat * heat;
  }

  const MixingLine& line_;
  bool exists_ = false;
  Lanes lean_;  // the weight of the lean states
  Lanes peak_;
  Lanes per_width_;
  Lanes rounding_;  // of the peak, by dissociation
  Lanes per_rich_side_;
  Lanes scavenging_;  // 1 if the fuel is all hydrocarbons, which leave no radicals at the rich limit
  Lanes burnt_per_fuel_;
  Lanes burning_;
  // For each mol/kg of overshoot.
  Lanes cooling_;
  Lanes monoxide_;
  Lanes hydrogen_;
  Lanes latent_heat_;
};

}  // namespace kilnflow::physics
