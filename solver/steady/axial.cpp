#include <cmath>
#include <limits>
#include <numbers>
#include <numeric>

#include "solver/domain/placement.hpp"
#include "solver/model/bulk_mean.hpp"
#include "solver/models/walls/bed_wall.hpp"
#include "solver/steady/report.hpp"

namespace kilnflow::solver {
namespace {

using CellFunction = std::function<double(At)>;

std::vector<double> centres(const Grid& grid) {
  const std::vector<double>& faces = grid.all_faces()[along_z];
  std::vector<double> middles(faces.size() - 1);
  for (std::size_t layer = 0; layer < middles.size(); ++layer) middles[layer] = 0.5 * (faces[layer] + faces[layer + 1]);
  return middles;
}

std::vector<double> layer_sums(const Grid& grid, const Box& box, const CellFunction& value) {
  std::vector<double> sums(grid.partition().cells(along_z));
  box.visit([&](At at) { sums[grid.start(along_z) + at.z] += value(at); });
  grid.sum(sums);
  return sums;
}

/// Weighted by the area of the gas. A layer in which the box holds none gets zero.
std::vector<double> section_means(const Region& region, const Box& box, const CellFunction& value) {
  const Grid& grid = region.grid;
  const auto area = [&](At at) { return region.gas[at] * grid.along(along_z).area(at); };
  const std::vector<double> areas = layer_sums(grid, box, area);
  return layer_sums(grid, box, [&](At at) {
    return area(at) > 0.0 ? area(at) / areas[grid.start(along_z) + at.z] * value(at) : 0.0;
  });
}

/// The mean of the innermost ring that holds gas.
std::vector<double> on_axis(const Region& region, const CellFunction& value) {
  const Grid& grid = region.grid;
  std::vector<int> innermost(grid.partition().cells(along_z), grid.partition().cells(along_r));
  grid.cells().visit([&](At at) {
    int& ring = innermost[grid.start(along_z) + at.z];
    if (region.gas[at] > 0.0) ring = std::min(ring, grid.start(along_r) + at.r);
  });
  MPI_Allreduce(MPI_IN_PLACE, innermost.data(), static_cast<int>(innermost.size()), MPI_INT, MPI_MIN,
                grid.communicator());
  const auto counts = [&](At at) {
    return region.gas[at] > 0.0 && grid.start(along_r) + at.r == innermost[grid.start(along_z) + at.z];
  };
  const std::vector<double> cells = layer_sums(grid, grid.cells(), counts);
  return layer_sums(grid, grid.cells(),
                    [&](At at) { return counts(at) ? value(at) / cells[grid.start(along_z) + at.z] : 0.0; });
}

std::vector<double> on_axis(const Region& region, const Field& field) {
  return on_axis(region, [&](At at) { return field[at]; });
}

struct Firing {
  double rate = 0.0;
  bool from_far_end = false;  // most of the fuel enters towards z-min
};

Firing firing_of(const Case& problem) {
  Firing firing;
  double far = 0.0;
  for (const Boundary& boundary : problem.boundaries) {
    const auto* inlet = std::get_if<Inlet>(&boundary.condition);
    if (inlet == nullptr) continue;
    const double rate = inlet->stream.mass_flow * physics::lower_heating_value(inlet->stream.composition);
    firing.rate += rate;
    if (boundary.side == (boundary.solid < 0 ? Side::z_max : Side::z_min)) far += rate;
  }
  firing.from_far_end = far > 0.5 * firing.rate;
  return firing;
}

/// Means over the walls that face the axis: the shell, and the bore of a ring that lines it, but not a bed. Where a
/// layer has none, the gas at its rim stands in, and the flux is zero.
void add_wall_columns(const Level& level, std::vector<Quantity>& columns) {
  const Region& region = level.region();
  const Grid& grid = level.grid();
  const Placement placement(region.problem);
  const Box outermost = grid.cells().slab(along_r, grid.cells().count(along_r) - 1, grid.ends_above(along_r) ? 1 : 0);
  std::vector<double> temperatures =
      section_means(region, outermost, [&](At at) { return level.properties().temperature[at]; });
  const std::size_t layers = temperatures.size();
  std::vector<double> sums(3 * layers);
  for (std::size_t wall = 0; wall < level.walls().size(); ++wall) {
    for (std::size_t index = 0; index < region.walls[wall].owned_count; ++index) {
      const BoundaryFace& face = region.walls[wall].near[index];
      if (face.normal != along_r || face.outward < 0.0) continue;
      if (face.on_solid) {
        const int solid = placement.solid_at(grid.centre(face.face));
        const Ring* ring = solid == Placement::none ? nullptr : std::get_if<Ring>(&region.problem.solids[solid].shape);
        if (ring == nullptr || std::max(ring->outer[0], ring->outer[1]) < region.problem.domain.radius) continue;
      }
      const WallFaceState& state = level.walls()[wall][index];
      double* sum = &sums[std::size_t{3} * (grid.start(along_z) + face.cell.z)];
      sum[0] += face.area;
      sum[1] += face.area * state.temperature;
      sum[2] += face.area * (state.convective + state.radiative);
    }
  }
  grid.sum(sums);
  std::vector<double> fluxes(layers);
  for (std::size_t layer = 0; layer < layers; ++layer) {
    if (sums[3 * layer] == 0.0) continue;
    temperatures[layer] = sums[3 * layer + 1] / sums[3 * layer];
    fluxes[layer] = sums[3 * layer + 2] / sums[3 * layer];
  }
  columns.push_back({"T_wall", "K", std::move(temperatures)});
  columns.push_back({"q_wall", "W/m2", std::move(fluxes)});
}

}  // namespace

std::vector<double> mean_temperatures(const Level& level) {
  const Grid& grid = level.grid();
  const Field& flow = level.flow().mass_flow[along_z];
  const auto through = [&](At at) {
    return level.region().gas[at] * 0.5 * (flow[at] + flow[at + grid.stride(along_z)]);
  };
  const std::vector<double> gross = layer_sums(grid, grid.cells(), [&](At at) { return std::abs(through(at)); });
  const std::size_t size = BulkMean::size(level);
  std::vector<double> sums(2 * size * gross.size());
  const auto bulk = [&](std::size_t layer, std::size_t kind) {
    return BulkMean(level, std::span(sums).subspan((2 * layer + kind) * size, size));
  };
  grid.cells().visit([&](At at) {
    bulk(grid.start(along_z) + at.z, 0).add_cell(at, through(at));
    bulk(grid.start(along_z) + at.z, 1)
        .add_cell(at, (level.region().gas[at] + tiny) * level.properties().density[at] * grid.volume()(at));
  });
  grid.sum(sums);
  std::vector<double> temperatures;
  for (std::size_t layer = 0; layer < gross.size(); ++layer) {
    const BulkMean flowing = bulk(layer, 0);
    const bool flows = std::abs(flowing.mass()) > 1e-3 * gross[layer] && std::isfinite(flowing.temperature());
    temperatures.push_back((flows ? flowing : bulk(layer, 1)).temperature());
  }
  return temperatures;
}

std::vector<double> unburnt_shares(const Level& level) {
  const Grid& grid = level.grid();
  const Firing firing = firing_of(level.region().problem);
  const Field release = level.species()->heat_release();
  std::vector<double> shares = layer_sums(grid, grid.cells(), [&](At at) { return release[at] * grid.volume()(at); });
  if (firing.from_far_end) std::ranges::reverse(shares);
  double left = 1.0;
  for (double& share : shares) {
    const double burnt = share / firing.rate;
    share = larger(left - 0.5 * burnt, 0.0);  // the sum ends within the solver's tolerance of zero
    left -= burnt;
  }
  if (firing.from_far_end) std::ranges::reverse(shares);
  return shares;
}

std::vector<Quantity> axial_profiles(const Level& level) {
  const Grid& grid = level.grid();
  const Field& velocity = level.flow().velocity[along_z];
  std::vector<Quantity> columns{
      {"z", "m", centres(grid)},
      {"u_axis", "m/s",
       on_axis(level.region(), [&](At at) { return 0.5 * (velocity[at] + velocity[at + grid.stride(along_z)]); })},
      {"p_mean", "Pa", section_means(level.region(), grid.cells(), [&](At at) { return level.pressure(at); })}};
  if (level.energy() == nullptr) return columns;
  columns.push_back({"T_axis", "K", on_axis(level.region(), level.properties().temperature)});
  columns.push_back({"T_mean", "K", mean_temperatures(level)});
  if (const Species* species = level.species()) {
    if (species->mixture().gases().size() > 1)
      columns.push_back({"f_axis", "1", on_axis(level.region(), species->mixture_fraction())});
    if (!species->mixture().fuels().empty()) columns.push_back({"unburnt", "1", unburnt_shares(level)});
  }
  if (const NitricOxide* oxide = level.nitric_oxide()) {
    columns.push_back({"Y_NO_axis", "1", on_axis(level.region(), oxide->mass_fraction)});
  }
  add_wall_columns(level, columns);
  if (level.bed() != nullptr) level.bed()->add_columns(columns);
  return columns;
}

std::optional<double> flame_length(const Level& level) {
  const Region& region = level.region();
  const Grid& grid = level.grid();
  const Field deficit = level.species()->oxygen_deficit();
  const bool is_reversed = firing_of(region.problem).from_far_end;
  const int onwards = is_reversed ? -1 : 1;
  const Index step = onwards * grid.stride(along_z);
  const auto distance = [&](int layer) {
    const double z = grid.axis(along_z).centres.position[layer];
    return is_reversed ? region.problem.domain.length - z : z;
  };
  // Where inert gas surrounds a flame, its traces of fuel and oxygen make no front.
  constexpr double trace = 1e-9;
  const auto is_rich = [&](Index cell) { return region.gas[cell] > 0.0 && deficit[cell] > trace; };
  double farthest = -1.0;
  grid.cells().visit([&](At at) {
    if (!is_rich(at) || is_rich(at + step)) return;
    const bool turns_lean = region.gas[at + step] > 0.0;  // else it meets a solid
    const double share = turns_lean ? smaller(deficit[at] / (deficit[at] - deficit[at + step]), 1.0) : 0.5;
    farthest = larger(farthest, std::lerp(distance(at.z), distance(at.z + onwards), share));
  });
  for (const Patch<Wall>& wall : region.walls) {
    for (const BoundaryFace& face : wall.owned()) {
      const bool is_far_end = face.normal == along_z && face.outward * onwards > 0.0 && !face.on_solid;
      if (is_far_end && is_rich(face.cell)) farthest = region.problem.domain.length;
    }
  }
  for (const Patch<Outlet>& outlet : region.outlets) {
    for (const BoundaryFace& face : outlet.owned()) {
      if (is_rich(face.cell)) farthest = std::numeric_limits<double>::infinity();
    }
  }
  farthest = grid.maximum(farthest);
  return farthest >= 0.0 && std::isfinite(farthest) ? std::optional(farthest) : std::nullopt;
}

}  // namespace kilnflow::solver
