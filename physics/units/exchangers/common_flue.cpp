#include "physics/units/exchangers/common_flue.hpp"

#include <algorithm>
#include <cmath>

#include "physics/units/exchangers/gas_flow.hpp"

namespace kilnflow::physics::exchangers {
namespace {

/// A chamber that discharges, and how long it has done so at time zero.
struct Source {
  const Discharge* discharge;
  double lead;
};

/// Sums the stretches of time over which the same chambers discharge.
class Recorder {
 public:
  void add(const std::vector<Source>& sources, double from, double to) {
    if (sources.empty() || to <= from) return;
    double mass_flow = 0.0;
    for (const Source& source : sources) mass_flow += source.discharge->mass_flow;
    const auto weight = [&](const Source& source) { return mass_flow > 0.0 ? source.discharge->mass_flow : 1.0; };
    const double weights = mass_flow > 0.0 ? mass_flow : static_cast<double>(sources.size());
    blend_ = {};
    for (const Source& source : sources) {
      for (std::size_t power = 0; power < blend_.low.size(); ++power) {
        blend_.low[power] += weight(source) / weights * source.discharge->thermo.low[power];
        blend_.high[power] += weight(source) / weights * source.discharge->thermo.high[power];
      }
    }
    constexpr int intervals = 60;
    for (int node = 0; node <= intervals; ++node) {
      const double time = std::lerp(from, to, static_cast<double>(node) / intervals);
      double enthalpy = 0.0, coldest = Thermo::highest_usable, hottest = 0.0;
      for (const Source& source : sources) {
        const double temperature = source.discharge->temperature(time + source.lead);
        enthalpy += weight(source) / weights * source.discharge->thermo.enthalpy(temperature);
        coldest = std::min(coldest, temperature);
        hottest = std::max(hottest, temperature);
      }
      const double temperature = temperature_between(blend_, enthalpy, coldest, hottest);
      swing_.history.push_back({time, mass_flow, temperature});
      const double duration = (node == 0 || node == intervals ? 0.5 : 1.0) * (to - from) / intervals;
      duration_ += duration;
      mass_ += duration * weights;
      enthalpy_ += duration * weights * enthalpy;
      swing_.time_mean += duration * temperature;
      swing_.flow_mean += duration * weights * temperature;
    }
  }

  [[nodiscard]] FlueSwing finish() && {
    swing_.least = swing_.greatest = swing_.history.front().temperature;
    for (const FlueSwing::Instant& instant : swing_.history) {
      swing_.least = std::min(swing_.least, instant.temperature);
      swing_.greatest = std::max(swing_.greatest, instant.temperature);
    }
    swing_.time_mean /= duration_;
    swing_.flow_mean /= mass_;
    swing_.mixed_temperature = temperature_between(blend_, enthalpy_ / mass_, swing_.least, swing_.greatest);
    return std::move(swing_);
  }

 private:
  FlueSwing swing_;
  Thermo blend_;  // the same in every stretch
  double duration_ = 0.0, mass_ = 0.0, enthalpy_ = 0.0;
};

}  // namespace

FlueSwing block_flue(const Discharge& stove, double flue_period, double blast_period) {
  // Round-off in a whole number of blast periods must not leave an instant with one stove more or fewer.
  const int always_firing = static_cast<int>(flue_period / blast_period + 1e-9);
  double shut_off = flue_period - always_firing * blast_period;
  if (always_firing > 0 && shut_off < 1e-9 * blast_period) shut_off = 0.0;
  std::vector<Source> firing;
  for (int index = 0; index <= always_firing; ++index) firing.push_back({&stove, index * blast_period});
  Recorder recorder;
  recorder.add(firing, 0.0, shut_off);
  firing.pop_back();
  recorder.add(firing, shut_off, blast_period);
  return std::move(recorder).finish();
}

FlueSwing sectional_flue(std::span<const Discharge> sections, double period) {
  std::vector<Source> sources;
  for (const Discharge& section : sections) sources.push_back({&section, 0.0});
  Recorder recorder;
  recorder.add(sources, 0.0, period);
  return std::move(recorder).finish();
}

}  // namespace kilnflow::physics::exchangers
