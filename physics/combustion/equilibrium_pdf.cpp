#include "physics/combustion/equilibrium_pdf.hpp"

#include <algorithm>
#include <limits>

#include "physics/combustion/flamelet.hpp"
#include "physics/numerics/vectorise.hpp"

namespace kilnflow::physics {
namespace {

constexpr double negligible = 1e-8;  // a weight
constexpr double monoxide_mass = data_of(CO).atoms.molar_mass();

struct Means {
  Lanes weight;
  Lanes temperature;
  Lanes fourth_power;
  Lanes volume;  // moles times temperature
  Lanes heat_capacity;
  Lanes latent_heat;
  Lanes lost;  // the weight of states without a usable temperature
  MixingLine::Leftover left;
  Lanes rich_monoxide;  // mol/kg, in the rich states that fluctuate
  Lanes burning;        // see `Flamelet`

  void add(const Lanes& part, const MixingLine::State& state) {
    const Lanes& t = state.temperature;
    weight += part;
    temperature += part * t;
    fourth_power += part * (t * t) * (t * t);
    volume += part * state.moles * t;
    heat_capacity += part * state.heat_capacity;
    latent_heat += part * state.latent_heat;
    lost += select(t > Thermo::lowest_usable && t < Thermo::highest_usable, Lanes(0.0), part);
    left.add(part, state.left);
  }
};

Means means_of(const MixingLine& line, const Lanes& variance, const Lanes& defect) {
  const Lanes loss = max(-defect, 0.0);
  const auto samples =
      line.sample(variance, loss, std::array{line.stoichiometric(), line.richest(), lerp(line.richest(), 1.0, 0.2)});
  // Each state loses the same share of what it can. A gain is shared by heat capacity.
  Lanes capacity;
  for (const auto& [f, weight] : samples) {
    if (any(weight > negligible)) capacity += weight * line.greatest_loss(f);
  }
  const Lanes lost_share = loss / capacity;
  const Lanes warming = max(defect, 0.0) / line.at(line.mean(), end::heat_capacity);
  const auto surplus_at = [&](const Lanes& f) {
    return warming * line.at(f, end::heat_capacity) - lost_share * line.greatest_loss(f);
  };

  const Flamelet flamelet(line, surplus_at(line.stoichiometric()), samples);

  Means means{.burning = flamelet.burning()};
  dissociation::State reacted;
  bool is_at_limit = false;
  for (std::size_t index = 0; index < samples.size(); ++index) {
    const auto& [f, weight] = samples[index];
    if (!any(weight > negligible)) continue;
    const bool is_within = any(weight > 0.0 && f < line.richest());
    if (is_within || !is_at_limit) {  // all states beyond the limit share its equilibrium
      const Lanes reacting = is_within ? min(f, line.richest()) : line.richest();
      reacted =
          line.equilibrium(reacting, surplus_at(reacting), is_within ? select(f < line.richest(), weight, 1.0) : 1.0);
      flamelet.disturb(reacting, reacted);
    }
    is_at_limit = !is_within;
    const MixingLine::State state = line.state(f, surplus_at(f), reacted);
    means.add(weight, state);
    if (index >= 2 && index + 1 < samples.size()) means.rich_monoxide += weight * state.left.fuels[0];
  }
  return means;
}

/// Turns `lagging` mol/kg of the mean gas's CO2 back into CO, and returns the share of that which burns in a second.
///
/// H2 burns faster, so it takes the oxygen as far as there is any. The rates are those at the temperature that the gas
/// has once the CO has burnt: it cannot put the flame out, and so no case has a second, unlit solution.
Lanes hold_back(const MixingLine& line, const Means& means, const Lanes& lagging, const Lanes& decay,
                MixingLine::State& gas) {
  constexpr double trace = 1e-12;
  const auto [dioxide, water, oxygen] = line.oxides_beside(gas.left);
  const auto [monoxide, hydrogen, sulphide] = gas.left.fuels;
  const Lanes held = min(lagging, dioxide);
  const Lanes shifted = min(held, hydrogen);
  const Lanes per_mole = 1.0 / gas.moles;
  const auto at = radicals::temperature_of(clamp(gas.temperature, 500.0, 3000.0));
  // The flamelet has the lag of a hot front already, so that must add next to none.
  constexpr double outruns_mixing = 100.0;
  const Lanes at_front =
      outruns_mixing * decay * means.burning * means.rich_monoxide / (means.rich_monoxide + held + trace);
  constexpr double least = 1e-7;  // a mole fraction, so that the rate does not start from nothing
  Lanes rate = at_front + radicals::burnout_rate({.monoxide = (monoxide + held) * per_mole + least,
                                                  .dioxide = dioxide * per_mole,
                                                  .water = water * per_mole,
                                                  .oxygen = (oxygen + 0.5 * (held - shifted)) * per_mole},
                                                 at, line.pressure());
  rate += (hydrogen - shifted) / (hydrogen + oxygen + trace) *
          radicals::shift_rate({.monoxide = monoxide * per_mole,
                                .dioxide = dioxide * per_mole + radicals::least_moisture,
                                .hydrogen = hydrogen * per_mole,
                                .water = water * per_mole},
                               at, line.pressure());
  if (any(held > trace)) line.change_leftover(gas, {gas.left.heavy, {monoxide + held, hydrogen - shifted, sulphide}});
  return rate;
}

}  // namespace

KILNFLOW_VECTORISED void EquilibriumPdf::find_means(const Points& points) const {
  for (std::size_t first = 0; first < points.count; first += Lanes::count) {
    const std::size_t size = points.count - first;
    MixingLine line(roles_, pressure_, points.mixture_fractions, first, size);
    const Lanes variance =
        points.variance != nullptr ? line.variance_of_fraction(Lanes::load(points.variance + first, size)) : 0.0;
    const Lanes decay = points.decay != nullptr ? Lanes::load(points.decay + first, size) : 0.0;
    if (points.decay != nullptr) line.strain_by(variance, decay);
    const Means means = means_of(line, variance, Lanes::load(points.enthalpy_defect + first, size));

    const Lanes mean = 1.0 / means.weight;
    MixingLine::State gas{.temperature = mean * means.temperature, .moles = means.volume / means.temperature};
    gas.left.add(mean, means.left);
    if (points.emission_factor != nullptr) {
      const Lanes square = gas.temperature * gas.temperature;
      (mean * means.fourth_power / (square * square)).store(points.emission_factor + first, size);
    }
    if (const Lagging& lagging = points.lagging; lagging.monoxide != nullptr) {
      (monoxide_mass * gas.left.fuels[0]).store(lagging.in_states + first, size);
      const Lanes amount = max(Lanes::load(lagging.monoxide + first, size), 0.0) * (1.0 / monoxide_mass);
      hold_back(line, means, amount, decay, gas).store(lagging.burnout + first, size);
    }
    const Lanes t = select(means.lost < 0.5, gas.temperature, std::numeric_limits<double>::quiet_NaN());
    t.store(points.temperature + first, size);
    (pressure_ / (molar_gas_constant * gas.moles * t)).store(points.density + first, size);
    (mean * means.heat_capacity).store(points.heat_capacity + first, size);

    // A fuel's amount burns its CO and H2 with the rest, so the products' amounts make up the difference.
    MixingLine::Leftover& left = gas.left;
    const Lanes burnt = 1.0 - left.heavy / line.mean();
    left.add(-left.heavy, line.fresh_fuel());
    double* const* reaction = points.reactions.data();
    for (const Mixture::Fuel& fuel : mixture_->fuels()) {
      const Lanes share = Lanes::load(points.mixture_fractions[fuel.gas] + first, size);
      (roles_.of[fuel.gas].fuel[end::mass] > 0.0 ? share * burnt : share).store(*reaction++ + first, size);
    }
    for (const Species product : mixture_->products()) {
      const auto place = std::ranges::find(partial_products, product) - partial_products.begin();
      (left.fuels[place] * molar_mass(product)).store(*reaction++ + first, size);
    }
    (mean * means.latent_heat).store(*reaction + first, size);
  }
}

}  // namespace kilnflow::physics
