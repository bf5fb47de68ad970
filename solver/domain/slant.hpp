#pragma once

#include <optional>
#include <vector>

#include "solver/domain/problem.hpp"

namespace kilnflow::solver {

/// A smooth surface that follows no plane of the mesh: one side of a cone, a tapering stretch of the shell, or the
/// surface of a bed. Its reach, which is its radius or a bed's distance from the axis, is linear in z.
struct Slant {
  /// Stands for a solid, where the shell is narrower than the mesh.
  static constexpr int shell = -2;

  int solid = shell;
  Side side = Side::r_max;
  Span z;
  std::array<double, 2> reach{};  // at both ends
  double inwards = 1.0;           // +1 if the solid lies at the greater reach, else -1
  Centre centre;
  Span theta;
  double period = full_turn;
  std::optional<double> tilt;  // of a bed

  [[nodiscard]] double slope() const { return (reach[1] - reach[0]) / (z.to - z.from); }
  /// How far a point lies behind the surface and its continuation; negative in the gas.
  [[nodiscard]] double depth(const Point& point) const;
  /// The gradient of the depth, along z, r and theta.
  [[nodiscard]] std::array<double, 3> normal(const Point& point) const;
  /// To the nearest point between its ends.
  [[nodiscard]] double distance(const Point& point) const;

 private:
  [[nodiscard]] double reach_of(const Point& point) const;
};

/// Those of one solid follow each other.
[[nodiscard]] std::vector<Slant> slants_of(const Problem& problem);

}  // namespace kilnflow::solver
