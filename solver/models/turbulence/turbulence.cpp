// The state of a two-equation model; eddy_equations.cpp advances it.
#include "solver/models/turbulence/turbulence.hpp"

#include <cmath>

#include "solver/model/report.hpp"
#include "solver/models/turbulence/wall_distance.hpp"

namespace kilnflow::solver {
namespace {

Declaration positive(const char* name, const char* units) {
  return {.name = name, .output = name, .units = units, .range = Unknown::Range::positive, .start = 1.0};
}

}  // namespace

TwoEquationModel::TwoEquationModel(Context& context, const Turbulence& settings)
    : context_(context),
      region_(context.region),
      properties_(context.gas),
      walls_(context.walls),
      settings_(settings),
      closure_(closure_of(settings)),
      round_jet_(round_jet_of(settings)),
      k_(context.transported(positive("k", "m2/s2"))),
      scale_(context.transported(solves_omega() ? positive("omega", "1/s") : positive("epsilon", "m2/s3"))),
      eddies_{k_, epsilon()} {
  context.add_unknown(
      {.name = "eddy_viscosity", .field = &properties_.eddy_viscosity, .range = Unknown::Range::positive});
  context.provide(eddies_);
  const Region& region = context.region;
  const Grid& grid = region.grid;
  if (region.problem.has_buoyancy()) potential_.emplace(grid, region.problem.domain);
  if (settings.curvature) turning_.emplace(region);
  if (solves_omega() || settings.wall == WallLaw::automatic) {
    wall_distance_ = solver::wall_distance(region);
  }
  if (solves_omega() || std::holds_alternative<physics::RealizableKEpsilon>(closure_)) limiter_ = grid.field();
  if (solves_omega()) {
    for (Field* field : {&epsilon_, &inner_, &diffusivity_}) *field = grid.field();
  }
  Field faces_of_cell = grid.field();
  for (std::size_t wall = 0; wall < region.walls.size(); ++wall) {
    for (std::size_t index = 0; index < region.walls[wall].owned_count; ++index) {
      const BoundaryFace& face = region.walls[wall].near[index];
      const double share = region.cut_at(face.cell) != nullptr ? face.area : 1.0;  // a cut may leave a mere chink
      wall_faces_.push_back({.cell = face.cell, .wall = wall, .index = index, .share = share});
      faces_of_cell[face.cell] += share;
    }
  }
  for (WallFace& face : wall_faces_) face.share /= faces_of_cell[face.cell];
}

double TwoEquationModel::scale_of(double k, double epsilon) const {
  return solves_omega() ? epsilon / (physics::c_mu * k + tiny) : epsilon;
}

void TwoEquationModel::guess_flow() {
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

void TwoEquationModel::update_properties(bool /*thorough*/) {
  region_.fill_ghosts({&properties_.eddy_viscosity});
  derive_epsilon();
}

void TwoEquationModel::report(Report& report) const {
  report.field("epsilon", "m2/s3", epsilon_);
  report.field("wall_distance", "m", wall_distance_);
  report.field("eddy_viscosity", "Pa s", properties_.eddy_viscosity);
}

void TwoEquationModel::derive_epsilon() {
  if (!solves_omega()) return;
  const double beta_star = std::get<physics::KOmegaSst>(closure_).beta_star;
  for_all(k_.size(), [&](Index at) { epsilon_[at] = beta_star * k_[at] * scale_[at]; });
}

}  // namespace kilnflow::solver
