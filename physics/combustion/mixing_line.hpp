#pragma once

#include <algorithm>
#include <array>

#include <span>

#include "physics/combustion/beta_pdf.hpp"
#include "physics/combustion/dissociation.hpp"
#include "physics/combustion/gas_roles.hpp"

namespace kilnflow::physics {

/// The mixtures of the fuels at a point with all else there, by the fuels' share f, and the states that they take.
/// See doc/theory/combustion.md.
class MixingLine {
 public:
  /// What has not burnt: the share of the fuels' gas whose heavy part is left, and mol/kg of the partial products.
  struct Leftover {
    Lanes heavy;
    dissociation::Fuels fuels;

    void add(const Lanes& share, const Leftover& other) {
      heavy += share * other.heavy;
      for (std::size_t fuel = 0; fuel < fuels.size(); ++fuel) fuels[fuel] += share * other.fuels[fuel];
    }
  };
  struct State {
    Lanes temperature;  // at an end of the usable range if the enthalpy lies beyond
    Lanes heat_capacity;
    Lanes moles;
    Leftover left;
    Lanes latent_heat;
  };

  /// For up to eight points from `first` on. `mixture_fractions` is by gas.
  MixingLine(const GasRoles& roles, double pressure, std::span<const double* const> mixture_fractions,
             std::size_t first, std::size_t size)
      : roles_(roles), pressure_(pressure) {
    constexpr double seed = 1e-30;  // of every gas, which settles each blend where there is none of it
    for (std::size_t gas = 0; gas < mixture_fractions.size(); ++gas) {
      const Lanes share = Lanes::load(mixture_fractions[gas] + first, size) + seed;
      const GasRoles::Role& role = roles.of[gas];
      if (role.fuel[end::mass] > 0.0) add(share, role.fuel, fuel_);
      if (role.rest[end::mass] > 0.0) add(share, role.rest, rest_);
    }
    mean_ = fuel_[end::mass] / (fuel_[end::mass] + rest_[end::mass]);
    if (!any(fuel_[end::mass] > 0.0)) {  // each end of the line must be a gas, even if no state lies there
      std::copy_n(rest_.begin(), rest_.size(), fuel_.begin());
      fuel_[end::spare_oxygen] = 0.0;
      fuel_[end::variance_weight] = fuel_[end::mass];
    }
    normalise(fuel_);
    if (any(rest_[end::mass] > 0.0)) {
      normalise(rest_);
    } else {
      std::copy_n(fuel_.begin(), rest_.size(), rest_.begin());
      rest_[end::spare_oxygen] = 0.0;
    }
    // Surplus fuel can reduce only so much CO2 and H2O, and sulphur would rather stay unburnt than do so.
    const Lanes demand = max(fuel_[end::own_oxygen] - fuel_[end::spare_oxygen], trace);
    const Lanes reducible = 0.475 * max(fuel_[end::dioxide] + fuel_[end::water] - fuel_[end::sulphur], 0.0);
    stoichiometric_ = fraction_at(1.0);
    richest_ = fraction_at(demand / max(demand - reducible, demand * (1.0 / roles.rich_limit)));
    beyond_ = 1.0 / (1.0 - richest_ + trace);
  }

  /// Lets a `variance` of f die at a `decay` in 1/s. The faster the mixing, the nearer to the front does the fuel get
  /// before it breaks down, which lowers the rich limit. That law is a fit to laminar flamelets (scripts/flamelets).
  void strain_by(const Lanes& variance, const Lanes& decay) {
    // The dissipation at f is in proportion to the square of f (1 - f), whose mean follows from the beta distribution.
    const Lanes largest = mean_ * (1.0 - mean_);
    const Lanes g = clamp(variance, 0.0, 0.99 * largest);
    const Lanes left = largest - g;
    const Lanes mean_shape =
        left * (mean_ * left + g) * ((1.0 - mean_) * left + g) / ((largest + g) * (largest + 2.0 * g) + trace * trace);
    const Lanes slope = oxygen_slope();
    const Lanes front = slope * stoichiometric_ * max(1.0 - stoichiometric_, 0.0);
    strain_ = select(stoichiometric_ > 1e-12, 0.5 * decay * g * front * front / (mean_shape + trace), 0.0);
    if (!any(strain_ > 0.0)) return;

    // The flame's temperature counts without its loss of heat, since what has broken down does not form again.
    const Lanes hot = dissociation::estimate_temperature(products(stoichiometric_), at(stoichiometric_, end::enthalpy));
    const Lanes heat = max(hot - 1450.0, 300.0) * (1.0 / 500.0);
    constexpr double in_air = 7.3;  // mol/kg of O2
    const Lanes enriched = max(rest_[end::spare_oxygen] * (1.0 / in_air), 1.0);
    const Lanes lack = enriched * heat * heat * exp(-0.14 * log(clamp(strain_ * 1e-3, trace, 20.0)));  // of O2, mol/kg
    const Lanes limit = max(stoichiometric_ + lack / (slope + trace), fraction_at(roles_.least_rich_limit));
    richest_ = select(strain_ > 0.0, min(richest_, limit), richest_);
    beyond_ = 1.0 / (1.0 - richest_ + trace);
  }

  /// Half the scalar dissipation, at the front, of the O2 that the gas lacks: (mol/kg)^2/s.
  [[nodiscard]] const Lanes& strain() const { return strain_; }
  /// The mol/kg by which that lack grows with f.
  [[nodiscard]] Lanes oxygen_slope() const { return max(rest_[end::spare_oxygen] - fuel_[end::spare_oxygen], 0.0); }
  /// Of the fuels' demand for oxygen.
  [[nodiscard]] Lanes heavy_share() const {
    const Lanes light = 0.5 * (fuel_[end::light_fuels] + fuel_[end::light_fuels + 1]);
    return fuel_[end::heavy_demand] / (fuel_[end::heavy_demand] + light + trace);
  }
  [[nodiscard]] double pressure() const { return pressure_; }
  [[nodiscard]] const Lanes& mean() const { return mean_; }
  [[nodiscard]] const Lanes& stoichiometric() const { return stoichiometric_; }
  /// Further fuel only mixes with the state here.
  [[nodiscard]] const Lanes& richest() const { return richest_; }
  /// The fuels' gas as it enters.
  [[nodiscard]] Leftover fresh_fuel() const { return {1.0, {fuel_[end::light_fuels], fuel_[end::light_fuels + 1]}}; }
  [[nodiscard]] Lanes at(const Lanes& f, std::size_t property) const {
    return lerp(rest_[property], fuel_[property], f);
  }
  /// Where the fuel has this equivalence ratio; 1 if it is no richer by itself.
  [[nodiscard]] Lanes fraction_at(const Lanes& ratio) const {
    const Lanes excess = max((1.0 - ratio) * fuel_[end::own_oxygen] - fuel_[end::spare_oxygen], 0.0);
    const Lanes oxygen = ratio * max(rest_[end::spare_oxygen], 0.0) + trace;
    return oxygen / (excess + oxygen);
  }
  /// That of f, from the one that is transported.
  [[nodiscard]] Lanes variance_of_fraction(const Lanes& variance) const {
    return variance / (fuel_[end::variance_weight] * fuel_[end::variance_weight]);
  }

  /// J/kg that a mixture can give off, by burning and by cooling to the temperature of the coldest inlet.
  [[nodiscard]] Lanes greatest_loss(const Lanes& f) const {
    constexpr double least = 1.0;  // J/kg; so that the coldest inlet's own gas, too, can bear a loss
    return max(at(f, end::heat) - heat_in(least_leftover(f)), 0.0) + least;
  }

  /// The share of the gas that is taken to be fully mixed. Only burnt gas can have lost its heat of combustion, so it
  /// is the share of that heat which is gone. The rest fluctuates, and can then always bear its part of the loss.
  [[nodiscard]] Lanes mixed_share(const Lanes& loss) const {
    const Lanes chill = at(mean_, end::chill);
    return clamp((loss - chill) / max(greatest_loss(mean_) - chill, 1e-3), 0.0, 1.0);
  }

  /// Two samples between each of the `ends` and the next, from 0 to 1, and last the fully mixed gas.
  template <std::size_t count>
  [[nodiscard]] auto sample(const Lanes& variance, const Lanes& loss, const std::array<Lanes, count>& ends) const {
    std::array<BetaPdf::Sample, 2 * count + 3> samples;
    const Lanes mixed = select(variance > 0.0, mixed_share(loss), 1.0);
    samples.back() = {mean_, mixed};
    if (!any(mixed < 1.0)) return samples;
    BetaPdf pdf(mean_, variance);
    BetaPdf::Moments lower{};
    Lanes from;
    for (std::size_t interval = 0; interval <= count; ++interval) {
      const Lanes to = interval < count ? ends[interval] : 1.0;
      const BetaPdf::Moments upper = interval < count ? pdf.below(to) : pdf.whole();
      if (any(upper[0] > lower[0])) {
        const std::array<BetaPdf::Sample, 2> pair = pdf.sample(from, lower, to, upper);
        for (const std::size_t side : {0, 1}) {
          samples[2 * interval + side] = {pair[side].fraction, (1.0 - mixed) * pair[side].weight};
        }
      }
      lower = upper;
      from = to;
    }
    return samples;
  }

  [[nodiscard]] dissociation::Products products(const Lanes& f) const {
    dissociation::Products gas{.dioxide = at(f, end::dioxide),
                               .water = at(f, end::water),
                               .sulphur = at(f, end::sulphur),
                               .nitrogen = at(f, end::nitrogen),
                               .total = at(f, end::moles)};
    // Char may have taken more oxygen than the CO2 and H2O at this end can give, since the fuels hold some too.
    gas.oxygen = max(at(f, end::spare_oxygen), -0.49 * max(gas.dioxide + gas.water - gas.sulphur, 0.0) - 1e-6);
    for (std::size_t power = 0; power < gas.enthalpy.size(); ++power) {
      gas.enthalpy[power] = at(f, end::upper_enthalpy + power);
    }
    return gas;
  }

  /// The equilibrium of a mixture within the rich limit, with a `defect` against the enthalpy that its gases brought.
  [[nodiscard]] dissociation::State equilibrium(const Lanes& f, const Lanes& defect, const Lanes& weight,
                                                bool with_nitric_oxide = true) const {
    dissociation::Products gas = products(f);
    const Lanes enthalpy = at(f, end::enthalpy) + defect;
    const Lanes estimate = dissociation::estimate_temperature(gas, enthalpy);
    constexpr double undissociated = 1000.0;  // K, where a lean gas holds less than 0.1 ppm of CO
    if (!any(weight > 0.0 && (estimate > undissociated || gas.oxygen < 0.0))) return {.temperature = estimate};
    if (!with_nitric_oxide) gas.nitrogen = 0.0;
    return dissociation::equilibrate(gas, enthalpy, pressure_, estimate, weight);
  }

  /// `reacted` is the equilibrium at f, or at the rich limit if f lies beyond.
  [[nodiscard]] State state(const Lanes& f, const Lanes& defect, const dissociation::State& reacted) const {
    const Lanes fresh = fresh_share(f);
    Leftover reformed;
    reformed.add(fresh, fresh_fuel());
    reformed.add(1.0 - fresh, {.fuels = reacted.fuels});
    // Reforming takes heat. Below the quench temperature it stops before it has taken half of what the gas has left.
    const Leftover least = least_leftover(f);
    const Lanes sensible = at(f, end::heat) - heat_in(least) + defect;
    const Lanes allowed = max(max(sensible - at(f, end::quench), 0.5 * sensible), 0.0);
    const Lanes latent = (1.0 - fresh) * reacted.latent_heat;
    const Lanes taken = heat_in(reformed) - heat_in(least) + latent;
    constexpr double slack = 1.0;  // J/kg, for an inlet's own gas
    const Lanes share = (allowed + slack) / max(taken, allowed + slack);

    State found{.temperature = lerp(reacted.temperature, 400.0, fresh), .latent_heat = share * latent};
    found.left.add(share, reformed);
    found.left.add(1.0 - share, least);
    const auto& [monoxide, hydrogen, sulphide] = found.left.fuels;
    found.moles = at(f, end::moles) + found.left.heavy * fuel_[end::heavy_moles] +
                  0.5 * (monoxide + hydrogen + sulphide) + share * (1.0 - fresh) * reacted.extra_moles;
    find_temperature(f, at(f, end::enthalpy) + defect - found.latent_heat, found);
    return found;
  }

  /// The mol/kg of CO2, H2O and O2 in the mean gas. Those that come with fuel that is still fresh do not count.
  [[nodiscard]] std::array<Lanes, 3> oxides_beside(const Leftover& left) const {
    const auto burnt = [&](std::size_t oxide, std::size_t fuel) {
      return max(at(mean_, oxide) - left.heavy * (fuel_[oxide] - fuel_[end::light_fuels + fuel]) - left.fuels[fuel],
                 0.0);
    };
    const Lanes unused =
        left.heavy * fuel_[end::heavy_demand] + 0.5 * (left.fuels[0] + left.fuels[1]) + 1.5 * left.fuels[2];
    return {burnt(end::dioxide, 0), burnt(end::water, 1), max(at(mean_, end::spare_oxygen) + unused, 0.0)};
  }

  /// Leaves `other` unburnt in a state of the mean gas, at the same enthalpy.
  void change_leftover(State& state, const Leftover& other) const {
    const Lanes& t = state.temperature;
    const Lanes::Mask is_cool = t < Thermo::switch_temperature;
    Lanes enthalpy = dissociation::enthalpy_of(upper_polynomial(mean_, state.left), t);
    if (any(is_cool))
      enthalpy = select(is_cool, dissociation::enthalpy_of(lower_polynomial(mean_, state.left), t), enthalpy);
    for (std::size_t fuel = 0; fuel < other.fuels.size(); ++fuel)
      state.moles += 0.5 * (other.fuels[fuel] - state.left.fuels[fuel]);
    state.left = other;
    find_temperature(mean_, enthalpy, state);
  }

 private:
  static constexpr double trace = 1e-30;

  template <std::size_t count>
  static void add(const Lanes& share, const std::array<double, end::count>& part, std::array<Lanes, count>& sum) {
    for (std::size_t property = 0; property < count; ++property) sum[property] += share * part[property];
  }
  template <std::size_t count>
  static void normalise(std::array<Lanes, count>& sum) {
    const Lanes per_mass = 1.0 / sum[end::mass];
    for (Lanes& property : sum) property *= per_mass;
  }

  /// Of fuel that has only mixed.
  [[nodiscard]] Lanes fresh_share(const Lanes& f) const { return max(f - richest_, 0.0) * beyond_; }

  /// If the oxygen goes where it gives most heat: to CO, then to H2, then to the heavy fuels. So what mixtures can give
  /// off is concave in their gases, and no mixture of cooled gases has lost more than it could.
  [[nodiscard]] Leftover least_leftover(const Lanes& f) const {
    const Lanes lack = max(fresh_share(f) * fuel_[end::own_oxygen] - at(f, end::spare_oxygen), 0.0);
    const Lanes heavy = min(lack / (fuel_[end::heavy_demand] + trace), f);
    const Lanes light = max(2.0 * (lack - heavy * fuel_[end::heavy_demand]), 0.0);
    const Lanes hydrogen = min(light, f * fuel_[end::light_fuels + 1]);
    constexpr double round_off = 1e-6;  // mol/kg
    const Lanes of_char = 2.0 * (1.0 - f) * max(-rest_[end::spare_oxygen] - round_off, 0.0);
    return {heavy, {min(light - hydrogen, f * fuel_[end::light_fuels] + of_char), hydrogen}};
  }

  [[nodiscard]] Lanes heat_in(const Leftover& left) const {
    Lanes heat = left.heavy * fuel_[end::heavy_heat];
    for (std::size_t fuel = 0; fuel < left.fuels.size(); ++fuel) heat += left.fuels[fuel] * roles_.heats[fuel];
    return heat;
  }

  [[nodiscard]] std::array<Lanes, 6> polynomial(const Lanes& f, const Leftover& left, std::size_t burnt,
                                                std::size_t heavy, Thermo::Polynomial Thermo::*range) const {
    std::array<Lanes, 6> sum;
    for (std::size_t power = 0; power < sum.size(); ++power) {
      sum[power] = at(f, burnt + power) + left.heavy * fuel_[heavy + power];
      for (std::size_t fuel = 0; fuel < left.fuels.size(); ++fuel) {
        sum[power] += left.fuels[fuel] * (roles_.unburnt[fuel].*range)[power];
      }
    }
    return sum;
  }
  [[nodiscard]] std::array<Lanes, 6> upper_polynomial(const Lanes& f, const Leftover& left) const {
    return polynomial(f, left, end::upper_enthalpy, end::heavy_upper_enthalpy, &Thermo::high);
  }
  [[nodiscard]] std::array<Lanes, 6> lower_polynomial(const Lanes& f, const Leftover& left) const {
    return polynomial(f, left, end::lower_enthalpy, end::heavy_lower_enthalpy, &Thermo::low);
  }

  /// By Newton's method, from the state's own temperature.
  void find_temperature(const Lanes& f, const Lanes& enthalpy, State& state) const {
    constexpr double middle = Thermo::switch_temperature;
    std::array<Lanes, 6> fit = upper_polynomial(f, state.left);
    const Lanes::Mask is_cool = enthalpy < dissociation::enthalpy_of(fit, middle);
    if (any(is_cool)) {
      const std::array<Lanes, 6> lower = lower_polynomial(f, state.left);
      for (std::size_t power = 0; power < fit.size(); ++power) fit[power] = select(is_cool, lower[power], fit[power]);
    }
    const Lanes lowest = select(is_cool, Lanes(Thermo::lowest_usable), middle);
    const Lanes highest = select(is_cool, Lanes(middle), Thermo::highest_usable);
    constexpr int most_steps = 30;
    constexpr double last_step = 0.2;  // K; it leaves 1e-5 K
    Lanes& t = state.temperature = clamp(state.temperature, lowest, highest);
    for (int step = 0; step < most_steps; ++step) {
      state.heat_capacity = dissociation::heat_capacity_of(fit, t);
      const Lanes before = t;
      t = clamp(t + (enthalpy - dissociation::enthalpy_of(fit, t)) / state.heat_capacity, lowest, highest);
      if (!any(abs(t - before) > last_step)) break;
    }
    state.heat_capacity = dissociation::heat_capacity_of(fit, t);
  }

  const GasRoles& roles_;
  double pressure_;
  std::array<Lanes, end::count> fuel_;
  std::array<Lanes, end::of_any_end> rest_;
  Lanes mean_;
  Lanes stoichiometric_;
  Lanes richest_;
  Lanes beyond_;  // one over the range of f beyond the rich limit
  Lanes strain_;
};

}  // namespace kilnflow::physics
