#include "physics/combustion/beta_pdf.hpp"

#include <algorithm>
#include <boost/math/special_functions/beta.hpp>
#include <cmath>

namespace kilnflow::physics {
namespace {

namespace policies = boost::math::policies;
using NineDigits = policies::policy<policies::promote_double<false>, policies::digits10<9>>;

}  // namespace

BetaPdf::BetaPdf(double mean, double variance) : mean_(mean), variance_(variance) {
  const double largest = mean * (1.0 - mean);
  constexpr double near = 1e-9;
  if (!(largest > 1e-30 && variance > near * largest)) {
    variance_ = 0.0;
  } else if (variance > (1.0 - near) * largest) {
    variance_ = largest;
  } else {
    sum_ = largest / variance - 1.0;
    log_scale_ = std::lgamma(sum_) - std::lgamma(mean * sum_) - std::lgamma((1.0 - mean) * sum_) - std::log(sum_);
  }
}

BetaPdf::Moments BetaPdf::below(double fraction) const {
  const Moments whole{.mass = 1.0, .second = variance_};
  if (fraction <= 0.0) return {};
  if (fraction >= 1.0) return whole;
  const double rest = 1.0 - mean_;
  if (variance_ == 0.0) return fraction > mean_ ? whole : Moments{};
  if (sum_ == 0.0) return {rest, -mean_ * rest, mean_ * mean_ * rest};

  // The first moment is f (1 - f) times the density, over the sum of the exponents; the second follows by parts.
  const double exponent = log_scale_ + sum_ * (mean_ * std::log(fraction) + rest * std::log1p(-fraction));
  constexpr double in_the_tail = -23.0;
  if (exponent < in_the_tail + std::log(mean_ * rest)) return fraction > mean_ ? whole : Moments{};
  const double first = -std::exp(exponent);
  const double mass = boost::math::ibeta(mean_ * sum_, rest * sum_, fraction, NineDigits());
  return {mass, first, variance_ * mass + first * (sum_ * (fraction - mean_) + rest - mean_) / (sum_ + 1.0)};
}

void BetaPdf::weigh(std::span<const double> nodes, std::span<double> weights) const {
  std::ranges::fill(weights, 0.0);
  Moments lower;
  for (std::size_t node = 1; node < nodes.size(); ++node) {
    const double width = nodes[node] - nodes[node - 1];
    if (width <= 0.0) continue;
    const Moments upper = below(nodes[node]);
    const double mass = std::max(upper.mass - lower.mass, 0.0);
    const double at_end = std::clamp((upper.first - lower.first + mass * (mean_ - nodes[node - 1])) / width, 0.0, mass);
    weights[node - 1] += mass - at_end;
    weights[node] += at_end;
    lower = upper;
  }
}

std::array<BetaPdf::Sample, 2> BetaPdf::sample(double from, const Moments& lower, double to,
                                               const Moments& upper) const {
  const double mass = upper.mass - lower.mass;
  if (!(mass > 0.0)) return {};
  const double shift = (upper.first - lower.first) / mass;
  const double centre = std::clamp(mean_ + shift, from, to);
  const double variance =
      std::min((upper.second - lower.second) / mass - shift * shift, (centre - from) * (to - centre));
  if (!(variance > 0.0)) return {Sample{centre, mass}, Sample{centre, 0.0}};
  const double down = std::min(std::max(std::sqrt(variance), variance / (to - centre)), centre - from);
  const double up = variance / down;
  return {Sample{centre - down, mass * up / (up + down)}, Sample{centre + up, mass * down / (up + down)}};
}

}  // namespace kilnflow::physics
