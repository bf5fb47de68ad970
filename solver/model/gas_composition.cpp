#include "solver/model/gas_composition.hpp"

#include <algorithm>
#include <utility>

#include "solver/model/eddies.hpp"

namespace kilnflow::solver {

GasComposition::GasComposition(Context& context, physics::Mixture first_mixture, bool reacts, const Fluctuations& how)
    : mixture(std::move(first_mixture)),
      burns(reacts),
      fluctuations(how),
      first_fraction(context.grid.field(1.0)),
      context_(context) {
  while (variables.size() < mixture.terms().size())
    variable_arrays.push_back(variables.emplace_back(context.grid.field()).data());
  for (std::size_t gas = 0; gas < mixture.streams().size(); ++gas)
    fraction_arrays.push_back(mixture_fraction(gas).data());
}

GasComposition::Oxygen::Oxygen(const GasComposition& composition)
    : brought(composition.context_.work.scratch), demand(composition.context_.work.scratch) {
  const Index size = brought.size();
  brought.fill(0.0);
  demand.fill(0.0);
  for (std::size_t gas = 0; gas < composition.mixture.streams().size(); ++gas) {
    const double oxygen = composition.mixture.streams()[gas].composition[physics::O2];
    const Field& present = composition.mixture_fraction(gas);
    if (oxygen != 0.0) for_all(size, [&](Index at) { brought[at] += oxygen * present[at]; });
  }
  for (const physics::Mixture::Fuel& fuel : composition.mixture.fuels()) {
    const Field& present = composition.mixture_fraction(fuel.gas);
    for_all(size, [&](Index at) { demand[at] += fuel.oxygen_demand * present[at]; });
  }
}

void GasComposition::find_mole_fractions(std::initializer_list<std::pair<physics::Species, Field*>> wanted) const {
  const auto add_up = [&](Field& sum, auto moles_in) {
    sum.fill(moles_in(mixture.base().composition));
    for (std::size_t term = 0; term < variables.size(); ++term) {
      const double added = moles_in(mixture.terms()[term].composition);
      const Field& amount = variables[term];
      if (added != 0.0) for_all(sum.size(), [&, added](Index at) { sum[at] += added * amount[at]; });
    }
  };
  Scratch moles(context_.work.scratch);
  add_up(moles, [](const physics::Composition& masses) {
    double sum = 0.0;
    for (const physics::Species species : masses.present()) sum += masses[species] / physics::molar_mass(species);
    return sum;
  });
  for (const std::pair<physics::Species, Field*>& one : wanted) {
    Field& fraction = *one.second;
    add_up(fraction,
           [&](const physics::Composition& masses) { return masses[one.first] / physics::molar_mass(one.first); });
    for_all(moles.size(), [&](Index at) { fraction[at] = larger(fraction[at], 0.0) / moles[at]; });
  }
}

const double* GasComposition::find_decay(Field& decay) const {
  const Eddies* eddies = context_.find<Eddies>();
  if (eddies == nullptr || !fluctuations.finite_rate) return nullptr;
  for_all(decay.size(), [&, constant = fluctuations.variance_decay](Index at) {
    decay[at] = constant * larger(eddies->epsilon[at], 0.0) / larger(eddies->k[at], tiny);
  });
  return decay.data();
}

Field GasComposition::oxygen_deficit() const {
  Field deficit = context_.grid.field();
  const Oxygen oxygen(*this);
  for_all(deficit.size(), [&](Index at) { deficit[at] = oxygen.demand[at] - oxygen.brought[at]; });
  return deficit;
}

Field GasComposition::reported_fraction() const {
  const auto& gases = mixture.streams();
  const auto rank = [&](std::size_t gas) {
    const double demand = physics::oxygen_demand(gases[gas].composition);
    return demand > gases[gas].composition[physics::O2] ? 3 : (demand > 0.0 ? 2 : (gas > 0 ? 1 : 0));
  };
  int highest = 0;
  for (std::size_t gas = 0; gas < gases.size(); ++gas) highest = std::max(highest, rank(gas));
  Field fraction = context_.grid.field();
  for (std::size_t gas = 0; gas < gases.size(); ++gas) {
    const Field& present = mixture_fraction(gas);
    if (rank(gas) == highest) for_all(fraction.size(), [&](Index at) { fraction[at] += present[at]; });
  }
  return fraction;
}

}  // namespace kilnflow::solver
