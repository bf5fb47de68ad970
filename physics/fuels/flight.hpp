#pragma once

#include <array>
#include <cmath>

namespace kilnflow::physics {

using Vector = std::array<double, 3>;  // along x, y and z

[[nodiscard]] inline double dot(const Vector& a, const Vector& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

[[nodiscard]] inline Vector between(const Vector& from, const Vector& to, double share) {
  return {from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1]),
          from[2] + share * (to[2] - from[2])};
}

/// Where a piece is, and how it moves.
struct Flight {
  Vector place{};
  Vector velocity{};

  [[nodiscard]] double slip(const Vector& gas) const {
    const Vector apart{gas[0] - velocity[0], gas[1] - velocity[1], gas[2] - velocity[2]};
    return std::sqrt(dot(apart, apart));
  }

  /// After a time in a uniform gas, at a constant rate of drag. This is exact, and so holds for a step of any length.
  [[nodiscard]] Flight after(double step, const Vector& gas, double drag_rate, const Vector& gravity) const {
    const double relaxing = -std::expm1(-drag_rate * step) / drag_rate;  // s
    Flight next;
    for (std::size_t axis = 0; axis < gas.size(); ++axis) {
      const double settled = gas[axis] + gravity[axis] / drag_rate;
      next.place[axis] = place[axis] + settled * step + (velocity[axis] - settled) * relaxing;
      next.velocity[axis] = velocity[axis] + (settled - velocity[axis]) * drag_rate * relaxing;
    }
    return next;
  }
};

}  // namespace kilnflow::physics
