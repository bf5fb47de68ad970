#include "solver/models/combustion/presumed_pdf.hpp"

#include <algorithm>

#include "mesh/timing.hpp"

namespace kilnflow::solver {

PresumedPdf::PresumedPdf(Context& context, const Combustion& settings)
    : ChemistryModel(context, settings), model_(equilibrium()) {
  for (Field& reaction : composition_.progress_variables()) reactions_.push_back(reaction.data());
  if (context.find<Eddies>() != nullptr && composition_.mixture.streams().size() > 1)
    variance_ = &context.transported(equation_.emplace(context).declaration());
  if (settings.finite_rate && !context.corrects && std::ranges::count(composition_.mixture.products(), physics::CO) > 0)
    monoxide_.emplace(context);
}

physics::EquilibriumPdf PresumedPdf::equilibrium() const {
  return {composition_.mixture, context_.region.problem.gas_pressure(), settings_.rich_limit};
}

void PresumedPdf::update_inlets() {
  model_ = equilibrium();
  if (equation_) equation_->update_inlets();
}

void PresumedPdf::advance(const Step& step) {
  const mesh::Timed timed("species");
  if (equation_) equation_->advance(step, *variance_);
  if (monoxide_) monoxide_->advance(step);
}

void PresumedPdf::find_states(const physics::Mixture::Points& points) {
  Scratch decay(context_.work.scratch);
  model_.find_means({.mixture_fractions = composition_.fraction_arrays,
                     .variance = variance_ != nullptr ? variance_->data() : nullptr,
                     .enthalpy_defect = points.enthalpy_defect,
                     .reactions = reactions_,
                     .temperature = points.temperature,
                     .density = points.density,
                     .heat_capacity = points.heat_capacity,
                     .emission_factor = context_.gas.emission_factor.data(),
                     .count = points.count,
                     .decay = composition_.find_decay(decay),
                     .lagging = monoxide_ ? monoxide_->arrays() : physics::EquilibriumPdf::Lagging{}});
}

}  // namespace kilnflow::solver
