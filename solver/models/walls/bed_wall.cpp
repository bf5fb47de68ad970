#include "solver/models/walls/bed_wall.hpp"

#include <cmath>
#include <numbers>
#include <utility>

#include "physics/fuels/fuel.hpp"
#include "physics/units/kiln/bed_depth.hpp"
#include "solver/fv/archive.hpp"
#include "solver/model/bulk_mean.hpp"

namespace kilnflow::solver {
namespace {

using physics::kiln::BedCell;
using std::numbers::pi;

constexpr double typical_temperature = 1000.0;  // K, over which a step of the kiln's cold part is a residual

std::vector<physics::Composition> gases_of(const physics::kiln::Bed& bed, const std::optional<OxygenUptake>& uptake) {
  std::vector<physics::Composition> gases;
  for (const physics::Species species : bed.material().gases()) gases.push_back(physics::pure(species));
  if (uptake) gases.insert(gases.end(), {uptake->air, uptake->rest});
  return gases;
}

}  // namespace

BedWall::BedWall(Context& context, const BedSettings& settings)
    : context_(context),
      region_(context.region),
      properties_(context.gas),
      walls_(context.walls),
      loads_(context),
      settings_(settings),
      uptake_(settings.oxygen_uptake(region_.problem.inlet_streams())),
      injection_(gases_of(settings.bed, uptake_)),
      residual_(context.add_residual("bed")),
      takes_from_section_(bed().kiln().convection != physics::kiln::Kiln::Convection::trubaev || has_dust()) {
  context.injections.add(injection_);
  context.wall_models.push_back(this);
  context.provide(*this);
  context.provide<MovingBed>(*this);
  const Region& region = context.region;
  const Grid& grid = region.grid;
  const std::vector<double>& z = grid.all_faces()[along_z];
  cells_.resize(z.size() - 1);
  for (std::size_t layer = 0; layer < cells_.size(); ++layer) {
    BedCell& cell = cells_[cell_in(layer)] = {.from = z[layer], .to = z[layer + 1]};
    bed().lay_dust(cell);
    bed().enter(cell, bed().material().feed());
  }
  for (std::size_t patch = 0; patch < region.walls.size(); ++patch) {
    const Patch<Wall>& wall = region.walls[patch];
    if (!std::holds_alternative<UnderBed>(wall.condition->thermal)) continue;
    for (std::size_t index = 0; index < wall.owned_count; ++index) {
      const BoundaryFace& face = wall.near[index];
      faces_.push_back({patch, index, cell_at(face.cell.z)});
      injection_.add_site(face.cell, wall.boundary);
    }
  }
  sums_.resize(sum_count * cells_.size());
  by_cell_.resize(cells_.size());
  relaxed_.resize(cells_.size());
  last_release_.resize(cells_.size());
  last_heat_.resize(cells_.size());
  const physics::kiln::KilnSettings& kiln = settings.unit->settings();
  stirring_.resize(cells_.size());
  gas_flows_.resize(cells_.size());
  dust_absorption_.resize(properties_.temperature.size() / grid.cells().stride[along_z]);
  if (kiln.has_gas_port()) rest_.emplace(bed(), kiln.domain_length, kiln.cells);
}

void BedWall::take_supply(const BedSettings& settings) {
  settings_ = settings;
  settings_.bed.kindle(kindling_);
  for (BedCell& cell : cells_) bed().lay_dust(cell);
  if (rest_) rest_->follow_bed();
}

bool BedWall::kindle() {
  kindling_ = kindling_ > 0.0 ? 0.0 : kindling_for(bed(), product());
  settings_.bed.kindle(kindling_);
  return kindling_ > 0.0;
}

const physics::kiln::BedState& BedWall::product() const {
  return (rest_ && bed().kiln().is_co_current ? rest_->cells() : cells_).back().leaving;
}

bool BedWall::has_dust() const {
  return bed().kiln().dust.raised > 0.0 || settings_.unit->settings().takes_cooler_dust ||
         bed().material().loses_salts();
}

std::span<double> BedWall::sums(std::size_t cell) { return std::span(sums_).subspan(cell * sum_count, sum_count); }

void BedWall::start_from(const Context& other) {
  const BedWall* earlier = other.find<BedWall>();
  if (earlier == nullptr) return;
  relaxation_.inherit(earlier->relaxation_);
  salts_ = earlier->salts_;
  rest_is_started_ = rest_ && earlier->rest_ && rest_->start_from(*earlier->rest_);
}

void BedWall::update_boundaries() {
  follow_outlet(false);
  // A bed's depth and coating follow from its last march.
  for (int pass = cells_.front().is_fresh() ? 0 : 2; pass < 3; ++pass) balance(true);
}

void BedWall::follow_outlet(bool advance) {
  if (!rest_ || (rest_is_started_ && !advance)) return;
  outlet_sums_.assign(BulkMean::size(context_), 0.0);
  BulkMean bulk(context_, outlet_sums_);
  for (const BoundaryFace& face : region_.outlets.front().owned()) {
    bulk.add_cell(face.cell, face.outward * context_.flow.mass_flow[face.normal][face.face]);
  }
  region_.grid.sum(outlet_sums_);
  physics::Stream gas{bulk.mass(), bulk.temperature(), bulk.composition()};
  if (!(gas.mass_flow > 0.0 && gas.temperature > 0.0)) {
    if (rest_is_started_) return;  // a passing state of the flow
    gas = physics::mixed(region_.problem.fed_streams());
  }
  rest_->set_gas(physics::burnt(gas), region_.problem.gas_pressure());
  constexpr double rough = 1.0;  // K
  rest_step_ = rest_is_started_ ? rest_->step() : std::numeric_limits<double>::infinity();
  if (std::isinf(rest_step_)) {
    rest_->converge(rough);
    rest_step_ = rough;
  }
  rest_is_started_ = true;
}

/// Around the shell the bed takes the share that its chord has of chord and open wall, as in the axisymmetric case.
double BedWall::bed_share(const Face& face) const {
  const Patch<Wall>& wall = region_.walls[face.patch];
  const UnderBed::Surface surface = std::get<UnderBed>(wall.condition->thermal).surface;
  if (surface != UnderBed::Surface::both) return surface == UnderBed::Surface::bed ? 1.0 : 0.0;
  const BedCell& cell = cells_[face.cell];
  const Problem& problem = region_.problem;
  if (problem.mesh.theta_cells == 1 || problem.mesh.sector < 1.5 * pi) return cell.section.bed_share();
  const double middle = 1.5 * pi + std::copysign(cell.section.repose, problem.domain.rotation);
  const double apart =
      std::abs(std::remainder(region_.grid.centre(wall.near[face.index].cell)[along_theta] - middle, 2.0 * pi));
  const double half_face =
      pi / region_.grid.partition().cells(along_theta) * region_.grid.chords().weight[wall.near[face.index].cell.theta];
  const double half_bed = pi * cell.section.bed_share();
  return std::clamp(half_bed + half_face - apart, 0.0, 2.0 * std::min(half_bed, half_face)) / (2.0 * half_face);
}

void BedWall::gather() {
  std::ranges::fill(sums_, 0.0);
  for (Face& face : faces_) {
    const BoundaryFace& place = region_.walls[face.patch].near[face.index];
    face.bed_share = bed_share(face);
    face.load = loads_(face.patch, face.index);
    const std::span<double> sum = sums(face.cell);
    const double conductance = place.area * face.load.radiation;
    const double bright = bed().kiln().radiating_share(face.bed_share);
    const auto add = [&](std::size_t surface, double share, double radiating_share) {
      const double film = share * place.area * face.load.convection;
      sum[surface + offered] +=
          radiating_share * conductance * face.load.incident + film * properties_.temperature[place.cell];
      sum[surface + radiating] += 4.0 * radiating_share * conductance;
      sum[surface + convecting] += film;
      sum[surface + area] += share * place.area;
    };
    add(0, 1.0 - face.bed_share, 1.0 - bright);
    add(of_bed, face.bed_share, bright);
    // The two parts of a face share one irradiation, which the load gives only for the face's mean emission.
    if (!loads_.has_radiation()) continue;
    sum[mutual] +=
        (1.0 - bright) * (place.area * face.bed_share * bed().kiln().bed_emissivity - 4.0 * conductance * bright);
  }
  const Grid& grid = region_.grid;
  const Metric cell_volume = grid.volume();
  for (int z = 0; takes_from_section_ && z < grid.cells().count(along_z); ++z) {
    const Box layer = grid.cells().slab(along_z, z);
    const std::span<double> sum = sums(cell_at(z));
    sum[volume] = sum_over(layer, [&](At at) { return region_.gas[at] * cell_volume(at); });
    sum[warmth] =
        sum_over(layer, [&](At at) { return region_.gas[at] * cell_volume(at) * properties_.temperature[at]; });
  }
  grid.sum(sums_);
}

double BedWall::temperature(std::size_t layer) const {
  const BedCell& cell = cells_[cell_in(layer)];
  return cell.is_fresh() ? cell.entering.temperature : cell.surface_temperature;
}

void BedWall::take_fuel() {
  const physics::Minerals& ash = settings_.supply.ash;
  const Landings* landings = context_.find<Landings>();
  landed_ash_ = {};
  fuel_ = landings != nullptr ? landings->taken() : physics::FuelOnBed{};
  for (std::size_t layer = 0; layer < cells_.size(); ++layer) {
    cells_[cell_in(layer)].fuel_heat = landings != nullptr ? landings->deposits()[layer].heat : 0.0;
    if (landings != nullptr) physics::add_scaled(landed_ash_, 1.0, landings->deposits()[layer].ash);
  }
  if (physics::total(ash) == 0.0 || bed().material().kind() != physics::kiln::BedMaterial::Kind::raw_meal) return;
  const physics::Caloric caloric = physics::Caloric::of(ash);
  fuel_.returned_ash = physics::total(ash) - physics::total(landed_ash_);
  fuel_.returned_heat =
      fuel_.returned_ash / physics::total(ash) *
      (caloric.enthalpy(settings_.supply.feed.temperature) - caloric.enthalpy(physics::reference_temperature));
  cells_.front().fuel_heat += fuel_.returned_heat;
}

void BedWall::march() {
  const bool follows_rest = rest_ && !bed().kiln().is_co_current;
  const double level = rest_ && !follows_rest ? lay_bed(bed(), cells_, rest_->upper_level()) : lay_bed(bed(), cells_);
  const physics::kiln::BedMaterial& material = bed().material();
  const physics::kiln::BedState feed =
      follows_rest ? salts_.arriving(material, rest_->cells().front().entering, rest_->cells().back().leaving)
                   : salts_.feed(material);
  follow_gas();
  for (std::size_t index = 0; index < cells_.size(); ++index) {
    BedCell& cell = cells_[index];
    const std::span<const double> sum = sums(index);
    const auto surface = [&](std::size_t first) {
      return physics::kiln::WallLoad{sum[first + offered] / cell.length(), sum[first + radiating] / cell.length(),
                                     sum[first + convecting] / cell.length()};
    };
    cell.load = {surface(0), surface(of_bed), sum[mutual] / cell.length()};
    bed().enter(cell, index == 0 ? feed : cells_[index - 1].leaving);
    if (takes_from_section_ && bed().kiln().convection != physics::kiln::Kiln::Convection::trubaev) stir(index);
    bed().cross(cell);
  }
  cycle_step_ += salts_.settle(bed(), cells_);
  if (!rest_) return;
  double latent_heat = 0.0;
  for (const BedCell& cell : cells_) latent_heat += cell.latent_heat;
  rest_->join(follows_rest ? salts_.feed(material) : cells_.back().leaving, follows_rest ? level : HUGE_VAL,
              latent_heat);
}

void BedWall::set_faces() {
  for (Face& face : faces_) {
    const BedCell& cell = cells_[face.cell];
    WallFaceState& state = walls_[face.patch][face.index];
    const double wall = cell.wall_temperature;
    const double bright = bed().kiln().radiating_share(face.bed_share);
    const double gas = properties_.temperature[region_.walls[face.patch].near[face.index].cell];
    state.temperature = cell.radiating_temperature(bright);
    state.shell_temperature = cell.tangent.shell_temperature;
    state.convective = face.load.convection * (gas - std::lerp(wall, cell.surface_temperature, face.bed_share));
    if (takes_from_section_) {
      const Stirring& stirring = stirring_[face.cell];
      const std::span<const double> sum = sums(face.cell);
      const double flux =
          cell.dust_heat / (sum[area] + sum[bed_area]) +
          std::lerp(stirring.wall * (stirring.gas_temperature - wall) / (sum[area] + tiny),
                    stirring.bed * (stirring.gas_temperature - cell.surface_temperature) / (sum[bed_area] + tiny),
                    face.bed_share);
      state.convective += flux;
      face.stirred = flux * region_.walls[face.patch].near[face.index].area;
    }
    state.radiative = face.load.radiation * (face.load.incident - black_body_irradiation(state.temperature));
    // The lining and the bed's surface follow the gas at once. The bulk hardly does within one cell.
    const physics::kiln::WallLoad& lining = cell.load.wall;
    const physics::kiln::WallLoad& open = cell.load.bed;
    const double resistance = 1.0 / (lining.stiffness(wall) + cell.wall_conductance());
    const double skin = cell.surface_resistance * cell.through_surface();
    const double by_film = std::lerp(lining.convecting * resistance, open.convecting * skin, face.bed_share);
    const double by_radiation = std::lerp((lining.stiffness(wall) - lining.convecting) * resistance,
                                          (open.stiffness(cell.surface_temperature) - open.convecting) * skin, bright);
    state.convective_slope = face.load.convection * (1.0 - by_film);
    state.radiative_slope = face.load.radiation * larger(1.0 - by_radiation, 0.0);
    state.transmitted_share = larger(1.0 - by_film - by_radiation, 0.0);
  }
}

void BedWall::balance(bool /*exact*/) {
  gather();
  take_fuel();
  march();
  carry_dust();
  set_faces();
  set_release();
}

void BedWall::advance(const Step& /*step*/) {
  has_iterated_ = true;
  Residual& residual = residual_ = {};
  double lag = 0.0;
  double jump = 0.0;
  double released = tiny;
  for (std::size_t index = 0; index < cells_.size(); ++index) {
    residual.sum += std::abs(cells_[index].heat - std::exchange(last_heat_[index], cells_[index].heat));
    residual.scale += std::abs(cells_[index].heat) + std::abs(cells_[index].loss);
    const double release = by_cell_[index].mass_flow();
    lag += std::abs(release - relaxed_[index].mass_flow());
    jump += std::abs(release - std::exchange(last_release_[index], release));
    released += std::abs(release);
  }
  relaxation_.observe(jump / released);
  residual.scale += bed().output() * typical_temperature;  // about a kelvin, for a bed that nothing heats
  residual.sum +=
      residual.scale * ((rest_step_ + std::exchange(cycle_step_, 0.0)) / typical_temperature + lag / bed().output());
}

void BedWall::serialise(Archive& archive) {
  archive.restart_state("bed/cells", cells_);
  archive.restart_state("bed/salts", salts_);
  archive.restart_state("bed/dust_absorption", dust_absorption_);
  archive.restart_state("bed/last_heat", last_heat_);
  archive.restart_state("bed/sites", injection_.sites());
  archive.restart_state("bed/flows", injection_.all_flows());
  archive.restart_state("bed/relaxed", relaxed_);
  archive.restart_state("bed/relaxation", relaxation_);
  archive.restart_state("bed/last_release", last_release_);
  archive.restart_state("bed/has_iterated", has_iterated_);
  archive.restart_state("bed/rest_is_started", rest_is_started_);
  if (rest_)
    rest_->visit_state(
        [&](const char* name, auto& values) { archive.restart_state(std::string("bed/rest/") + name, values); });
}

}  // namespace kilnflow::solver
