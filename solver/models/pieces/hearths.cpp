#include "solver/models/pieces/hearths.hpp"

#include <algorithm>
#include <cmath>

#include "solver/model/gas_composition.hpp"

namespace kilnflow::solver {
namespace {

constexpr double time_on_a_wall = 600.0;  // s, after which what has not burnt counts as unburnt

/// The share of a face on which fuel can lie. Around a lying cylinder it comes to a quarter, about the chord of a bed.
double level_share(const Region& region, const BoundaryFace& face, const std::array<double, 3>& down) {
  constexpr double least = 1e-3;  // for what sticks
  const bool is_round = !region.grid.is_whole_turn() || region.problem.mesh.theta_cells == 1;
  const double theta = face.centre[along_theta];
  if (face.slant != nullptr) {
    const auto [axial, radial, around] = face.slant->normal(face.centre);
    if (is_round) return square(larger(axial * down[2], 0.0)) + 0.25 * square(radial * down[1]) + least;
    return square(larger(axial * down[2] + (radial * std::sin(theta) + around * std::cos(theta)) * down[1], 0.0)) +
           least;
  }
  if (face.normal == along_z) return square(larger(face.outward * down[2], 0.0)) + least;
  if (is_round) return 0.25 * square(down[1]) + least;
  const double upwards = face.normal == along_r ? std::sin(theta) : std::cos(theta);
  return square(larger(face.outward * upwards * down[1], 0.0)) + least;
}

bool is_bed(const Patch<Wall>& wall) { return std::holds_alternative<UnderBed>(wall.condition->thermal); }

}  // namespace

FuelFlow flow_of(const physics::Fuel& fuel, int boundary, const physics::LandedFuel& flow) {
  return {&fuel, boundary, flow.parts.water, flow.parts.volatiles, flow.parts.char_mass, flow.parts.ash, flow.sensible};
}

Hearths::Hearths(Context& context, const std::vector<const physics::Fuel*>& fuels,
                 std::vector<physics::Composition> streams, const std::array<double, 3>& down)
    : context_(context),
      fuels_(fuels),
      injection_(std::move(streams)),
      areas_(context.grid.partition().cells(along_z)),
      released_(areas_.size() * (injection_.streams().size() + 1)),
      lying_(fuels.size()),
      outcomes_(fuels.size()),
      deposits_(areas_.size()) {
  context.injections.add(injection_);
  context.provide<Landings>(*this);
  const Region& region = context.region;
  const auto bed = std::ranges::find_if(region.walls, is_bed);
  has_bed_ = bed != region.walls.end();
  main_wall_ = (has_bed_ ? *bed : region.walls.front()).boundary;
  for (std::size_t patch = 0; patch < region.walls.size(); ++patch) {
    const Patch<Wall>& wall = region.walls[patch];
    for (std::size_t index = 0; index < wall.owned_count && is_bed(wall) == has_bed_; ++index) {
      const BoundaryFace& face = wall.near[index];
      const int along = region.grid.start(along_z) + face.cell.z;
      const auto layer = static_cast<std::size_t>(along);
      areas_[layer] += faces_.emplace_back(Face{patch, index, layer, face.area * level_share(region, face, down)}).area;
      injection_.add_site(face.cell, booked_wall(wall.boundary));
    }
  }
  region.grid.sum(areas_);
}

void Hearths::measure(Tally& tally) const {
  Scratch by_volume(context_.work.scratch);
  context_.require<GasComposition>().find_mole_fractions({{physics::O2, &by_volume}});
  const double pressure = context_.region.problem.gas_pressure();
  const GasState& gas = context_.gas;
  for (const Face& face : faces_) {
    const Patch<Wall>& wall = context_.region.walls[face.patch];
    const WallFaceState& state = context_.walls[face.patch][face.index];
    const At cell = wall.near[face.index].cell;
    const double oxygen = pressure * by_volume[cell] * physics::molar_mass(physics::O2) /
                          (physics::molar_gas_constant * gas.temperature[cell] * gas.density[cell]);
    double* const sums = tally.hearth(face.layer);
    sums[Tally::area] += face.area;
    sums[Tally::warmth] += face.area * state.temperature;
    sums[Tally::oxygen_transfer] += face.area * state.law.transfer * oxygen;
    sums[Tally::oxygen_pressure] += face.area * pressure * by_volume[cell];
    if (std::holds_alternative<WallTemperature>(wall.condition->thermal)) sums[Tally::held_temperature] += face.area;
  }
}

void Hearths::burn_in_layer(const Tally& tally, std::size_t layer, const MovingBed* bed) {
  const double* const sums = tally.hearth(layer);
  const double area = sums[Tally::area] + tiny;
  const physics::Hearth hearth{.temperature = bed != nullptr ? bed->temperature(layer) : sums[Tally::warmth] / area,
                               .area = areas_[layer],
                               .seconds = bed != nullptr ? bed->seconds(layer) : time_on_a_wall,
                               .oxygen_transfer = sums[Tally::oxygen_transfer] / area,
                               .oxygen_pressure = sums[Tally::oxygen_pressure] / area};
  double covering = 0.0;
  for (std::size_t fuel = 0; fuel < fuels_.size(); ++fuel) {
    lying_[fuel].add(tally.landed(fuel, layer));
    covering += lying_[fuel].covering;
  }
  double* const released = &released_[layer * (tally.streams() + 1)];
  for (std::size_t fuel = 0; fuel < fuels_.size(); ++fuel) {
    physics::LandedFuel& lying = lying_[fuel];
    const physics::BurntOnHearth burnt =
        burn_on(hearth, lying.covering * hearth.cover_for_each(covering), *fuels_[fuel], lying);
    released[0] += burnt.gases.water;
    released[Tally::volatile_stream(fuel)] = burnt.gases.volatiles;
    released[Tally::volatile_stream(fuel) + 1] = burnt.gases.char_mass;
    released[tally.streams()] += burnt.gas_heat;
    if (bed == nullptr) {
      outcomes_[fuel].gas_heat += (1.0 - sums[Tally::held_temperature] / area) * burnt.hearth_heat;
      outcomes_[fuel].left.add(std::exchange(lying, {}));
    } else {
      const double ash = std::exchange(lying.parts.ash, 0.0);
      const double ash_heat =
          ash * fuels_[fuel]->interior.char_heat_capacity.integral(physics::reference_temperature, hearth.temperature);
      lying.sensible -= ash_heat;
      physics::add_scaled(deposits_[layer].ash, ash, fuels_[fuel]->ash_minerals);
      deposits_[layer].heat += burnt.hearth_heat + ash_heat;
    }
  }
}

void Hearths::burn(const Tally& tally) {
  std::ranges::fill(released_, 0.0);
  std::ranges::fill(lying_, physics::LandedFuel{});
  std::ranges::fill(outcomes_, Outcome{});
  std::ranges::fill(deposits_, Deposit{});
  const MovingBed* bed = context_.find<MovingBed>();
  for (std::size_t step = 0; step < areas_.size(); ++step) {
    burn_in_layer(tally, bed != nullptr && bed->moves_with_gas() ? step : areas_.size() - 1 - step, bed);
  }
  taken_ = {};
  for (std::size_t fuel = 0; fuel < fuels_.size(); ++fuel) {
    outcomes_[fuel].left.add(lying_[fuel]);
    physics::LandedFuel kept{.sensible = -lying_[fuel].sensible};
    kept.parts.add(-1.0, lying_[fuel].parts);
    for (std::size_t layer = 0; layer < areas_.size(); ++layer) kept.add(tally.landed(fuel, layer));
    const FuelFlow flow = flow_of(*fuels_[fuel], -1, kept);
    taken_.mass_flow += flow.mass_flow();
    taken_.sensible_heat += flow.sensible_heat;
    taken_.chemical_heat += flow.chemical_heat(context_.require<GasComposition>().burns);
  }
  for (std::size_t site = 0; site < faces_.size(); ++site) {
    const double* const released = &released_[faces_[site].layer * (tally.streams() + 1)];
    const double share = faces_[site].area / areas_[faces_[site].layer];
    for (std::size_t stream = 0; stream < tally.streams(); ++stream) {
      injection_.flows(site)[stream] = share * released[stream];
    }
    injection_.sites()[site].heat = share * released[tally.streams()];
  }
}

}  // namespace kilnflow::solver
