#include "solver/domain/geometry.hpp"

#include <cmath>
#include <numbers>

#include "physics/numerics/root.hpp"

namespace kilnflow::solver {

bool Span::contains_angle(double angle, double period) const {
  if (!is_narrowed()) return true;
  const double past = angle - from;
  return past - period * std::floor(past / period) < to - from;
}

Point Centre::local(const Point& point, double period) const {
  if (r == 0.0) return point;
  const double apart = std::remainder(point[2] - theta, period);
  const double outwards = point[1] * std::cos(apart) - r;
  const double around = point[1] * std::sin(apart);
  return {point[0], std::hypot(outwards, around), theta + std::atan2(around, outwards)};
}

double Bed::surface_distance() const {
  const auto excess = [&](double half_angle) {
    return (half_angle - std::sin(half_angle) * std::cos(half_angle)) / std::numbers::pi - fill;
  };
  return std::cos(physics::find_root(excess, 0.0, std::numbers::pi));
}

}  // namespace kilnflow::solver
