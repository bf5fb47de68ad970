#include "solver/models/walls/plain_wall.hpp"

#include <cmath>

#include "physics/walls/surface_balance.hpp"

namespace kilnflow::solver {
namespace {

double given_value(const Grid& grid, const Wall& wall, const BoundaryFace& face) {
  const mesh::Profile& faces = grid.axis(along_z).faces.position;
  const double from = faces[face.face.z];
  const double to = face.normal == along_z ? from : faces[face.face.z + 1];
  if (const auto* fixed = std::get_if<WallTemperature>(&wall.thermal)) return fixed->along_z.mean(from, to);
  if (const auto* flux = std::get_if<WallHeatFlux>(&wall.thermal)) return flux->along_z.mean(from, to);
  return 0.0;
}

/// From the last iteration's temperature. Returns the resistance of the face to a change in heat.
template <class Loss>
double settle(const WallOffer& offer, Loss loss_at, WallFaceState& state) {
  if (!(state.temperature > 0.0)) state.temperature = offer.gas_temperature;
  const auto gain_at = [&](double temperature) {
    const physics::Lining::Loss loss = loss_at(temperature);
    state.shell_temperature = loss.shell_temperature;
    return physics::SurfaceGain{offer.convective(temperature) + offer.radiative(temperature) - loss.flux,
                                offer.convection + offer.emission_slope(temperature) + loss.slope};
  };
  return 1.0 / physics::balance_surface(gain_at, state.temperature, 1e-2);
}

/// Layers on a solid are taken as flat.
double curvature_of(const Case& problem, const BoundaryFace& face) {
  return face.normal == along_r && !face.on_solid ? 1.0 / problem.domain.radius : 0.0;
}

}  // namespace

WallHeat::WallHeat(const Region& region, const Properties& properties, WallStates& walls)
    : region_(region), properties_(properties), walls_(walls) {
  for (const Patch<Wall>& wall : region.walls) {
    const bool is_lining = std::holds_alternative<physics::Lining>(wall.condition->thermal);
    tangents_.emplace_back(is_lining ? wall.owned_count : 0);
    std::vector<double>& values = given_.emplace_back();
    std::vector<LiningColumn>& columns = columns_.emplace_back();
    for (const BoundaryFace& face : wall.owned()) {
      values.push_back(given_value(region.grid, *wall.condition, face));
      if (!is_lining || !region.problem.stored_heat) continue;
      columns.push_back(region.problem.stored_heat->column_at(
          {wall.boundary, curvature_of(region.problem, face) != 0.0, region.grid.face_centre(face.face, face.normal)}));
    }
  }
}

WallOffer WallHeat::offer_to(std::size_t patch, std::size_t index, const RadiativeTransfer* radiation) const {
  const At cell = region_.walls[patch].near[index].cell;
  const auto [conductance, incident] =
      radiation != nullptr ? radiation->offer(patch, index) : RadiativeTransfer::Offer{};
  return {.convection = region_.problem.interior.frozen
                            ? tiny
                            : walls_[patch][index].law.transfer * properties_.heat_capacity[cell],
          .gas_temperature = properties_.temperature[cell],
          .radiation = conductance,
          .incident = incident};
}

double WallHeat::settle_face(std::size_t patch, std::size_t index, const WallOffer& offer, bool exact,
                             WallFaceState& state) {
  const double reach = exact ? 0.0 : 3.0;  // K, over which the tangent errs by about 1e-6
  const Case& problem = region_.problem;
  const Wall& wall = *region_.walls[patch].condition;
  const double given = given_[patch][index];
  LiningColumn* const column = columns_[patch].empty() ? nullptr : &columns_[patch][index];
  double yielding = 0.0;
  if (std::holds_alternative<WallTemperature>(wall.thermal)) {
    state.temperature = given;
  } else if (const auto* lining = std::get_if<physics::Lining>(&wall.thermal)) {
    Tangent& tangent = tangents_[patch][index];
    const auto loss_at = [&](double inner) {
      if (std::abs(inner - tangent.temperature) >= reach || !std::isfinite(tangent.loss.flux)) {
        tangent = {inner, column != nullptr
                              ? column->loss(inner, lining->shell)
                              : lining->loss(inner, curvature_of(problem, region_.walls[patch].near[index]))};
      }
      physics::Lining::Loss loss = tangent.loss;
      loss.flux += loss.slope * (inner - tangent.temperature);
      return loss;
    };
    yielding = settle(offer, loss_at, state);
  } else {
    yielding = settle(
        offer, [&](double) { return physics::Lining::Loss{.flux = given, .slope = 0.0}; }, state);
  }
  state.convective = problem.interior.frozen ? 0.0 : offer.convective(state.temperature);
  state.radiative = offer.radiative(state.temperature);
  state.convective_slope = offer.convection * (1.0 - offer.convection * yielding);
  state.transmitted_share = larger(1.0 - (offer.convection + offer.emission_slope(state.temperature)) * yielding, 0.0);
  state.radiative_slope = offer.radiation * (1.0 - offer.emission_slope(state.temperature) * yielding);
  if (column != nullptr) column->face = {state.temperature, state.convective + state.radiative};
  return yielding;
}

void WallHeat::balance(const RadiativeTransfer* radiation, bool exact) {
  for (std::size_t patch = 0; patch < walls_.size(); ++patch) {
    const Wall& wall = *region_.walls[patch].condition;
    if (std::holds_alternative<UnderBed>(wall.thermal) || wall.cover) continue;
    for (std::size_t index = 0; index < given_[patch].size(); ++index) {
      settle_face(patch, index, offer_to(patch, index, radiation), exact, walls_[patch][index]);
    }
  }
}

}  // namespace kilnflow::solver
