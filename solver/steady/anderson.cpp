#include "solver/steady/anderson.hpp"

#include <fmt/format.h>

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <functional>

#include "mesh/timing.hpp"
#include "solver/fv/archive.hpp"

namespace kilnflow::solver {
namespace {

/// Adds a.b and a.c to the sums; in blocks, so that single precision loses nothing that matters.
KILNFLOW_VECTORISED void add_products(const float* a, const float* b, const float* c, Index size, double& ab,
                                      double& ac) {
  constexpr Index block = 2048;
  for (Index first = 0; first < size; first += block) {
    const Index end = std::min(size, first + block);
    float with_b = 0.0F;
    float with_c = 0.0F;
#pragma omp simd reduction(+ : with_b, with_c) simdlen(32)
    for (Index index = first; index < end; ++index) {
      with_b += a[index] * b[index];
      with_c += a[index] * c[index];
    }
    ab += with_b;
    ac += with_c;
  }
}

/// The same places, stored without ghosts.
Box packed(Box box) {
  box.stride = {Index{box.count(along_r)} * box.count(along_theta), 1, box.count(along_r)};
  box.origin = 0;
  return box;
}

void renew_oldest(std::vector<std::vector<float>>& columns) {
  std::rotate(columns.begin(), columns.end() - 1, columns.end());
}

}  // namespace

Anderson::Anderson(const mesh::Layout& layout, const std::vector<Unknown>& unknowns, int depth, int spacing)
    : layout_(layout), depth_(depth) {
  for (const Unknown& unknown : unknowns) {
    const Box box = unknown.normal ? layout.faces(*unknown.normal) : layout.cells();
    Track& track = tracks_.emplace_back(Track{.unknown = &unknown,
                                              .box = box,
                                              .last = std::vector<double>(box.size()),
                                              .results = std::vector<Column>(depth - 1, Column(box.size())),
                                              .first_layer = (spacing - layout.start(along_z) % spacing) % spacing,
                                              .spacing = spacing});
    if (!std::isfinite(unknown.floor)) continue;
    track.change.resize(track.samples().size());
    track.changes.assign(depth, track.change);
  }
}

Box Anderson::Track::samples() const {
  return packed(box.slab(along_z, 0, (box.count(along_z) - first_layer + spacing - 1) / spacing));
}

template <class Body>
void Anderson::Track::for_each_place(Body body) const {
  for_each(box, [body, all = packed(box)](At at) { body(at.index, all.at(at.z, at.r, at.theta).index); });
}

template <class Body>
void Anderson::Track::for_each_sample(Body body) const {
  for_each(samples(), [body, field = box, all = packed(box), first = first_layer, step = spacing](At at) {
    const int z = first + step * at.z;
    body(field.at(z, at.r, at.theta).index, all.at(z, at.r, at.theta).index, at.index);
  });
}

void Anderson::remember() {
  const mesh::Timed timed("Anderson mixing");
  for (Track& track : tracks_) {
    const Field& value = *track.unknown->field;
    double* last = track.last.data();
    if (!has_last_) track.for_each_place([&](Index at, Index slot) { last[slot] = value[at]; });
    if (track.changes.empty()) continue;
    float* start = track.change.data();
    track.for_each_sample(
        [&](Index at, Index slot, Index sample) { start[sample] = static_cast<float>(value[at] - last[slot]); });
  }
}

void Anderson::forget() {
  columns_ = 0;
  has_last_ = false;
}

void Anderson::serialise(Archive& archive) {
  archive.restart_state("mixing/gram", gram_);
  archive.restart_state("mixing/columns", columns_);
  archive.restart_state("mixing/has_last", has_last_);
  archive.restart_state("mixing/least_change", least_change_);
  int count = 0;
  const auto serialise_next = [&](auto& values) { archive.restart_state(fmt::format("mixing/{}", count++), values); };
  for (Track& track : tracks_) {
    serialise_next(track.last);
    serialise_next(track.change);
    for (Column& column : track.results) serialise_next(column);
    for (Column& column : track.changes) serialise_next(column);
  }
}

void Anderson::record(Track& track, std::span<double> products) const {
  if (track.changes.empty()) return;
  const Field& after = *track.unknown->field;
  const double* last = track.last.data();
  const double floor = track.unknown->floor;
  float* difference = track.changes.front().data();  // so far, minus the change before
  float* change = track.change.data();
  track.for_each_sample([&, floor](Index at, Index slot, Index sample) {
    const double before = last[slot] + change[sample];
    change[sample] = static_cast<float>(after[at] - before) /
                     static_cast<float>(0.5 * (std::abs(before) + std::abs(after[at])) + floor);
    difference[sample] += change[sample];
  });
  const Index size = std::ssize(track.change);
  for (int column = 0; column < columns_; ++column) {
    add_products(track.changes[column].data(), change, difference, size, products[column],
                 products[most_depth + column]);
  }
  double unused = 0.0;
  add_products(change, change, change, size, products.back(), unused);
}

Anderson::Weights Anderson::best_weights(std::span<const double> products) const {
  using Matrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, 0, most_depth, most_depth>;
  using Vector = Eigen::Matrix<double, Eigen::Dynamic, 1, 0, most_depth, 1>;
  constexpr double ridge = 1e-4;  // nearly parallel columns would else get huge, opposite weights
  Matrix matrix(columns_, columns_);
  Vector right_side(columns_);
  for (int row = 0; row < columns_; ++row) {
    for (int column = 0; column < columns_; ++column) matrix(row, column) = gram_[row][column];
    matrix(row, row) += ridge * gram_[row][row] + tiny;
    right_side(row) = products[row];
  }
  const Vector solution = matrix.llt().solve(right_side);
  Weights weights{};
  if (solution.allFinite()) std::copy_n(solution.data(), columns_, weights.begin());
  return weights;
}

void Anderson::apply(Track& track, const Weights& weights) const {
  if (!track.changes.empty()) {
    renew_oldest(track.changes);
    std::ranges::transform(track.change, track.changes.front().begin(), std::negate{});
  }
  // The oldest column gathers the step, and then takes the newest difference.
  const Index size = track.box.size();
  float* step = track.results.back().data();
  if (columns_ < depth_) {
    std::fill_n(step, size, 0.0F);
  } else {
    for_all(size, [step, weight = static_cast<float>(weights[depth_ - 1])](Index slot) { step[slot] *= -weight; });
  }
  for (int column = 1; column < std::min(columns_, depth_ - 1); ++column) {
    const float* result = track.results[column - 1].data();
    const auto weight = static_cast<float>(weights[column]);
    for_all(size, [step, result, weight](Index slot) { step[slot] -= weight * result[slot]; });
  }
  Field& value = *track.unknown->field;
  double* last = track.last.data();
  with_range(track.unknown->range, [&]<Unknown::Range range>() {
    track.for_each_place([&, weight = weights.front()](Index at, Index slot) {
      const double newest = value[at] - last[slot];
      last[slot] = value[at];
      value[at] = changed<range>(value[at], step[slot] - weight * newest);
      step[slot] = static_cast<float>(newest);
    });
  });
  renew_oldest(track.results);
}

void Anderson::mix() {
  const mesh::Timed timed("Anderson mixing");
  if (has_last_) columns_ = std::min(columns_ + 1, depth_);
  // Each column with the change, each with the newest column, and the change with itself.
  std::array<double, 2 * most_depth + 1> products{};
  for (Track& track : tracks_) record(track, products);
  layout_.sum(products);
  for (int row = columns_ - 1; row > 0; --row) std::copy_n(gram_[row - 1].begin(), columns_ - 1, &gram_[row][1]);
  for (int column = 0; column < columns_; ++column) gram_[0][column] = gram_[column][0] = products[most_depth + column];
  const double change = std::sqrt(products.back());
  if (columns_ > 0 && !(change < 2.0 * least_change_)) forget();
  least_change_ = columns_ == 0 ? change : std::min(least_change_, change);

  const Weights weights = columns_ > 0 ? best_weights(products) : Weights{};
  for (Track& track : tracks_) apply(track, weights);
  has_last_ = true;
}

}  // namespace kilnflow::solver
