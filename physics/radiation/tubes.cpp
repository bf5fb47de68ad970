#include "physics/radiation/tubes.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "physics/constants.hpp"

namespace kilnflow::physics {
namespace {

using std::numbers::pi;

/// From a tube to one neighbour, by crossed strings (Alekseev and Yakovleva 2010, eq. 5).
double view_of_neighbour(double diameter, double spacing) {
  const double ratio = spacing / diameter;
  return (std::sqrt(ratio * ratio - 1.0) + std::asin(1.0 / ratio) - ratio) / pi;
}

/// Half the integral, over all directions, of the width of the beam that passes the opening and meets a tube.
double shadow_of_pair(double diameter, double spacing, const Reflector& reflector) {
  constexpr int directions = 4000;
  double sum = 0.0;
  for (int direction = 0; direction < directions; ++direction) {
    const double angle = pi * ((direction + 0.5) / directions - 0.5);  // from the opening's normal
    const double edge = (0.5 * spacing + reflector.margin) * std::cos(angle);
    const auto within = [&](double from, double to) {
      return std::max(std::min(to, edge) - std::max(from, -edge), 0.0);
    };
    const double left = -0.5 * spacing * std::cos(angle) - reflector.height * std::sin(angle);
    const double right = left + spacing * std::cos(angle);
    const double radius = 0.5 * diameter;
    sum += within(left - radius, left + radius) + within(std::max(right - radius, left + radius), right + radius);
  }
  return 0.5 * sum * pi / directions;
}

}  // namespace

TubeScreen TubeScreen::of_rows(double diameter, double pitch, int rows) {
  const double of_one_row = pi * diameter * (0.5 - view_of_neighbour(diameter, pitch)) / pitch;
  const double passing = std::pow(1.0 - of_one_row, rows);
  return {.tubes = rows * pi * diameter,
          .backing = pitch,
          .opening = pitch,
          .tubes_opening = pitch * (1.0 - passing),
          .tubes_backing = pitch * (1.0 - passing),
          .backing_opening = pitch * passing};
}

TubeScreen TubeScreen::of_u_tube(double diameter, double spacing, const Reflector& reflector) {
  TubeScreen screen{.tubes = 2.0 * pi * diameter, .opening = spacing + 2.0 * reflector.margin};
  screen.backing = screen.opening + 2.0 * reflector.depth * std::tan(0.5 * reflector.angle);
  screen.tubes_opening = shadow_of_pair(diameter, spacing, reflector);
  screen.tubes_backing = screen.tubes * (1.0 - view_of_neighbour(diameter, spacing)) - screen.tubes_opening;
  screen.backing_opening = screen.opening - screen.tubes_opening;
  return screen;
}

double TubeScreen::exchange_factor() const {
  return (tubes_opening + tubes_backing * backing_opening / (tubes_backing + backing_opening)) / opening;
}

double TubeScreen::effective_emissivity(double tube_emissivity) const {
  return tube_emissivity / (tube_emissivity / exchange_factor() + (1.0 - tube_emissivity) * opening / tubes);
}

double TubeScreen::emissivity_towards(double tube_emissivity, double plane_emissivity) const {
  return opening / tubes / (1.0 / effective_emissivity(tube_emissivity) + 1.0 / plane_emissivity - 1.0);
}

double TubeScreen::backing_temperature(double tube_temperature, double tube_emissivity, double flux) const {
  const double leaving_tubes =
      stefan_boltzmann * std::pow(tube_temperature, 4) - flux * (1.0 - tube_emissivity) / tube_emissivity;
  const double fall = flux * tubes / (opening * exchange_factor());  // of the radiosity, as far as the opening
  return std::pow((leaving_tubes - fall * backing_opening / (tubes_backing + backing_opening)) / stefan_boltzmann,
                  0.25);
}

}  // namespace kilnflow::physics
