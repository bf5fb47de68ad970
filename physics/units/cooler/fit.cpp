#include "physics/units/cooler/fit.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "physics/constants.hpp"
#include "physics/numerics/least_squares.hpp"

namespace kilnflow::physics {
namespace {

constexpr double widest_channel = 0.5;
constexpr double typical_mixing_length = 3.0;  // m; the middle of the search
constexpr int trials = 8;

/// `position` runs from 0 to 1 over the parameter's range.
void set(Cooler& cooler, CoolerFit::Parameter parameter, double position) {
  if (parameter == CoolerFit::Parameter::channel_width) {
    cooler.channel_width = widest_channel * position;
  } else {
    cooler.mixing_length = position < 1.0 ? typical_mixing_length * position / (1.0 - position) : Cooler::unlimited;
  }
}

double temperature_at(const std::string& outlet, const Cooler& cooler, const CoolerResult& result) {
  for (std::size_t index = 0; index < cooler.offtakes.size(); ++index) {
    if (cooler.offtakes[index].name == outlet) return result.offtakes[index].temperature;
  }
  if (outlet != "clinker" && outlet != "vent")
    throw UnitError("fit.outlet", "there is no such outlet; name an offtake, vent or clinker");
  return outlet == "vent" ? result.vent.temperature : result.clinker.temperature;
}

struct Sample {
  double position;
  double miss;  // K
};

/// Between two positions whose misses differ in sign. The slope is the secant through the last two trials.
double best_between(std::array<Sample, 2> last, const std::function<double(double)>& miss) {
  using Vector = LeastSquares::Vector;
  constexpr double close = 1e-6;  // K
  const auto [low, high] = last;
  const auto residuals = [&](const Vector& at) {
    if (at.front() != last[1].position) last = {last[1], {at.front(), miss(at.front())}};
    return Vector{last[1].miss};
  };
  const auto slopes = [&](const Vector& /*at*/) {
    return Vector{(last[1].miss - last[0].miss) / (last[1].position - last[0].position)};
  };
  if (std::abs(low.miss) < std::abs(high.miss)) last = {high, low};
  const LeastSquares problem{residuals, slopes, {low.position}, {high.position}, close * close};
  return least_squares(problem, {last[1].position}).at.front();
}

}  // namespace

Cooler fitted(Cooler cooler, const CoolerFit& fit, const CoolerFeed& feed, const CoolerProperties& properties) {
  double lowest = Cooler::unlimited;
  double highest = -Cooler::unlimited;
  UnitState state;
  const auto miss = [&](double position) {
    set(cooler, fit.parameter, position);
    const double reached = temperature_at(fit.outlet, cooler, solve(cooler, feed, properties, state));
    lowest = std::min(lowest, reached);
    highest = std::max(highest, reached);
    return reached - fit.temperature;
  };

  double before = NAN;  // until a trial succeeds
  std::optional<UnitError> failure;
  for (int trial = 0; trial <= trials; ++trial) {
    try {
      const double here = miss(1.0 * trial / trials);
      if (before * here <= 0.0) {
        const std::array ends{Sample{(trial - 1.0) / trials, before}, Sample{1.0 * trial / trials, here}};
        set(cooler, fit.parameter, best_between(ends, miss));
        return cooler;
      }
      before = here;
    } catch (const UnitError& error) {  // a section's own target may be out of reach in a part of the range
      failure = error;
      before = NAN;
    }
  }
  if (failure && lowest > highest) throw UnitError(*failure);
  const std::string range = fit.parameter == CoolerFit::Parameter::channel_width
                                ? fmt::format("channel widths from 0 to {:g}", widest_channel)
                                : "mixing lengths from 0 to plug flow";
  throw UnitError("fit.temperature",
                  fmt::format("{:g} degC cannot be reached at {}; {} give {:.1f} to {:.1f} degC{}",
                              fit.temperature - normal_temperature, fit.outlet, range, lowest - normal_temperature,
                              highest - normal_temperature,
                              failure ? ", and with some, " + failure->key() + " has no solution" : ""));
}

}  // namespace kilnflow::physics
