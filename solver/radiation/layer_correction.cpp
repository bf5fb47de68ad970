#include "solver/radiation/layer_correction.hpp"

#include <cmath>

#include "solver/discretisation/scalar_transport.hpp"
#include "solver/radiation/p1.hpp"

namespace kilnflow::solver {
namespace {

/// The rise of the incident radiation with the temperature of the black body that would give it.
double rise_per_kelvin(double incident) {
  const double fourth_root = std::sqrt(std::sqrt(4.0 * physics::stefan_boltzmann * incident));
  return 4.0 * fourth_root * std::sqrt(incident);
}

}  // namespace

LayerCorrection::LayerCorrection(const Region& region, const FlowState& flow, const Properties& properties,
                                 const WallStates& walls)
    : region_(region),
      flow_(flow),
      properties_(properties),
      walls_(walls),
      layers_(region.grid.partition().cells(along_z)),
      sums_((layers_ + 1) * sum_count),
      upper_(layers_),
      shift_(layers_) {}

void LayerCorrection::add_layers(const Field& before, const Field& surplus, const Field& incident) {
  const Grid& grid = region_.grid;
  const double absorption = region_.problem.radiation.absorption;
  const Metric cell_volume = grid.volume();
  const Metric inverse_gap = grid.along(along_z).inverse_gap;
  const Field& gas = region_.gas;
  const Field& open_area = region_.open_area[along_z];
  const Field& flow = flow_.mass_flow[along_z];
  const Field& temperature = properties_.temperature;
  const Field& heat_capacity = properties_.heat_capacity;
  for (int z = 0; z < grid.cells().count(along_z); ++z) {
    const Box cells = grid.cells().slab(along_z, z);
    const int layer = grid.start(along_z) + z;
    sum(emitted, layer) = 16.0 * physics::stefan_boltzmann * absorption * sum_over(cells, [&](At at) {
                            return gas[at] * cell_volume(at) * temperature[at] * square(temperature[at]) *
                                   (surplus[at] - before[at]) / heat_capacity[at];
                          });
    const auto carried = [&](double sign) {
      return sum_over(cells, [&](At at) {
        return (open_area[at] > 0.0 ? 1.0 : 0.0) * larger(sign * flow[at], 0.0) * heat_capacity[at];
      });
    };
    sum(forwards, layer) = carried(1.0);
    sum(backwards, layer) = carried(-1.0);
    sum(volume, layer) = sum_over(cells, [&](At at) { return gas[at] * cell_volume(at); });
    sum(radiance, layer) = sum_over(cells, [&](At at) { return gas[at] * cell_volume(at) * incident[at]; });
    const double radiative = rise_per_kelvin(sum(radiance, layer) / (sum(volume, layer) + tiny)) / (3.0 * absorption);
    sum(conduction, layer) = sum_over(cells, [&](At at) {
      return open_area[at] * inverse_gap(at) *
             (radiative + heat_capacity[at] * (properties_.diffusivity[at] + properties_.eddy_viscosity[at]));
    });
  }
}

void LayerCorrection::add_boundaries(const Field& incident) {
  const int first = region_.grid.start(along_z);
  const auto radiated = [&](double emissivity, const BoundaryFace& face) {
    return radiative_conductance(emissivity, region_.problem.radiation.absorption, face.distance) *
           rise_per_kelvin(incident[face.cell]);
  };
  for (std::size_t wall = 0; wall < walls_.size(); ++wall) {
    const Patch<Wall>& patch = region_.walls[wall];
    for (std::size_t index = 0; index < patch.owned_count; ++index) {
      const BoundaryFace& face = patch.near[index];
      const WallFaceState& state = walls_[wall][index];
      const double offered =
          state.law.transfer * properties_.heat_capacity[face.cell] + radiated(patch.condition->emissivity, face);
      sum(leak, first + face.cell.z) += face.area * state.passing * offered;
    }
  }
  for (const Patch<Inlet>& patch : region_.inlets) {
    for (std::size_t index = 0; index < patch.owned_count; ++index) {
      const BoundaryFace& face = patch.near[index];
      sum(leak, first + face.cell.z) += patch.entering[index].mass_flow * properties_.heat_capacity[face.cell] +
                                        face.area * radiated(patch.condition->emissivity, face);
    }
  }
}

void LayerCorrection::solve() {
  for (int layer = 0; layer < layers_; ++layer) {
    const double lower = sum(conduction, layer) + sum(forwards, layer);
    const double upper = sum(conduction, layer + 1) + sum(backwards, layer + 1);
    constexpr double anchor = 1e-9;  // for a closed domain that loses no heat
    const double pivot =
        (lower + upper) * (1.0 + anchor) + sum(leak, layer) + tiny - (layer > 0 ? lower * upper_[layer - 1] : 0.0);
    upper_[layer] = upper / pivot;
    shift_[layer] = (sum(emitted, layer) + (layer > 0 ? lower * shift_[layer - 1] : 0.0)) / pivot;
  }
  for (int layer = layers_ - 2; layer >= 0; --layer) shift_[layer] += upper_[layer] * shift_[layer + 1];
}

void LayerCorrection::apply(const Field& before, Field& surplus, Field& incident) {
  const Grid& grid = region_.grid;
  std::ranges::fill(sums_, 0.0);
  add_layers(before, surplus, incident);
  add_boundaries(incident);
  grid.sum(sums_);
  solve();
  for (int z = 0; z < grid.cells().count(along_z); ++z) {
    const int layer = grid.start(along_z) + z;
    constexpr double largest = 50.0;  // K, within which emission is about linear
    const double shift = std::clamp(shift_[layer], -largest, largest);
    const double mean = sum(radiance, layer) / (sum(volume, layer) + tiny);
    const double rise = shift * rise_per_kelvin(mean);
    for_each(grid.cells().slab(along_z, z), [&](At at) {
      // Gas that is colder than the radiation has just come in, and does not take part.
      const double share =
          region_.gas[at] * smaller(black_body_irradiation(properties_.temperature[at]) / (mean + tiny), 1.0);
      surplus[at] += share * shift * properties_.heat_capacity[at];
      incident[at] = changed<Unknown::Range::positive>(incident[at], region_.gas[at] * rise);
    });
  }
}

}  // namespace kilnflow::solver
