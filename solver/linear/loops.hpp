#pragma once

#include <algorithm>
#include <array>
#include <numeric>

#include "mesh/grid.hpp"
#include "physics/numerics/vectorise.hpp"

// The hot loops. A body must not read what it writes at another radial position: that is what lets it vectorise.
#ifdef __clang__
#define KILNFLOW_INDEPENDENT _Pragma("clang loop vectorize(assume_safety)")
#else
#define KILNFLOW_INDEPENDENT _Pragma("GCC ivdep")
#endif

namespace kilnflow::solver {

using mesh::along_r;
using mesh::along_theta;
using mesh::along_z;
using mesh::At;
using mesh::Box;
using mesh::Direction;
using mesh::Field;
using mesh::Grid;
using mesh::Index;
using mesh::Metric;
using mesh::NarrowField;

template <class Body>
KILNFLOW_VECTORISED void for_each(const Box box, const Body body) {
  const int end = box.high[along_r];
  for (int z = box.low[along_z]; z < box.high[along_z]; ++z) {
    for (int theta = box.low[along_theta]; theta < box.high[along_theta]; ++theta) {
      KILNFLOW_INDEPENDENT
      for (int r = box.low[along_r]; r < end; ++r) body(box.at(z, r, theta));
    }
  }
}

/// Over a whole field, ghosts included.
template <class Body>
KILNFLOW_VECTORISED void for_all(const Index size, const Body body) {
  KILNFLOW_INDEPENDENT
  for (Index index = 0; index < size; ++index) body(index);
}

/// The sum of the body's results on this rank. Partial sums by radial position keep the loop free of a reduction.
template <class Body>
KILNFLOW_VECTORISED double sum_over(const Box box, const Body body) {
  constexpr int chunk = 128;
  std::array<double, chunk> partial{};
  for (int z = box.low[along_z]; z < box.high[along_z]; ++z) {
    for (int theta = box.low[along_theta]; theta < box.high[along_theta]; ++theta) {
      for (int first = box.low[along_r]; first < box.high[along_r]; first += chunk) {
        const int end = std::min(first + chunk, box.high[along_r]);
        KILNFLOW_INDEPENDENT
        for (int r = first; r < end; ++r) partial[r - first] += body(box.at(z, r, theta));
      }
    }
  }
  return std::accumulate(partial.begin(), partial.begin() + std::min(chunk, box.count(along_r)), 0.0);
}

// By value, unlike std::max and std::min, whose references can keep a loop from vectorising.
inline double larger(double a, double b) { return a < b ? b : a; }
inline double smaller(double a, double b) { return b < a ? b : a; }
inline double square(double a) { return a * a; }
inline double blend(double lower, double upper, double upper_share) { return lower + upper_share * (upper - lower); }

/// Keeps 0/0 at zero without a branch; its square is still a normal number.
inline constexpr double tiny = 1e-100;

}  // namespace kilnflow::solver
