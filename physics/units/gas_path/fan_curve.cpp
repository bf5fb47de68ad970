#include "physics/units/gas_path/fan_curve.hpp"

#include <algorithm>
#include <boost/math/interpolators/cubic_hermite.hpp>
#include <cmath>
#include <complex>
#include <limits>

#include "physics/numerics/root.hpp"

namespace kilnflow::physics::gas_path {
namespace {

/// Within three times the secant, a cubic stays monotone (Fritsch and Carlson 1980).
double limited(double slope, double secant) {
  return std::clamp(slope, std::min(3.0 * secant, 0.0), std::max(3.0 * secant, 0.0));
}

std::vector<double> slopes_at(const std::vector<Table::Point>& points) {
  const auto width = [&](std::size_t piece) { return points[piece + 1].first - points[piece].first; };
  const auto secant = [&](std::size_t piece) {
    return (points[piece + 1].second - points[piece].second) / width(piece);
  };
  const std::size_t last = points.size() - 1;
  std::vector<double> slopes(points.size(), secant(0));
  for (std::size_t point = 1; point < last; ++point) {
    const double before = secant(point - 1), after = secant(point);
    const double bend = (after - before) / (width(point - 1) + width(point));
    slopes[point] = limited(limited(before + bend * width(point - 1), before), after);  // level at a peak
    if (point == 1) slopes.front() = limited(before - bend * width(0), before);
    if (point + 1 == last) slopes.back() = limited(after + bend * width(point), after);
  }
  return slopes;
}

}  // namespace

FanCurve::FanCurve(std::vector<Table::Point> points) : points_(std::move(points)) {
  std::vector<double> flows, rises;
  for (const auto& [flow, rise] : points_) {
    flows.push_back(flow);
    rises.push_back(rise);
  }
  const boost::math::interpolators::cubic_hermite<std::vector<double>> cubic(std::move(flows), std::move(rises),
                                                                             slopes_at(points_));
  rise_ = cubic;
  slope_ = [cubic](double flow) { return cubic.prime(flow); };
}

FanCurve FanCurve::scaled(double speed, double density) const {
  std::vector<Table::Point> points = points_;
  for (auto& [flow, rise] : points) {
    flow *= speed;
    rise *= speed * speed * density;
  }
  return FanCurve(points);
}

// Round-off may put the flow just outside.
double FanCurve::rise(double flow) const { return rise_(std::clamp(flow, least_flow(), greatest_flow())); }
double FanCurve::slope(double flow) const { return slope_(std::clamp(flow, least_flow(), greatest_flow())); }

double FanCurve::last_flow_with(const std::function<double(double)>& excess) const {
  constexpr int samples = 16;  // in each piece, which may hold two crossings
  double above = greatest_flow();
  if (excess(above) >= 0.0) return above;
  for (std::size_t piece = points_.size() - 1; piece-- > 0;) {
    for (int sample = samples; sample-- > 0;) {
      const double flow = std::lerp(points_[piece].first, points_[piece + 1].first, 1.0 * sample / samples);
      if (excess(flow) >= 0.0) return find_root(excess, flow, above);
      above = flow;
    }
  }
  return std::numeric_limits<double>::quiet_NaN();
}

double FanCurve::surge_flow() const {
  return std::fmax(last_flow_with([&](double flow) { return slope(flow); }), least_flow());
}

double FanCurve::flow_against(const std::function<double(double)>& needed) const {
  return last_flow_with([&](double flow) { return rise(flow) - needed(flow); });
}

Surge surge_of(const Plenum& plenum, double density, double sound_speed, double fan_slope, double system_slope) {
  const double inertance = density * plenum.duct_length / plenum.duct_area;
  const double compliance = plenum.volume / (density * sound_speed * sound_speed);
  const double undamping_slope = inertance / (system_slope * compliance);
  const double damping = (undamping_slope - fan_slope) / (2.0 * inertance);
  const double stiffness = (system_slope - fan_slope) / (system_slope * compliance * inertance);
  const std::complex<double> root = std::sqrt(std::complex<double>(damping * damping - stiffness));
  return {std::min(system_slope, undamping_slope), root.real() - damping, std::abs(root.imag())};
}

}  // namespace kilnflow::physics::gas_path
