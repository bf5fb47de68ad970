// One step of a two-equation model. Each loop is compiled for each closure, so none of them branches.
#include <cmath>
#include <limits>
#include <type_traits>

#include "mesh/timing.hpp"
#include "physics/turbulence/corrections.hpp"
#include "solver/models/turbulence/invariants.hpp"
#include "solver/models/turbulence/turbulence.hpp"
#include "solver/models/turbulence/wall_laws.hpp"

namespace kilnflow::solver {
namespace {

using physics::WallResponse;

template <class Kind>
constexpr bool is_sst = std::is_same_v<Kind, physics::KOmegaSst>;
template <class Kind>
constexpr bool has_limiter = is_sst<Kind> || std::is_same_v<Kind, physics::RealizableKEpsilon>;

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
void TwoEquationModel::add_buoyancy(Equation& equation, Field& production) {
  if (!potential_) return;
  const Grid& grid = region_.grid;
  const Field& density = properties_.density;
  const Field& gas = region_.gas;
  Scratch overturning(context_.work.scratch);  // grad density . grad potential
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
  const double c_1 = gain_ratio();
  const double inverse_prandtl = 1.0 / settings_.prandtl;
  const Metric volume = grid.volume();
  Field& residual = equation.residual;
  for_each(grid.cells(), [&, c_1, inverse_prandtl](At at) {
    const double by_buoyancy = inverse_prandtl * properties_.eddy_viscosity[at] * overturning[at] / density[at];
    production[at] += by_buoyancy;
    residual[at] += c_1 * larger(by_buoyancy, 0.0) * scale_[at] / k_[at] * volume(at);
  });
}

void TwoEquationModel::add_curvature(Equation& equation, Field& production) {
  if (!turning_) return;
  Scratch turning(context_.work.scratch);
  turning_->find(context_.flow, turning);
  const Metric volume = region_.grid.volume();
  const Field& dissipation = epsilon();
  for_each_gradient(region_, context_.flow, [&, c_1 = gain_ratio()](At at, const VelocityGradient& gradient) {
    const physics::Deformation flow = deformation_of(gradient);
    const double factor = physics::curvature_factor(flow, turning[at], dissipation[at] / k_[at]);
    // SST's production is limited, and no more may be taken from it than it has.
    const double by_shear = smaller(properties_.eddy_viscosity[at] * flow.strain_squared, larger(production[at], 0.0));
    production[at] += (factor - 1.0) * by_shear;
    equation.residual[at] += c_1 * (factor - 1.0) * by_shear * scale_[at] / k_[at] * volume(at);
  });
}

template <bool corrects_jets, class Kind>
void TwoEquationModel::set_scale_sources(const Kind& model, double inertia, Equation& equation, Field& production) {
  const Metric volume = region_.grid.volume();
  const Field& dissipation = epsilon();
  Scratch gradient_product(context_.work.scratch);
  if constexpr (is_sst<Kind>) find_gradient_product(gradient_product);
  const double margin = model.margin();
  for_each_gradient(region_, context_.flow, [&, model](At at, const VelocityGradient& gradient) {
    const physics::Deformation flow = deformation_of(gradient);
    physics::Eddies eddies{k_[at], scale_[at], properties_.density[at], properties_.viscosity[at],
                           properties_.eddy_viscosity[at]};
    if constexpr (is_sst<Kind>) {
      eddies.wall_distance = wall_distance_[at];
      eddies.gradient_product = gradient_product[at];
    }
    physics::EddySources sources = model.sources(eddies, flow);
    const double epsilon = is_sst<Kind> ? dissipation[at] : eddies.scale;
    if constexpr (corrects_jets) {
      const double relief = (1.0 - sources.inner) * round_jet_.relief(flow, eddies.k / epsilon, margin);
      sources.gain += relief * eddies.density * eddies.scale * (epsilon / eddies.k);
    }
    // Behind a limiter the scale's gain can be far faster than k's production, and of either sign.
    const double fastest = has_limiter<Kind>
                               ? larger(std::abs(sources.production), std::abs(sources.gain) * eddies.k / eddies.scale)
                               : sources.production;
    const double held_by = false_time_step(inertia, eddies.density * epsilon, fastest);
    equation.residual[at] = (sources.gain - sources.loss) * volume(at);
    equation.centre[at] = (sources.loss * eddies.k + held_by * eddies.scale) / (eddies.k * eddies.scale) * volume(at);
    production[at] = sources.production;
    if constexpr (has_limiter<Kind>) limiter_[at] = sources.limiter;
    if constexpr (is_sst<Kind>) inner_[at] = sources.inner;
  });
  add_curvature(equation, production);
  add_buoyancy(equation, production);
  set_wall_cells(production, [](Index, const WallResponse& law) { return law.production; });
  if constexpr (is_sst<Kind>) {
    for (const WallFace& face : wall_faces_) inner_[face.cell] = 1.0;
    region_.fill_ghosts({&inner_});
  }
}

void TwoEquationModel::blend_diffusivity(double inner_sigma, double outer_sigma) {
  for_all(k_.size(), [&](Index at) {
    diffusivity_[at] =
        properties_.viscosity[at] + blend(outer_sigma, inner_sigma, inner_[at]) * properties_.eddy_viscosity[at];
  });
}

void TwoEquationModel::solve_scale() {
  const Box& cells = region_.grid.cells();
  Equation& equation = context_.transport.equation();
  for (const WallFace& face : wall_faces_) {
    equation.centre[face.cell] = fixed_value;
    equation.residual[face.cell] = 0.0;
  }
  double& sum = scale_.residual.sum;
  Scratch open(context_.work.scratch);
  if (has_inner_layer()) {
    // The equation counts by its outer share, and the rest draws epsilon to the inner layer's within an eddy's life.
    const Metric volume = region_.grid.volume();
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
  context_.transport.solve(scale_, 1.0, has_inner_layer() ? &open : nullptr);
  derive_epsilon();
}

void TwoEquationModel::solve_k(const Diffusivity& diffusivity, double inertia, const Field& production) {
  const Field& rate = epsilon();
  const Step whole_step{context_.transport};
  whole_step.solve(k_,  //
                   source([&](At at) {
                     const double dissipation = properties_.density[at] * rate[at];
                     return Source{production[at] - dissipation,
                                   (dissipation + false_time_step(inertia, dissipation, production[at])) / k_[at]};
                   }),
                   convection_diffusion(diffusivity, [](std::size_t, const Entering& gas) { return gas.k; }),
                   relative_to(scale_.residual.scale));
  derive_epsilon();
}

template <class Kind>
void TwoEquationModel::update_eddy_viscosity(const Kind& model) {
  // Taken whole, k and epsilon flip between two states near a nozzle. The realizable viscosity falls as the strain
  // grows, and swings if it lags far behind.
  constexpr double relaxation = std::is_same_v<Kind, physics::RealizableKEpsilon> ? 0.8 : 0.5;
  const Box& cells = region_.grid.cells();
  Scratch kinematic(context_.work.scratch);
  for_each(cells, [&, model](At at) {
    kinematic[at] = model.eddy_viscosity(k_[at], scale_[at], has_limiter<Kind> ? limiter_[at] : 0.0);
  });
  if (settings_.stress_limit) {
    for_each_gradient(region_, context_.flow, [&](At at, const VelocityGradient& gradient) {
      kinematic[at] = smaller(kinematic[at], physics::stress_limit(k_[at], deformation_of(gradient).strain_squared));
    });
  }
  if (has_inner_layer()) {
    for_each(cells, [&](At at) {
      const physics::InnerLayer layer = inner_layer(at);
      kinematic[at] = blend(layer.eddy_viscosity(), kinematic[at], layer.outer_share());
    });
  }
  set_wall_cells(kinematic, [&](Index cell, const WallResponse& law) {
    return law.damping * (is_sst<Kind> ? 1.0 : physics::c_mu * k_[cell]) * k_[cell] / scale_[cell];
  });
  Field& eddy_viscosity = properties_.eddy_viscosity;
  Field& target = kinematic;
  for_each(cells, [&](At at) { target[at] = region_.gas[at] * properties_.density[at] * kinematic[at] + 1e-30; });
  context_.work.defects.anchor(eddy_viscosity, target);
  for_each(cells, [&](At at) {
    // Where epsilon dips for a moment, a viscosity that followed at once would tear the flow apart.
    const double ceiling = 3.0 * (eddy_viscosity[at] + properties_.viscosity[at]);
    eddy_viscosity[at] = blend(eddy_viscosity[at], smaller(target[at], ceiling), relaxation);
  });
  region_.fill_ghosts({&eddy_viscosity});
}

double TwoEquationModel::turnover() const {
  const Metric volume = region_.grid.volume();
  const Field& rate = epsilon();
  double watts = sum_over(region_.grid.cells(),
                          [&](At at) { return region_.gas[at] * properties_.density[at] * rate[at] * volume(at); });
  for (const Patch<Inlet>& inlet : region_.inlets) {
    for (const Entering& gas : std::span(inlet.entering).first(inlet.owned_count)) watts += gas.mass_flow * gas.k;
    // A pressure inlet that only lets out still gives a measure, where nothing else feeds the eddies.
    watts += inlet.owned_reserve * square(inlet.condition->turbulence_intensity * inlet.condition->stream.mass_flow /
                                          (inlet.density * inlet.area));
  }
  return watts;
}

void TwoEquationModel::advance(const Step& step) {
  const mesh::Timed timed("turbulence");
  apply_wall_laws(context_, settings_);
  set_wall_cells(scale_, [&](Index cell, const WallResponse& law) { return scale_of(k_[cell], law.dissipation); });
  region_.fill_ghosts({&scale_});
  derive_epsilon();
  const double inertia = step.underrelaxation;
  const double watts = turnover();
  const auto advance_with = [&]<class Kind>(const Kind& model) {
    const auto diffusivity = [&](bool of_k) -> Diffusivity {
      if constexpr (is_sst<Kind>) {  // `blend_diffusivity` puts the eddies' part in
        return {diffusivity_, properties_.eddy_viscosity, std::numeric_limits<double>::infinity()};
      } else {
        return {properties_.viscosity, properties_.eddy_viscosity, of_k ? model.sigma_k : model.sigma_epsilon};
      }
    };
    Scratch production(context_.work.scratch);
    const auto set_sources = [&](Equation& equation) {
      settings_.round_jet ? set_scale_sources<true>(model, inertia, equation, production)
                          : set_scale_sources<false>(model, inertia, equation, production);
      if constexpr (is_sst<Kind>) blend_diffusivity(model.sigma_omega_1, model.sigma_omega_2);
    };
    const auto brought = [&](std::size_t, const Entering& gas) { return scale_of(gas.k, gas.epsilon); };
    scale_.residual.scale =
        step.transport.assemble(scale_, scale_.declared.name, cell_loop(set_sources),
                                convection_diffusion(diffusivity(false), brought), relative_to(watts));
    solve_scale();
    if constexpr (is_sst<Kind>) blend_diffusivity(model.sigma_k_1, model.sigma_k_2);
    solve_k(diffusivity(true), inertia, production);
    update_eddy_viscosity(model);
  };
  std::visit(advance_with, closure_);
}

}  // namespace kilnflow::solver
