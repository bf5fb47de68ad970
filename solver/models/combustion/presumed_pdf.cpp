#include "solver/models/combustion/presumed_pdf.hpp"

namespace kilnflow::solver {
namespace {

physics::EquilibriumPdf model_of(const Case& problem, const Species& species) {
  return {species.mixture(), problem.gas_pressure(), problem.combustion.rich_limit};
}

}  // namespace

PresumedPdf::PresumedPdf(const Region& region, const Species& species, std::span<Field> reactions,
                         Properties& properties, ScalarTransport& transport)
    : problem_(region.problem), species_(species), model_(model_of(problem_, species)) {
  for (Field& reaction : reactions) reactions_.push_back(reaction.data());
  if (problem_.turbulence.model == TurbulenceModel::laminar || species.mixture().gases().size() == 1) return;
  variance_.emplace(region, species, properties, transport);
  if (problem_.radiation.model == RadiationModel::none) return;
  properties.emission_factor = region.grid.field(1.0);
  emission_factor_ = properties.emission_factor.data();
}

void PresumedPdf::list_unknowns(std::vector<Unknown>& unknowns) {
  if (variance_) unknowns.push_back(variance_->unknown());
}

void PresumedPdf::update_inlets() {
  model_ = model_of(problem_, species_);
  if (variance_) variance_->update_inlets();
}

void PresumedPdf::update() {
  if (variance_) variance_->update();
}

void PresumedPdf::find_states(const physics::Mixture::Points& points) {
  model_.find_means({.shares = species_.share_arrays(),
                     .variance = variance_ ? variance_->value().data() : nullptr,
                     .surplus_enthalpy = points.surplus_enthalpy,
                     .reactions = reactions_,
                     .temperature = points.temperature,
                     .density = points.density,
                     .heat_capacity = points.heat_capacity,
                     .emission_factor = emission_factor_,
                     .count = points.count});
}

}  // namespace kilnflow::solver
