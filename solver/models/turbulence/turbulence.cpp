// The state of a two-equation model; eddy_equations.cpp advances it.
#include "solver/models/turbulence/turbulence.hpp"

#include <cmath>

#include "solver/models/flow/momentum.hpp"
#include "solver/models/turbulence/wall_distance.hpp"

namespace kilnflow::solver {

TwoEquationModel::TwoEquationModel(const Region& region, const FlowState& flow, Properties& properties,
                                   const WallStates& walls, ScalarTransport& transport)
    : region_(region),
      flow_(flow),
      properties_(properties),
      walls_(walls),
      transport_(transport),
      closure_(closure_of(region.problem.turbulence)),
      round_jet_(round_jet_of(region.problem.turbulence)),
      k_(region.grid.field(1.0)),
      scale_(region.grid.field(1.0)),
      production_(transport.spare(0)) {
  const Grid& grid = region.grid;
  if (has_buoyancy(region.problem)) potential_.emplace(grid, region.problem.domain);
  if (solves_omega() || region.problem.turbulence.wall == WallLaw::automatic) {
    wall_distance_ = solver::wall_distance(region);
  }
  if (solves_omega() || std::holds_alternative<physics::RealizableKEpsilon>(closure_)) limiter_ = grid.field();
  if (solves_omega()) {
    for (Field* field : {&epsilon_, &inner_, &diffusivity_}) *field = grid.field();
  }
  Field faces_of_cell = grid.field();
  for (std::size_t wall = 0; wall < region.walls.size(); ++wall) {
    for (std::size_t index = 0; index < region.walls[wall].owned_count; ++index) {
      const Index cell = region.walls[wall].near[index].cell;
      wall_faces_.push_back({.cell = cell, .wall = wall, .index = index, .share = 1.0});
      faces_of_cell[cell] += 1.0;
    }
  }
  for (WallFace& face : wall_faces_) face.share /= faces_of_cell[face.cell];
}

void TwoEquationModel::list_unknowns(std::vector<Unknown>& unknowns) {
  unknowns.push_back({.name = "k", .field = &k_, .floor = 0.0, .range = Unknown::Range::positive});
  unknowns.push_back({.name = scale_name(), .field = &scale_, .floor = 0.0, .range = Unknown::Range::positive});
  unknowns.push_back(
      {.name = "eddy_viscosity", .field = &properties_.eddy_viscosity, .range = Unknown::Range::positive});
}

double TwoEquationModel::scale_of(double k, double epsilon) const {
  return solves_omega() ? epsilon / (physics::c_mu * k + tiny) : epsilon;
}

void TwoEquationModel::guess() {
  // The eddy viscosity of a round jet with all the inlets' momentum, about 0.016 sqrt(J/rho) (Schlichting).
  double kinematic_momentum = 0.0;
  for (const Patch<Inlet>& inlet : region_.inlets) {
    kinematic_momentum += square(inlet.condition->stream.mass_flow / inlet.density) / inlet.area;
  }
  const double length = 0.1 * region_.problem.domain.radius;
  const double eddy_speed = larger(0.016 * std::sqrt(kinematic_momentum) / length, 1e-3);
  const double k = square(eddy_speed) / std::sqrt(physics::c_mu);
  k_.fill(k);
  scale_.fill(scale_of(k, std::pow(physics::c_mu, 0.75) * std::pow(k, 1.5) / length));
  for_all(k_.size(), [&](Index at) {
    properties_.eddy_viscosity[at] = region_.gas[at] * properties_.density[at] * eddy_speed * length + 1e-30;
  });
}

void TwoEquationModel::update() {
  region_.fill_ghosts({&k_, &scale_, &properties_.eddy_viscosity});
  derive_epsilon();
}

void TwoEquationModel::derive_epsilon() {
  if (!solves_omega()) return;
  const double beta_star = std::get<physics::KOmegaSst>(closure_).beta_star;
  for_all(k_.size(), [&](Index at) { epsilon_[at] = beta_star * k_[at] * scale_[at]; });
}

}  // namespace kilnflow::solver
