#include "solver/models/combustion/flame_report.hpp"

#include <fmt/format.h>

#include <cmath>
#include <limits>

#include "solver/model/gas_composition.hpp"
#include "solver/model/profiles.hpp"
#include "solver/models/combustion/combustion.hpp"

namespace kilnflow::solver {
namespace {

/// The farthest that rich gas reaches from the burner's end, on or off the axis. None if it reaches an outlet.
std::optional<double> flame_length(const Context& context) {
  const Region& region = context.region;
  const Grid& grid = context.grid;
  const Field deficit = context.require<GasComposition>().oxygen_deficit();
  const bool is_reversed = firing_of(region.problem).from_far_end;
  const int onwards = is_reversed ? -1 : 1;
  const Index step = onwards * grid.stride(along_z);
  const auto distance = [&](int layer) {
    const double z = grid.axis(along_z).centres.position[layer];
    return is_reversed ? region.problem.domain.length - z : z;
  };
  // Where inert gas surrounds a flame, its traces of fuel and oxygen make no front.
  constexpr double trace = 1e-9;
  const auto is_rich = [&](Index cell) { return region.gas[cell] > 0.0 && deficit[cell] > trace; };
  double farthest = -1.0;
  grid.cells().visit([&](At at) {
    if (!is_rich(at) || is_rich(at + step)) return;
    const bool turns_lean = region.gas[at + step] > 0.0;  // else it meets a solid
    const double share = turns_lean ? smaller(deficit[at] / (deficit[at] - deficit[at + step]), 1.0) : 0.5;
    farthest = larger(farthest, std::lerp(distance(at.z), distance(at.z + onwards), share));
  });
  for (const Patch<Wall>& wall : region.walls) {
    for (const BoundaryFace& face : wall.owned()) {
      const bool is_far_end = face.normal == along_z && face.outward * onwards > 0.0 && !face.on_solid;
      if (is_far_end && is_rich(face.cell)) farthest = region.problem.domain.length;
    }
  }
  for (const Region::Exit& exit : region.exits) {
    for (const BoundaryFace& face : exit.owned) {
      const bool leaves = !exit.is_inlet || face.outward * context.flow.mass_flow[face.normal][face.face] > 0.0;
      if (leaves && is_rich(face.cell)) farthest = std::numeric_limits<double>::infinity();
    }
  }
  farthest = grid.maximum(farthest);
  return farthest >= 0.0 && std::isfinite(farthest) ? std::optional(farthest) : std::nullopt;
}

/// Particles need heat to give off their volatiles, so their flame can go out in any model of combustion.
void report_unlit_fuels(const Problem& problem, Solution& solution) {
  if (solution.fuels.empty()) return;
  double landed = 0.0;
  for (const FuelResult& fuel : solution.fuels) landed += fuel.landed * fuel.mass_flow * fuel.lower_heating_value;
  const physics::Composition feed = physics::mixed(problem.fed_streams()).composition;
  const double burnable = smaller(1.0 - physics::oxygen_deficit(feed) / physics::oxygen_demand(feed), 1.0);
  const double burnt = larger(1.0 - solution.flame->unburnt - landed / solution.flame->firing_rate, 0.0);
  constexpr double smouldering = 0.1;
  constexpr const char* remedy = "hold it with hotter air or walls, swirl, a finer fuel or a pilot of gas";
  if (burnt < smouldering * burnable && solution.status != Status::diverged && solution.status != Status::interrupted) {
    solution.status = Status::not_converged;
    solution.failure =
        fmt::format("the flame has gone out: only {:.1f} % of the fuel burns; {}", 100.0 * burnt, remedy);
    return;
  }
  for (const FuelResult& fuel : solution.fuels) {
    if (fuel.volatiles_lost < 0.5) continue;
    solution.warnings.push_back(
        fmt::format("the fuel \"{}\" hardly ignites, and leaves with {:.0f} % of its volatiles; {}", fuel.name,
                    100.0 * fuel.volatiles_lost, remedy));
  }
}

}  // namespace

void report_flame(const Context& context, CombustionModel model, Solution& solution) {
  double firing_rate = 0.0;
  for (const BoundaryResult& boundary : solution.boundaries) {
    if (boundary.kind == BoundaryKind::inlet) firing_rate -= boundary.heat_chemical;
  }
  if (firing_rate <= 0.0) return;

  const double peak = highest(context.region, [&](At at) { return context.gas.temperature[at]; });
  FlameResult flame{.peak_temperature = peak,
                    .length = flame_length(context),
                    .adiabatic_temperature = adiabatic_temperature(context.region.problem, model),
                    .firing_rate = firing_rate};
  for (const BoundaryResult& boundary : solution.boundaries) {
    if (boundary.kind == BoundaryKind::outlet) flame.unburnt += larger(boundary.heat_chemical, 0.0) / firing_rate;
  }
  constexpr double noise = 0.5;  // K
  if (peak > flame.adiabatic_temperature + noise) {
    solution.warnings.push_back(fmt::format(
        "the peak temperature, {:.0f} K, is above the adiabatic flame temperature, {:.0f} K; only heat that reaches "
        "the gas before it burns can do that, so check the walls, and that prandtl and schmidt are alike",
        peak, flame.adiabatic_temperature));
  }
  solution.flame = flame;
  report_unlit_fuels(context.region.problem, solution);
}

}  // namespace kilnflow::solver
