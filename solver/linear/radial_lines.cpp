#include "solver/linear/radial_lines.hpp"

#include <cstring>

namespace kilnflow::solver {
namespace {

constexpr Index lanes = RadialLines::lanes;
using Bundle = RadialLines::Bundle;
using Pack = double __attribute__((vector_size(lanes * sizeof(double))));

Pack load(const double* from) {
  Pack pack;
  std::memcpy(&pack, from, sizeof pack);
  return pack;
}

// The factors only steer an iteration, and substitution in these matrices cancels nothing, so single precision serves.
using NarrowPack = float __attribute__((vector_size(lanes * sizeof(float))));

Pack load(const float* from) { return Pack{from[0], from[1], from[2], from[3]}; }

void store(float* to, Pack pack) {
  const NarrowPack narrow = __builtin_convertvector(pack, NarrowPack);
  std::memcpy(to, &narrow, sizeof narrow);
}

void store(double* to, Pack pack) { std::memcpy(to, &pack, sizeof pack); }

Pack gather(const double* from, const Bundle& lines) {
  return Pack{from[lines[0]], from[lines[1]], from[lines[2]], from[lines[3]]};
}

KILNFLOW_VECTORISED void factorise_bundles(const Stencil matrix, std::span<const Bundle> bundles, int length,
                                           float* factors) {
  for (const Bundle lines : bundles) {
    Pack upper{};
    for (int r = 0; r < length; ++r, factors += 3 * lanes) {
      const Pack lower = gather(matrix.lower[along_r] + r, lines);
      const Pack inverse_pivot = 1.0 / (gather(matrix.centre + r, lines) - lower * upper);
      upper = gather(matrix.upper[along_r] + r, lines) * inverse_pivot;
      store(factors, inverse_pivot);
      store(factors + lanes, lower * inverse_pivot);
      store(factors + 2 * lanes, upper);
    }
  }
}

void substitute(const float* factors, int length, const double* right_side, const Bundle rows, double* forward,
                double* x, const Bundle lines) {
  Pack value{};
  for (Index r = 0; r < length; ++r) {
    const float* factor = factors + 3 * lanes * r;
    value = load(factor + lanes) * value + gather(right_side + r, rows) * load(factor);
    store(forward + lanes * r, value);
  }
  value = Pack{};
  for (Index r = length - 1; r >= 0; --r) {
    value = load(factors + 3 * lanes * r + 2 * lanes) * value + load(forward + lanes * r);
    for (int lane = 0; lane < lanes; ++lane) x[lines[lane] + r] = value[lane];
  }
}

void add_neighbours(const Stencil& matrix, const Box& box, Direction direction, Index line, const double* x,
                    const double* from, double* to) {
  const double* lower = matrix.lower[direction] + line;
  const double* upper = matrix.upper[direction] + line;
  const double* below = x + line - box.stride[direction];
  const double* above = x + line + box.stride[direction];
  const int length = box.count(along_r);
  KILNFLOW_INDEPENDENT
  for (int r = 0; r < length; ++r) to[r] = from[r] + lower[r] * below[r] + upper[r] * above[r];
}

}  // namespace

std::vector<Bundle> RadialLines::marching(std::span<const Index> lines) {
  const std::size_t steps = (lines.size() + lanes - 1) / lanes;
  std::vector<Bundle> bundles(steps);
  for (std::size_t step = 0; step < steps; ++step) {
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      const std::size_t line = lane * steps + step;
      bundles[step][lane] = lines[line < lines.size() ? line : step];
    }
  }
  return bundles;
}

RadialLines::RadialLines(std::size_t bundles, int length)
    : factors_(3 * lanes * bundles * length), rows_(lanes * length), forward_(lanes * length) {}

void RadialLines::factorise(const Stencil& matrix, const Box& box, std::span<const Bundle> bundles) {
  matrix_ = matrix;
  box_ = box;
  bundles_ = bundles;
  factorise_bundles(matrix, bundles, box.count(along_r), factors_.data());
}

KILNFLOW_VECTORISED void RadialLines::sweep(const Field& right_side, Field& x, Order order) {
  const int length = box_.count(along_r);
  const Bundle rows{0, length, Index{2} * length, Index{3} * length};
  for (std::size_t step = 0; step < bundles_.size(); ++step) {
    const std::size_t bundle = order == Order::forward ? step : bundles_.size() - 1 - step;
    for (int lane = 0; lane < lanes; ++lane) {
      const Index line = bundles_[bundle][lane];
      const Index last = line + length - 1;
      double* row = &rows_[rows[lane]];
      add_neighbours(matrix_, box_, along_z, line, x.data(), right_side.data() + line, row);
      if (matrix_.lower[along_theta] != nullptr) add_neighbours(matrix_, box_, along_theta, line, x.data(), row, row);
      row[0] += matrix_.lower[along_r][line] * x[line - 1];
      row[length - 1] += matrix_.upper[along_r][last] * x[last + 1];
    }
    substitute(&factors_[bundle * 3 * lanes * length], length, rows_.data(), rows, forward_.data(), x.data(),
               bundles_[bundle]);
  }
}

KILNFLOW_VECTORISED void RadialLines::solve_alone(const Field& right_side, Field& x) {
  const int length = box_.count(along_r);
  for (std::size_t bundle = 0; bundle < bundles_.size(); ++bundle) {
    substitute(&factors_[bundle * 3 * lanes * length], length, right_side.data(), bundles_[bundle], forward_.data(),
               x.data(), bundles_[bundle]);
  }
}

}  // namespace kilnflow::solver
