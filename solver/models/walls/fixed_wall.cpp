#include "solver/models/walls/fixed_wall.hpp"

#include <fmt/format.h>

#include "physics/gas/thermo.hpp"

namespace kilnflow::solver {
namespace {

double given_value(const Wall& wall, const BoundaryFace& face) {
  const double from = face.bounds[0][along_z];
  const double to = face.bounds[1][along_z];
  if (const auto* fixed = std::get_if<WallTemperature>(&wall.thermal)) return fixed->along_z.mean(from, to);
  if (const auto* flux = std::get_if<WallHeatFlux>(&wall.thermal)) return flux->along_z.mean(from, to);
  return 0.0;
}

}  // namespace

FixedWall::FixedWall(Context& context, std::size_t patch) : PlainWall(context, patch) {
  const Patch<Wall>& wall = context.region.walls[patch];
  for (const BoundaryFace& face : wall.owned()) given_.push_back(given_value(*wall.condition, face));
}

double FixedWall::balance_face(std::size_t index, const WallLoad& load, bool /*exact*/, WallFaceState& state) {
  const double given = given_[index];
  double resistance = 0.0;
  if (std::holds_alternative<WallTemperature>(patch().condition->thermal)) {
    state.temperature = given;
  } else {
    const auto loss_at = [given](double) { return physics::Lining::Loss{.flux = given, .slope = 0.0}; };
    resistance = find_temperature(load, loss_at, state);
  }
  set_fluxes(load, resistance, state);
  return resistance;
}

void FixedWall::add_warnings(Solution& solution) const {
  using physics::Thermo;
  if (!std::holds_alternative<WallHeatFlux>(patch().condition->thermal)) return;
  double pinned = 0.0;
  for (const WallFaceState& state : states()) {
    if (state.temperature <= Thermo::lowest_usable || state.temperature >= Thermo::highest_usable) pinned += 1.0;
  }
  if (context_.grid.sum(pinned) == 0.0) return;
  const std::string fault =
      fmt::format("wall \"{}\" cannot pass its heat flux at any temperature from {:g} to {:g} K; give it a smaller one",
                  solution.boundaries[patch().boundary].name, Thermo::lowest_usable, Thermo::highest_usable);
  solution.warnings.push_back(fault);
  if (solution.status != Status::converged) return;
  solution.status = Status::diverged;
  solution.failure = "temperature: " + fault;
}

}  // namespace kilnflow::solver
