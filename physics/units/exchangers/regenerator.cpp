#include "physics/units/exchangers/regenerator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "physics/numerics/dense_lu.hpp"
#include "physics/units/exchangers/correlations.hpp"
#include "physics/units/exchangers/period.hpp"

namespace kilnflow::physics::exchangers {
namespace {

constexpr double tolerance = 1e-10;  // of the bricks' levels
constexpr int most_cycles = 200;

double stored(const Bricks& bricks, const std::vector<double>& change) {
  return std::inner_product(change.begin(), change.end(), bricks.capacities.begin(), 0.0);
}

void warn_of_zones(const Regenerator& regenerator, const GasFlow& air, const GasFlow& flue,
                   std::vector<std::string>& warnings) {
  const double middle = 0.5 * (air.temperature + flue.temperature);
  double fourier = std::numeric_limits<double>::infinity();
  for (const CheckerZone& zone : regenerator.zones) {
    fourier = std::min(fourier, zone.fourier_number(std::min(regenerator.flue_period, regenerator.air_period), middle));
  }
  if (fourier < 0.1) {
    warnings.push_back(
        fmt::format("the bricks' Fourier number is {:.2g}; under 0.1 heat reaches only their skin, and one mean "
                    "temperature understates the swing of the outlets",
                    fourier));
  }
  const auto check_channels = [&](const FilmLaw& law, const GasFlow& flow, const char* name) {
    if (law.convection) return;
    const double hottest = std::max(air.temperature, flue.temperature);
    double least = std::numeric_limits<double>::infinity();
    for (const CheckerZone& zone : regenerator.zones) {
      if (!zone.balls) least = std::min(least, channel_reynolds(zone, flow, hottest));
    }
    if (least >= turbulent_tube_reynolds) return;
    warnings.push_back(
        fmt::format("the Reynolds number of the {} in the channels falls to {:.0f}, and the correlation holds from "
                    "8000; fit the heat transfer to a measured temperature",
                    name, least));
  };
  check_channels(regenerator.flue_film, flue, "flue gas");
  check_channels(regenerator.air_film, air, "air");
}

void warn_of_resolution(const Period& heating, const Period& cooling, std::vector<std::string>& warnings) {
  const auto [flue_length, flue_period] = heating.coarseness();
  const auto [air_length, air_period] = cooling.coarseness();
  const auto check = [&](double units, const char* part) {
    if (units <= 2.0) return;
    warnings.push_back(fmt::format(
        "a {0} spans {1:.3g} transfer units, and more than 2 smear the profiles; use more {0}s", part, units));
  };
  check(std::max(flue_length, air_length), "cell");
  check(std::max(flue_period, air_period), "step");
}

}  // namespace

// Repeating the cycle would take hundreds of rounds where the bricks store much. Instead, Newton's method finds the
// levels that a cycle leaves unchanged. Its derivatives hold the coefficients fixed, and are renewed only when progress
// slows. With constant properties the first step is exact.
Cycle cyclic_state(const Regenerator& regenerator, const GasFlow& air, const GasFlow& flue,
                   std::span<const double> levels) {
  const Bricks bricks(regenerator, {air.temperature, flue.temperature});
  Period heating(regenerator, bricks, flue, Period::Of::flue), cooling(regenerator, bricks, air, Period::Of::air);
  const int count = static_cast<int>(bricks.cells.size());
  std::vector<double> start(count), heated, change;
  for (int cell = 0; cell < count; ++cell)
    start[cell] = std::ssize(levels) == count ? levels[cell] : 1.0 - (cell + 0.5) / count;

  Cycle cycle{.cells = bricks.cells};
  DenseLu derivatives;
  bool stale = true;
  double last_step = std::numeric_limits<double>::infinity(), damping = 1.0;
  while (true) {
    ++cycle.cycles;
    change.assign(count, 0.0);
    heating.march(start, change);
    heated = change;
    cooling.march(start, change);
    if (stale) {
      std::vector<double> matrix(count * count, 0.0);
      heating.march_derivatives(matrix);
      cooling.march_derivatives(matrix);
      derivatives = DenseLu(std::move(matrix), count);
    }
    const bool balanced = std::abs(stored(bricks, change)) <= 1e-9 * stored(bricks, heated);
    derivatives.solve(change);
    double step = 0.0;
    for (const double part : change) step = std::abs(part) <= step ? step : std::abs(part);
    // Where one stream is far the weaker, a small step is still much of its heat; then go on until round-off stops us.
    cycle.converged = step < tolerance && (balanced || step < 1e-15 || step > 0.9 * last_step);
    if (cycle.converged || !std::isfinite(step) || cycle.cycles == most_cycles) break;

    stale = step > std::min(0.2 * last_step, 0.01);
    damping = step < 0.9 * last_step ? std::min(1.25 * damping, 1.0) : std::max(0.5 * damping, 0.1);
    last_step = step;
    for (int cell = 0; cell < count; ++cell) start[cell] = std::clamp(start[cell] - damping * change[cell], 0.0, 1.0);
  }

  cycle.levels = start;
  cycle.flue = heating.result();
  cycle.air = cooling.result();
  for (int cell = 0; cell < count; ++cell) {
    const Sampled& temperature = bricks.zones[bricks.cells[cell].zone].curve.temperature;
    cycle.flue.bricks.push_back(bricks.scale.temperature(temperature(start[cell] + heated[cell])));
    cycle.air.bricks.push_back(bricks.scale.temperature(temperature(start[cell])));
  }
  if (air.mass_flow == 0.0 || flue.mass_flow == 0.0) {
    cycle.flue.heat = cycle.air.heat = 0.0;
    return cycle;
  }
  cycle.loss = cycle.flue.heat * (1.0 / regenerator.useful_share - 1.0);
  warn_of_zones(regenerator, air, flue, cycle.warnings);
  warn_of_resolution(heating, cooling, cycle.warnings);
  return cycle;
}

}  // namespace kilnflow::physics::exchangers
