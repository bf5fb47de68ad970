#include "solver/model/bulk_mean.hpp"

namespace kilnflow::solver {

std::size_t BulkMean::size(const Level& level) {
  return 2 + (level.species() != nullptr ? level.species()->amounts().size() : 0);
}

void BulkMean::add_cell(Index cell, double mass) {
  sums_[0] += mass;
  if (level_.energy() != nullptr) sums_[1] += mass * level_.energy()->surplus()[cell];
  for (std::size_t term = 0; term < amounts().size(); ++term) {
    amounts()[term] += mass * level_.species()->amounts()[term][cell];
  }
}

void BulkMean::add_inlet(std::size_t inlet, double mass) {
  sums_[0] += mass;
  if (level_.energy() != nullptr) sums_[1] += mass * level_.energy()->inlet_surplus(inlet);
  if (level_.species() == nullptr) return;
  const std::size_t gas = level_.species()->mixture().gas_of(level_.region().inlets[inlet].condition->stream);
  if (gas > 0) amounts()[gas - 1] += mass;
}

double BulkMean::temperature() const {
  if (level_.species() == nullptr) {
    return level_.energy()->fluid_datum() + sums_[1] / (mass() * level_.energy()->fluid_heat_capacity());
  }
  return level_.species()->mixture().thermo(mass(), amounts()).temperature(sums_[1] / mass());
}

physics::Composition BulkMean::composition() const {
  physics::Composition fractions{};
  physics::add_scaled(fractions, 1.0 / mass(), level_.species()->mixture().masses(mass(), amounts()));
  return fractions;
}

double BulkMean::sensible_heat() const {
  if (level_.species() == nullptr) {
    const Energy& energy = *level_.energy();
    return sums_[1] + mass() * energy.fluid_heat_capacity() * (energy.fluid_datum() - physics::reference_temperature);
  }
  const physics::Mixture& mixture = level_.species()->mixture();
  double heat = sums_[1] - mass() * mixture.base().thermo.enthalpy(physics::reference_temperature);
  // The heat that is latent in radicals, which is the last amount, counts as sensible: cooling gives it back.
  for (std::size_t term = 0; term < amounts().size() - (mixture.dissociates() ? 1 : 0); ++term) {
    heat -= amounts()[term] * mixture.terms()[term].thermo.enthalpy(physics::reference_temperature);
  }
  return heat;
}

double BulkMean::chemical_heat() const {
  if (level_.region().problem.combustion.model == CombustionModel::none) return 0.0;
  return physics::lower_heating_value(level_.species()->mixture().masses(mass(), amounts()));
}

}  // namespace kilnflow::solver
