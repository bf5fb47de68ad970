#include "solver/radiation/transfer.hpp"

#include "solver/radiation/p1.hpp"

namespace kilnflow::solver {

std::unique_ptr<RadiativeTransfer> make_radiation(const Region& region, const FlowState& flow, Properties& properties,
                                                  const WallStates& walls, Workspace& work) {
  const Radiation& settings = region.problem.radiation;
  if (settings.model == RadiationModel::none) return nullptr;
  if (settings.weighted_gases) {
    properties.water = region.grid.field();
    properties.carbon_dioxide = region.grid.field();
  }
  return std::make_unique<P1>(region, flow, properties, walls, work);
}

}  // namespace kilnflow::solver
