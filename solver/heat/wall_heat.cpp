#include "solver/heat/wall_heat.hpp"

#include <cmath>

#include "physics/gas/thermo.hpp"

namespace kilnflow::solver {
namespace {

using physics::stefan_boltzmann;

double given_value(const Grid& grid, const Wall& wall, const BoundaryFace& face) {
  const mesh::Profile& faces = grid.axis(along_z).faces.position;
  const double from = faces[face.face.z];
  const double to = face.normal == along_z ? from : faces[face.face.z + 1];
  if (const auto* fixed = std::get_if<WallTemperature>(&wall.thermal)) return fixed->along_z.mean(from, to);
  if (const auto* flux = std::get_if<WallHeatFlux>(&wall.thermal)) return flux->along_z.mean(from, to);
  return 0.0;
}

/// What the gas offers to one face.
struct Offer {
  double convection;  // W/(m2 K)
  double gas_temperature;
  double radiation;  // the radiative conductance
  double incident;

  [[nodiscard]] double convective(double wall) const { return convection * (gas_temperature - wall); }
  [[nodiscard]] double radiative(double wall) const {
    return radiation * (incident - 4.0 * stefan_boltzmann * square(square(wall)));
  }
  [[nodiscard]] double emission_slope(double wall) const {
    return 16.0 * radiation * stefan_boltzmann * wall * wall * wall;
  }
};

/// Eq. 4.54 of Trubaev, Kuznetsov and Besedin (2008), by Newton's method from the last iteration's temperature; the
/// balance is concave and falls, so it needs no bracket. Returns the resistance of the face to a change in heat.
template <class Loss>
double settle(const Offer& offer, Loss loss_at, WallFaceState& state) {
  double& temperature = state.temperature;
  if (!(temperature > 0.0)) temperature = offer.gas_temperature;
  double stiffness = 0.0;
  for (int step = 0; step < 50; ++step) {
    const physics::Lining::Loss loss = loss_at(temperature);
    stiffness = offer.convection + offer.emission_slope(temperature) + loss.slope;
    state.shell_temperature = loss.shell_temperature;
    const double surplus = offer.convective(temperature) + offer.radiative(temperature) - loss.flux;
    const double before = temperature;
    temperature =
        std::clamp(before + surplus / stiffness, physics::Thermo::lowest_usable, physics::Thermo::highest_usable);
    if (!(std::abs(temperature - before) > 1e-2)) break;
  }
  return 1.0 / stiffness;
}

}  // namespace

WallHeat::WallHeat(const Region& region, const Properties& properties, WallStates& walls)
    : region_(region), properties_(properties), walls_(walls) {
  for (const Patch<Wall>& wall : region.walls) {
    tangents_.emplace_back(std::holds_alternative<physics::Lining>(wall.condition->thermal) ? wall.owned_count : 0);
    std::vector<double>& values = given_.emplace_back();
    for (const BoundaryFace& face : wall.owned()) values.push_back(given_value(region.grid, *wall.condition, face));
  }
}

void WallHeat::balance(const RadiativeTransfer* radiation, bool exact) {
  const double reach = exact ? 0.0 : 3.0;  // K, over which the tangent errs by about 1e-6
  const Case& problem = region_.problem;
  for (std::size_t patch = 0; patch < walls_.size(); ++patch) {
    const Wall& wall = *region_.walls[patch].condition;
    if (std::holds_alternative<UnderBed>(wall.thermal)) continue;
    const auto* lining = std::get_if<physics::Lining>(&wall.thermal);
    for (std::size_t index = 0; index < given_[patch].size(); ++index) {
      const BoundaryFace& face = region_.walls[patch].near[index];
      WallFaceState& state = walls_[patch][index];
      const double given = given_[patch][index];
      const auto [conductance, incident] =
          radiation != nullptr ? radiation->offer(patch, index) : RadiativeTransfer::Offer{};
      const Offer offer{
          .convection = problem.interior.frozen ? tiny : state.law.transfer * properties_.heat_capacity[face.cell],
          .gas_temperature = properties_.temperature[face.cell],
          .radiation = conductance,
          .incident = incident};
      double yielding = 0.0;
      if (std::holds_alternative<WallTemperature>(wall.thermal)) {
        state.temperature = given;
      } else if (lining != nullptr) {
        // Layers on a solid are taken as flat.
        const double curvature = face.normal == along_r && !face.on_solid ? 1.0 / problem.domain.radius : 0.0;
        Tangent& tangent = tangents_[patch][index];
        const auto loss_at = [&](double inner) {
          if (std::abs(inner - tangent.temperature) >= reach || !std::isfinite(tangent.loss.flux))
            tangent = {inner, lining->loss(inner, curvature)};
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
      state.passing = larger(1.0 - (offer.convection + offer.emission_slope(state.temperature)) * yielding, 0.0);
      state.radiative_slope = offer.radiation * (1.0 - offer.emission_slope(state.temperature) * yielding);
    }
  }
}

}  // namespace kilnflow::solver
