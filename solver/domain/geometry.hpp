#pragma once

#include <array>
#include <limits>
#include <numbers>
#include <optional>
#include <string>
#include <variant>

/// The shapes in a case. Seen from z-max, theta runs anticlockwise from the x axis, and y, at 90 degrees, is up.
namespace kilnflow::solver {

using Point = std::array<double, 3>;  // z, r, theta

inline constexpr double full_turn = 2.0 * std::numbers::pi;

/// Everything, unless narrowed. An interval of angles may start anywhere and is at most one turn long.
struct Span {
  double from = -std::numeric_limits<double>::infinity();
  double to = std::numeric_limits<double>::infinity();

  [[nodiscard]] bool is_narrowed() const { return to - from < std::numeric_limits<double>::infinity(); }
  [[nodiscard]] bool contains(double position) const { return from <= position && position <= to; }
  /// For a pattern that repeats after `period`.
  [[nodiscard]] bool contains_angle(double angle, double period) const;
};

/// An axis parallel to the domain's.
struct Centre {
  double r = 0.0;
  double theta = 0.0;

  /// The point in cylindrical coordinates around this axis, or around its nearest copy.
  [[nodiscard]] Point local(const Point& point, double period) const;
};

/// A body of revolution whose radii are linear in z: a pipe, a bluff body, a step, a cone, a quarl or a dam.
struct Ring {
  std::array<double, 2> inner{};  // at the solid's first and last z
  std::array<double, 2> outer{};
  Span theta;
  Centre centre;
};

/// The circular segment that a kiln's charge fills.
struct Bed {
  double fill = 0.0;  // share of the section
  double tilt = 0.0;  // the angle of repose, positive if a positive rotation has carried the bed up

  /// From the axis to the surface, over the kiln's radius.
  [[nodiscard]] double surface_distance() const;
};

struct Solid {
  std::string name;
  Span z;  // finite
  std::variant<Ring, Bed> shape;
  double rotation = 0.0;  // rad/s, of the faces that no boundary claims
};

}  // namespace kilnflow::solver
