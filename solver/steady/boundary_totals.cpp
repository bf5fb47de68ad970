#include "solver/steady/boundary_totals.hpp"

#include <cmath>

#include "physics/gas/species_data.hpp"
#include "solver/model/irradiation.hpp"

namespace kilnflow::solver {

BoundaryTotals::BoundaryTotals(const Context& context)
    : context_(context), heat_(context.find<Heat>()), fuels_(context) {
  for (const Injection* injection : context.injections) {
    if (!injection->is_from_fuel)
      injected_.insert(injected_.end(), injection->streams().begin(), injection->streams().end());
  }
  row_length_ = sum_count + injected_.size() + BulkMean::size(context);
  sums_.resize(row_length_ * (row_of_exit(context.region.exits.size()) + 1));
}

int BoundaryTotals::row_of_exit(std::size_t exit) const {
  const Region& region = context_.region;
  if (exit < region.outlets.size()) return region.exits[exit].boundary;
  return static_cast<int>(region.problem.boundaries.size() + exit - region.outlets.size());
}

std::optional<int> BoundaryTotals::boundary_of_fuel(int row) const {
  const Region& region = context_.region;
  const auto beyond = row - std::ssize(region.problem.boundaries);
  if (beyond >= 0) return region.exits[region.outlets.size() + beyond].boundary;
  return row >= 0 && region.problem.boundaries[row].is_pressure_inlet() ? std::nullopt : std::optional(row);
}

CarriedFlow BoundaryTotals::carried(int row) const {
  const std::optional<int> boundary = boundary_of_fuel(row);
  return boundary ? fuels_.at(*boundary) : CarriedFlow{};
}

std::span<double> BoundaryTotals::row(int boundary) {
  const std::size_t first = boundary < 0 ? sums_.size() - row_length_ : boundary * row_length_;
  return std::span(sums_).subspan(first, row_length_);
}

void BoundaryTotals::update() {
  const Region& region = context_.region;
  const FlowState& flow = context_.flow;
  const Irradiation* radiation = context_.find<Irradiation>();
  const auto outflow = [&](const BoundaryFace& face) { return face.outward * flow.mass_flow[face.normal][face.face]; };
  const auto radius = [&](const BoundaryFace& face) { return face.centre[along_r]; };
  const auto in_cell = [&](const BoundaryFace& face, Direction component) {
    const Field& velocity = flow.velocity[component];
    return velocity.empty() ? 0.0 : 0.5 * (velocity[face.cell] + velocity[face.cell + region.grid.stride(component)]);
  };
  std::ranges::fill(sums_, 0.0);
  for (std::size_t inlet = 0; inlet < region.inlets.size(); ++inlet) {
    const Patch<Inlet>& patch = region.inlets[inlet];
    const std::span<double> sums = row(patch.boundary);
    for (std::size_t index = 0; index < patch.owned_count; ++index) {
      const BoundaryFace& face = patch.near[index];
      const double entering = smaller(outflow(face), 0.0);
      sums[momentum] += entering * patch.entering[index].velocity[along_z];
      sums[torque] += entering * radius(face) * patch.entering[index].velocity[along_theta];
      bulk(patch.boundary).add_inlet(inlet, entering);
      sums[temperature] += face.area * patch.condition->stream.temperature;
      sums[pressure] += face.area * flow.pressure[face.cell];
      if (radiation != nullptr) sums[radiative] += radiation->through_inlet(inlet, index);
    }
  }
  for (std::size_t exit = 0; exit < region.exits.size(); ++exit) {
    const std::span<double> sums = row(row_of_exit(exit));
    for (const BoundaryFace& face : region.exits[exit].owned) {
      const double leaving = region.exits[exit].is_inlet ? larger(outflow(face), 0.0) : outflow(face);
      bulk(row_of_exit(exit)).add_cell(face.cell, leaving);
      sums[momentum] += leaving * (face.normal == along_z ? flow.velocity[along_z][face.face] : in_cell(face, along_z));
      sums[torque] += leaving * radius(face) * in_cell(face, along_theta);
    }
  }
  for (std::size_t outlet = 0; outlet < region.outlets.size(); ++outlet) {
    const Patch<Outlet>& patch = region.outlets[outlet];
    const std::span<double> sums = row(patch.boundary);
    for (std::size_t index = 0; index < patch.owned_count; ++index) {
      const BoundaryFace& face = patch.near[index];
      sums[backflow] += std::max(-outflow(face), 0.0);
      sums[pressure] += face.area * patch.condition->pressure;
      if (heat_ != nullptr) sums[temperature] += face.area * context_.gas.temperature[face.cell];
      if (radiation != nullptr) sums[radiative] += radiation->through_outlet(outlet, index);
    }
  }
  for (std::size_t wall = 0; wall < region.walls.size(); ++wall) {
    const Patch<Wall>& patch = region.walls[wall];
    const std::span<double> sums = row(patch.boundary);
    for (std::size_t index = 0; index < patch.owned_count; ++index) {
      const BoundaryFace& face = patch.near[index];
      const WallFaceState& state = context_.walls[wall][index];
      sums[pressure] += face.area * flow.pressure[face.cell];
      if (face.vector[along_theta] != 0.0) {
        const double lever = region.grid.axis(along_r).centres.position[face.cell.r];
        sums[torque] += face.vector[along_theta] * lever * flow.pressure[face.cell];
      }
      if (face.normal != along_theta || face.slant != nullptr) {
        sums[torque] += state.law.drag * face.area * radius(face) *
                        swirl_slip(region.grid, face, patch.condition->rotation, in_cell(face, along_theta));
      }
      sums[convective] += face.area * state.convective;
      sums[radiative] += face.area * state.radiative;
      sums[temperature] += face.area * state.temperature;
    }
  }
  for (const Patch<Slip>& patch : region.slips) {
    for (const BoundaryFace& face : patch.owned())
      row(patch.boundary)[pressure] += face.area * flow.pressure[face.cell];
  }
  add_injections();
  region.grid.sum(sums_);
  fuels_.update();
}

void BoundaryTotals::add_injections() {
  std::size_t first = 0;
  for (const Injection* injection : context_.injections) {
    if (injection->is_from_fuel) continue;
    for (std::size_t index = 0; index < injection->sites().size(); ++index) {
      const Injection::Site& site = injection->sites()[index];
      const std::span<const double> flows = injection->flows(index);
      for (std::size_t stream = 0; stream < flows.size(); ++stream)
        injected(site.boundary)[first + stream] += flows[stream];
      row(site.boundary)[injected_heat] += site.heat;
    }
    first += injection->streams().size();
  }
}

double BoundaryTotals::heat_source() const {
  if (heat_ == nullptr) return 0.0;
  const Irradiation* radiation = context_.find<Irradiation>();
  const bool is_frozen = context_.region.problem.interior.frozen && radiation != nullptr;
  return context_.grid.sum(is_frozen ? radiation->net_emission() : heat_->given_source());
}

double BoundaryTotals::inlet_pressure() {
  double force = 0.0;
  double area = tiny;
  for (const Patch<Inlet>& inlet : context_.region.inlets) {
    force += row(inlet.boundary)[pressure];
    area += inlet.area;
  }
  return force / area;
}

double BoundaryTotals::wall_heat() {
  double heat = 0.0;
  for (const Patch<Wall>& wall : context_.region.walls) {
    if (wall.boundary >= 0) heat += row(wall.boundary)[convective] + row(wall.boundary)[radiative];
  }
  return heat;
}

double BoundaryTotals::firing_rate() {
  double rate = 0.0;
  for (const Patch<Inlet>& inlet : context_.region.inlets)
    rate -= bulk(inlet.boundary).chemical_heat() + carried(inlet.boundary).heat_chemical;
  return rate;
}

double BoundaryTotals::injected_fuel(int boundary) {
  const GasComposition* composition = context_.find<GasComposition>();
  double watts = 0.0;
  for (std::size_t stream = 0; composition != nullptr && composition->burns && stream < injected_.size(); ++stream) {
    watts += injected(boundary)[stream] * physics::lower_heating_value(injected_[stream]);
  }
  return watts;
}

Balance BoundaryTotals::balance() {
  double mass = 0.0;
  double inflow = 0.0;
  double largest_flow = 0.0;
  double heat = -heat_source();
  double largest_heat = heat_ != nullptr ? context_.grid.sum(heat_->negligible_heat()) : 0.0;
  for (int boundary = -1; boundary < rows(); ++boundary) {
    const BulkMean gas = bulk(boundary);
    const std::span<const double> sums = row(boundary);
    const CarriedFlow fuel = carried(boundary);
    double outflow = gas.mass() + fuel.mass_flow;
    for (const double flow : injected(boundary)) outflow -= flow;
    mass += outflow;
    largest_flow = std::max({largest_flow, std::abs(gas.mass()), sums[backflow]});
    if (heat_ == nullptr) continue;
    const double passing = gas.sensible_heat() + gas.chemical_heat() + sums[convective] + sums[radiative] -
                           sums[injected_heat] - injected_fuel(boundary) + fuel.heat_sensible + fuel.heat_chemical;
    heat += passing;
    largest_heat = std::max(largest_heat, std::abs(passing));
  }
  for (const Patch<Inlet>& inlet : context_.region.inlets) inflow -= bulk(inlet.boundary).mass();
  if (context_.region.problem.has_pressure_inlets()) inflow = larger(inflow, largest_flow);  // they may only let out
  const double firing = firing_rate();
  return {.mass = std::abs(mass) / ((inflow > 0.0 ? inflow : largest_flow) + tiny),
          .energy = std::abs(heat) / ((firing > 0.0 ? firing : largest_heat) + tiny),
          .elements = !injected_.empty() || !fuels_.empty() ? std::optional(element_imbalance()) : std::nullopt};
}

double BoundaryTotals::element_imbalance() {
  physics::Composition net{};
  physics::Composition entering{};
  for (int boundary = -1; boundary < rows(); ++boundary) {
    const BulkMean gas = bulk(boundary);
    physics::Composition out{};
    if (gas.mass() != 0.0) physics::add_scaled(out, gas.mass(), gas.composition());
    for (std::size_t stream = 0; stream < injected_.size(); ++stream)
      physics::add_scaled(out, -injected(boundary)[stream], injected_[stream]);
    const std::optional<int> of_fuel = boundary_of_fuel(boundary);
    const physics::Composition fuel = of_fuel ? fuels_.gases_at(*of_fuel) : physics::Composition{};
    physics::add_scaled(net, 1.0, out);
    physics::add_scaled(net, 1.0, fuel);
    if (gas.mass() <= 0.0) physics::add_scaled(entering, -1.0, out);
    if (fuel.sum() < 0.0) physics::add_scaled(entering, -1.0, fuel);
  }
  using physics::Atoms;
  double worst = 0.0;
  for (const auto element : {&Atoms::carbon, &Atoms::hydrogen, &Atoms::oxygen, &Atoms::nitrogen, &Atoms::sulphur,
                             &Atoms::argon, &Atoms::helium}) {
    const auto moles_in = [&](const physics::Composition& flows) {
      double moles = 0.0;
      for (const physics::Species species : flows.present()) {
        moles += physics::species_data[species].atoms.*element * flows[species] / physics::molar_mass(species);
      }
      return moles;
    };
    if (moles_in(entering) > 0.0) worst = larger(worst, std::abs(moles_in(net)) / moles_in(entering));
  }
  return worst;
}

std::vector<BoundaryResult> BoundaryTotals::results() {
  const Region& region = context_.region;
  const bool has_heat = heat_ != nullptr;
  std::vector<BoundaryResult> results(region.problem.boundaries.size());
  const auto begin = [&](const auto& patch, BoundaryKind kind) -> BoundaryResult& {
    const std::span<const double> sums = row(patch.boundary);
    return results[patch.boundary] = {.name = region.problem.boundaries[patch.boundary].name,
                                      .kind = kind,
                                      .area = patch.area,
                                      .momentum_flow = sums[momentum],
                                      .angular_momentum_flow = sums[torque],
                                      .backflow = sums[backflow],
                                      .pressure = sums[pressure] / patch.area,
                                      .heat_convective = sums[convective],
                                      .heat_radiative = sums[radiative]};
  };
  const auto add_stream = [&](BoundaryResult& result, int own_row) {
    const BulkMean gas = bulk(own_row);
    result.mass_flow = gas.mass();
    if (!has_heat) return;
    result.heat_sensible = gas.sensible_heat();
    result.heat_chemical = gas.chemical_heat();
    // Where next to nothing passes on balance, there is no bulk mean to speak of.
    const bool passes = std::abs(gas.mass()) > 1e-3 * result.backflow && std::isfinite(gas.temperature());
    result.temperature = passes ? gas.temperature() : row(own_row)[temperature] / result.area;
    const GasComposition* composition = context_.find<GasComposition>();
    if (!passes || composition == nullptr) return;
    for (const std::size_t species : composition->mixture.species()) {
      result.mass_fractions.emplace_back(physics::species_name(species), std::max(gas.composition()[species], 0.0));
    }
  };
  for (const Patch<Inlet>& patch : region.inlets) add_stream(begin(patch, BoundaryKind::inlet), patch.boundary);
  for (const Patch<Outlet>& patch : region.outlets) add_stream(begin(patch, BoundaryKind::outlet), patch.boundary);
  for (const Patch<Slip>& patch : region.slips) begin(patch, BoundaryKind::slip);
  for (std::size_t wall = 0; wall < region.walls.size(); ++wall) {
    const Patch<Wall>& patch = region.walls[wall];
    if (patch.boundary < 0) continue;
    BoundaryResult& result = begin(patch, BoundaryKind::wall);
    if (has_heat) result.temperature = row(patch.boundary)[temperature] / patch.area;
    for (const double flow : injected(patch.boundary)) result.mass_flow -= flow;
    result.heat_sensible -= row(patch.boundary)[injected_heat];
    result.heat_chemical -= injected_fuel(patch.boundary);
    if (!patch.condition->has_shell()) continue;
    double hottest = 0.0;
    for (const WallFaceState& state : context_.walls[wall]) hottest = std::max(hottest, state.shell_temperature);
    result.shell_temperature = region.grid.maximum(hottest);
  }
  const auto add_fuel = [&](BoundaryResult& result, int own_row) {
    if (fuels_.empty()) return;
    result.carried = carried(own_row);
    result.heat_sensible += result.carried.heat_sensible;
    result.heat_chemical += result.carried.heat_chemical;
  };
  for (int boundary = 0; boundary < std::ssize(results); ++boundary) add_fuel(results[boundary], boundary);
  for (std::size_t exit = region.outlets.size(); exit < region.exits.size(); ++exit) {
    const int own_row = row_of_exit(exit);
    const int inlet = region.exits[exit].boundary;
    results[inlet].is_open = true;
    if (!(bulk(own_row).mass() > 0.0) && carried(own_row).mass_flow == 0.0) continue;
    BoundaryResult leaving{.name = results[inlet].name + " (outflow)",
                           .kind = BoundaryKind::outlet,
                           .area = results[inlet].area,
                           .momentum_flow = row(own_row)[momentum],
                           .angular_momentum_flow = row(own_row)[torque],
                           .pressure = results[inlet].pressure,
                           .of_inlet = inlet};
    add_stream(leaving, own_row);
    add_fuel(leaving, own_row);
    results.push_back(std::move(leaving));
  }
  return results;
}

}  // namespace kilnflow::solver
