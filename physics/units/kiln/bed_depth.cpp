#include "physics/units/kiln/bed_depth.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace kilnflow::physics::kiln {
namespace {

constexpr double stride = 0.15;  // of the length over which either term would double the depth
constexpr double settled = 1e-7;

double fill_at(double depth, double radius) {
  const double level = 1.0 - depth / radius;
  return (std::acos(level) - level * std::sqrt(1.0 - level * level)) / std::numbers::pi;
}

}  // namespace

double climb(const Stretch& stretch, double& depth) {
  const double radius = stretch.radius;
  const double piling = 1.5 * stretch.volume_flow * std::tan(stretch.repose) / stretch.rotation;
  const double running = std::tan(stretch.slope) / std::cos(stretch.repose);
  const auto pile = [&](double at) {
    const double squared = at * (2.0 * radius - at);  // half the chord
    return piling / (squared * std::sqrt(squared));
  };
  depth = std::min(depth, radius);
  double volume = 0.0;
  for (double left = stretch.length; left > 0.0;) {
    const double rise = pile(depth) - running;
    const bool stays = std::abs(rise) < settled * running || (depth == radius && rise > 0.0);
    const double step = stays ? left : std::min(left, stride * depth / (rise + 2.0 * running));
    const double middle = stays ? depth : std::min(depth + 0.5 * step * rise, radius);
    if (!stays) depth = std::min(depth + step * (pile(middle) - running), radius);
    volume += step * fill_at(middle, radius);
    left = step > 0.0 ? left - step : 0.0;
  }
  return volume / stretch.length;
}

double lay_bed(const Bed& bed, std::span<BedCell> cells, double level) {
  const Kiln& kiln = bed.kiln();
  if (kiln.fill) return level;
  for (auto cell = cells.rbegin(); cell != cells.rend() && !bed.is_in_chains(*cell); ++cell) {
    const BedState& first = cell->is_fresh() ? bed.material().feed() : cell->entering;
    const BedState& last = cell->is_fresh() ? first : cell->leaving;
    const double flow = 0.5 * bed.output() * (first.mass + last.mass) + cell->mean_dust();
    Stretch stretch{.radius = 0.5 * bed.bore(*cell),
                    .volume_flow = 2.0 * flow / (first.bulk_density + last.bulk_density),
                    .repose = 0.5 * (first.repose + last.repose),
                    .slope = kiln.slope,
                    .rotation = kiln.rotation};
    // At a step in the bore the surface stays level, unless the bed falls over it.
    double depth = std::max(stretch.radius - level, std::min(bed.grain(last), 0.1 * stretch.radius));
    const auto [begin, end] = std::minmax({kiln.from_discharge(cell->from), kiln.from_discharge(cell->to)});
    double reached = begin;
    double volume = 0.0;
    const auto climb_to = [&](double place) {
      stretch.length = place - std::exchange(reached, place);
      if (stretch.length > 0.0) volume += stretch.length * climb(stretch, depth);
    };
    for (const Dam& dam : kiln.dams) {
      if (dam.from_discharge < begin || dam.from_discharge >= end) continue;
      climb_to(dam.from_discharge);
      depth = std::max(depth, dam.height);
    }
    climb_to(end);
    cell->fill = volume / cell->length();
    level = stretch.radius - depth;
  }
  return level;
}

}  // namespace kilnflow::physics::kiln
