#include "solver/models/combustion/combustion.hpp"

#include <utility>

#include "physics/combustion/equilibrium.hpp"
#include "solver/models/combustion/flame_sheet.hpp"
#include "solver/models/combustion/global_reaction.hpp"
#include "solver/models/combustion/mixing.hpp"
#include "solver/models/combustion/presumed_pdf.hpp"

namespace kilnflow::solver {

physics::Mixture mixture_of(const Problem& problem, CombustionModel model, std::span<const physics::Stream> injected) {
  std::vector<physics::Stream> streams = problem.inlet_streams();
  streams.insert(streams.end(), injected.begin(), injected.end());
  if (!streams.empty()) return {streams, model != CombustionModel::none, model == CombustionModel::equilibrium_pdf};
  const physics::Stream interior{1.0, problem.interior.temperature, problem.interior.composition};
  return {std::span(&interior, 1), false};
}

double adiabatic_temperature(const Problem& problem, CombustionModel model) {
  const std::vector<physics::Stream> streams = problem.inlet_streams();
  return model == CombustionModel::equilibrium_pdf
             ? physics::highest_equilibrium_temperature(streams, problem.gas_pressure())
             : physics::highest_adiabatic_temperature(streams);
}

void add_combustion(Context& context, const Combustion& settings, std::vector<physics::Stream> injected) {
  context.add<Mixing>(settings, std::move(injected));
  const physics::Mixture& mixture = context.require<GasComposition>().mixture;
  const bool has_fuel = !mixture.fuels().empty();
  if (mixture.dissociates()) {
    context.add<PresumedPdf>(settings);
  } else if (has_fuel && settings.model == CombustionModel::eddy_dissipation) {
    context.add<EddyDissipation>(settings);
  } else if (has_fuel && settings.model == CombustionModel::global_reaction) {
    context.add<GlobalReaction>(settings);
  } else {
    context.add<FlameSheet>(settings);
  }
}

}  // namespace kilnflow::solver
