#include "physics/units/cooler/grate.hpp"

#include <cmath>
#include <numeric>
#include <utility>

#include "physics/numerics/vectorise.hpp"
#include "physics/units/mean_position.hpp"

namespace kilnflow::physics {
namespace {

constexpr double tightest = 1e-9;  // far below what a loop around the cooler can notice
constexpr int most_sweeps = 3000;

double mean_of(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

/// It tends to 1 where nothing changes; there its value does not matter.
double slope(double level_change, double charge_change) {
  constexpr double unchanged = 1e-12;
  return (std::abs(level_change) + unchanged) / (std::abs(charge_change) + unchanged);
}

}  // namespace

Grate::Grate(const Cooler& cooler, const ScaledProperties& properties, double clinker_flow, double length,
             std::vector<double> entering, std::span<double> state)
    : cooler_(cooler),
      properties_(properties),
      clinker_flow_(clinker_flow),
      step_(length / cooler.columns),
      height_(state.front()),
      strips_{{1.0 - cooler.channel_width, cooler.porosity}},
      state_(state),
      entering_(std::move(entering)),
      row_levels_(cooler.rows),
      row_losses_(cooler.rows),
      slices_(cooler.columns) {
  const std::vector<double> faces(cooler.rows + 1, 0.0);
  exchanges_ = {faces, faces, faces, faces, faces, faces};
  if (cooler.channel_width > 0.0) strips_.push_back({cooler.channel_width, cooler.channel_porosity});
  paths_.resize(cooler.columns * strips_.size());
  const double first_level = 0.5 * mean_of(entering_);
  for (std::size_t path = 0; path < paths_.size(); ++path) {
    if (height_ > 0.0) {
      paths_[path] = {.flux = state_[1 + 2 * path], .charge = state_[2 + 2 * path]};
      continue;
    }
    const Cells cells = cells_of(path);
    std::fill_n(cells.clinker_slope, cooler.rows, 1.0);
    std::fill_n(cells.air_slope, cooler.rows, 1.0);
    std::fill_n(cells.mean_air_level, cooler.rows, first_level);
  }
}

std::size_t Grate::state_size(const Cooler& cooler) {
  const std::size_t strips = cooler.channel_width > 0.0 ? 2 : 1;
  return 1 + strips * cooler.columns * (2 + Cells::arrays * cooler.rows);
}

Grate::Cells Grate::cells_of(std::size_t path) const {
  const std::size_t rows = entering_.size();
  double* const first = &state_[1 + 2 * paths_.size() + path * Cells::arrays * rows];
  return {first, first + rows, first + 2 * rows, first + 3 * rows};
}

double Grate::air_flow() const {
  double total = 0.0;
  for (std::size_t path = 0; path < paths_.size(); ++path) total += paths_[path].flux * area(path % strips_.size());
  return total;
}

void Grate::scale_to(double total) {
  const double factor = total / air_flow();
  for (Path& path : paths_) path.flux *= factor;
}

/// The cells of one path by the closed form of (7.14)-(7.32). Their capacities and properties lag by one sweep, which
/// spares each cell an iteration of its own and leaves one multiplication for each to run in sequence. The tables are
/// read in loops of their own, so that the others vectorise.
void Grate::ascend(std::size_t strip, Path& path, const Cells& cells) {
  const auto [share, porosity] = strips_[strip];
  const PackedBed::Factors flow = cooler_.bed.of_flow(path.flux, porosity);
  const std::size_t rows = entering_.size();
  const double rise = height_ / cooler_.rows;
  const double per_surface = 1.0 / (cooler_.bed.surface(porosity) * area(strip) * rise);
  const double inside = cooler_.bed.diameter / (10.0 * cooler_.granule_conductivity);  // m2 K/W
  const double per_clinker = cooler_.rows / (share * clinker_flow_ * properties_.clinker.heat_capacity());
  const double per_air = 1.0 / (path.flux * area(strip) * properties_.air.heat_capacity());
  Exchanges& at = exchanges_;

  for (std::size_t row = 0; row < rows; ++row) {
    at.coefficient[row] = PackedBed::coefficient(properties_.heat(cells.mean_air_level[row]), flow.heat);
  }
#pragma omp simd
  for (std::size_t row = 0; row < rows; ++row) {
    const double film = per_surface * (1.0 / at.coefficient[row] + inside);  // K/W, like the next two
    const double clinker = per_clinker * cells.clinker_slope[row];
    const double air = per_air * cells.air_slope[row];
    at.weight[row] = mean_position((clinker - air) / film);
    at.uptake[row] = per_air / (film + air + at.weight[row] * (clinker - air));
  }

  double charge = at.air_charge[1] = at.uptake[0] * row_levels_[0];
  for (std::size_t row = 1; row < rows; ++row) {
    const double kept = 1.0 - at.uptake[row] * cells.air_slope[row - 1];
    at.air_charge[row + 1] = charge = kept * charge + at.uptake[row] * (row_levels_[row] - cells.air_offset[row - 1]);
  }
  path.charge = charge;

  const double loss_per_gain = per_clinker / per_air;
  for (std::size_t row = 0; row < rows; ++row) {
    const double loss = loss_per_gain * (at.air_charge[row + 1] - at.air_charge[row]);
    at.clinker_level[row] = properties_.clinker.level(rows_[row] - loss);
    at.air_level[row + 1] = properties_.air.level(at.air_charge[row + 1]);
  }
  const double part = share;
#pragma omp simd
  for (std::size_t row = 0; row < rows; ++row) {
    const double gain = at.air_charge[row + 1] - at.air_charge[row];
    const double warming = at.air_level[row + 1] - at.air_level[row];
    const double mean_level = at.air_level[row + 1] - at.weight[row] * warming;  // (7.30)
    cells.clinker_slope[row] = slope(row_levels_[row] - at.clinker_level[row], loss_per_gain * gain);
    cells.air_slope[row] = slope(warming, gain);
    cells.air_offset[row] = at.air_level[row + 1] - cells.air_slope[row] * at.air_charge[row + 1];
    cells.mean_air_level[row] = mean_level > 0.0 ? (mean_level < 1.0 ? mean_level : 1.0) : 0.0;
    row_losses_[row] += part * loss_per_gain * gain;
  }

  PackedBed::Terms friction{};
  for (std::size_t row = 0; row < rows; ++row) {
    const PackedBed::Terms terms = properties_.friction(cells.mean_air_level[row]);
    for (std::size_t term = 0; term < terms.size(); ++term) friction[term] += rise * terms[term];
  }
  const double grate_drop = cooler_.grate_loss * path.flux * path.flux / (2.0 * properties_.cold_density);  // (7.9)
  path.bed_drop = PackedBed::pressure_gradient(friction, flow.friction);
  for (std::size_t term = 0; term < friction.size(); ++term) friction[term] *= PackedBed::friction_powers[term];
  const double drop = path.bed_drop + grate_drop;
  path.log_drop = std::log(drop);
  path.steepness = (PackedBed::pressure_gradient(friction, flow.friction) + 2.0 * grate_drop) / drop;
}

/// Follows the clinker through all columns at fixed fluxes. Returns the largest change of the air that leaves.
KILNFLOW_VECTORISED double Grate::sweep() {
  const double speed = clinker_flow_ / (cooler_.load(height_) * cooler_.width);
  const double mixing_length = cooler_.mixing_length > 0.0 ? cooler_.mixing_length : speed * cooler_.mixing_time;
  const double unmixed = mixing_length > 0.0 ? std::exp(-step_ / mixing_length) : 0.0;
  const std::size_t rows = entering_.size();
  double change = 0.0;
  std::size_t index = 0;
  rows_ = entering_;
  for (Slice& slice : slices_) {
    for (std::size_t row = 0; row < rows; ++row) {
      row_levels_[row] = properties_.clinker.level(rows_[row]);
      row_losses_[row] = 0.0;
    }
    for (std::size_t strip = 0; strip < strips_.size(); ++strip, ++index) {
      const double before = paths_[index].charge;
      ascend(strip, paths_[index], cells_of(index));
      change = std::max(change, std::abs(paths_[index].charge - before));
    }
    for (std::size_t row = 0; row < rows; ++row) rows_[row] -= row_losses_[row];
    const double mean = mean_of(rows_);
    for (double& row : rows_) row = mean + unmixed * (row - mean);
    slice = {mean, rows_.front(), rows_.back()};
  }
  return change;
}

/// The logarithm of the drop for which steps of Newton's method leave the sum of the flows unchanged, (7.37).
double Grate::common_log_drop() const {
  double weighted = 0.0;
  double weights = 0.0;
  for (std::size_t index = 0; index < paths_.size(); ++index) {
    const double weight = paths_[index].flux * area(index % strips_.size()) / paths_[index].steepness;
    weighted += weight * paths_[index].log_drop;
    weights += weight;
  }
  return weighted / weights;
}

/// Of `air_flow` and `pressure_drop`, the one that is to be found is zero.
void Grate::converge(double height, double air_flow, double pressure_drop, double slack) {
  const double tolerance = std::max(slack, tightest);
  height_ = height;
  double relaxation = 1.0;
  for (int count = 0; count < most_sweeps; ++count) {
    if (air_flow > 0.0) scale_to(air_flow);
    const double change = sweep();
    const double target = air_flow > 0.0 ? common_log_drop() : std::log(pressure_drop);
    const auto meets_target = [&](const Path& path) { return std::abs(path.log_drop - target) < tolerance; };  // (7.36)
    if (change < tolerance && std::all_of(paths_.begin(), paths_.end(), meets_target)) {
      pressure_drop_ = air_flow > 0.0 ? std::exp(target) : pressure_drop;
      state_.front() = height;
      for (std::size_t path = 0; path < paths_.size(); ++path) {
        state_[1 + 2 * path] = paths_[path].flux;
        state_[2 + 2 * path] = paths_[path].charge;
      }
      return;
    }
    // Newton's step ignores that the flux changes the temperatures. Air that heats the bed makes it overshoot.
    double along_last = 0.0;
    double last = 0.0;
    for (Path& path : paths_) {
      const double step = (target - path.log_drop) / path.steepness;
      along_last += step * path.step;
      last += path.step * path.step;
      path.step = step;
      path.flux *= std::exp(relaxation * step);
    }
    if (count > 3 && along_last < -0.7 * last) relaxation = std::max(0.7 * relaxation, 0.1);
  }
  throw UnitError("", "the air finds no steady division over the grate; give the grate a loss, or use more columns");
}

}  // namespace kilnflow::physics
