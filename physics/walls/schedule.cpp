#include "physics/walls/schedule.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <numbers>

namespace kilnflow::physics {
namespace {

constexpr double same_time = 1e-9;  // of the duration

/// The times after the start at which a step must end, and whether a schedule jumps there.
std::map<double, bool> stops_of(double duration, std::span<const Schedule> schedules) {
  std::map<double, bool> stops{{duration, false}};
  const double slack = same_time * duration;
  for (const Schedule& schedule : schedules) {
    const std::vector<Table::Point>& rows = schedule.values.points();
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const double time = rows[row].first;
      if (time <= slack || time >= duration) continue;
      const auto near = stops.lower_bound(time - slack);
      stops[near->first <= time + slack ? near->first : time] |= row > 0 && rows[row - 1].first == time;
    }
  }
  return stops;
}

}  // namespace

double Schedule::operator()(Instant instant) const {
  const double swing = period > 0.0 ? amplitude * std::cos(2.0 * std::numbers::pi * instant.time / period) : 0.0;
  return values(instant.in_cycle) + swing;
}

double Schedule::lowest() const {
  return std::ranges::min(values.points(), {}, &Table::Point::second).second - amplitude;
}

double Schedule::highest() const {
  return std::ranges::max(values.points(), {}, &Table::Point::second).second + amplitude;
}

Instant TimeStep::at(double share) const {
  const double in_cycle = std::min(std::lerp(from, to, share), to * (1.0 - 2.0 * same_time));
  return {cycle_start + in_cycle, in_cycle};
}

std::vector<TimeStep> time_steps(const Timing& timing, std::span<const Schedule> schedules, const StepRule& rule,
                                 std::size_t most) {
  double longest = timing.longest_step.value_or(timing.duration / rule.in_cycle);
  bool jumps_back = false;  // where a cycle ends
  for (const Schedule& schedule : schedules) {
    if (schedule.period > 0.0) longest = std::min(longest, schedule.period / rule.in_period);
    jumps_back = jumps_back || schedule.values(0.0) != schedule.values(timing.duration);
  }
  longest = std::min(longest, timing.duration);
  const std::map<double, bool> stops = stops_of(timing.duration, schedules);
  std::vector<TimeStep> steps;
  double calm = 0.0;  // s since the last jump
  for (int cycle = 0; cycle < timing.cycles; ++cycle) {
    double time = 0.0;
    for (const auto& [stop, jumps] : stops) {
      while (time < stop) {
        if (steps.size() == most) return {};
        const double wanted = std::min(longest, rule.first * longest + rule.growth * calm);
        const double count = std::ceil((stop - time) / wanted - 1e-6);
        const double next = count > 1.0 ? time + (stop - time) / count : stop;
        steps.push_back({cycle, cycle * timing.duration, time, next});
        calm += next - time;
        time = next;
      }
      if (jumps) calm = 0.0;
    }
    if (jumps_back) calm = 0.0;
  }
  return steps;
}

std::string too_many_steps_text(std::size_t most) {
  return fmt::format(
      "this takes more than {} steps; shorten the duration, take fewer cycles, or lengthen the time-step or the period",
      most);
}

std::string time_text(double seconds) {
  constexpr double minute = 60.0, hour = 3600.0;
  if (seconds < 2.0 * minute) return fmt::format("{:.3g} s", seconds);
  return seconds < hour ? fmt::format("{:.3g} min", seconds / minute) : fmt::format("{:.4g} h", seconds / hour);
}

void Crossing::sample(double time, double value) {
  if (!found_ && value >= 0.0) {
    found_ = last_ ? std::lerp(last_->first, time, last_->second / (last_->second - value)) : time;
  }
  last_ = {time, value};
}

double Crossing::time() const { return found_.value_or(std::numeric_limits<double>::quiet_NaN()); }

}  // namespace kilnflow::physics
