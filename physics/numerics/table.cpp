#include "physics/numerics/table.hpp"

#include <algorithm>
#include <cmath>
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

double Table::mean(double from, double to) const {
  return from == to ? (*this)(from) : integral(from, to) / (to - from);
}

double Table::reach(double from, double amount) const {
  const auto count = std::ssize(points_);
  const auto above = std::ranges::upper_bound(points_, from, {}, &Point::first) - points_.begin();
  const int direction = amount < 0.0 ? -1 : 1;
  double left = std::abs(amount);
  Point here{from, (*this)(from)};
  for (auto next = amount < 0.0 ? above - 1 : above; next >= 0 && next < count; next += direction) {
    const Point& end = points_[next];
    const double width = std::abs(end.first - here.first);
    const double piece = 0.5 * width * (here.second + end.second);
    if (left < piece) {  // the root of a quadratic, in the form that survives a level piece
      const double last = std::sqrt(here.second * here.second + 2.0 * left * (end.second - here.second) / width);
      return here.first - from + direction * 2.0 * left / (here.second + last);
    }
    left -= piece;
    here = end;
  }
  return here.first - from + direction * left / here.second;
}

}  // namespace kilnflow::physics
