#include "physics/flame/similar_flame.hpp"

#include <cmath>
#include <numbers>

namespace kilnflow::physics {
namespace {

constexpr double schmidt = 0.75;
constexpr double exponent = 2.0 * schmidt;
constexpr double narrowness = 7.9;  // eta over r/(x + x0)

double reach(const SimilarFlame& flame, double x) { return (x + flame.pole) / (flame.length() + flame.pole); }

/// 1 + eta^2
double widening(const SimilarFlame& flame, double x, double r) {
  const double eta = narrowness * r / (x + flame.pole);
  return 1.0 + eta * eta;
}

}  // namespace

double pole_distance(double nozzle_diameter, double density_ratio) {
  return 2.37 * nozzle_diameter * std::sqrt(density_ratio);
}

double entrained_air(double distance, double nozzle_diameter, double density_ratio) {
  return 0.322 * distance / (nozzle_diameter * std::sqrt(density_ratio));
}

double SimilarFlame::length() const { return pole * ((air_demand + 1.0) * (exponent + 1.0) - 1.0); }

double SimilarFlame::front_radius(double x) const {
  const double s = reach(*this, x);
  return s < 1.0 ? (x + pole) / narrowness * std::sqrt(std::pow(s, -1.0 / exponent) - 1.0) : 0.0;
}

double SimilarFlame::unburnt(double x) const {
  const double s = reach(*this, x);
  if (s >= 1.0) return 0.0;
  const double excess = (1.0 / s + exponent * std::pow(s, 1.0 / exponent)) / (exponent + 1.0) - 1.0;
  return (x + pole) / (air_demand * pole) * excess;
}

double SimilarFlame::mixture_fraction(double x, double r) const {
  return 1.0 / ((air_demand + 1.0) * reach(*this, x) * std::pow(widening(*this, x, r), exponent));
}

double SimilarFlame::speed(double x, double r, double momentum, double density) const {
  const double on_axis = 6.84 * std::sqrt(4.0 * momentum / (std::numbers::pi * density)) / (x + pole);
  return on_axis / std::pow(widening(*this, x, r), 2);
}

}  // namespace kilnflow::physics
