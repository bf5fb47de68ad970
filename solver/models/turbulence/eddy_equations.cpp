// One step of a two-equation model. Each loop is compiled for each closure, so none of them branches.
#include <cmath>
#include <limits>
#include <type_traits>

#include "solver/models/turbulence/invariants.hpp"
#include "solver/models/turbulence/turbulence.hpp"

namespace kilnflow::solver {
namespace {

using physics::WallResponse;

template <class Model>
constexpr bool is_sst = std::is_same_v<Model, physics::KOmegaSst>;
template <class Model>
constexpr bool has_limiter = is_sst<Model> || std::is_same_v<Model, physics::RealizableKEpsilon>;

/// Inertia by the eddies' own time scale, unlike a relaxation factor, does not slow the iteration on finer meshes.
double false_time_step(double inertia, double dissipation, double production) {
  return inertia * larger(dissipation, std::abs(production));
}

}  // namespace

void TwoEquationModel::find_gradient_product(Field& product) const {
  const Grid& grid = region_.grid;
  product.fill(0.0);
  for (const Direction direction : grid.resolved()) {
    const Index step = grid.stride(direction);
    const Metric below = grid.along(direction).inverse_gap;
    const Metric above = below.shifted(direction, 1);
    const auto slope = [&](const Field& value, At at) {
      return 0.5 * ((value[at] - value[at - step]) * below(at) + (value[at + step] - value[at]) * above(at));
    };
    for_each(grid.cells(), [&](At at) { product[at] += slope(k_, at) * slope(scale_, at); });
  }
}

/// Eddies gain where dense gas lies above light gas, and lose in a stable layering. The scale feels only the gain, as
/// it does that by shear (Rodi 1987).
void TwoEquationModel::add_buoyancy() {
  if (!potential_) return;
  const Grid& grid = region_.grid;
  const Field& density = properties_.density;
  const Field& gas = region_.gas;
  Field& overturning = transport_.scratch();  // grad density . grad potential
  overturning.fill(0.0);
  for (const Direction direction : grid.resolved()) {
    const Index step = grid.stride(direction);
    for (const int side : {0, 1}) {
      const Metric inverse_gap = grid.along(direction).inverse_gap.shifted(direction, side);
      for_each(grid.cells(), [&, drop = potential_->drop(direction, side), upper = side * step](At at) {
        const Index above = at + upper;
        overturning[at] += 0.5 * gas[above] * gas[above - step] * (density[above - step] - density[above]) * drop(at) *
                           square(inverse_gap(at));
      });
    }
  }
  const double c_1 = physics::StandardKEpsilon{}.c_1 - (solves_omega() ? 1.0 : 0.0);
  const double inverse_prandtl = 1.0 / region_.problem.turbulence.prandtl;
  const Metric volume = grid.volume();
  Field& residual = transport_.equation().residual;
  for_each(grid.cells(), [&, c_1, inverse_prandtl](At at) {
    const double production = inverse_prandtl * properties_.eddy_viscosity[at] * overturning[at] / density[at];
    production_[at] += production;
    residual[at] += c_1 * larger(production, 0.0) * scale_[at] / k_[at] * volume(at);
  });
}

template <bool corrects_jets, class Model>
void TwoEquationModel::begin_scale_equation(const Model& model, double inertia) {
  Equation& equation = transport_.equation();
  const Metric volume = region_.grid.volume();
  const Field& dissipation = epsilon();
  Field& gradient_product = transport_.scratch();
  if constexpr (is_sst<Model>) find_gradient_product(gradient_product);
  const double margin = model.margin();
  for_each_gradient(region_, flow_, [&, model](At at, const VelocityGradient& gradient) {
    const physics::Deformation flow = deformation_of(gradient);
    physics::Eddies eddies{k_[at], scale_[at], properties_.density[at], properties_.viscosity[at],
                           properties_.eddy_viscosity[at]};
    if constexpr (is_sst<Model>) {
      eddies.wall_distance = wall_distance_[at];
      eddies.gradient_product = gradient_product[at];
    }
    physics::EddySources sources = model.sources(eddies, flow);
    const double epsilon = is_sst<Model> ? dissipation[at] : eddies.scale;
    if constexpr (corrects_jets) {
      const double relief = (1.0 - sources.inner) * round_jet_.relief(flow, eddies.k / epsilon, margin);
      sources.gain += relief * eddies.density * eddies.scale * (epsilon / eddies.k);
    }
    // Behind a limiter the scale's gain can be far faster than k's production, and of either sign.
    const double fastest = has_limiter<Model>
                               ? larger(std::abs(sources.production), std::abs(sources.gain) * eddies.k / eddies.scale)
                               : sources.production;
    const double held_by = false_time_step(inertia, eddies.density * epsilon, fastest);
    equation.residual[at] = (sources.gain - sources.loss) * volume(at);
    equation.centre[at] = (sources.loss * eddies.k + held_by * eddies.scale) / (eddies.k * eddies.scale) * volume(at);
    production_[at] = sources.production;
    if constexpr (has_limiter<Model>) limiter_[at] = sources.limiter;
    if constexpr (is_sst<Model>) inner_[at] = sources.inner;
  });
  add_buoyancy();
  set_wall_cells(production_, [](Index, const WallResponse& law) { return law.production; });
  if constexpr (is_sst<Model>) {
    for (const WallFace& face : wall_faces_) inner_[face.cell] = 1.0;
    region_.fill_ghosts({&inner_});
  }
}

Diffusivity TwoEquationModel::blended_diffusivity(double inner_sigma, double outer_sigma) {
  for_all(k_.size(), [&](Index at) {
    diffusivity_[at] =
        properties_.viscosity[at] + blend(outer_sigma, inner_sigma, inner_[at]) * properties_.eddy_viscosity[at];
  });
  return {diffusivity_, std::numeric_limits<double>::infinity()};  // the eddies' part is in already
}

double TwoEquationModel::solve_scale(const Diffusivity& diffusivity) {
  const Box& cells = region_.grid.cells();
  Equation& equation = transport_.equation();
  transport_.add_transport(scale_, diffusivity,
                           [&](std::size_t, const Entering& gas) { return scale_of(gas.k, gas.epsilon); });
  for (const WallFace& face : wall_faces_) {
    equation.centre[face.cell] = fixed_value;
    equation.residual[face.cell] = 0.0;
  }
  double sum = 0.0;
  if (has_inner_layer()) {
    // The equation counts by its outer share, and the rest draws epsilon to the inner layer's within an eddy's life.
    const Metric volume = region_.grid.volume();
    Field& open = transport_.scratch();
    for_each(cells, [&](At at) { open[at] = region_.gas[at]; });
    for (const WallFace& face : wall_faces_) open[face.cell] = 0.0;
    sum = sum_over(cells, [&](At at) {
      const physics::InnerLayer layer = inner_layer(at);
      const double outer = layer.outer_share() + 1e-12;
      const double lifetime = k_[at] / scale_[at];
      const double pull = open[at] * (1.0 - outer) * properties_.density[at] * volume(at) / (outer * lifetime);
      equation.residual[at] += pull * (layer.dissipation() - scale_[at]);
      equation.centre[at] += pull;
      open[at] *= outer;
      return outer * std::abs(equation.residual[at]) * lifetime;
    });
  } else {
    sum = sum_over(cells, [&](At at) { return std::abs(equation.residual[at]) * k_[at] / scale_[at]; });
  }
  transport_.solve(scale_, Unknown::Range::positive, 1.0, has_inner_layer() ? &transport_.scratch() : nullptr);
  derive_epsilon();
  return sum;
}

double TwoEquationModel::solve_k(const Diffusivity& diffusivity, double inertia) {
  const Field& rate = epsilon();
  transport_.begin([&](At at) {
    const double dissipation = properties_.density[at] * rate[at];
    return Source{production_[at] - dissipation,
                  (dissipation + false_time_step(inertia, dissipation, production_[at])) / k_[at]};
  });
  transport_.add_transport(k_, diffusivity, [](std::size_t, const Entering& gas) { return gas.k; });
  const double sum = transport_.measure();
  transport_.solve(k_, Unknown::Range::positive, 1.0);
  derive_epsilon();
  return sum;
}

template <class Model>
void TwoEquationModel::update_eddy_viscosity(const Model& model) {
  // Taken whole, k and epsilon flip between two states near a nozzle. The realizable viscosity falls as the strain
  // grows, and swings if it lags far behind.
  constexpr double relaxation = std::is_same_v<Model, physics::RealizableKEpsilon> ? 0.8 : 0.5;
  const Box& cells = region_.grid.cells();
  Field& kinematic = transport_.scratch();
  for_each(cells, [&, model](At at) {
    kinematic[at] = model.eddy_viscosity(k_[at], scale_[at], has_limiter<Model> ? limiter_[at] : 0.0);
  });
  if (has_inner_layer()) {
    for_each(cells, [&](At at) {
      const physics::InnerLayer layer = inner_layer(at);
      kinematic[at] = blend(layer.eddy_viscosity(), kinematic[at], layer.outer_share());
    });
  }
  set_wall_cells(kinematic, [&](Index cell, const WallResponse& law) {
    return law.damping * (is_sst<Model> ? 1.0 : physics::c_mu * k_[cell]) * k_[cell] / scale_[cell];
  });
  Field& eddy_viscosity = properties_.eddy_viscosity;
  Field& target = kinematic;
  for_each(cells, [&](At at) { target[at] = region_.gas[at] * properties_.density[at] * kinematic[at] + 1e-30; });
  transport_.defects().anchor(eddy_viscosity, target);
  for_each(cells, [&](At at) {
    // Where epsilon dips for a moment, a viscosity that followed at once would tear the flow apart.
    const double ceiling = 3.0 * (eddy_viscosity[at] + properties_.viscosity[at]);
    eddy_viscosity[at] = blend(eddy_viscosity[at], smaller(target[at], ceiling), relaxation);
  });
  region_.fill_ghosts({&eddy_viscosity});
}

TwoEquationModel::Residuals TwoEquationModel::iterate(double inertia) {
  set_wall_cells(scale_, [&](Index cell, const WallResponse& law) { return scale_of(k_[cell], law.dissipation); });
  region_.fill_ghosts({&scale_});
  derive_epsilon();
  const Metric volume = region_.grid.volume();
  const Field& rate = epsilon();
  double turnover = sum_over(region_.grid.cells(),
                             [&](At at) { return region_.gas[at] * properties_.density[at] * rate[at] * volume(at); });
  for (const Patch<Inlet>& inlet : region_.inlets) {
    for (const Entering& gas : std::span(inlet.entering).first(inlet.owned_count)) turnover += gas.mass_flow * gas.k;
  }
  Residuals residuals{.k = {.scale = turnover}, .scale = {.scale = turnover}};
  const auto advance = [&]<class Model>(const Model& model) {
    if (region_.problem.turbulence.round_jet) {
      begin_scale_equation<true>(model, inertia);
    } else {
      begin_scale_equation<false>(model, inertia);
    }
    if constexpr (is_sst<Model>) {
      residuals.scale.sum = solve_scale(blended_diffusivity(model.sigma_omega_1, model.sigma_omega_2));
      residuals.k.sum = solve_k(blended_diffusivity(model.sigma_k_1, model.sigma_k_2), inertia);
    } else {
      residuals.scale.sum = solve_scale({properties_.viscosity, model.sigma_epsilon});
      residuals.k.sum = solve_k({properties_.viscosity, model.sigma_k}, inertia);
    }
    update_eddy_viscosity(model);
  };
  std::visit(advance, closure_);
  return residuals;
}

}  // namespace kilnflow::solver
