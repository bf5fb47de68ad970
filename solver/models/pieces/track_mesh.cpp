#include "solver/models/pieces/track_mesh.hpp"

#include <algorithm>
#include <cmath>

#include "solver/model/gas_composition.hpp"
#include "solver/model/irradiation.hpp"

namespace kilnflow::solver {
namespace {

// The first three are the velocity, by `Direction`.
enum Property : std::size_t {
  temperature = 3,
  density,
  viscosity,
  conductivity,
  heat_capacity,
  incident,
  oxygen,
  dioxide,
  steam,
  property_count
};

constexpr std::array most_cells{160, 96, 16};  // by `Direction`

}  // namespace

std::pair<std::size_t, double> lower_and_share(const std::vector<double>& centres, double position) {
  const auto upper = std::upper_bound(centres.begin() + 1, centres.end() - 1, position);
  return {upper - 1 - centres.begin(), std::clamp((position - upper[-1]) / (*upper - upper[-1]), 0.0, 1.0)};
}

TrackMesh::TrackMesh(Context& context) : context_(context) {
  const Grid& grid = context.grid;
  for (const Direction direction : mesh::directions) {
    const std::vector<double>& faces = grid.all_faces()[direction];
    const int count = static_cast<int>(faces.size()) - 1;
    Line& line = axes_[direction];
    line.joined = (count + most_cells[direction] - 1) / most_cells[direction];
    for (int first = 0; first < count; first += line.joined) {
      const double end = faces[std::min(first + line.joined, count)];
      line.centres.push_back(0.5 * (faces[first] + end));
      line.widths.push_back(end - faces[first]);
    }
  }
  volumes_.resize(index(layers(), 0, 0));
  values_.resize(size() * property_count);
  grid.cells().visit([&](At at) { volumes_[holder(at)] += context.region.gas[at] * grid.volume()(at); });
  grid.sum(volumes_);
}

std::size_t TrackMesh::holder(const At& cell) const {
  const auto place = [&](Direction direction) {
    return static_cast<std::size_t>((context_.grid.start(direction) + cell.along(direction)) / axes_[direction].joined);
  };
  return index(place(along_z), place(along_r), place(along_theta));
}

bool TrackMesh::update() {
  const Grid& grid = context_.grid;
  const GasState& gas = context_.gas;
  const Irradiation* radiation = context_.find<Irradiation>();
  radiates_ = radiation != nullptr;
  Scratch light(context_.work.scratch);
  light.fill(0.0);
  if (radiates_) radiation->find_incident(light);
  Scratch of_oxygen(context_.work.scratch);
  Scratch of_dioxide(context_.work.scratch);
  Scratch of_steam(context_.work.scratch);
  context_.require<GasComposition>().find_mole_fractions(
      {{physics::O2, &of_oxygen}, {physics::CO2, &of_dioxide}, {physics::H2O, &of_steam}});
  const double pressure = context_.region.problem.gas_pressure();
  std::ranges::fill(values_, 0.0);
  grid.cells().visit([&](At at) {
    if (context_.region.gas[at] == 0.0) return;
    const std::size_t cell = holder(at);
    const double share = grid.volume()(at) / volumes_[cell];
    double* const sums = &values_[cell * property_count];
    for (const Direction component : context_.region.components()) {
      const Field& velocity = context_.flow.velocity[component];
      sums[component] += share * 0.5 * (velocity[at] + velocity[at + grid.stride(component)]);
    }
    sums[temperature] += share * gas.temperature[at];
    sums[density] += share * gas.density[at];
    sums[viscosity] += share * gas.viscosity[at];
    sums[conductivity] += share * gas.diffusivity[at] * gas.heat_capacity[at];
    sums[heat_capacity] += share * gas.heat_capacity[at];
    sums[incident] += share * larger(light[at], 0.0);
    sums[oxygen] += share * pressure * of_oxygen[at];
    sums[dioxide] += share * pressure * of_dioxide[at];
    sums[steam] += share * pressure * of_steam[at];
  });
  grid.sum(values_);
  has_gas_ = std::ranges::all_of(values_, [](double value) { return std::isfinite(value); });
  return has_gas_;
}

TrackMesh::Between TrackMesh::between(Direction direction, double position) const {
  const std::vector<double>& centres = axes_[direction].centres;
  const std::size_t last = centres.size() - 1;
  if (last == 0) return {0, 0, 0.0};
  if (direction == along_theta) {
    const double period = context_.region.problem.mesh.sector;
    position -= period * std::floor((position - centres.front()) / period);
    if (position > centres.back()) {
      return {last, 0, (position - centres.back()) / (centres.front() + period - centres.back())};
    }
  }
  const auto [lower, share] = lower_and_share(centres, position);
  return {lower, lower + 1, share};
}

TrackMesh::Stencil TrackMesh::stencil(const physics::Vector& place) const {
  const double radius = std::sqrt(square(place[0]) + square(place[1]));
  const bool is_round = axes_[along_theta].centres.size() == 1;
  const Between z = between(along_z, place[2]);
  const Between r = between(along_r, radius);
  const Between theta = is_round ? Between{} : between(along_theta, std::atan2(place[1], place[0]));
  const auto width_at = [](const Line& line, const Between& at) {
    return blend(line.widths[at.lower], line.widths[at.upper], at.share);
  };
  Stencil found{.count = is_round ? 4U : 8U,
                .cosine = radius > 0.0 ? place[0] / radius : 1.0,
                .sine = radius > 0.0 ? place[1] / radius : 0.0,
                .length = width_at(axes_[along_z], z),
                .width = width_at(axes_[along_r], r)};
  double sum = 0.0;
  for (std::size_t corner = 0; corner < found.count; ++corner) {
    const auto cell = [corner](const Between& at, unsigned bit) { return (corner & bit) != 0 ? at.upper : at.lower; };
    const auto share = [corner](const Between& at, unsigned bit) {
      return (corner & bit) != 0 ? at.share : 1.0 - at.share;
    };
    found.cells[corner] = index(cell(z, 1), cell(r, 2), cell(theta, 4));
    const bool has_gas = volumes_[found.cells[corner]] > 0.0;
    sum += found.shares[corner] = has_gas ? share(z, 1) * share(r, 2) * share(theta, 4) + tiny : 0.0;
  }
  if (sum == 0.0) found.count = 0;
  for (std::size_t corner = 0; corner < found.count; ++corner) found.shares[corner] /= sum;
  return found;
}

TrackMesh::Gas TrackMesh::gas(const Stencil& stencil) const {
  std::array<double, property_count> mean{};
  for (std::size_t corner = 0; corner < stencil.count; ++corner) {
    const double* const own = &values_[stencil.cells[corner] * property_count];
    for (std::size_t each = 0; each < mean.size(); ++each) mean[each] += stencil.shares[corner] * own[each];
  }
  return {{.temperature = mean[temperature],
           .density = mean[density],
           .viscosity = mean[viscosity],
           .conductivity = mean[conductivity],
           .heat_capacity = mean[heat_capacity],
           .incident = mean[incident],
           .oxygen = mean[oxygen],
           .dioxide = mean[dioxide],
           .steam = mean[steam],
           .radiates = radiates_},
          {mean[along_r] * stencil.cosine - mean[along_theta] * stencil.sine,
           mean[along_r] * stencil.sine + mean[along_theta] * stencil.cosine, mean[along_z]}};
}

}  // namespace kilnflow::solver
