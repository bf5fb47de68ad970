#include "solver/steady/report.hpp"

#include <fmt/format.h>

#include "solver/models/combustion/global_reaction.hpp"
#include "solver/run/analytical_flame.hpp"
#include "solver/run/flue.hpp"
#include "solver/steady/boundary_totals.hpp"

namespace kilnflow::solver {
namespace {

using physics::Thermo;

template <class Function>
double highest(const Region& region, Function value) {
  const Grid& grid = region.grid;
  double found = -std::numeric_limits<double>::infinity();
  grid.cells().visit([&](At at) {
    if (region.gas[at] > 0.0) found = larger(found, value(at));
  });
  return grid.maximum(found);
}

void warn_of_backflow(Solution& solution) {
  double inflow = 0.0;
  for (const BoundaryResult& boundary : solution.boundaries) {
    if (boundary.kind == BoundaryKind::inlet) inflow -= boundary.mass_flow;
  }
  for (const BoundaryResult& boundary : solution.boundaries) {
    if (!(boundary.backflow > 1e-6 * inflow)) continue;
    const std::string share =
        inflow > 0.0 ? fmt::format(" ({:.3g} % of the inflow)", 100.0 * boundary.backflow / inflow) : "";
    solution.warnings.push_back(fmt::format(
        "backflow: {:.3g} kg/s{} enter through outlet \"{}\", as gas like that next to it; if this region matters, "
        "lengthen the domain or narrow the outlet",
        boundary.backflow, share, boundary.name));
  }
}

void warn_of_impossible_flux(const Level& level, Solution& solution) {
  for (std::size_t wall = 0; wall < level.walls().size(); ++wall) {
    const Patch<Wall>& patch = level.region().walls[wall];
    if (!std::holds_alternative<WallHeatFlux>(patch.condition->thermal)) continue;
    double pinned = 0.0;
    for (const WallFaceState& state : std::span(level.walls()[wall]).first(patch.owned_count)) {
      if (state.temperature <= Thermo::lowest_usable || state.temperature >= Thermo::highest_usable) pinned += 1.0;
    }
    if (level.grid().sum(pinned) == 0.0) continue;
    const std::string fault = fmt::format(
        "wall \"{}\" cannot pass its heat flux at any temperature from {:g} to {:g} K; give it a smaller one",
        level.region().problem.boundaries[patch.boundary].name, Thermo::lowest_usable, Thermo::highest_usable);
    solution.warnings.push_back(fault);
    if (solution.status != Status::converged) continue;
    solution.status = Status::diverged;
    solution.failure = "temperature: " + fault;
  }
}

void warn_of_linings(const Level& level, Solution& solution) {
  for (std::size_t wall = 0; wall < level.walls().size(); ++wall) {
    const Patch<Wall>& patch = level.region().walls[wall];
    const auto* lining = std::get_if<physics::Lining>(&patch.condition->thermal);
    if (lining == nullptr) continue;
    const BoundaryResult& result = solution.boundaries[patch.boundary];
    const std::string place = fmt::format("on wall \"{}\"", result.name);
    lining->limits.check_shell(result.shell_temperature.value_or(0.0), place, solution.warnings);
    if (!lining->layers.front().is_coating) continue;
    double hottest = 0.0;
    for (const WallFaceState& state : std::span(level.walls()[wall]).first(patch.owned_count)) {
      hottest = larger(hottest, state.temperature);
    }
    lining->limits.check_coating(level.grid().maximum(hottest), place, solution.warnings);
  }
}

void report_temperatures(const Level& level, double firing_rate, Solution& solution) {
  const Case& problem = level.region().problem;
  const Field& temperature = level.properties().temperature;
  const double peak = highest(level.region(), [&](At at) { return temperature[at]; });
  const double lowest = -highest(level.region(), [&](At at) { return -temperature[at]; });
  if (!problem.fluid && (peak > Thermo::highest_fitted || lowest < Thermo::lowest_fitted)) {
    solution.warnings.push_back(
        fmt::format("temperatures run from {:.0f} to {:.0f} K, but the gas data hold from {:g} to {:g} K and are "
                    "extrapolated beyond",
                    lowest, peak, Thermo::lowest_fitted, Thermo::highest_fitted));
  }
  if (firing_rate <= 0.0) return;

  FlameResult flame{.peak_temperature = peak,
                    .length = flame_length(level),
                    .adiabatic_temperature = problem.adiabatic_temperature(),
                    .firing_rate = firing_rate};
  for (const BoundaryResult& boundary : solution.boundaries) {
    if (boundary.kind == BoundaryKind::outlet) flame.unburnt += larger(boundary.heat_chemical, 0.0) / firing_rate;
  }
  constexpr double noise = 0.5;  // K
  if (peak > flame.adiabatic_temperature + noise) {
    solution.warnings.push_back(
        fmt::format("the peak temperature, {:.0f} K, is above the adiabatic flame temperature, {:.0f} K; only heat "
                    "that reaches the "
                    "gas before it burns can do that, so check the walls, and that prandtl and schmidt are alike",
                    peak, flame.adiabatic_temperature));
  }
  warn_of_extinction(problem, flame.unburnt, solution.warnings);
  solution.flame = flame;
}

void report_chemistry(const Level& level, Solution& solution) {
  if (const NitricOxide* oxide = level.nitric_oxide()) {
    solution.warnings.insert(solution.warnings.end(), oxide->warnings.begin(), oxide->warnings.end());
    if (oxide->converged || solution.status != Status::converged) return;
    solution.status = Status::not_converged;
    solution.failure = "NO has not converged; raise solver.max-iterations";
  }
}

}  // namespace

void report(const Level& level, Solution& solution) {
  BoundaryTotals totals(level);
  totals.update();
  solution.boundaries = totals.results();
  solution.balance = totals.balance();
  solution.heat_source = totals.heat_source();
  solution.has_heat = level.energy() != nullptr;
  warn_of_backflow(solution);
  if (solution.has_heat) {
    warn_of_impossible_flux(level, solution);
    warn_of_linings(level, solution);
    report_temperatures(level, totals.firing_rate(), solution);
    if (const RadiativeTransfer* radiation = level.energy()->radiation()) radiation->report(solution);
  }
  if (level.species() != nullptr) report_chemistry(level, solution);
  solution.axial = axial_profiles(level);
  solution.wall_faces = collect_wall_faces(level);
  solution.fields = collect_fields(level);
  if (solution.flame) solution.flue = flue_report(level.region().problem, solution.boundaries);
  compare_with_analytical(level.region().problem, solution);
}

}  // namespace kilnflow::solver
