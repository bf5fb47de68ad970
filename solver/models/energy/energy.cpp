#include "solver/models/energy/energy.hpp"

#include <cmath>
#include <utility>

#include "solver/fv/archive.hpp"
#include "solver/models/walls/bed_wall.hpp"

namespace kilnflow::solver {
namespace {

constexpr double typical_surplus = 1e6;  // J/kg, what a flame loses to its walls

double mean_inlet_temperature(const Case& problem) {
  double flow = 0.0;
  double sum = 0.0;
  for (const physics::Stream& stream : problem.inlet_streams()) {
    flow += stream.mass_flow;
    sum += stream.mass_flow * stream.temperature;
  }
  return flow > 0.0 ? sum / flow : problem.interior.temperature;
}

}  // namespace

Energy::Energy(const Region& region, Properties& properties, WallStates& walls, Species* species, BedWall* bed,
               ScalarTransport& transport, Workspace& work)
    : region_(region),
      properties_(properties),
      walls_(walls),
      species_(species),
      bed_(bed),
      transport_(transport),
      work_(work),
      wall_heat_(region, properties, walls),
      loads_(make_load_walls(region, walls, wall_heat_)),
      fluid_datum_(mean_inlet_temperature(region.problem)),
      surplus_(region.grid.field()) {
  const Case& problem = region.problem;
  const Grid& grid = region.grid;
  const Fluid fluid = problem.fluid.value_or(Fluid{});
  const double heat_capacity = fluid.heat_capacity.value_or(1.0);
  properties.temperature = grid.field(fluid_datum_);
  properties.heat_capacity = grid.field(heat_capacity);
  properties.diffusivity = grid.field(fluid.conductivity.value_or(1.0) / heat_capacity);
  if (species != nullptr) gas_density_ = grid.field();
  radiation_ = make_radiation(region, transport.flow(), properties, walls, work);

  update_inlets();
  for (std::size_t inlet = 0; inlet < region.inlets.size(); ++inlet) {
    const physics::Stream& stream = region.inlets[inlet].condition->stream;
    const bool burns = problem.combustion.model != CombustionModel::none;
    const double heat =
        std::abs(inlet_surplus_[inlet]) + (burns ? physics::lower_heating_value(stream.composition) : 0.0);
    heat_fed_ += heat * region.inlets[inlet].owned_inflow();
  }
  if (problem.sources.heat) {
    source_ = grid.field();
    grid.cells().visit([&](At at) {
      source_[at] = region.gas[at] * std::apply(problem.sources.heat, grid.centre(at));
      total_source_ += source_[at] * grid.volume()(at);
      heat_fed_ += std::abs(source_[at]) * grid.volume()(at);
    });
  }
}

void Energy::update_inlets() {
  inlet_surplus_.clear();
  for (const Patch<Inlet>& inlet : region_.inlets) {
    const physics::Stream& stream = inlet.condition->stream;
    inlet_surplus_.push_back(species_ != nullptr ? species_->mixture().surplus_enthalpy(stream)
                                                 : fluid_heat_capacity() * (stream.temperature - fluid_datum_));
  }
}

void Energy::list_unknowns(std::vector<Unknown>& unknowns) {
  if (!region_.problem.interior.frozen)
    unknowns.push_back({.name = "enthalpy", .field = &surplus_, .floor = typical_surplus});
  if (species_ != nullptr)
    unknowns.push_back({.name = "density", .field = &properties_.density, .range = Unknown::Range::positive});
  if (radiation_) radiation_->list_unknowns(unknowns);
}

void Energy::guess() {
  update(true);
  relax_density(1.0);
  if (radiation_) radiation_->guess();
}

void Energy::serialise(Archive& archive) {
  archive.restart_state("energy/has_iterated", has_iterated_);
  archive.restart_state("energy/temperature", properties_.temperature.values());
  archive.restart_state("energy/viscosity", properties_.viscosity.values());
  archive.restart_state("energy/diffusivity", properties_.diffusivity.values());
  archive.restart_state("energy/heat_capacity", properties_.heat_capacity.values());
  archive.restart_state("energy/gas_density", gas_density_.values());
  // Finding the temperatures anew moves their last digits, which an unsteady stretch of the iteration can amplify.
  if (radiation_ && archive.is_reading() && has_iterated_) radiation_->update();
  if (radiation_) radiation_->serialise(archive);
}

physics::Mixture::Points Energy::points() {
  return {.amounts = species_->amount_arrays(),
          .surplus_enthalpy = surplus_.data(),
          .temperature = properties_.temperature.data(),
          .density = gas_density_.data(),
          .heat_capacity = properties_.heat_capacity.data(),
          .count = static_cast<std::size_t>(surplus_.size())};
}

void Energy::update_temperature() {
  if (species_ != nullptr) return species_->find_temperatures(points());
  for_all(surplus_.size(),
          [&](Index at) { properties_.temperature[at] = fluid_datum_ + surplus_[at] / properties_.heat_capacity[at]; });
}

void Energy::update_absorbers() {
  Field& water = properties_.water;
  Field& dioxide = properties_.carbon_dioxide;
  Field& moles = work_.slope;
  const auto moles_in = [](const physics::Composition& masses) {
    std::array<double, 3> sums{masses[physics::H2O] / physics::molar_mass(physics::H2O),
                               masses[physics::CO2] / physics::molar_mass(physics::CO2), 0.0};
    for (const std::size_t species : masses.present()) {
      sums[2] += masses[species] / physics::molar_mass(species);
    }
    return sums;
  };
  const std::array<double, 3> base = moles_in(species_->mixture().base().composition);
  water.fill(base[0]);
  dioxide.fill(base[1]);
  moles.fill(base[2]);
  for (std::size_t term = 0; term < species_->amounts().size(); ++term) {
    const Field& amount = species_->amounts()[term];
    const std::array<double, 3> added = moles_in(species_->mixture().terms()[term].composition);
    for_all(moles.size(), [&](Index at) {
      water[at] += added[0] * amount[at];
      dioxide[at] += added[1] * amount[at];
      moles[at] += added[2] * amount[at];
    });
  }
  for_all(moles.size(), [&](Index at) {
    water[at] = larger(water[at], 0.0) / moles[at];
    dioxide[at] = larger(dioxide[at], 0.0) / moles[at];
  });
}

void Energy::update(bool transport_properties) {
  region_.fill_ghosts({&surplus_, &properties_.density});
  update_temperature();
  if (!properties_.water.empty()) update_absorbers();
  if (radiation_) radiation_->update();
  if (!transport_properties || species_ == nullptr) return;
  Field& diffusivity = properties_.diffusivity;
  species_->mixture().find_transport(points(), properties_.viscosity.data(), diffusivity.data());
  for_all(diffusivity.size(), [&](Index at) { diffusivity[at] /= properties_.heat_capacity[at]; });
}

void Energy::relax_density(double share) {
  Field& density = properties_.density;
  for_all(gas_density_.size(),
          [&](Index at) { density[at] *= gas_density_[at] / blend(gas_density_[at], density[at], share); });
}

void Energy::shrink_lost_surplus(double factor) {
  for_each(region_.grid.cells(),
           [&, factor](At at) { surplus_[at] *= properties_.temperature[at] > 0.0 ? 1.0 : factor; });
  region_.fill_ghosts({&surplus_});
  update_temperature();
}

void Energy::balance_walls(bool exact) {
  wall_heat_.balance(radiation_.get(), exact);
  for (LoadWalls& load : loads_) load.balance(radiation_.get(), exact);
  if (bed_ != nullptr) bed_->balance(radiation_.get());
}

void Energy::add_release() {
  Field& residual = transport_.equation().residual;
  for (const Region::Release& release : region_.release) residual[release.cell] += release.heat;
  // A gas that also comes from an inlet is counted from that inlet's temperature.
  for (const physics::Stream& gas : species_->mixture().gases()) {
    const double surplus = species_->mixture().surplus_enthalpy({0.0, physics::reference_temperature, gas.composition});
    for (const Region::Release& release : region_.release)
      residual[release.cell] += surplus * release.of(gas.composition);
  }
}

double Energy::negligible_heat() const {
  constexpr double kelvin = 0.01;
  const double radiating = radiation_ ? 4.0 * physics::stefan_boltzmann : 0.0;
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
  return heat_fed_ + (region_.problem.combustion.model == CombustionModel::none ? at_walls : 0.0) + negligible_heat();
}

/// Where species diffuse at another rate than heat, the difference carries each one's enthalpy at the face.
void Energy::add_unequal_diffusion() {
  const Turbulence& model = region_.problem.turbulence;
  const double difference = 1.0 / model.schmidt - 1.0 / model.prandtl;
  if (species_ == nullptr || difference == 0.0 || model.model == TurbulenceModel::laminar) return;
  const Grid& grid = region_.grid;
  Field& residual = transport_.equation().residual;
  Field& enthalpy = work_.slope;
  Field& flux = work_.flow;
  for (std::size_t term = 0; term < species_->amounts().size(); ++term) {
    const Field& amount = species_->amounts()[term];
    const physics::Thermo& thermo = species_->mixture().terms()[term].thermo;
    for_all(enthalpy.size(), [&](Index at) { enthalpy[at] = thermo.enthalpy(properties_.temperature[at]); });
    for (const Direction normal : grid.resolved()) {
      const Index step = grid.stride(normal);
      const Grid::Metrics metrics = grid.along(normal);
      const OpenArea open_area = region_.open_area(normal);
      const Field& eddy_viscosity = properties_.eddy_viscosity;
      for_each(grid.cells().grown(normal, 0, 1), [&](At at) {
        const double share = metrics.upper_share(at);
        flux[at] = difference * blend(eddy_viscosity[at - step], eddy_viscosity[at], share) * open_area(at) *
                   metrics.inverse_gap(at) * blend(enthalpy[at - step], enthalpy[at], share) *
                   (amount[at - step] - amount[at]);
      });
      for_each(grid.cells(), [&](At at) { residual[at] += flux[at] - flux[at + step]; });
    }
  }
}

Energy::Residuals Energy::iterate(double relaxation) {
  const Case& problem = region_.problem;
  // On a new mesh the spectrum was last refreshed before the walls had temperatures.
  if (radiation_ && !std::exchange(has_iterated_, true)) radiation_->update();
  balance_walls(false);
  const double scale = heat_scale();
  Residuals residuals{.enthalpy = {.scale = scale}, .radiation = {.scale = scale}};
  if (radiation_) {
    residuals.radiation.sum = radiation_->iterate();
    balance_walls(false);
  }
  if (problem.interior.frozen) {
    if (radiation_) radiation_->correct(surplus_, surplus_);
    return residuals;
  }

  if (radiation_) {
    radiation_->begin_enthalpy(transport_);
  } else {
    transport_.begin([](At) { return Source{}; });
  }
  Equation& equation = transport_.equation();
  if (!source_.empty()) {
    const Metric volume = region_.grid.volume();
    for_each(region_.grid.cells(), [&](At at) { equation.residual[at] += source_[at] * volume(at); });
  }
  transport_.add_transport(surplus_, transport_.mixing(problem.turbulence.prandtl), by_inlet(inlet_surplus_));
  transport_.add_buoyant_inertia();
  add_unequal_diffusion();
  if (bed_ != nullptr) {
    add_release();
    bed_->add_stirring(equation);
  }
  for (std::size_t wall = 0; wall < walls_.size(); ++wall) {
    for (std::size_t index = 0; index < region_.walls[wall].owned_count; ++index) {
      const BoundaryFace& face = region_.walls[wall].near[index];
      const WallFaceState& state = walls_[wall][index];
      equation.residual[face.cell] -= face.area * state.convective;
      equation.centre[face.cell] += face.area * state.convective_slope / properties_.heat_capacity[face.cell];
    }
  }
  residuals.enthalpy.sum = transport_.measure();
  Field& before = work_.spare[0];
  before.assign(surplus_);
  transport_.solve(surplus_, Unknown::Range::any, relaxation);
  if (radiation_) radiation_->correct(before, surplus_);
  return residuals;
}

}  // namespace kilnflow::solver
