#include "solver/run/drawn_streams.hpp"

#include <fmt/format.h>

#include "physics/combustion/gas_roles.hpp"
#include "physics/fuels/fuel.hpp"

namespace kilnflow::solver {

std::vector<physics::Stream> drawn_streams(const Problem& problem, const Solution& solution) {
  std::vector<physics::Stream> streams;
  for (std::size_t index = 0; index < problem.boundaries.size(); ++index) {
    const Boundary& boundary = problem.boundaries[index];
    if (!boundary.is_pressure_inlet()) continue;
    streams.push_back(std::get<Inlet>(boundary.condition).stream);
    streams.back().mass_flow = -solution.boundaries.at(index).mass_flow;
  }
  return streams;
}

std::optional<Case> richer_than_guessed(const Case& problem, const Solution& solution) {
  if (!problem.has_pressure_inlets() || !solution.flame || solution.status != Status::converged) return std::nullopt;
  constexpr double least_flow = 1e-3;  // of the guess; an inlet must have some
  constexpr double margin = 1.02;      // within that of the rich limit itself
  Case drawn = problem;
  for (std::size_t index = 0; index < drawn.boundaries.size(); ++index) {
    if (!drawn.boundaries[index].is_pressure_inlet()) continue;
    double& flow = std::get<Inlet>(drawn.boundaries[index].condition).stream.mass_flow;
    flow = std::max(-solution.boundaries.at(index).mass_flow, least_flow * flow);
  }
  const auto limit = [](const Case& of) {
    return physics::rich_limit_for(of.entering_streams(), of.combustion.rich_limit);
  };
  return limit(drawn) > margin * limit(problem) ? std::optional(std::move(drawn)) : std::nullopt;
}

void check_drawn_air(const Case& problem, Solution& solution) {
  if (!solution.flame || !problem.has_pressure_inlets()) return;
  physics::Composition flows{};
  for (const Boundary& boundary : problem.boundaries) {
    const auto* inlet = std::get_if<Inlet>(&boundary.condition);
    if (inlet == nullptr || inlet->still_gas) continue;
    physics::add_scaled(flows, inlet->stream.mass_flow, inlet->stream.composition);
  }
  double needed = physics::oxygen_demand(flows);
  double brought = flows[physics::O2];
  for (const Carried& carried : problem.carried()) needed += carried.mass_flow * carried.fuel->oxygen_demand();
  for (const physics::Stream& stream : drawn_streams(problem, solution))
    brought += stream.mass_flow * stream.composition[physics::O2];
  if (brought >= needed) return;
  solution.warnings.push_back(
      fmt::format("the draught is too weak to burn the fuel: the air ratio is {:.3g}", brought / needed));
}

}  // namespace kilnflow::solver
