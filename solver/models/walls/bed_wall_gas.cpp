// What the bed does to the gas of each layer, beyond the heat at the wall: stirring, dust and the gases that it
// exchanges.
#include <cmath>
#include <numeric>
#include <utility>

#include "physics/fuels/fuel.hpp"
#include "solver/models/walls/bed_wall.hpp"

namespace kilnflow::solver {

using physics::kiln::BedCell;

double BedWall::Release::mass_flow() const { return std::accumulate(flows.begin(), flows.end(), 0.0); }

void BedWall::Release::add(double share, const Release& part) {
  for (std::size_t gas = 0; gas < flows.size(); ++gas) flows[gas] += share * part.flows[gas];
  heat += share * part.heat;
}

/// With the last march's release.
void BedWall::follow_gas() {
  physics::Composition flows{};
  for (const Patch<Inlet>& inlet : region_.inlets) {
    physics::add_scaled(flows, inlet.condition->stream.mass_flow, inlet.condition->stream.composition);
    for (const Carried& carried : inlet.condition->carries) {
      physics::add_scaled(flows, carried.mass_flow, carried.fuel->released());
    }
  }
  flows = physics::burnt(flows);
  for (std::size_t layer = 0; layer < cells_.size(); ++layer) {
    const std::size_t index = cell_in(layer);
    const std::vector<physics::Species>& gases = bed().material().gases();
    for (std::size_t gas = 0; gas < gases.size(); ++gas)
      cells_[index].offered[gas] = std::as_const(flows)[gases[gas]] / bed().output();
    physics::add_scaled(flows, 1.0, bed().release_of(cells_[index]));
    if (gases.size() > 2) flows = physics::burnt(flows);
    gas_flows_[index] = flows;
    if (!takes_from_section_) continue;
    stirring_[index].gas_volume = sums(index)[volume];
    stirring_[index].gas_temperature = sums(index)[warmth] / sums(index)[volume];
  }
}

void BedWall::stir(std::size_t index) {
  BedCell& cell = cells_[index];
  const std::span<const double> sum = sums(index);
  const physics::Composition& flows = gas_flows_[index];
  const double gas = stirring_[index].gas_temperature;
  const physics::kiln::Films films = excess_convection(
      bed().kiln(), cell.section, {.flows = flows, .temperature = gas, .pressure = region_.problem.gas_pressure()},
      cell.wall_temperature > 0.0 ? cell.wall_temperature : cell.entering.temperature,
      {sum[convecting] / (sum[area] + tiny), sum[of_bed + convecting] / (sum[bed_area] + tiny)});
  stirring_[index] = {films.wall * sum[area], films.bed * sum[bed_area], sum[volume], gas};
  for (const auto& [surface, conductance] :
       {std::pair{&cell.load.wall, stirring_[index].wall}, {&cell.load.bed, stirring_[index].bed}}) {
    surface->convecting += conductance / cell.length();
    surface->offered += conductance / cell.length() * gas;
  }
}

void BedWall::add_to_enthalpy(Equation& enthalpy) const {
  if (!takes_from_section_) return;
  for (const Face& face : faces_) enthalpy.residual[region_.walls[face.patch].near[face.index].cell] += face.stirred;
  const Grid& grid = region_.grid;
  const Metric cell_volume = grid.volume();
  for (int z = 0; z < grid.cells().count(along_z); ++z) {
    const Stirring& stirring = stirring_[cell_at(z)];
    const BedCell& cell = cells_[cell_at(z)];
    const double conductance = (stirring.wall + stirring.bed) / stirring.gas_volume;
    const double given =
        (stirring.wall * cell.wall_temperature + stirring.bed * cell.surface_temperature - cell.dust_heat) /
        stirring.gas_volume;
    for_each(grid.cells().slab(along_z, z), [&](At at) {
      const double gas_volume = region_.gas[at] * cell_volume(at);
      enthalpy.residual[at] += gas_volume * (given - conductance * properties_.temperature[at]);
      enthalpy.centre[at] += gas_volume * conductance / properties_.heat_capacity[at];
    });
  }
}

/// The dust that the gas has raised has the mean temperature of each layer.
void BedWall::carry_dust() {
  if (!has_dust()) return;
  double arriving = 0.0;  // W
  double latent_heat = 0.0;
  for (std::size_t layer = 0; layer < cells_.size(); ++layer) {
    BedCell& cell = cells_[cell_in(layer)];
    latent_heat += cell.latent_heat;
    cell.dust_temperature = stirring_[cell_in(layer)].gas_temperature;
    const double leaving = bed().airborne_heat(bed().airborne_dust(cell.to), latent_heat, cell.dust_temperature);
    cell.dust_heat = leaving - std::exchange(arriving, leaving) -
                     (cell.dust_entering - cell.dust_leaving) * bed().dust_enthalpy(cell.temperature);
  }
  const Grid& grid = region_.grid;
  const auto ghosts = (std::ssize(dust_absorption_) - grid.cells().count(along_z)) / 2;
  for (std::ptrdiff_t place = 0; place < std::ssize(dust_absorption_); ++place) {
    const std::size_t index =
        cell_in(std::clamp<std::ptrdiff_t>(grid.start(along_z) + place - ghosts, 0, std::ssize(cells_) - 1));
    const double gas_flow = physics::kiln::Freeboard{gas_flows_[index]}.normal_volume_flow();
    const double temperature = stirring_[index].gas_temperature;
    dust_absorption_[place] =
        physics::kiln::dust_opacity(bed().dust_load(cells_[index]), gas_flow, bed().kiln().dust.diameter) /
        std::cbrt(temperature * temperature);
  }
}

void BedWall::add_optics(Optics& optics) const {
  if (!has_dust()) return;
  const Index layer = region_.grid.cells().stride[along_z];
  optics.absorb([&](Index at) { return dust_absorption_[at / layer]; });
}

void BedWall::set_release() {
  Release waiting;  // where a solid hides the bed, its gas comes out further on, or else just before
  std::size_t last_bare = 0;
  for (std::size_t index = 0; index < cells_.size(); ++index) {
    const BedCell& cell = cells_[index];
    const physics::kiln::BedMaterial& material = bed().material();
    waiting.add(1.0, {cell.released, material.gas_heat(cell.released, cell.temperature) -
                                         material.gas_heat(cell.released, physics::reference_temperature)});
    const bool is_bare = sums(index)[bed_area] > 0.0;
    by_cell_[index] = is_bare ? std::exchange(waiting, {}) : Release{};
    if (is_bare) last_bare = index;
  }
  by_cell_[last_bare].add(1.0, waiting);
  for (std::size_t index = 0; index < cells_.size(); ++index) {
    Release change = by_cell_[index];
    change.add(-1.0, relaxed_[index]);
    relaxed_[index].add(has_iterated_ ? relaxation_.share() : 1.0, change);
  }
  for (std::size_t index = 0; index < faces_.size(); ++index) {
    const Face& face = faces_[index];
    const double share =
        face.bed_share * region_.walls[face.patch].near[face.index].area / (sums(face.cell)[bed_area] + tiny);
    const std::span<double> flows = injection_.flows(index);
    const std::size_t count = bed().material().gases().size();
    double taken = 0.0;  // of oxygen
    for (std::size_t gas = 0; gas < count; ++gas) {
      const double flow = share * relaxed_[face.cell].flows[gas];
      flows[gas] = larger(flow, 0.0);
      taken += flows[gas] - flow;
    }
    if (uptake_) {
      flows[count] = -taken / std::as_const(uptake_->air)[physics::O2];
      flows[count + 1] = -flows[count] - taken;
    }
    injection_.sites()[index].heat = share * relaxed_[face.cell].heat;
  }
}

}  // namespace kilnflow::solver
