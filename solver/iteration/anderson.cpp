#include "solver/iteration/anderson.hpp"

#include <fmt/core.h>

#include <Eigen/Cholesky>
#include <cmath>

#include "mesh/timing.hpp"
#include "solver/discretisation/scalar_transport.hpp"
#include "solver/restart/archive.hpp"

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

float scaled_change(double before, double after, double floor) {
  return static_cast<float>(after - before) / static_cast<float>(0.5 * (std::abs(before) + std::abs(after)) + floor);
}

}  // namespace

Anderson::Anderson(const mesh::Layout& layout, const std::vector<Unknown>& unknowns, int depth)
    : layout_(layout), depth_(depth) {
  for (const Unknown& unknown : unknowns) {
    const Box box = unknown.normal ? layout.faces(*unknown.normal) : layout.cells();
    Box packed = box;
    packed.stride = {Index{box.count(along_r)} * box.count(along_theta), 1, box.count(along_r)};
    packed.origin = 0;
    const Column zeros(box.size());
    tracks_.push_back({.unknown = &unknown,
                       .box = box,
                       .packed = packed,
                       .before = std::vector<double>(box.size()),
                       .results = std::vector<Column>(depth, zeros),
                       .changes = std::vector<Column>(std::isfinite(unknown.floor) ? depth : 0, zeros)});
    scratch_.resize(std::max(scratch_.size(), zeros.size()));
  }
}

template <class Body>
void Anderson::Track::for_each_place(Body body) const {
  for_each(box, [body, packed = packed](At at) { body(at.index, packed.at(at.z, at.r, at.theta).index); });
}

void Anderson::remember() {
  const mesh::Timed timed("Anderson mixing");
  for (Track& track : tracks_) {
    const Field& value = *track.unknown->field;
    double* before = track.before.data();
    track.for_each_place([&](Index at, Index slot) { before[slot] = value[at]; });
  }
}

void Anderson::forget() {
  columns_ = 0;
  newest_ = -1;
}

void Anderson::keep(Archive& archive, bool remembers) {
  archive.memory("mixing/gram", gram_);
  archive.memory("mixing/columns", columns_);
  archive.memory("mixing/newest", newest_);
  archive.memory("mixing/least_change", least_change_);
  int count = 0;
  for (Track& track : tracks_) {
    if (remembers) archive.memory(fmt::format("mixing/{}", count++), track.before);
    for (Column& column : track.results) archive.memory(fmt::format("mixing/{}", count++), column);
    for (Column& column : track.changes) archive.memory(fmt::format("mixing/{}", count++), column);
  }
}

void Anderson::record(Track& track, std::span<double> products) {
  const Field& after = *track.unknown->field;
  const double* before = track.before.data();
  float* result = track.results[std::max(newest_, 0)].data();
  if (track.changes.empty()) {
    return track.for_each_place(
        [&](Index at, Index slot) { result[slot] += static_cast<float>(after[at] - before[slot]); });
  }
  const double floor = track.unknown->floor;
  float* difference = track.changes[std::max(newest_, 0)].data();
  float* change = scratch_.data();
  track.for_each_place([&](Index at, Index slot) {
    result[slot] += static_cast<float>(after[at] - before[slot]);
    change[slot] = scaled_change(before[slot], after[at], floor);
    difference[slot] += change[slot];
  });
  const Index size = track.box.size();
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

void Anderson::apply(Track& track, const Weights& weights, int next) {
  Field& value = *track.unknown->field;
  if (!track.changes.empty()) {
    float* difference = track.changes[next].data();
    const double* before = track.before.data();
    const double floor = track.unknown->floor;
    track.for_each_place(
        [&](Index at, Index slot) { difference[slot] = -scaled_change(before[slot], value[at], floor); });
  }
  float* step = scratch_.data();
  std::ranges::fill(scratch_, 0.0F);
  for (int column = 0; column < columns_; ++column) {
    const float* result = track.results[column].data();
    const auto weight = static_cast<float>(weights[column]);
    for_all(track.box.size(), [step, result, weight](Index slot) { step[slot] -= weight * result[slot]; });
  }
  float* result = track.results[next].data();
  with_range(track.unknown->range, [&]<Unknown::Range range>() {
    track.for_each_place([&](Index at, Index slot) {
      const double mixed = changed<range>(value[at], step[slot]);
      result[slot] = static_cast<float>(mixed - value[at]);
      value[at] = mixed;
    });
  });
}

void Anderson::mix() {
  const mesh::Timed timed("Anderson mixing");
  if (newest_ >= 0) columns_ = std::min(columns_ + 1, depth_);
  // Each column with the change, each with the newest column, and the change with itself.
  std::array<double, 2 * most_depth + 1> products{};
  for (Track& track : tracks_) record(track, products);
  layout_.sum(products);
  for (int column = 0; column < columns_; ++column) {
    gram_[newest_][column] = gram_[column][newest_] = products[most_depth + column];
  }
  const double change = std::sqrt(products.back());
  if (columns_ > 0 && !(change < 2.0 * least_change_)) forget();
  least_change_ = columns_ == 0 ? change : std::min(least_change_, change);

  const Weights weights = columns_ > 0 ? best_weights(products) : Weights{};
  newest_ = (newest_ + 1) % depth_;
  for (Track& track : tracks_) apply(track, weights, newest_);
}

}  // namespace kilnflow::solver
