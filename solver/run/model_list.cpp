#include "solver/run/model_list.hpp"

#include "solver/models/combustion/combustion.hpp"
#include "solver/models/energy/energy.hpp"
#include "solver/models/flow/flow.hpp"
#include "solver/models/radiation/radiation.hpp"
#include "solver/models/turbulence/turbulence.hpp"
#include "solver/models/turbulence/wall_laws.hpp"
#include "solver/models/walls/bed_wall.hpp"
#include "solver/models/walls/walls.hpp"

namespace kilnflow::solver {

ModelList models_of(const Case& problem) {
  return [&problem](Context& context) {
    const bool moves = context.add<Flow>().moves();
    context.add<WallLaws>(problem.turbulence);
    if (moves && problem.turbulence.model != TurbulenceModel::laminar)
      context.add<TwoEquationModel>(problem.turbulence);
    if (!problem.fluid) add_combustion(context, problem.combustion, problem.injected_streams());
    if (context.corrects) return;

    for (const auto& model : problem.further_models) model->add_to(context);
    if (!problem.has_heat()) return;
    context.add<Energy>();
    if (problem.radiation.model != RadiationModel::none) context.add<RadiativeTransfer>(problem.radiation);
    context.add<Walls>(problem.stored_heat.get());
    if (problem.bed) context.add<BedWall>(*problem.bed);
  };
}

physics::Mixture mixture_of(const Case& problem) {
  return mixture_of(problem, problem.combustion.model, problem.injected_streams());
}

}  // namespace kilnflow::solver
