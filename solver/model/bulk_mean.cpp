#include "solver/model/bulk_mean.hpp"

namespace kilnflow::solver {

std::size_t BulkMean::size(const Context& context) {
  const GasComposition* composition = context.find<GasComposition>();
  return 2 + (composition != nullptr ? composition->variables.size() : 0);
}

void BulkMean::add_cell(Index cell, double mass) {
  sums_[0] += mass;
  if (heat_ != nullptr) sums_[1] += mass * heat_->enthalpy_defect()[cell];
  for (std::size_t term = 0; term < variables().size(); ++term) {
    variables()[term] += mass * composition_->variables[term][cell];
  }
}

void BulkMean::add_inlet(std::size_t inlet, double mass) {
  sums_[0] += mass;
  if (heat_ != nullptr) sums_[1] += mass * heat_->defect_at_inlet(inlet);
  if (composition_ == nullptr) return;
  const std::size_t gas = composition_->mixture.stream_index(context_.region.inlets[inlet].condition->stream);
  if (gas > 0) variables()[gas - 1] += mass;
}

double BulkMean::temperature() const {
  if (composition_ == nullptr) {
    return heat_->fluid_datum() + sums_[1] / (mass() * context_.gas.heat_capacity[0]);
  }
  return composition_->mixture.thermo(mass(), variables()).temperature(sums_[1] / mass());
}

physics::Composition BulkMean::composition() const {
  physics::Composition fractions{};
  physics::add_scaled(fractions, 1.0 / mass(), composition_->mixture.masses(mass(), variables()));
  return fractions;
}

double BulkMean::sensible_heat() const {
  if (composition_ == nullptr) {
    return sums_[1] + mass() * context_.gas.heat_capacity[0] * (heat_->fluid_datum() - physics::reference_temperature);
  }
  const physics::Mixture& mixture = composition_->mixture;
  double heat = sums_[1] - mass() * mixture.base().thermo.enthalpy(physics::reference_temperature);
  // The heat that is latent in radicals, which is the last amount, counts as sensible: cooling gives it back.
  for (std::size_t term = 0; term < variables().size() - (mixture.dissociates() ? 1 : 0); ++term) {
    heat -= variables()[term] * mixture.terms()[term].thermo.enthalpy(physics::reference_temperature);
  }
  return heat;
}

double BulkMean::chemical_heat() const {
  if (composition_ == nullptr || !composition_->burns) return 0.0;
  return physics::lower_heating_value(composition_->mixture.masses(mass(), variables()));
}

}  // namespace kilnflow::solver
