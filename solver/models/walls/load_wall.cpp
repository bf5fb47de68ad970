#include "solver/models/walls/load_wall.hpp"

#include <algorithm>
#include <cmath>

namespace kilnflow::solver {
namespace {

using physics::stefan_boltzmann;
using physics::heating::LoadCell;

enum Sum : std::size_t { offered, radiating, convecting, sum_count };

double emission_at(double temperature) { return stefan_boltzmann * square(square(temperature)); }

}  // namespace

LoadWall::LoadWall(Context& context, std::span<const std::unique_ptr<PlainWall>> surfaces, const LoadCover& cover)
    : region_(context.region),
      walls_(context.walls),
      surfaces_(surfaces),
      loads_(context),
      load_(cover.unit->settings()),
      passage_(load_, find_faces(cover)),
      sums_(sum_count * passage_.cells().size()) {}

std::vector<double> LoadWall::find_faces(const LoadCover& cover) {
  const Grid& grid = region_.grid;
  const std::vector<double>& z = grid.all_faces()[along_z];
  std::size_t lowest = z.size(), highest = 0;
  for (std::size_t patch = 0; patch < region_.walls.size(); ++patch) {
    const Patch<Wall>& wall = region_.walls[patch];
    const LoadCover* own = wall.condition->cover.get();
    if (own == nullptr || !is_of(*own)) continue;
    const double emissivity = own->emissivity();
    for (std::size_t index = 0; index < wall.owned_count; ++index) {
      const std::size_t layer = grid.start(along_z) + wall.near[index].cell.z;
      faces_.push_back({patch, index, layer, wall.near[index].area, own->share,
                        own->share * load_.emissivity / emissivity, emissivity});
      lowest = std::min(lowest, layer);
      highest = std::max(highest, layer);
    }
  }
  highest = static_cast<std::size_t>(grid.maximum(static_cast<double>(highest)));
  lowest = std::min(highest, static_cast<std::size_t>(-grid.maximum(-static_cast<double>(lowest))));
  for (Face& face : faces_) face.cell = cover.towards_z_max ? face.cell - lowest : highest - face.cell;
  std::vector<double> passed(&z[lowest], &z[highest + 1] + 1);
  if (!cover.towards_z_max) std::ranges::reverse(passed);
  return passed;
}

/// Both parts of a face have one irradiation H, and gain their emissivity times (H - sigma T^4). The load gives H only
/// for the face's mean emission, which is where the mutual term comes from.
void LoadWall::balance_surfaces(bool exact) {
  for (Face& face : faces_) {
    const WallLoad& whole = face.load;
    const double weight = region_.walls[face.patch].condition->cover->wall_emissivity / face.emissivity;
    const double to_load = whole.radiation > 0.0 ? face.bright * (0.25 * face.emissivity - whole.radiation) : 0.0;
    face.mutual = 4.0 * (1.0 - face.bright) * to_load;
    WallLoad own = whole;
    own.radiation = weight * (whole.radiation + to_load);
    own.incident = (whole.radiation * whole.incident + 4.0 * to_load * passage_.cells()[face.cell].emission) /
                   (whole.radiation + to_load + tiny);
    face.resistance = surfaces_[face.patch]->balance_face(face.index, own, exact, face.own);
  }
}

/// The wall's own surface follows the load linearly here, so that one march is a step of Newton's for the two.
void LoadWall::expose_load() {
  std::ranges::fill(sums_, 0.0);
  for (const Face& face : faces_) {
    const WallLoad& load = face.load;
    const double wall = emission_at(face.own.temperature);
    const double following =
        4.0 * wall / face.own.temperature * face.resistance * face.mutual / (1.0 - face.share + tiny);
    const double film = face.share * load.convection;
    double* const sum = &sums_[sum_count * face.cell];
    sum[offered] += face.area * (face.bright * load.radiation * load.incident + film * load.gas_temperature +
                                 face.mutual * (wall - following * passage_.cells()[face.cell].emission));
    sum[radiating] += face.area * (4.0 * face.bright * load.radiation + face.mutual * (1.0 - following));
    sum[convecting] += face.area * film;
  }
  region_.grid.sum(sums_);
  const double* sum = sums_.data();
  for (LoadCell& cell : passage_.cells()) {
    cell.offered = sum[offered];
    cell.radiating = sum[radiating];
    cell.convecting = sum[convecting];
    sum += sum_count;
  }
}

void LoadWall::set_faces() {
  for (const Face& face : faces_) {
    const LoadCell& cell = passage_.cells()[face.cell];
    const WallLoad& load = face.load;
    WallFaceState& state = walls_[face.patch][face.index];
    const double emission = std::lerp(emission_at(face.own.temperature), cell.emission, face.bright);
    state.temperature = std::sqrt(std::sqrt(emission / stefan_boltzmann));
    state.shell_temperature = face.own.shell_temperature;
    state.convective = load.convective(std::lerp(face.own.temperature, cell.temperature, face.share));
    state.radiative = load.radiative(state.temperature);
    // The wall's own surface follows the gas at once. The load hardly does within one stretch.
    const double by_film = (1.0 - face.share) * load.convection * face.resistance;
    const double by_radiation = square(1.0 - face.bright) / (1.0 - face.share + tiny) *
                                load.emission_slope(face.own.temperature) * face.resistance;
    state.convective_slope = load.convection * (1.0 - by_film);
    state.radiative_slope = load.radiation * larger(1.0 - by_radiation, 0.0);
    state.transmitted_share = larger(1.0 - by_film - by_radiation, 0.0);
  }
}

void LoadWall::balance(bool exact) {
  constexpr int most_marches = 20;
  constexpr double agreement = 1e-2;  // K, whose square is left
  for (Face& face : faces_) face.load = loads_(face.patch, face.index);
  for (LoadCell& cell : passage_.cells()) {
    if (!std::isfinite(cell.emission)) cell.emission = emission_at(load_.charge_temperature);  // after a step back
  }
  balance_surfaces(exact);
  for (int march = 0; march < (exact ? most_marches : 1); ++march) {
    expose_load();
    const double moved = passage_.march();
    balance_surfaces(exact);
    if (exact && region_.grid.maximum(moved) < agreement) break;
  }
  set_faces();
}

bool LoadWall::lies_behind(int boundary) const {
  const auto* wall = boundary < 0 ? nullptr : std::get_if<Wall>(&region_.problem.boundaries[boundary].condition);
  return wall != nullptr && wall->cover && is_of(*wall->cover);
}

physics::WallFindings LoadWall::findings() const {
  physics::heating::LoadUnderFlame found{.stations = passage_.stations()};
  for (const Face& face : faces_) {
    const WallFaceState& state = walls_[face.patch][face.index];
    found.covered_area += face.area * face.share;
    found.from_gas += face.area * (state.convective + state.radiative);
    found.to_lining += face.area * (1.0 - face.share) * (face.own.convective + face.own.radiative);
    if (face.share < 1.0) found.hottest_lining = larger(found.hottest_lining, face.own.temperature);
  }
  const Grid& grid = region_.grid;
  for (double* amount : {&found.covered_area, &found.from_gas, &found.to_lining}) *amount = grid.sum(*amount);
  found.hottest_lining = grid.maximum(found.hottest_lining);
  if (!region_.problem.fluid) found.firing_rate = firing_of(region_.problem).rate;
  return std::make_shared<const physics::heating::LoadUnderFlame>(std::move(found));
}

}  // namespace kilnflow::solver
