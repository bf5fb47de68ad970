#include "physics/turbulence/wall_profile.hpp"

#include <algorithm>
#include <cmath>

#include "physics/turbulence/wall_laws.hpp"

namespace kilnflow::physics {
namespace {

/// dT+/dy+ in air. The difference that the leak makes hardly changes from one gas to another.
double temperature_slope(double eddy_ratio, double leak) {
  constexpr double molecular = 1.0 / 0.71;
  return 1.0 / (molecular + eddy_diffusivity(eddy_ratio, molecular, 0.8, leak));
}

}  // namespace

WallProfile::WallProfile(EddyRatio eddy_ratio) : eddy_ratio_(eddy_ratio) {
  constexpr int substeps = 4;
  double gradient = 1.0;
  for (std::size_t node = 1; node < points_.size(); ++node) {
    Point& point = points_[node] = points_[node - 1];
    for (int substep = 0; substep < substeps; ++substep) {
      const double from = std::expm1(step * (static_cast<double>(node - 1) + 1.0 * substep / substeps));
      const double to = std::expm1(step * (static_cast<double>(node - 1) + (substep + 1.0) / substeps));
      gradient = slope(0.5 * (from + to), point.u_plus + 0.5 * (to - from) * gradient);
      point.u_plus += (to - from) * gradient;
      point.sublayer += (to - from) * gradient * gradient;
      const double ratio = 1.0 / gradient - 1.0;
      point.leaked += (to - from) * (temperature_slope(ratio, eddy_leak) - temperature_slope(ratio, 0.0));
    }
  }
  // Nothing is missed in the logarithmic layer, and the table's last piece must not make it seem so.
  for (std::size_t node = 1; node < 3 * points_.size() / 4; ++node) {
    points_[node].missed = missed_rise(std::expm1(step * static_cast<double>(node)));
  }
}

WallProfile::Point WallProfile::operator()(double y_plus) const {
  if (!(y_plus > step)) return {y_plus, y_plus, 0.0, 0.0};
  const double position = std::log1p(y_plus) / step;
  const auto below = static_cast<std::size_t>(std::min(position, static_cast<double>(points_.size() - 2)));
  const double share = position - static_cast<double>(below);
  return {std::lerp(points_[below].u_plus, points_[below + 1].u_plus, share),
          std::lerp(points_[below].sublayer, points_[below + 1].sublayer, share),
          std::lerp(points_[below].missed, points_[below + 1].missed, share),
          std::lerp(points_[below].leaked, points_[below + 1].leaked, share)};
}

/// Between centres at y and 3 y a mesh takes the mean of their viscosities, which in the buffer layer is far above the
/// harmonic mean that the profile obeys. What it misses of a plain logarithm, ln 3 - 1, is left alone, as it is by
/// every wall function.
double WallProfile::missed_rise(double y_plus) const {
  const double first = (*this)(y_plus).u_plus;
  const double second = (*this)(3.0 * y_plus).u_plus;
  const double discrete = 4.0 * y_plus / (1.0 / slope(y_plus, first) + 1.0 / slope(3.0 * y_plus, second));
  return std::max(second - first - discrete - (1.0 - slope(y_plus, first)) * (std::log(3.0) - 1.0) / kappa, 0.0);
}

double damped_length(double y_plus) {
  constexpr double a = 30.0;
  const double scale = a - y_plus * y_plus / (4.0 * a);
  return kappa * y_plus * (scale > 0.0 ? -std::expm1(-y_plus / scale) : 1.0);
}

double eddy_ratio_of(double length) { return 2.0 * length * length / (1.0 + std::sqrt(1.0 + 4.0 * length * length)); }

const WallProfile& mixing_length_profile() {
  static const WallProfile table([](double y_plus, double) { return eddy_ratio_of(damped_length(y_plus)); });
  return table;
}

const WallProfile& spalding_profile() {
  static const WallProfile table([](double, double u_plus) {
    constexpr double intercept = 5.0;
    const double x = kappa * u_plus;
    return kappa * std::exp(-kappa * intercept) * std::max(std::expm1(x) - x - 0.5 * x * x, 0.0);
  });
  return table;
}

}  // namespace kilnflow::physics
