#include "solver/models/radiation/layer_correction.hpp"

#include <algorithm>
#include <cmath>

#include "solver/model/irradiation.hpp"

namespace kilnflow::solver {
namespace {

/// Of a black body's irradiation.
double rise_per_kelvin(double temperature) {
  return 16.0 * physics::stefan_boltzmann * temperature * square(temperature);
}

}  // namespace

LayerCorrection::LayerCorrection(const Region& region, const FlowState& flow, const GasState& properties,
                                 const Enclosure& enclosure)
    : region_(region),
      flow_(flow),
      properties_(properties),
      enclosure_(enclosure),
      layers_(region.grid.partition().cells(along_z)),
      sums_((layers_ + 1) * sum_count),
      upper_(layers_),
      shift_(layers_) {}

/// The `remainder` is what the enthalpy's solve, being rough and relaxed, left of its residual. Between hot walls, heat
/// that is only on its way from the gas to them dwarfs the true imbalance, and no part of it may be mistaken for that.
/// `held_by` is the diagonal's surplus over the links: radiation, walls and inlets.
void LayerCorrection::read_enthalpy(const State& state, const Field& defect, Field& remainder, Field& held_by) const {
  const Grid& grid = region_.grid;
  if (region_.problem.interior.frozen) {
    remainder.fill(0.0);
    return held_by.fill(0.0);
  }
  const Equation& equation = state.enthalpy;
  const auto change = [&](Index at) { return defect[at] - state.before[at]; };
  held_by.assign(equation.centre);
  if (const NarrowField& inertia = flow_.buoyant_inertia; !inertia.empty()) {
    for_each(grid.cells(), [&](At at) { held_by[at] -= inertia[at]; });
  }
  for_each(grid.cells(), [&](At at) { remainder[at] = equation.residual[at] - held_by[at] * change(at); });
  for (const Direction normal : grid.resolved()) {
    const Index step = grid.stride(normal);
    const OpenArea open_area = region_.open_area(normal);
    const OpenArea open_above = open_area.shifted(normal, 1);
    for_each(grid.cells(), [&](At at) {
      const double lower = open_area.mask(at) * equation.lower[normal][at];
      const double upper = open_above.mask(at) * equation.upper[normal][at];
      remainder[at] += lower * change(at - step) + upper * change(at + step);
      held_by[at] -= lower + upper;
    });
  }
}

void LayerCorrection::add_layers(const State& state, const Field& defect, const Field& remainder,
                                 const Field& held_by) {
  const Grid& grid = region_.grid;
  const Box cells = grid.cells();
  const Metric cell_volume = grid.volume();
  const Metric inverse_gap = grid.along(along_z).inverse_gap;
  const OpenArea open_area = region_.open_area(along_z);
  const Field& flow = flow_.mass_flow[along_z];
  // One pass for all the sums: a layer has too few cells to pay for a pass each.
  cells.slab(along_r, 0).visit([&](At row) {
    std::array<double, sum_count> sums{};
    for (int r = 0; r < cells.count(along_r); ++r) {
      const At at = cells.at(row.z, r, row.theta);
      const double filled = region_.gas[at] * cell_volume(at);
      const double section = open_area(at) * inverse_gap(at);
      const double heat_capacity = properties_.heat_capacity[at];
      const double carried = open_area(at) > 0.0 ? flow[at] * heat_capacity : 0.0;
      const double emits = filled * state.damping[at];
      sums[gas_source] += region_.gas[at] * remainder[at];
      sums[radiation_source] += emits * (defect[at] - state.before[at]) / heat_capacity;
      sums[gas_loss] += region_.gas[at] * held_by[at] * heat_capacity;
      sums[emitting] += emits;
      sums[absorbing] += emits / rise_per_kelvin(properties_.temperature[at]);
      sums[diffusing] += section * state.diffusivity[at];
      sums[forwards] += larger(carried, 0.0);
      sums[backwards] += larger(-carried, 0.0);
      sums[conduction] += section * heat_capacity * (properties_.diffusivity[at] + properties_.eddy_viscosity[at]);
      sums[radiance] += filled * state.incident[at];
      sums[volume] += filled;
    }
    const int layer = grid.start(along_z) + row.z;
    for (std::size_t which = 0; which < sum_count; ++which) sum(static_cast<Sum>(which), layer) += sums[which];
  });
}

void LayerCorrection::add_boundaries(const State& state, const Field& defect) {
  const int first = region_.grid.start(along_z);
  for (const Surface& surface : enclosure_.surfaces()) {
    const BoundaryFace& face = *surface.face;
    const int layer = first + face.cell.z;
    constexpr double black = 0.5;  // SMART's conductance is that of a half cell alone
    if (surface.wall == nullptr) {
      sum(radiation_leak, layer) += face.area * smaller(surface.conductance, black);
      continue;
    }
    // What a wall does not pass on it gives back, to gas and radiation in proportion to their hold on it.
    const WallFaceState& wall = *surface.wall;
    const double convection = wall.law.transfer * properties_.heat_capacity[face.cell];
    const double emission = surface.conductance * rise_per_kelvin(wall.temperature);
    const double returned = face.area * (1.0 - wall.transmitted_share) * convection / (convection + emission + tiny);
    sum(radiation_leak, layer) += face.area * smaller(wall.transmitted_share * surface.conductance, black);
    sum(to_gas_by_walls, layer) += returned * surface.conductance;
    sum(to_radiation_by_walls, layer) += returned * emission;
    sum(radiation_source, layer) +=
        returned * emission * (defect[face.cell] - state.before[face.cell]) / properties_.heat_capacity[face.cell];
  }
}

/// A block-tridiagonal system, by elimination.
void LayerCorrection::solve() {
  constexpr double anchor = 1.0 + 1e-9;  // for a closed domain that loses no heat
  const double held_gas = region_.problem.interior.frozen ? fixed_value : tiny;
  for (int layer = 0; layer < layers_; ++layer) {
    const Pair lower{sum(conduction, layer) + sum(forwards, layer), sum(diffusing, layer)};
    const Pair upper{sum(conduction, layer + 1) + sum(backwards, layer + 1), sum(diffusing, layer + 1)};
    const double to_radiation = sum(emitting, layer) + sum(to_radiation_by_walls, layer);
    const double to_gas = sum(absorbing, layer) + sum(to_gas_by_walls, layer);
    std::array<Pair, 2> block{
        Pair{anchor * (lower[0] + upper[0] + larger(sum(gas_loss, layer), to_radiation)) + held_gas, -to_gas},
        Pair{-to_radiation, anchor * (lower[1] + upper[1] + to_gas) + sum(radiation_leak, layer) + tiny}};
    Pair right{sum(gas_source, layer), sum(radiation_source, layer)};
    for (int row = 0; row < 2 && layer > 0; ++row) {
      for (int column = 0; column < 2; ++column) block[row][column] -= lower[row] * upper_[layer - 1][row][column];
      right[row] += lower[row] * shift_[layer - 1][row];
    }
    const double scale = 1.0 / (block[0][0] * block[1][1] - block[0][1] * block[1][0]);
    const std::array<Pair, 2> inverse{Pair{scale * block[1][1], -scale * block[0][1]},
                                      Pair{-scale * block[1][0], scale * block[0][0]}};
    for (int row = 0; row < 2; ++row) {
      upper_[layer][row] = {inverse[row][0] * upper[0], inverse[row][1] * upper[1]};
      shift_[layer][row] = inverse[row][0] * right[0] + inverse[row][1] * right[1];
    }
  }
  for (int layer = layers_ - 2; layer >= 0; --layer) {
    for (int row = 0; row < 2; ++row) {
      shift_[layer][row] += upper_[layer][row][0] * shift_[layer + 1][0] + upper_[layer][row][1] * shift_[layer + 1][1];
    }
  }
}

void LayerCorrection::apply(const State& state, Field& defect, Field& rise, Field& scratch) {
  const Grid& grid = region_.grid;
  std::ranges::fill(sums_, 0.0);
  Field& remainder = rise;
  read_enthalpy(state, defect, remainder, scratch);
  add_layers(state, defect, remainder, scratch);
  add_boundaries(state, defect);
  for (int layer = 0; layer < layers_; ++layer) sum(radiation_source, layer) += state.unsettled[layer];
  grid.sum(sums_);
  solve();
  for (int z = 0; z < grid.cells().count(along_z); ++z) {
    const int layer = grid.start(along_z) + z;
    // Emission is about linear within these.
    constexpr double most_kelvin = 50.0;
    constexpr double most_share = 0.15;
    const double mean = larger(sum(radiance, layer) / (sum(volume, layer) + tiny), 0.0);
    const double warming =
        region_.problem.interior.frozen ? 0.0 : std::clamp(shift_[layer][0], -most_kelvin, most_kelvin);
    const double brightening = std::clamp(shift_[layer][1], -most_share * mean, most_share * mean);
    for_each(grid.cells().slab(along_z, z), [&](At at) {
      // Gas that is colder than the radiation has just come in, and does not take part.
      const double share =
          region_.gas[at] * smaller(black_body_irradiation(properties_.temperature[at]) / (mean + tiny), 1.0);
      defect[at] += share * warming * properties_.heat_capacity[at];
      rise[at] = region_.gas[at] * brightening;
    });
  }
}

}  // namespace kilnflow::solver
