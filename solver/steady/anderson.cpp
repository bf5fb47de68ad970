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

/// The inverse of the step in pseudo-time, over the relative change: a step may move the state by about a quarter.
constexpr double inertia_per_change = 4.0;
constexpr double ridge = 1e-4;             // nearly parallel columns would else get huge, opposite weights
constexpr int fewest_sampled_layers = 40;  // along z, of those from which the weights are found
constexpr Index block_size = 1024;         // so short that its sums lose nothing in single precision

KILNFLOW_VECTORISED double product(const float* a, const float* b, Index size) {
  float sum = 0.0F;
#pragma omp simd reduction(+ : sum) simdlen(32)
  for (Index index = 0; index < size; ++index) sum += a[index] * b[index];
  return sum;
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

Anderson::Anderson(const mesh::Layout& layout, const std::vector<Unknown>& unknowns, int depth)
    : layout_(layout), depth_(depth), block_(depth, Column(block_size)) {
  const int spacing = std::max(layout.partition().cells(along_z) / fewest_sampled_layers, 1);
  for (const Unknown& unknown : unknowns) {
    if (!unknown.is_mixed) continue;
    const Box box = unknown.normal ? layout.faces(*unknown.normal) : layout.cells();
    Track& track = tracks_.emplace_back(Track{.unknown = unknown,
                                              .box = box,
                                              .last = std::vector<double>(box.size()),
                                              .results = std::vector<Column>(depth - 1, Column(box.size())),
                                              .first_layer = (spacing - layout.start(along_z) % spacing) % spacing,
                                              .spacing = spacing});
    if (!std::isfinite(unknown.floor)) continue;
    track.change.resize(track.samples().size());
    track.changes.assign(depth, track.change);
    track.moves = track.changes;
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
    const Field& value = *track.unknown.field;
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
  archive.restart_state("mixing/columns", columns_);
  archive.restart_state("mixing/has_last", has_last_);
  int count = 0;
  const auto serialise_next = [&](auto& values) { archive.restart_state(fmt::format("mixing/{}", count++), values); };
  for (Track& track : tracks_) {
    serialise_next(track.last);
    serialise_next(track.change);
    for (std::vector<Column>* columns : {&track.results, &track.changes, &track.moves}) {
      for (Column& column : *columns) serialise_next(column);
    }
  }
}

double Anderson::record() {
  std::array<double, 2> squares_and_count{};
  for (Track& track : tracks_) {
    if (track.changes.empty()) continue;
    const Field& after = *track.unknown.field;
    const double* last = track.last.data();
    float* difference = track.changes.front().data();  // so far, minus the change before
    float* move = track.moves.front().data();
    float* change = track.change.data();
    track.for_each_sample([&, floor = track.unknown.floor](Index at, Index slot, Index sample) {
      const double before = last[slot] + change[sample];
      const double per_size = 1.0 / (0.5 * (std::abs(before) + std::abs(after[at])) + floor + tiny);
      change[sample] = static_cast<float>((after[at] - before) * per_size);
      move[sample] = static_cast<float>((after[at] - last[slot]) * per_size);
      difference[sample] += change[sample];
    });
    const Index size = std::ssize(track.change);
    for (Index first = 0; first < size; first += block_size) {
      squares_and_count[0] += product(change + first, change + first, std::min(block_size, size - first));
    }
    squares_and_count[1] += static_cast<double>(size);
  }
  layout_.sum(squares_and_count);
  return std::sqrt(squares_and_count[0] / (squares_and_count[1] + tiny));
}

// With the change f, and the differences dF of the changes and dG of the results, the step is s = f - dG w, and the
// change there would be f - dF w. The weights w make that `inertia` times s, as nearly as they can.
Anderson::Weights Anderson::best_weights(double inertia) {
  using Matrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, 0, most_depth, most_depth + 1>;
  using Vector = Eigen::Matrix<double, Eigen::Dynamic, 1, 0, most_depth, 1>;
  Matrix sums = Matrix::Zero(columns_, columns_ + 1);  // the normal equations' lower half, and their right side
  for (const Track& track : tracks_) {
    for (Index first = 0; first < std::ssize(track.change); first += block_size) {
      const Index size = std::min(block_size, std::ssize(track.change) - first);
      for (int row = 0; row < columns_; ++row) {
        float* own = block_[row].data();
        for_all(size, [own, change = track.changes[row].data() + first, move = track.moves[row].data() + first,
                       share = static_cast<float>(inertia)](Index at) { own[at] = change[at] - share * move[at]; });
        for (int column = 0; column <= row; ++column) sums(row, column) += product(own, block_[column].data(), size);
        sums(row, columns_) += (1.0 - inertia) * product(own, track.change.data() + first, size);
      }
    }
  }
  layout_.sum(std::span(sums.data(), sums.size()));
  for (int row = 0; row < columns_; ++row) sums(row, row) += ridge * sums(row, row) + tiny;
  const Vector solution = Matrix(sums.leftCols(columns_)).llt().solve(Vector(sums.col(columns_)));
  Weights weights{};
  if (solution.allFinite()) std::copy_n(solution.data(), columns_, weights.begin());
  return weights;
}

void Anderson::apply(Track& track, const Weights& weights) const {
  if (!track.changes.empty()) {
    renew_oldest(track.changes);
    renew_oldest(track.moves);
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
  Field& value = *track.unknown.field;
  double* last = track.last.data();
  with_range(track.unknown.range, [&]<Unknown::Range range>() {
    track.for_each_place([&, weight = weights.front()](Index at, Index slot) {
      // A positive unknown spans decades, so it is mixed as its logarithm, in Pade's form, and at most doubled.
      constexpr bool is_relative = range == Unknown::Range::positive;
      const double newest = (value[at] - last[slot]) / (is_relative ? 0.5 * (value[at] + last[slot]) + tiny : 1.0);
      const double change = step[slot] - weight * newest;
      last[slot] = value[at];
      if constexpr (is_relative) {
        const double bounded = smaller(larger(change, -2.0 / 3.0), 2.0 / 3.0);
        value[at] *= (2.0 + bounded) / (2.0 - bounded);
      } else {
        value[at] = changed<range>(value[at], change);
      }
      step[slot] = static_cast<float>(newest);
    });
  });
  renew_oldest(track.results);
}

void Anderson::mix() {
  const mesh::Timed timed("Anderson mixing");
  if (has_last_) columns_ = std::min(columns_ + 1, depth_);
  const double stiffness = inertia_per_change * record();
  const double inertia = stiffness / (1.0 + stiffness);  // at one, the step is the plain iteration's
  const Weights weights = columns_ > 0 ? best_weights(inertia) : Weights{};
  for (Track& track : tracks_) apply(track, weights);
  has_last_ = true;
}

}  // namespace kilnflow::solver
