#include "solver/models/energy/energy.hpp"

#include <fmt/format.h>

#include <cmath>

#include "mesh/timing.hpp"
#include "physics/fuels/fuel.hpp"
#include "solver/fv/archive.hpp"
#include "solver/model/eddies.hpp"
#include "solver/model/report.hpp"
#include "solver/model/wall_model.hpp"

namespace kilnflow::solver {
namespace {

Transported& declare_defect(Context& context) {
  constexpr double typical = 1e6;  // J/kg, what a flame loses to its walls
  const Declaration declaration{.name = "enthalpy", .floor = typical};
  return context.region.problem.interior.frozen ? context.frozen(declaration) : context.transported(declaration);
}

double mean_inlet_temperature(const Problem& problem) {
  double flow = 0.0;
  double sum = 0.0;
  for (const physics::Stream& stream : problem.inlet_streams()) {
    flow += stream.mass_flow;
    sum += stream.mass_flow * stream.temperature;
  }
  return flow > 0.0 ? sum / flow : problem.interior.temperature;
}

}  // namespace

Energy::Energy(Context& context)
    : context_(context),
      region_(context.region),
      properties_(context.gas),
      walls_(context.walls),
      composition_(context.find<GasComposition>()),
      chemistry_(context.find<Chemistry>()),
      is_turbulent_(context.find<Eddies>() != nullptr),
      fluid_datum_(mean_inlet_temperature(region_.problem)),
      defect_(declare_defect(context)) {
  context.provide<Heat>(*this);
  const Problem& problem = region_.problem;
  const Grid& grid = region_.grid;
  const Fluid fluid = problem.fluid.value_or(Fluid{});
  const double heat_capacity = fluid.heat_capacity.value_or(1.0);
  properties_.temperature = grid.field(fluid_datum_);
  properties_.heat_capacity = grid.field(heat_capacity);
  properties_.diffusivity = grid.field(fluid.conductivity.value_or(1.0) / heat_capacity);
  if (composition_ != nullptr) {
    properties_.gas_law_density = grid.field();
    context.add_unknown({.name = "density", .field = &properties_.density, .range = Unknown::Range::positive});
  }

  update_inlets();
  for (std::size_t inlet = 0; inlet < region_.inlets.size(); ++inlet) {
    const physics::Stream& stream = region_.inlets[inlet].condition->stream;
    const bool burns = composition_ != nullptr && composition_->burns;
    const double heat =
        std::abs(inlet_defects_[inlet]) + (burns ? physics::lower_heating_value(stream.composition) : 0.0);
    heat_fed_ += heat * region_.inlets[inlet].owned_inflow();
    for (const Carried& carried : region_.inlets[inlet].condition->carries) {
      const double of_fuel = burns ? carried.fuel->lower_heating_value : carried.fuel->sensible_heat(1000.0);
      heat_fed_ += std::abs(of_fuel) * carried.mass_flow * region_.inlets[inlet].owned_inflow() / stream.mass_flow;
    }
  }
  if (problem.sources.heat) {
    source_ = grid.field();
    grid.cells().visit([&](At at) {
      source_[at] = region_.gas[at] * std::apply(problem.sources.heat, grid.centre(at));
      total_source_ += source_[at] * grid.volume()(at);
      heat_fed_ += std::abs(source_[at]) * grid.volume()(at);
    });
  }
}

void Energy::update_inlets() {
  inlet_defects_.clear();
  for (const Patch<Inlet>& inlet : region_.inlets) {
    const physics::Stream& stream = inlet.condition->stream;
    inlet_defects_.push_back(composition_ != nullptr
                                 ? composition_->mixture.enthalpy_defect(stream)
                                 : properties_.heat_capacity[0] * (stream.temperature - fluid_datum_));
  }
}

void Energy::guess_gas() {
  update_properties(true);
  properties_.relax_density(1.0);
}

void Energy::serialise(Archive& archive) {
  archive.restart_state("energy/updates", updates_);
  archive.restart_state("energy/temperature", properties_.temperature.values());
  archive.restart_state("energy/viscosity", properties_.viscosity.values());
  archive.restart_state("energy/diffusivity", properties_.diffusivity.values());
  archive.restart_state("energy/heat_capacity", properties_.heat_capacity.values());
  archive.restart_state("energy/gas_density", properties_.gas_law_density.values());
}

physics::Mixture::Points Energy::points() {
  return {.variables = composition_->variable_arrays,
          .enthalpy_defect = defect_.data(),
          .temperature = properties_.temperature.data(),
          .density = properties_.gas_law_density.data(),
          .heat_capacity = properties_.heat_capacity.data(),
          .count = static_cast<std::size_t>(defect_.size())};
}

void Energy::update_temperature() {
  if (composition_ != nullptr) return chemistry_->find_states(points());
  for_all(defect_.size(),
          [&](Index at) { properties_.temperature[at] = fluid_datum_ + defect_[at] / properties_.heat_capacity[at]; });
}

void Energy::update_properties(bool thorough) {
  region_.fill_ghosts({&properties_.density});
  update_temperature();
  // Next to the eddies' transport the molecular one hardly counts, and it is the dearest property to find.
  const int period = is_turbulent_ ? 8 : 1;
  if (!(thorough || ++updates_ % period == 0) || composition_ == nullptr) return;
  Field& diffusivity = properties_.diffusivity;
  composition_->mixture.find_transport(points(), properties_.viscosity.data(), diffusivity.data());
  for_all(diffusivity.size(), [&](Index at) { diffusivity[at] /= properties_.heat_capacity[at]; });
}

void Energy::shrink_lost_defects(double factor) {
  for_each(region_.grid.cells(),
           [&, factor](At at) { defect_[at] *= properties_.temperature[at] > 0.0 ? 1.0 : factor; });
  region_.fill_ghosts({&defect_});
  update_temperature();
}

void Energy::balance_walls() {
  for (WallModel* wall : context_.wall_models) wall->balance(false);
}

double Energy::negligible_heat() const {
  constexpr double kelvin = 0.01;
  const double radiating = context_.find<Irradiation>() != nullptr ? 4.0 * physics::stefan_boltzmann : 0.0;
  double conductance = 0.0;
  for (std::size_t wall = 0; wall < walls_.size(); ++wall) {
    for (std::size_t index = 0; index < region_.walls[wall].owned_count; ++index) {
      const BoundaryFace& face = region_.walls[wall].near[index];
      const double temperature = properties_.temperature[face.cell];
      conductance += face.area * (walls_[wall][index].law.transfer * properties_.heat_capacity[face.cell] +
                                  radiating * temperature * temperature * temperature);
    }
  }
  for (const Patch<Inlet>& inlet : region_.inlets) {
    for (const BoundaryFace& face : inlet.owned()) {
      conductance += inlet.condition->stream.mass_flow * face.area / inlet.area * properties_.heat_capacity[face.cell];
    }
  }
  return kelvin * conductance;
}

double Energy::heat_scale() const {
  double at_walls = 0.0;
  for (std::size_t wall = 0; wall < walls_.size(); ++wall) {
    for (std::size_t index = 0; index < region_.walls[wall].owned_count; ++index) {
      const WallFaceState& state = walls_[wall][index];
      at_walls += region_.walls[wall].near[index].area * std::abs(state.convective + state.radiative);
    }
  }
  return heat_fed_ + (composition_ != nullptr && composition_->burns ? 0.0 : at_walls) + negligible_heat();
}

void Energy::add_given_source(Equation& equation) const {
  if (source_.empty()) return;
  const Metric volume = region_.grid.volume();
  for_each(region_.grid.cells(), [&](At at) { equation.residual[at] += source_[at] * volume(at); });
}

/// Where species diffuse at another rate than heat, the difference carries each one's enthalpy at the face.
void Energy::add_unequal_diffusion(Equation& equation) {
  const double difference = 1.0 / properties_.eddies.schmidt - 1.0 / properties_.eddies.prandtl;
  if (composition_ == nullptr || difference == 0.0 || !is_turbulent_) return;
  const Grid& grid = region_.grid;
  Field& residual = equation.residual;
  Scratch enthalpy(context_.work.scratch);
  Scratch flux(context_.work.scratch);
  for (std::size_t term = 0; term < composition_->variables.size(); ++term) {
    const Field& amount = composition_->variables[term];
    const physics::Thermo& thermo = composition_->mixture.terms()[term].thermo;
    for_all(enthalpy.size(), [&](Index at) { enthalpy[at] = thermo.enthalpy(properties_.temperature[at]); });
    for (const Direction normal : grid.resolved()) {
      const Index step = grid.stride(normal);
      const Grid::Metrics metrics = grid.along(normal);
      const OpenArea open_area = region_.open_area(normal);
      const Field& eddy_viscosity = properties_.eddy_viscosity;
      for_each(grid.cells().grown(normal, 0, 1), [&](At at) {
        const double share = metrics.upper_share(at);
        flux[at] = difference * blend(eddy_viscosity[at - step], eddy_viscosity[at], share) * open_area(at) *
                   metrics.inverse_path(at) * blend(enthalpy[at - step], enthalpy[at], share) *
                   (amount[at - step] - amount[at]);
      });
      for_each(grid.cells(), [&](At at) { residual[at] += flux[at] - flux[at + step]; });
    }
  }
}

void Energy::add_injections(Equation& equation) const {
  const Injections& injections = context_.injections;
  if (injections.empty()) return;
  injections.for_each_site([&](const Injection::Site& site, double) { equation.residual[site.cell] += site.heat; });
  if (composition_ == nullptr) return;
  // A gas that also comes from an inlet is counted from that inlet's temperature.
  for (const physics::Stream& gas : composition_->mixture.streams()) {
    const double defect = composition_->mixture.enthalpy_defect({0.0, physics::reference_temperature, gas.composition});
    injections.for_each_flow_of(gas.composition, [&](const Injection::Site& site, double flow) {
      equation.residual[site.cell] += defect * flow;
    });
  }
}

void Energy::add_walls(Equation& equation) const {
  for (const WallModel* wall : context_.wall_models) wall->add_to_enthalpy(equation);
  for (std::size_t wall = 0; wall < walls_.size(); ++wall) {
    for (std::size_t index = 0; index < region_.walls[wall].owned_count; ++index) {
      const BoundaryFace& face = region_.walls[wall].near[index];
      const WallFaceState& state = walls_[wall][index];
      equation.residual[face.cell] -= face.area * state.convective;
      equation.centre[face.cell] += face.area * state.convective_slope / properties_.heat_capacity[face.cell];
    }
  }
}

void Energy::add_loading(Equation& equation) const {
  constexpr double heavier = 1.6;  // the heat capacity of particles over the gas's
  const Field& loading = properties_.loading;
  if (loading.empty()) return;
  equation.stiffen(region_.grid.cells(), [&](At at) { return 1.0 + heavier * loading[at]; });
  // Where they fly through gas that stands still, they hold it more firmly than their load says.
  for_each(region_.grid.cells(), [&](At at) {
    const double by_flow = equation.centre[at] / (1.0 + heavier * loading[at]);
    const double by_particles = properties_.particle_conductance[at] / properties_.heat_capacity[at];
    equation.centre[at] = larger(equation.centre[at], by_flow + by_particles);
  });
  // What the particles take falls with the gas's temperature, so it cannot take that below zero.
  context_.injections.for_each_site([&](const Injection::Site& site, double) {
    equation.centre[site.cell] +=
        larger(-site.heat, 0.0) / (properties_.heat_capacity[site.cell] * properties_.temperature[site.cell]);
  });
}

template <class... Gain>
void Energy::solve(const Step& step, double scale, const Gain&... gain) {
  step.solve(defect_, gain...,  //
             term([&](Equation& equation) { add_given_source(equation); }),
             convection_diffusion(properties_.heat_diffusivity(), by_inlet(inlet_defects_)),  //
             buoyant_inertia(),                                                               //
             term([&](Equation& equation) { add_unequal_diffusion(equation); }),
             term([&](Equation& equation) { add_injections(equation); }),
             term([&](Equation& equation) { add_walls(equation); }),
             term([&](Equation& equation) { add_loading(equation); }),  //
             relative_to(scale));
}

void Energy::advance(const Step& step) {
  for (WallModel* wall : context_.wall_models) wall->begin_heat_step();
  const mesh::Timed timed("enthalpy and walls");
  balance_walls();
  const double scale = heat_scale();
  defect_.residual = {.scale = scale};
  const bool is_frozen = region_.problem.interior.frozen;
  Irradiation* radiation = context_.find<Irradiation>();
  if (radiation == nullptr) {
    if (!is_frozen) solve(step, scale);
    return;
  }
  radiation->iterate(scale);
  balance_walls();
  if (is_frozen) return radiation->correct(defect_, defect_);

  Scratch before(context_.work.scratch);
  before.assign(defect_);
  const Field& gain = radiation->gain();
  const Field& damping = radiation->damping();
  solve(step, scale, source([&](At at) { return Source{gain[at], damping[at] / properties_.heat_capacity[at]}; }));
  radiation->correct(before, defect_);
}

void Energy::report(Report& report) const {
  using physics::Thermo;
  const Field& temperature = properties_.temperature;
  const double peak = highest(region_, [&](At at) { return temperature[at]; });
  const double lowest = -highest(region_, [&](At at) { return -temperature[at]; });
  if (composition_ == nullptr || !(peak > Thermo::highest_fitted || lowest < Thermo::lowest_fitted)) return;
  report.warn(fmt::format(
      "temperatures run from {:.0f} to {:.0f} K, but the gas data hold from {:g} to {:g} K and are extrapolated beyond",
      lowest, peak, Thermo::lowest_fitted, Thermo::highest_fitted));
}

}  // namespace kilnflow::solver
