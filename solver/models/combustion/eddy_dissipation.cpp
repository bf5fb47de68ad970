#include "solver/models/combustion/eddy_dissipation.hpp"

#include "mesh/timing.hpp"

namespace kilnflow::solver {

EddyDissipation::EddyDissipation(Context& context, const Combustion& settings)
    : ChemistryModel(context, settings), eddies_(context.find<Eddies>()) {
  const auto& fuels = composition_.mixture.fuels();
  for (std::size_t fuel = 0; fuel < fuels.size(); ++fuel)
    unburnt_.emplace_back(context, composition_.mixture, fuels[fuel].gas, "fuel", fuel, fuels.size());
}

void EddyDissipation::update_properties(bool /*thorough*/) { find_burnt(GasComposition::Oxygen(composition_)); }

void EddyDissipation::advance(const Step& step) {
  const mesh::Timed timed("species");
  const Eddies& eddies = context_.require<Eddies>();
  const Field& density = context_.gas.density;
  burn(step, GasComposition::Oxygen(composition_), [&, constant = settings_.mixing_constant](At at) {
    const double rate = constant * density[at] * eddies.epsilon[at] / eddies.k[at];
    return Source{rate, rate};
  });
}

void EddyDissipation::find_demand_left(const GasComposition::Oxygen& oxygen, Field& left) const {
  for_all(left.size(), [&](Index at) { left[at] = seed * oxygen.demand[at] + tiny; });
  for (std::size_t fuel = 0; fuel < unburnt_.size(); ++fuel) {
    const double demand = composition_.mixture.fuels()[fuel].oxygen_demand;
    const Field& unburnt = unburnt_[fuel].value();
    for_all(left.size(), [&](Index at) { left[at] += demand * unburnt[at]; });
  }
}

void EddyDissipation::find_burnt(const GasComposition::Oxygen& oxygen) {
  for (std::size_t fuel = 0; fuel < unburnt_.size(); ++fuel) {
    const Field& present = composition_.mixture_fraction(composition_.mixture.fuels()[fuel].gas);
    const Field& unburnt = unburnt_[fuel].value();
    Field& burnt = composition_.progress_variables()[fuel];
    for_all(burnt.size(), [&](Index at) { burnt[at] = larger(present[at] - unburnt[at], 0.0); });
  }
  limit_by_oxygen(oxygen);
}

Field EddyDissipation::consumption(Content content) const {
  const physics::Mixture& mixture = composition_.mixture;
  Field rate = context_.grid.field();
  for (std::size_t fuel = 0; fuel < unburnt_.size(); ++fuel) {
    add_net_inflow(content(mixture.streams()[mixture.fuels()[fuel].gas].composition), unburnt_[fuel].value(),
                   unburnt_[fuel].at_inlets(), rate);
  }
  add_injected(content, rate);
  return rate;
}

}  // namespace kilnflow::solver
