#include "physics/units/kiln/bed_cell.hpp"

#include <cmath>

#include "physics/walls/surface_balance.hpp"

namespace kilnflow::physics::kiln {
namespace {

constexpr double hottest = 5000.0;  // K
constexpr double tolerance = 1e-4;  // K, of Newton's last step

double fourth_power(double value) { return value * value * value * value; }

}  // namespace

double BedCell::radiating_temperature(double radiating_share) const {
  return std::sqrt(
      std::sqrt(std::lerp(fourth_power(wall_temperature), fourth_power(surface_temperature), radiating_share)));
}

double BedCell::radiated_to_bed() const {
  return stefan_boltzmann * load.mutual * (fourth_power(wall_temperature) - fourth_power(surface_temperature));
}

double BedCell::wall_conductance() const {
  const double returned = mutual_slope(surface_temperature) * surface_resistance * through_surface();
  return contact + mutual_slope(wall_temperature) * (1.0 - returned) + loss_slope();
}

BedCell::Response BedCell::response() const {
  const double through = through_surface();
  const double from_surface = mutual_slope(surface_temperature) * through;
  const double to_bed = contact + through * mutual_slope(wall_temperature);
  const double stiffness = load.wall.stiffness(wall_temperature) + wall_conductance();
  const double wall_by_gas = (load.wall.by_gas + from_surface * surface_resistance * load.bed.by_gas) / stiffness;
  const double wall_by_bed = (contact + from_surface) / stiffness;
  return {
      .heat_by_gas = through * load.bed.by_gas + to_bed * wall_by_gas,
      .heat_by_bed = to_bed * wall_by_bed - contact - from_surface - through * load.bed.stiffness(surface_temperature),
      .loss_by_gas = loss_slope() * wall_by_gas,
      .loss_by_bed = loss_slope() * wall_by_bed};
}

void BedCell::balance_surfaces() {
  const auto on_surface = [&] { return load.bed.gain(surface_temperature) + radiated_to_bed(); };
  const auto balance_bed = [&] {
    const auto gain_at = [&](double surface) {
      return SurfaceGain{surface_resistance * on_surface() - (surface - temperature), 1.0 / through_surface()};
    };
    balance_surface(gain_at, surface_temperature, tolerance, hottest);
  };
  const auto gain_at = [&](double wall) {
    balance_bed();
    return SurfaceGain{load.wall.gain(wall) - contact * (wall - temperature) - radiated_to_bed() - shell_loss(),
                       load.wall.stiffness(wall) + wall_conductance()};
  };
  balance_surface(gain_at, wall_temperature, tolerance, hottest);
  balance_bed();
  heat = length() * (on_surface() + contact * (wall_temperature - temperature));
}

}  // namespace kilnflow::physics::kiln
