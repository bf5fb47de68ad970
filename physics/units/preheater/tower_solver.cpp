// Newton's method on the balances of the tower.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "physics/gas/thermo.hpp"
#include "physics/numerics/dense_lu.hpp"
#include "physics/units/preheater/tower.hpp"

namespace kilnflow::physics::preheater {
namespace {

constexpr double tolerance = 1e-9;      // K, as the residuals are scaled
constexpr double longest_step = 200.0;  // K
constexpr int most_warm_steps = 40;
constexpr int most_cold_steps = 500;  // in a tower that is fired far too hard, calcination must climb stage by stage
constexpr int most_halvings = 8;

double size_of(const std::vector<double>& residuals) {
  return std::sqrt(std::inner_product(residuals.begin(), residuals.end(), residuals.begin(), 0.0));
}

}  // namespace

bool Tower::solve(std::optional<double> fuel_flow, std::vector<double>& unknowns) {
  given_fuel_ = fuel_flow;
  if (unknowns.size() == 2 * count() + 2 && converge(unknowns, most_warm_steps)) return true;
  unknowns = first_guess();
  return converge(unknowns, most_cold_steps);
}

std::vector<double> Tower::first_guess() const {
  constexpr double calcining = normal_temperature + 850.0;
  constexpr double usual_pressure = 0.25;  // atm of CO2
  constexpr double usual_firing = 2e6;     // J/kg
  const std::optional<Calciner>& calciner = settings_.calciner;
  const double bottom = calciner ? calciner->temperature.value_or(calcining) : std::min(gas_temperature_, calcining);
  std::vector<double> unknowns;
  for (std::size_t stage = 1; stage <= count(); ++stage) {
    unknowns.push_back(std::lerp(feed_temperature_, bottom, static_cast<double>(stage) / static_cast<double>(count())));
  }
  unknowns.insert(unknowns.end(), count(), usual_pressure);
  const double fuel = given_fuel_ ? *given_fuel_ : usual_firing * output_ / firing_.heating_value();
  unknowns.push_back(fuel / flow_scale_);
  unknowns.push_back(firing_.air_demand() * fuel / flow_scale_);
  return unknowns;
}

bool Tower::converge(std::vector<double>& unknowns, int most_steps) {
  const std::size_t size = unknowns.size();
  std::vector<double> residuals(size);
  std::vector<double> trial(size);
  std::vector<double> at_trial(size);
  const auto slopes = [&] {
    std::vector<double> matrix(size * size);
    for (std::size_t column = 0; column < size; ++column) {
      trial = unknowns;
      const double change = 1e-7 * std::max(std::abs(unknowns[column]), 1e-3);
      trial[column] += change;
      find_residuals(trial, at_trial);
      for (std::size_t row = 0; row < size; ++row)
        matrix[row * size + column] = (residuals[row] - at_trial[row]) / change;
    }
    return DenseLu(std::move(matrix), static_cast<int>(size));
  };
  const auto try_step = [&](const std::vector<double>& step, double share) {
    for (std::size_t index = 0; index < size; ++index) trial[index] = unknowns[index] + share * step[index];
    for (std::size_t stage = 0; stage < count(); ++stage) {
      trial[stage] =
          std::clamp(trial[stage], Caloric::lowest + settings_.stages[stage].temperature_gap, Thermo::highest_fitted);
      trial[count() + stage] = std::max(trial[count() + stage], 0.0);
    }
    find_residuals(trial, at_trial);
    return size_of(at_trial);
  };

  find_residuals(unknowns, residuals);
  double left = size_of(residuals);
  DenseLu factors;
  bool slopes_hold = false;
  for (int steps = 0; steps < most_steps && left > tolerance && std::isfinite(left); ++steps) {
    if (!slopes_hold) factors = slopes();
    std::vector<double> step = residuals;
    factors.solve(step);
    double share = 1.0;
    for (std::size_t stage = 0; stage < count(); ++stage) share = std::min(share, longest_step / std::abs(step[stage]));
    // The shortest step is taken even if it gains nothing: it crosses the kink where a reaction sets in.
    double reached = try_step(step, share);
    for (int halvings = 0; halvings < most_halvings && !(reached < left); ++halvings)
      reached = try_step(step, share *= 0.5);
    slopes_hold = reached < 0.03 * left;
    left = reached;
    unknowns.swap(trial);
    residuals.swap(at_trial);
  }
  return left <= tolerance;
}

}  // namespace kilnflow::physics::preheater
