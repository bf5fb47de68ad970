#include "solver/models/combustion/combustion.hpp"

#include <utility>

#include "physics/combustion/equilibrium.hpp"
#include "physics/fuels/fuel.hpp"
#include "physics/gas/thermo.hpp"
#include "solver/models/combustion/flame_sheet.hpp"
#include "solver/models/combustion/global_reaction.hpp"
#include "solver/models/combustion/mixing.hpp"
#include "solver/models/combustion/presumed_pdf.hpp"

namespace kilnflow::solver {
namespace {

/// The gas that a fuel makes with just enough of an oxidant, before it burns. The ash takes no heat.
physics::Stream premixed(const physics::Fuel& fuel, const physics::Stream& oxidant) {
  const double needed = -fuel.oxygen_demand() / physics::oxygen_deficit(oxidant.composition);
  const double mass = needed + 1.0 - fuel.ash;
  physics::Stream both{.mass_flow = oxidant.mass_flow};
  physics::add_scaled(both.composition, needed / mass, oxidant.composition);
  physics::add_scaled(both.composition, 1.0 / mass, fuel.released());
  const double enthalpy = needed * physics::Thermo::of(oxidant.composition).enthalpy(oxidant.temperature) +
                          fuel.enthalpy(physics::reference_temperature);
  both.temperature =
      std::fmin(physics::Thermo::of(both.composition).temperature(enthalpy / mass), physics::Thermo::highest_usable);
  return both;
}

}  // namespace

physics::Mixture mixture_of(const Problem& problem, CombustionModel model, std::span<const physics::Stream> injected) {
  std::vector<physics::Stream> streams = problem.inlet_streams();
  streams.insert(streams.end(), injected.begin(), injected.end());
  if (!streams.empty()) return {streams, model != CombustionModel::none, model == CombustionModel::equilibrium_pdf};
  const physics::Stream interior{1.0, problem.interior.temperature, problem.interior.composition};
  return {std::span(&interior, 1), false};
}

double adiabatic_temperature(const Problem& problem, CombustionModel model) {
  std::vector<physics::Stream> streams = problem.inlet_streams();
  for (const physics::Stream& oxidant : problem.inlet_streams()) {
    if (physics::oxygen_deficit(oxidant.composition) >= 0.0) continue;
    for (const Carried& carried : problem.carried()) streams.push_back(premixed(*carried.fuel, oxidant));
  }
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
