#include "solver/models/pollutants/soot.hpp"

namespace kilnflow::solver {
namespace {

constexpr double ample = 0.01;  // a mass fraction of soot

}  // namespace

Soot::Content Soot::Content::of(const physics::Composition& gas) {
  return {gas[physics::O2], physics::oxygen_demand(gas), physics::hydrocarbons_in(gas)};
}

void Soot::Content::add(double amount, const Content& other) {
  oxygen += amount * other.oxygen;
  oxygen_demand += amount * other.oxygen_demand;
  hydrocarbons.moles += amount * other.hydrocarbons.moles;
  hydrocarbons.carbon += amount * other.hydrocarbons.carbon;
}

Soot::Soot(const Region& region, Properties& properties, const Species& species, ScalarTransport& transport)
    : region_(region),
      properties_(properties),
      species_(species),
      transport_(transport),
      terms_(species.mixture().terms().size()),
      mass_fraction_(region.grid.field()) {
  properties.soot = region.grid.field();
}

void Soot::list_unknowns(std::vector<Unknown>& unknowns) {
  unknowns.push_back({.name = "soot", .field = &mass_fraction_, .floor = ample, .range = Unknown::Range::fraction});
}

void Soot::update() {
  Field& volume_fraction = properties_.soot;
  for_each(region_.grid.cells(), [&](At at) {
    volume_fraction[at] = properties_.density[at] * mass_fraction_[at] / physics::SootRates::particle_density;
  });
  region_.fill_ghosts({&mass_fraction_, &volume_fraction});
}

Source Soot::source(Index cell, double eddy_frequency) const {
  const std::size_t shares = species_.mixture().gases().size() - 1;
  Content fed = base_;
  for (std::size_t term = 0; term < shares; ++term) fed.add(species_.amounts()[term][cell], terms_[term]);
  Content present = fed;
  for (std::size_t term = shares; term < terms_.size(); ++term)
    present.add(species_.amounts()[term][cell], terms_[term]);

  const physics::SootRates& rates = region_.problem.soot;
  const double density = properties_.density[cell];
  const double temperature = properties_.temperature[cell];
  const double soot = mass_fraction_[cell];
  const double burning = density * rates.oxidation_rate(eddy_frequency, soot, present.oxygen, present.oxygen_demand);
  if (!(fed.oxygen > 0.0 && fed.oxygen_demand > fed.oxygen && fed.hydrocarbons.carbon > 0.0)) {
    return {-burning * soot, burning};
  }
  // Soot forms from the hydrocarbons that the oxygen cannot burn. That holds for every combustion model, whereas
  // equilibrium would have turned them all into CO and H2. It slows to a stop as the yield is reached.
  const double ratio = fed.oxygen_demand / fed.oxygen;
  const double left = 1.0 - 1.0 / ratio;
  const double fuel_pressure = left * fed.hydrocarbons.moles * density * physics::molar_gas_constant * temperature;
  const double most = rates.yield * left * fed.hydrocarbons.carbon;
  const double forming = soot < most ? rates.formation(fuel_pressure, ratio, temperature) / most : 0.0;
  return {forming * (most - soot) - burning * soot, forming + burning};
}

Residual Soot::iterate(const Field& k, const Field& epsilon, double relaxation) {
  const physics::Mixture& mixture = species_.mixture();  // it changes if a unit feeds an inlet
  base_ = Content::of(mixture.base().composition);
  for (std::size_t term = 0; term < terms_.size(); ++term)
    terms_[term] = Content::of(mixture.terms()[term].composition);
  transport_.begin([&](At at) { return source(at, epsilon[at] / k[at]); });
  double carbon_fed = 0.0;
  for (const Patch<Inlet>& inlet : region_.inlets) {
    carbon_fed += physics::hydrocarbons_in(inlet.condition->stream.composition).carbon * inlet.owned_inflow();
  }
  transport_.add_transport(mass_fraction_, transport_.mixing(region_.problem.turbulence.schmidt),
                           [](std::size_t, const Entering&) { return 0.0; });
  const Residual residual{transport_.measure(), carbon_fed};
  transport_.solve(mass_fraction_, Unknown::Range::fraction, relaxation);
  return residual;
}

}  // namespace kilnflow::solver
