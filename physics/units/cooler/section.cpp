#include "physics/units/cooler/section.hpp"

#include <fmt/format.h>

#include <boost/math/tools/minima.hpp>
#include <cmath>

#include "physics/constants.hpp"
#include "physics/numerics/root.hpp"

namespace kilnflow::physics {
namespace {

using Function = std::function<double(double)>;

struct Search {
  double least, start, most;
};
constexpr Search heights{1e-3, 0.4, 5.0};  // m
constexpr Search airs{1e-3, 0.5, 20.0};    // Nm3/kg
constexpr double stride = 2.0;             // the factor between trials that look for a bracket
constexpr double first_stride = 1.01;      // from the solution before

/// Leaves the last evaluation at the root.
void settle_at_root(const Function& miss, const Bracket& bracket) { miss(close_in(miss, bracket, {.relative = 1e-8})); }

/// Finds the root of a function that rises, or returns false if it has none in the range. `last` is the root of the
/// solution before, or zero.
bool search(const Function& miss, const Search& range, double last) {
  double factor = last > 0.0 ? first_stride : stride;
  const double start = last > 0.0 ? std::clamp(last, range.least, range.most) : range.start;
  const Bracket bracket = find_bracket(miss, start, [&](double here, bool too_high) {
    const double next = too_high ? here / factor : here * factor;
    factor = std::min(std::pow(factor, 4), stride);
    return std::clamp(next, range.least, range.most);
  });
  if (bracket.holds_root) settle_at_root(miss, bracket);
  return bracket.holds_root;
}

void find_height_for_drop(Grate& grate, double air_flow, double target) {
  const auto drop = [&](double height) {
    grate.blow(air_flow, height);
    return grate.pressure_drop();
  };
  if (search([&](double height) { return drop(height) - target; }, heights, grate.height())) return;
  throw UnitError("pressure-drop",
                  fmt::format("a pressure drop of {:g} Pa cannot be reached with this air; beds from {:g} to {:g} m "
                              "deep give {:.1f} to {:.1f} Pa",
                              target, heights.least, heights.most, drop(heights.least), drop(heights.most)));
}

/// The clinker's outlet temperature as a target.
struct Cooling {
  const Grate& grate;
  const ScaledProperties::Medium& clinker;
  double temperature;

  /// Positive while the clinker is too near to its inlet temperature. With equal inlets it always is.
  [[nodiscard]] double miss() const {
    const double target = clinker.charge(temperature);
    return std::isfinite(target) ? grate.slices().back().mean - target : 1.0;
  }
  [[nodiscard]] double reached() const { return clinker.temperature(grate.slices().back().mean); }
  [[noreturn]] void refuse(const std::string& means, double one, double other) const {
    throw UnitError("clinker-temperature",
                    fmt::format("a clinker temperature of {:g} degC cannot be reached; {} {:.1f} to {:.1f} degC",
                                temperature - normal_temperature, means, std::min(one, other) - normal_temperature,
                                std::max(one, other) - normal_temperature));
  }
};

void find_air_for_temperature(Grate& grate, const Cooling& cooling, double height, const AirMeter& meter) {
  const auto surplus = [&](double air) {
    grate.blow(meter.mass_flow({air}), height);
    return -cooling.miss();
  };
  if (search(surplus, airs, grate.height() > 0.0 ? grate.air_flow() / meter.mass_flow({1.0}) : 0.0)) return;
  surplus(airs.least);
  const double with_least = cooling.reached();
  surplus(airs.most);
  cooling.refuse(fmt::format("with this bed height, {:g} to {:g} Nm3/kg of air give", airs.least, airs.most),
                 with_least, cooling.reached());
}

/// At a given pressure a deep bed passes too little air and a shallow one has too little surface, so a temperature is
/// met by two heights or by none. This takes the deeper bed.
void find_height_for_temperature(Grate& grate, const Cooling& cooling, double pressure_drop) {
  const auto miss = [&](double height) {
    grate.press(pressure_drop, height);
    return cooling.miss();
  };
  double best = heights.most;
  double at_best = miss(best);
  const bool attainable = at_best >= 0.0;
  const double with_deepest = cooling.reached();
  while (best > heights.least) {
    const double next = std::max(best / stride, heights.least);
    const double at_next = miss(next);
    if (attainable && at_next <= 0.0) return settle_at_root(miss, {next, best, true});
    if (at_next > at_best) break;
    best = next;
    at_best = at_next;
  }
  const double deeper = std::min(best * stride, heights.most);
  constexpr int bits = 12;
  const auto [coolest, at_coolest] =
      boost::math::tools::brent_find_minima(miss, std::max(best / stride, heights.least), deeper, bits);
  if (attainable && at_coolest <= 0.0) return settle_at_root(miss, {coolest, deeper, true});
  miss(coolest);
  cooling.refuse(fmt::format("with this pressure drop, beds from {:.2g} to {:g} m deep give", coolest, heights.most),
                 cooling.reached(), with_deepest);
}

}  // namespace

std::string specification_fault(const CoolerSection& section) {
  const int given = int{section.air.has_value()} + int{section.bed_height.has_value()} +
                    int{section.pressure_drop.has_value()} + int{section.clinker_temperature.has_value()};
  if (given != 2) {
    return fmt::format(
        "the section is {}-specified; give two of air, bed-height, pressure-drop and clinker-temperature, not {}",
        given > 2 ? "over" : "under", given);
  }
  if (section.air && section.clinker_temperature) {
    return "air and clinker-temperature together hardly fix the bed's height; replace one of them by bed-height or "
           "pressure-drop";
  }
  return {};
}

void meet_specification(Grate& grate, const CoolerSection& section, const ScaledProperties::Medium& clinker,
                        const AirMeter& meter, double slack) {
  if (section.clinker_temperature) {
    const Cooling cooling{grate, clinker, *section.clinker_temperature};
    if (section.bed_height) return find_air_for_temperature(grate, cooling, *section.bed_height, meter);
    return find_height_for_temperature(grate, cooling, *section.pressure_drop);
  }
  if (!section.air) return grate.press(*section.pressure_drop, *section.bed_height, slack);
  if (section.bed_height) return grate.blow(meter.mass_flow(*section.air), *section.bed_height, slack);
  find_height_for_drop(grate, meter.mass_flow(*section.air), *section.pressure_drop);
}

}  // namespace kilnflow::physics
