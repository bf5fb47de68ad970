#include "solver/models/walls/lining_wall.hpp"

#include <fmt/format.h>

namespace kilnflow::solver {
namespace {

/// Layers on a solid are taken as flat.
double curvature_of(const Problem& problem, const BoundaryFace& face) {
  return face.is_on_shell() ? problem.domain.curvature_at(face.centre[along_z]) : 0.0;
}

}  // namespace

LiningWall::LiningWall(Context& context, std::size_t patch, const StoredHeat* stored_heat)
    : PlainWall(context, patch), lining_(std::get<physics::Lining>(context.region.walls[patch].condition->thermal)) {
  const Patch<Wall>& wall = context.region.walls[patch];
  tangents_.resize(wall.owned_count);
  if (stored_heat == nullptr) return;
  for (const BoundaryFace& face : wall.owned()) {
    const bool is_curved = curvature_of(context.region.problem, face) != 0.0;
    columns_.push_back(stored_heat->column_at({wall.boundary, is_curved, face.centre}));
  }
}

double LiningWall::balance_face(std::size_t index, const WallLoad& load, bool exact, WallFaceState& state) {
  const double reach = exact ? 0.0 : 3.0;  // K, over which the tangent errs by about 1e-6
  LiningColumn* const column = columns_.empty() ? nullptr : &columns_[index];
  Tangent& tangent = tangents_[index];
  const auto loss_at = [&](double inner) {
    if (std::abs(inner - tangent.temperature) >= reach || !std::isfinite(tangent.loss.flux)) {
      tangent = {inner, column != nullptr
                            ? column->loss(inner, lining_.shell)
                            : lining_.loss(inner, curvature_of(context_.region.problem, patch().near[index]))};
    }
    physics::Lining::Loss loss = tangent.loss;
    loss.flux += loss.slope * (inner - tangent.temperature);
    return loss;
  };
  const double resistance = find_temperature(load, loss_at, state);
  set_fluxes(load, resistance, state);
  if (column != nullptr) column->face = {state.temperature, state.convective + state.radiative};
  return resistance;
}

void LiningWall::add_warnings(Solution& solution) const {
  const BoundaryResult& result = solution.boundaries[patch().boundary];
  const std::string place = fmt::format("on wall \"{}\"", result.name);
  lining_.limits.check_shell(result.shell_temperature.value_or(0.0), place, solution.warnings);
  if (!lining_.layers.front().is_coating) return;
  double hottest = 0.0;
  for (const WallFaceState& state : states()) hottest = larger(hottest, state.temperature);
  lining_.limits.check_coating(context_.grid.maximum(hottest), place, solution.warnings);
}

}  // namespace kilnflow::solver
