#include "physics/combustion/equilibrium_pdf.hpp"

#include <algorithm>
#include <limits>

#include "physics/combustion/mixing_line.hpp"
#include "physics/numerics/vectorise.hpp"

namespace kilnflow::physics {
namespace {

constexpr double negligible = 1e-8;  // a weight

struct Means {
  Lanes weight;
  Lanes temperature;
  Lanes fourth_power;
  Lanes volume;  // moles times temperature
  Lanes heat_capacity;
  Lanes latent_heat;
  Lanes lost;  // the weight of states without a usable temperature
  MixingLine::Leftover left;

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

  Means means;
  dissociation::State reacted;
  bool is_at_limit = false;
  for (const auto& [f, weight] : samples) {
    if (!any(weight > negligible)) continue;
    const bool is_within = any(weight > 0.0 && f < line.richest());
    if (is_within || !is_at_limit) {  // all states beyond the limit share its equilibrium
      const Lanes reacting = is_within ? min(f, line.richest()) : line.richest();
      reacted =
          line.equilibrium(reacting, surplus_at(reacting), is_within ? select(f < line.richest(), weight, 1.0) : 1.0);
    }
    is_at_limit = !is_within;
    means.add(weight, line.state(f, surplus_at(f), reacted));
  }
  return means;
}

}  // namespace

KILNFLOW_VECTORISED void EquilibriumPdf::find_means(const Points& points) const {
  for (std::size_t first = 0; first < points.count; first += Lanes::count) {
    const std::size_t size = points.count - first;
    const MixingLine line(roles_, pressure_, points.mixture_fractions, first, size);
    const Lanes variance = points.variance != nullptr ? Lanes::load(points.variance + first, size) : 0.0;
    const Means means =
        means_of(line, line.variance_of_fraction(variance), Lanes::load(points.enthalpy_defect + first, size));

    const Lanes mean = 1.0 / means.weight;
    const Lanes known = select(means.lost < 0.5, mean, std::numeric_limits<double>::quiet_NaN());
    const Lanes t = known * means.temperature;
    t.store(points.temperature + first, size);
    (pressure_ / (molar_gas_constant * known * means.volume)).store(points.density + first, size);
    (mean * means.heat_capacity).store(points.heat_capacity + first, size);
    if (points.emission_factor != nullptr) {
      (mean * means.fourth_power / ((t * t) * (t * t))).store(points.emission_factor + first, size);
    }

    // A fuel's amount burns its CO and H2 with the rest, so the products' amounts make up the difference.
    MixingLine::Leftover left;
    left.add(mean, means.left);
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
