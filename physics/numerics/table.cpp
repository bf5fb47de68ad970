#include "physics/numerics/table.hpp"

#include <algorithm>
#include <stdexcept>

namespace kilnflow::physics {

Table::Table(std::vector<Point> points) : points_(std::move(points)) {
  if (points_.empty() || !std::ranges::is_sorted(points_, {}, &Point::first)) {
    throw std::invalid_argument("a table needs points in increasing order");
  }
}

double Table::operator()(double argument) const {
  const auto above = std::ranges::upper_bound(points_, argument, {}, &Point::first);
  if (above == points_.begin()) return above->second;
  if (above == points_.end()) return points_.back().second;
  const auto below = above - 1;
  return below->second + (above->second - below->second) * (argument - below->first) / (above->first - below->first);
}

double Table::integral(double from, double to) const {
  const double end = std::max(from, to);
  double start = std::min(from, to);
  double sum = 0.0;
  for (const Point& point : points_) {  // the midpoint rule is exact on each linear piece
    if (point.first <= start || point.first >= end) continue;
    sum += (point.first - start) * (*this)(0.5 * (start + point.first));
    start = point.first;
  }
  sum += (end - start) * (*this)(0.5 * (start + end));
  return to < from ? -sum : sum;
}

double Table::mean(double from, double to) const { return from == to ? (*this)(from) : integral(from, to) / (to - from); }

}  // namespace kilnflow::physics
