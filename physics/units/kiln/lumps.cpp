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

Lumps::Lumps(const ShrinkingCore& core, std::vector<SizeClass> classes) : core_(core), classes_(std::move(classes)) {
  std::vector<Table::Point> points{{0.0, 1.0}};
  for (const double soak_so_far : tabulated_soaks(core_, classes_)) {
    double left = 0.0;
    for (const SizeClass& size : classes_) left += size.share * left_in(size, soak_so_far);
    if (soak_so_far > points.back().first && left < points.back().second) points.emplace_back(soak_so_far, left);
  }
  left_by_soak_ = Table(points);
  std::ranges::reverse(points);
  for (Table::Point& point : points) std::swap(point.first, point.second);
  soak_by_left_ = Table(std::move(points));
}

double Lumps::left_in(const SizeClass& size, double soak_so_far) const {
  const std::vector<double> diameters = diameters_of(size);
  double sum = 0.0;
  for (const double diameter : diameters) sum += core_.left_after(diameter, soak_so_far);
  return sum / static_cast<double>(diameters.size());
}

double Lumps::sauter_diameter() const {
  double surface = 0.0;
  for (const auto& [smallest, largest, share] : classes_) {
    surface += share * (largest > smallest ? std::log(largest / smallest) / (largest - smallest) : 1.0 / smallest);
  }
  return 1.0 / surface;
}

double Lumps::share_below(double diameter) const {
  double sum = 0.0;
  for (const auto& [smallest, largest, share] : classes_) {
    if (diameter > smallest) sum += share * (diameter >= largest ? 1.0 : (diameter - smallest) / (largest - smallest));
  }
  return sum;
}

}  // namespace kilnflow::physics::kiln
