#include "physics/units/cooler/scaled_properties.hpp"

#include <cmath>

#include "physics/numerics/root.hpp"

namespace kilnflow::physics {
namespace {

/// The range of the tables in K. Equal inlets exchange nothing, but their flow still needs heat capacities.
double table_span(const CoolerFeed& feed) {
  constexpr double narrowest = 1e-3;
  const double span = feed.clinker_temperature - feed.air_temperature;
  return std::abs(span) < narrowest ? narrowest : span;
}

}  // namespace

ScaledProperties::Medium::Medium(const std::function<double(double)>& enthalpy, const CoolerFeed& feed)
    : enthalpy_(enthalpy),
      cold_(feed.air_temperature),
      hot_(feed.clinker_temperature),
      base_(enthalpy(cold_)),
      rise_(enthalpy(hot_) - base_) {
  const double span = table_span(feed);
  const double rise = enthalpy(cold_ + span) - base_;
  heat_capacity_ = rise / span;
  int next = 1;
  double below = 0.0;
  for (int node = 1; node <= intervals; ++node) {
    const double above = (enthalpy(cold_ + span * node / intervals) - base_) / rise * intervals;
    if (!(above > below && heat_capacity_ > 0.0)) {
      throw UnitError("", "an enthalpy falls as the temperature rises; keep the inlets within the range of the data");
    }
    for (; next < intervals && next <= above; ++next) {
      levels_[next] = (node - (above - next) / (above - below)) / intervals;
    }
    below = above;
  }
  levels_.back() = 1.0;
}

double ScaledProperties::Medium::temperature(double charge) const {
  const double target = base_ + charge * rise_;
  const auto lacking = [&](double t) { return (target - enthalpy_(t)) / heat_capacity_; };  // about K
  const int index = locate(charge).index;
  double found = std::lerp(cold_, hot_, level(charge));
  double inverse_slope = (levels_[index + 1] - levels_[index]) * intervals;
  constexpr double tolerance = 1e-10;  // K
  constexpr double longest_step = 10.0;
  if (follow_secants(lacking, found, inverse_slope, tolerance, longest_step)) {
    return std::clamp(found, std::min(cold_, hot_), std::max(cold_, hot_));
  }
  found = find_root(lacking, cold_, hot_);
  if (!std::isnan(found)) return found;
  return charge < 0.5 ? cold_ : hot_;  // round-off has put it beyond an inlet
}

double ScaledProperties::Medium::charge(double temperature) const { return (enthalpy_(temperature) - base_) / rise_; }

ScaledProperties::ScaledProperties(const CoolerProperties& properties, const CoolerFeed& feed, const PackedBed& bed)
    : clinker(properties.clinker_enthalpy, feed),
      air(properties.air_enthalpy, feed),
      cold_density(properties.air(feed.air_temperature).density) {
  factors_.reserve(intervals + 1);
  for (int node = 0; node <= intervals; ++node) {
    factors_.push_back(bed.of_air(properties.air(feed.air_temperature + table_span(feed) * node / intervals)));
  }
}

}  // namespace kilnflow::physics
