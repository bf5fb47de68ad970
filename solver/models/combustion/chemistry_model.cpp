#include "solver/models/combustion/chemistry_model.hpp"

#include "physics/fuels/fuel.hpp"
#include "solver/model/fuel_report.hpp"
#include "solver/model/report.hpp"
#include "solver/models/combustion/flame_report.hpp"

namespace kilnflow::solver {

ChemistryModel::ChemistryModel(Context& context, const Combustion& settings)
    : context_(context), settings_(settings), composition_(context.require<GasComposition>()) {
  context.provide<Chemistry>(*this);
}

void ChemistryModel::find_states(const physics::Mixture::Points& points) {
  composition_.mixture.find_temperatures(points, context_.region.problem.gas_pressure());
}

void ChemistryModel::limit_by_oxygen(const GasComposition::Oxygen& oxygen) {
  const auto& fuels = composition_.mixture.fuels();
  const std::span<Field> burnt_fuels = composition_.progress_variables().first(fuels.size());
  Scratch needed(context_.work.scratch);
  needed.fill(0.0);
  for (std::size_t fuel = 0; fuel < fuels.size(); ++fuel) {
    const Field& burnt = burnt_fuels[fuel];
    for_all(needed.size(), [&, demand = fuels[fuel].oxygen_demand](Index at) { needed[at] += demand * burnt[at]; });
  }
  for (Field& burnt : burnt_fuels) {
    for_all(needed.size(), [&](Index at) { burnt[at] *= smaller(oxygen.brought[at] / (needed[at] + tiny), 1.0); });
  }
}

void ChemistryModel::add_net_inflow(double factor, const Field& value, std::span<const double> at_inlets,
                                    Field& rate) const {
  context_.transport.assemble(value, "", convection_diffusion(context_.gas.species_diffusivity(), by_inlet(at_inlets)));
  const Field& inflow = context_.transport.equation().residual;
  context_.grid.cells().visit([&](At at) { rate[at] += factor * inflow[at] / context_.grid.volume()(at); });
}

Field ChemistryModel::consumption(Content content) const {
  const physics::Mixture& mixture = composition_.mixture;
  Field present = context_.grid.field(content(mixture.base().composition));
  for (std::size_t term = 0; term < composition_.variables.size(); ++term) {
    const double factor = content(mixture.terms()[term].composition);
    const Field& amount = composition_.variables[term];
    for_all(amount.size(), [&](Index at) { present[at] += factor * amount[at]; });
  }
  std::vector<double> at_inlets;
  at_inlets.reserve(context_.region.inlets.size());
  for (const Patch<Inlet>& inlet : context_.region.inlets) {
    at_inlets.push_back(content(inlet.condition->stream.composition));
  }
  Field rate = context_.grid.field();
  add_net_inflow(1.0, present, at_inlets, rate);
  add_injected(content, rate);
  return rate;
}

void ChemistryModel::add_injected(Content content, Field& rate) const {
  Field brought = context_.grid.field();
  for (const physics::Stream& gas : composition_.mixture.streams()) {
    context_.injections.for_each_flow_of(
        gas.composition, [&, each = content(gas.composition)](const Injection::Site& site, double flow) {
          brought[site.cell] += each * flow;
        });
  }
  context_.grid.cells().visit([&](At at) { rate[at] += brought[at] / context_.grid.volume()(at); });
}

Field ChemistryModel::heat_release() const {
  Field rate = consumption(physics::lower_heating_value);
  Field watts = context_.grid.field();
  for_each_release(context_, [&](const physics::Fuel& fuel, const Release& release) {
    const std::array<double, 3> heats = FuelFlow::heats_of_release(fuel);
    for_all(watts.size(), [&](Index at) {
      watts[at] += heats[0] * release.steam[at] + heats[1] * release.volatiles[at] + heats[2] * release.char_gas[at];
    });
  });
  context_.grid.cells().visit([&](At at) { rate[at] += watts[at] / context_.grid.volume()(at); });
  return rate;
}

void ChemistryModel::report(Report& report) const {
  if (composition_.mixture.fuels().empty()) return;
  report.field("heat_release", "W/m3", heat_release());
  report.field("oxygen_deficit", "1", composition_.oxygen_deficit());
  report.axial("unburnt", "1", unburnt_shares(context_));
  report_flame(context_, settings_.model, report.solution());
}

}  // namespace kilnflow::solver
