#include "physics/units/kiln/lumps.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "physics/numerics/root.hpp"

namespace kilnflow::physics::kiln {
namespace {

constexpr int sizes_in_class = 16;
constexpr int table_points = 512;  // they give what is left to 1e-5

/// Each stands for an equal part of the class.
std::vector<double> diameters_of(const SizeClass& size) {
  const int count = size.largest > size.smallest ? sizes_in_class : 1;
  std::vector<double> diameters(count);
  for (int index = 0; index < count; ++index) {
    diameters[index] = std::lerp(size.smallest, size.largest, (index + 0.5) / count);
  }
  return diameters;
}

/// Those at which the front of some lump has made a whole number of equal steps.
std::vector<double> tabulated_soaks(const ShrinkingCore& core, const std::vector<SizeClass>& classes) {
  std::vector<double> soaks{0.0};
  for (const SizeClass& size : classes) {
    const std::vector<double> diameters = diameters_of(size);
    const int steps = std::max(table_points / static_cast<int>(diameters.size() * classes.size()), 4);
    for (const double diameter : diameters) {
      for (int step = 0; step < steps; ++step) soaks.push_back(core.soak(diameter, std::pow(1.0 * step / steps, 3)));
    }
  }
  std::ranges::sort(soaks);
  return soaks;
}

/// Of a class whose lumps have all had this soak.
double left_alike(const ShrinkingCore& core, const SizeClass& size, double soak) {
  const std::vector<double> diameters = diameters_of(size);
  double sum = 0.0;
  for (const double diameter : diameters) sum += core.left_after(diameter, soak);
  return sum / static_cast<double>(diameters.size());
}

/// The mean of `left(soak)` over lumps whose soaks are spread log-normally about their mean.
template <class Left>
double spread_mean(const Left& left, double soak, double spread) {
  if (spread == 0.0) return left(soak);
  constexpr int half = 48;
  constexpr double reach = 8.0;  // standard deviations
  double sum = 0.0;
  double weights = 0.0;
  for (int index = -half; index <= half; ++index) {
    const double deviation = reach * index / half;
    const double weight = std::exp(-0.5 * deviation * deviation);
    sum += weight * left(soak * std::exp(spread * (deviation - 0.5 * spread)));
    weights += weight;
  }
  return sum / weights;
}

}  // namespace

// The NASA polynomials of calcite, lime and CO2 (McBride, Gordon and Reno 1993), as their tangent at 900 degC. The
// 1.78 MJ/kg of the handbooks holds at 25 degC.
double ShrinkingCore::reaction_heat() const { return 1.674e6 - 190.0 * (front_temperature - celsius(900.0)); }

double ShrinkingCore::soak(double diameter, double left) const {
  const double radius = 0.5 * diameter;
  const double front = std::cbrt(left);  // over the radius
  const double through_shell = (1.0 - front * front) / 2.0 - (1.0 - left) / 3.0;
  return density * reaction_heat() * radius *
         ((1.0 - left) / (3.0 * heat_transfer) + radius * through_shell / conductivity);
}

double ShrinkingCore::left_after(double diameter, double soak_so_far) const {
  if (soak_so_far >= soak(diameter, 0.0)) return 0.0;
  const auto excess = [&](double front) { return soak(diameter, front * front * front) - soak_so_far; };
  return std::pow(find_root(excess, 0.0, 1.0, {.absolute = 1e-14}), 3);
}

Lumps::Lumps(const ShrinkingCore& core, std::vector<SizeClass> classes, double spread)
    : core_(core), classes_(std::move(classes)), spread_(spread) {
  std::vector<Table::Point> points;
  const auto tabulate = [&](const std::vector<double>& soaks, const auto& left_at) {
    points = {{0.0, 1.0}};
    for (const double soak_so_far : soaks) {
      const double left = left_at(soak_so_far);
      if (soak_so_far > points.back().first && left < points.back().second) points.emplace_back(soak_so_far, left);
    }
    left_by_soak_ = Table(points);
  };
  tabulate(tabulated_soaks(core_, classes_), [&](double soak_so_far) {
    double left = 0.0;
    for (const SizeClass& size : classes_) left += size.share * left_alike(core_, size, soak_so_far);
    return left;
  });
  if (spread > 0.0) {
    const double last = points.back().first * std::exp(spread * (6.0 + 0.5 * spread));
    const double first = 1e-2 * points[1].first;
    std::vector<double> soaks(table_points);
    for (int index = 0; index < table_points; ++index)
      soaks[index] = first * std::pow(last / first, index / (table_points - 1.0));
    tabulate(soaks, [&, alike = left_by_soak_](double soak_so_far) { return spread_mean(alike, soak_so_far, spread); });
  }
  std::ranges::reverse(points);
  for (Table::Point& point : points) std::swap(point.first, point.second);
  soak_by_left_ = Table(std::move(points));

  double surface = 0.0;
  for (const auto& [smallest, largest, share] : classes_) {
    surface += share * (largest > smallest ? std::log(largest / smallest) / (largest - smallest) : 1.0 / smallest);
  }
  sauter_diameter_ = 1.0 / surface;
}

double Lumps::left_in(const SizeClass& size, double soak_so_far) const {
  return spread_mean([&](double soak) { return left_alike(core_, size, soak); }, soak_so_far, spread_);
}

double Lumps::share_below(double diameter) const {
  double sum = 0.0;
  for (const auto& [smallest, largest, share] : classes_) {
    if (diameter > smallest) sum += share * (diameter >= largest ? 1.0 : (diameter - smallest) / (largest - smallest));
  }
  return sum;
}

}  // namespace kilnflow::physics::kiln
