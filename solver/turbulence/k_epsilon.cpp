#include <cmath>

#include "solver/turbulence/strain.hpp"
#include "solver/turbulence/turbulence.hpp"

namespace kilnflow::solver {
namespace {

using physics::c_mu;
constexpr double c_1 = 1.44;
constexpr double c_2 = 1.92;
constexpr double sigma_k = 1.0;
constexpr double sigma_epsilon = 1.3;

double dissipation_of(double k, double length) { return std::pow(c_mu, 0.75) * std::pow(k, 1.5) / length; }

}  // namespace

KEpsilon::KEpsilon(const Region& region, const FlowState& flow, Properties& properties, const WallStates& walls,
                   ScalarTransport& transport)
    : region_(region),
      flow_(flow),
      properties_(properties),
      walls_(walls),
      transport_(transport),
      k_(region.grid.field(1.0)),
      epsilon_(region.grid.field(1.0)),
      production_(region.grid.field()) {
  for (const Patch<Inlet>& inlet : region.inlets) {
    for (const Entering& gas : std::span(inlet.entering).first(inlet.owned_count)) k_inflow_ += gas.mass_flow * gas.k;
  }
  Field faces_of_cell = region.grid.field();
  for (const Patch<Wall>& wall : region.walls) {
    for (const BoundaryFace& face : wall.owned()) faces_of_cell[face.cell] += 1.0;
  }
  for (const Patch<Wall>& wall : region.walls) {
    std::vector<double>& shares = wall_shares_.emplace_back();
    for (const BoundaryFace& face : wall.owned()) shares.push_back(1.0 / faces_of_cell[face.cell]);
  }
}

void KEpsilon::list_unknowns(std::vector<Unknown>& unknowns) {
  unknowns.push_back({.name = "k", .field = &k_, .floor = 0.0, .range = Unknown::Range::positive});
  unknowns.push_back({.name = "epsilon", .field = &epsilon_, .floor = 0.0, .range = Unknown::Range::positive});
  unknowns.push_back(
      {.name = "eddy_viscosity", .field = &properties_.eddy_viscosity, .range = Unknown::Range::positive});
}

template <class Visitor>
void KEpsilon::visit_wall_faces(Visitor visitor) const {
  for (std::size_t wall = 0; wall < walls_.size(); ++wall) {
    for (std::size_t index = 0; index < wall_shares_[wall].size(); ++index) {
      visitor(region_.walls[wall].near[index].cell.index, wall_shares_[wall][index], walls_[wall][index].law);
    }
  }
}

void KEpsilon::guess() {
  // The eddy viscosity of a round jet with all the inlets' momentum, about 0.016 sqrt(J/rho) (Schlichting).
  double kinematic_momentum = 0.0;
  for (const Patch<Inlet>& inlet : region_.inlets) {
    kinematic_momentum += square(inlet.condition->stream.mass_flow / inlet.density) / inlet.area;
  }
  const double length = 0.1 * region_.problem.domain.radius;
  const double eddy_speed = larger(0.016 * std::sqrt(kinematic_momentum) / length, 1e-3);
  const double k = square(eddy_speed) / std::sqrt(c_mu);
  k_.fill(k);
  epsilon_.fill(dissipation_of(k, length));
  for_all(k_.size(), [&](Index at) {
    properties_.eddy_viscosity[at] = region_.gas[at] * properties_.density[at] * eddy_speed * length + 1e-30;
  });
}

void KEpsilon::refresh() { region_.complete({&k_, &epsilon_, &properties_.eddy_viscosity}); }

void KEpsilon::find_production() {
  for_each_gradient(region_, flow_, [&](At at, const VelocityGradient& gradient) {
    production_[at] = properties_.eddy_viscosity[at] * gradient.strain_squared() -
                      2.0 / 3.0 * properties_.density[at] * k_[at] * gradient.expansion();
  });
}

void KEpsilon::set_wall_cells() {
  visit_wall_faces([&](Index cell, double, const physics::WallResponse&) { production_[cell] = epsilon_[cell] = 0.0; });
  visit_wall_faces([&](Index cell, double share, const physics::WallResponse& law) {
    production_[cell] += share * law.production;
    epsilon_[cell] += share * law.dissipation;
  });
  region_.complete({&epsilon_});
}

KEpsilon::Residuals KEpsilon::iterate(double inertia) {
  const Grid& grid = region_.grid;
  const Field& density = properties_.density;
  const Metric volume = grid.volume();
  Equation& equation = transport_.equation();
  find_production();
  set_wall_cells();
  const double scale = k_inflow_ + sum_over(grid.cells(), [&](At at) {
                         return region_.gas[at] * density[at] * epsilon_[at] * volume(at);
                       });
  Residuals residuals{.k = {.scale = scale}, .epsilon = {.scale = scale}};
  // Inertia by the eddies' own time scale, unlike a relaxation factor, does not slow the iteration on finer meshes.
  const auto holding = [&](Index at) {
    return inertia * larger(density[at] * epsilon_[at], std::abs(production_[at]));
  };

  transport_.begin([&](At at) {
    const double inverse_k = 1.0 / k_[at];
    const double destruction = c_2 * density[at] * epsilon_[at];
    return Source{(c_1 * production_[at] - destruction) * epsilon_[at] * inverse_k,
                  (destruction + holding(at)) * inverse_k};
  });
  transport_.add_transport(epsilon_, {properties_.viscosity, sigma_epsilon},
                           [](std::size_t, const Entering& gas) { return gas.epsilon; });
  visit_wall_faces([&](Index cell, double, const physics::WallResponse&) {
    equation.centre[cell] = held;
    equation.residual[cell] = 0.0;
  });
  residuals.epsilon.sum =
      sum_over(grid.cells(), [&](At at) { return std::abs(equation.residual[at]) * k_[at] / epsilon_[at]; });
  transport_.solve(epsilon_, Unknown::Range::positive, 1.0);

  transport_.begin([&](At at) {
    const double dissipation = density[at] * epsilon_[at];
    return Source{production_[at] - dissipation, (dissipation + holding(at)) / k_[at]};
  });
  transport_.add_transport(k_, {properties_.viscosity, sigma_k},
                           [](std::size_t, const Entering& gas) { return gas.k; });
  residuals.k.sum = transport_.measure();
  transport_.solve(k_, Unknown::Range::positive, 1.0);

  update_eddy_viscosity(0.5);  // taken whole, k and epsilon flip between two states near a nozzle
  return residuals;
}

void KEpsilon::update_eddy_viscosity(double relaxation) {
  Field& eddy_viscosity = properties_.eddy_viscosity;
  const auto undamped = [&](Index at) {
    return region_.gas[at] * c_mu * properties_.density[at] * square(k_[at]) / epsilon_[at] + 1e-30;
  };
  for_each(region_.grid.cells(),
           [&](At at) { eddy_viscosity[at] = blend(eddy_viscosity[at], undamped(at), relaxation); });
  visit_wall_faces([&](Index cell, double share, const physics::WallResponse& law) {
    eddy_viscosity[cell] -= relaxation * share * (1.0 - law.damping) * undamped(cell);
  });
  region_.complete({&eddy_viscosity});
}

}  // namespace kilnflow::solver
