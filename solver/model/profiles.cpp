#include "solver/model/profiles.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "physics/fuels/fuel.hpp"
#include "solver/model/bulk_mean.hpp"

namespace kilnflow::solver {

std::vector<double> layer_sums(const Grid& grid, const Box& box, const CellFunction& value) {
  std::vector<double> sums(grid.partition().cells(along_z));
  box.visit([&](At at) { sums[grid.start(along_z) + at.z] += value(at); });
  grid.sum(sums);
  return sums;
}

std::vector<double> section_means(const Region& region, const Box& box, const CellFunction& value) {
  const Grid& grid = region.grid;
  const auto area = [&](At at) { return region.gas_share(at) * grid.along(along_z).whole_area(at); };
  const std::vector<double> areas = layer_sums(grid, box, area);
  return layer_sums(grid, box, [&](At at) {
    return area(at) > 0.0 ? area(at) / areas[grid.start(along_z) + at.z] * value(at) : 0.0;
  });
}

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
  const mesh::Profile& weight = grid.chords().weight;
  const std::vector<double> cells =
      layer_sums(grid, grid.cells(), [&](At at) { return counts(at) ? weight[at.theta] : 0.0; });
  return layer_sums(grid, grid.cells(), [&](At at) {
    return counts(at) ? weight[at.theta] * value(at) / cells[grid.start(along_z) + at.z] : 0.0;
  });
}

std::vector<double> on_axis(const Region& region, const Field& field) {
  return on_axis(region, [&](At at) { return field[at]; });
}

double highest(const Region& region, const CellFunction& value) {
  const Grid& grid = region.grid;
  double found = -std::numeric_limits<double>::infinity();
  grid.cells().visit([&](At at) {
    if (region.gas[at] > 0.0) found = larger(found, value(at));
  });
  return grid.maximum(found);
}

Firing firing_of(const Problem& problem) {
  Firing firing;
  double far = 0.0;
  for (const Boundary& boundary : problem.boundaries) {
    const auto* inlet = std::get_if<Inlet>(&boundary.condition);
    if (inlet == nullptr) continue;
    double rate = inlet->stream.mass_flow * physics::lower_heating_value(inlet->stream.composition);
    for (const Carried& carried : inlet->carries) rate += carried.mass_flow * carried.fuel->lower_heating_value;
    firing.rate += rate;
    if (boundary.side == (boundary.solid < 0 ? Side::z_max : Side::z_min)) far += rate;
  }
  firing.from_far_end = far > 0.5 * firing.rate;
  return firing;
}

std::vector<double> mean_temperatures(const Context& context) {
  const Grid& grid = context.grid;
  const Field& flow = context.flow.mass_flow[along_z];
  const auto through = [&](At at) {
    return context.region.gas[at] * 0.5 * (flow[at] + flow[at + grid.stride(along_z)]);
  };
  const std::vector<double> gross = layer_sums(grid, grid.cells(), [&](At at) { return std::abs(through(at)); });
  const std::size_t size = BulkMean::size(context);
  std::vector<double> sums(2 * size * gross.size());
  const auto bulk = [&](std::size_t layer, std::size_t kind) {
    return BulkMean(context, std::span(sums).subspan((2 * layer + kind) * size, size));
  };
  grid.cells().visit([&](At at) {
    bulk(grid.start(along_z) + at.z, 0).add_cell(at, through(at));
    bulk(grid.start(along_z) + at.z, 1)
        .add_cell(at, (context.region.gas[at] + tiny) * context.gas.density[at] * grid.volume()(at));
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

std::vector<double> shares_left(const Context& context, const CellFunction& used, double fed) {
  const Firing firing = firing_of(context.region.problem);
  std::vector<double> shares = layer_sums(context.grid, context.grid.cells(), used);
  if (firing.from_far_end) std::ranges::reverse(shares);
  double left = 1.0;
  for (double& share : shares) {
    const double burnt = share / fed;
    share = larger(left - 0.5 * burnt, 0.0);  // the sum ends within the solver's tolerance of zero
    left -= burnt;
  }
  if (firing.from_far_end) std::ranges::reverse(shares);
  return shares;
}

std::vector<double> unburnt_shares(const Context& context) {
  const Field release = context.require<Chemistry>().heat_release();
  return shares_left(
      context, [&](At at) { return release[at] * context.grid.volume()(at); }, firing_of(context.region.problem).rate);
}

}  // namespace kilnflow::solver
