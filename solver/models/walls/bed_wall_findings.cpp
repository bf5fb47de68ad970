// What the bed under the flame tells its unit and the results.
#include <functional>

#include "physics/fuels/fuel.hpp"
#include "solver/model/report.hpp"
#include "solver/models/walls/bed_wall.hpp"

namespace kilnflow::solver {

using physics::kiln::BedCell;

bool BedWall::lies_behind(int boundary) const {
  const auto* wall = std::get_if<Wall>(&region_.problem.boundaries[boundary].condition);
  return wall != nullptr && std::holds_alternative<UnderBed>(wall->thermal);
}

physics::WallFindings BedWall::findings() const {
  return std::make_shared<const physics::kiln::BedUnderFlame>(under_flame());
}

physics::kiln::BedUnderFlame BedWall::under_flame() const {
  const Problem& problem = region_.problem;
  physics::kiln::BedUnderFlame found{
      .firing = physics::kiln::firing_of(problem.inlet_streams(), problem.fuel_streams()),
      .landed_ash = landed_ash_,
      .fuel = fuel_,
      .supply = settings_.supply};
  found.firing.pressure = problem.gas_pressure();
  found.cells = cells_;
  const std::vector<double> gas = mean_temperatures(context_);
  for (std::size_t layer = 0; layer < gas.size(); ++layer) found.cells[cell_in(layer)].gas_temperature = gas[layer];
  if (rest_) {
    found.cells.insert(bed().kiln().is_co_current ? found.cells.end() : found.cells.begin(), rest_->cells().begin(),
                       rest_->cells().end());
  }
  if (context_.require<GasComposition>().mixture.fuels().empty()) return found;

  constexpr double burnt_out = 0.01;
  const std::vector<double> unburnt = unburnt_shares(context_);
  for (std::size_t layer = 1; layer < unburnt.size() && !found.firing.flame_length; ++layer) {
    if (unburnt[layer] > burnt_out || unburnt[layer - 1] <= burnt_out) continue;
    found.firing.flame_length = std::lerp(cells_[cell_in(layer - 1)].middle(), cells_[cell_in(layer)].middle(),
                                          (unburnt[layer - 1] - burnt_out) / (unburnt[layer - 1] - unburnt[layer]));
  }
  const auto firing = [](const Patch<Inlet>& inlet) {
    double rate = physics::ProcessStream{inlet.condition->stream}.chemical_heat();
    for (const Carried& carried : inlet.condition->carries)
      rate += carried.mass_flow * carried.fuel->lower_heating_value;
    return rate;
  };
  const Patch<Inlet>& burner = *std::ranges::max_element(region_.inlets, {}, firing);
  found.firing.burner_speed = burner.condition->stream.mass_flow / (burner.density * burner.area);
  const Boundary& nozzle = problem.boundaries[burner.boundary];
  if (found.firing.flame_length && nozzle.solid >= 0) *found.firing.flame_length -= problem.solids[nozzle.solid].z.to;
  return found;
}

void BedWall::report(Report& report) const {
  std::vector<Quantity>& columns = report.solution().axial;
  const auto column = [&](auto value) {
    std::vector<double> values;
    values.reserve(cells_.size());
    for (std::size_t layer = 0; layer < cells_.size(); ++layer) values.push_back(value(cells_[cell_in(layer)]));
    return values;
  };
  std::ranges::find(columns, "T_wall", &Quantity::name)->values = column(std::mem_fn(&BedCell::wall_temperature));
  columns.push_back({"T_bed", "K", column(std::mem_fn(&BedCell::temperature))});
  columns.push_back(
      {"T_shell", "K", column([&](const BedCell& cell) { return bed().loss_of(cell).shell_temperature; })});
}

}  // namespace kilnflow::solver
