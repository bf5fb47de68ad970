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

/// A plane's width times its view factor of some tubes, from the width of the beam that passes it and meets one. The
/// beam's angle is from the plane's normal.
template <class Width>
double shadow(Width width_at) {
  constexpr int directions = 4000;
  double sum = 0.0;
  for (int direction = 0; direction < directions; ++direction)
    sum += width_at(pi * ((direction + 0.5) / directions - 0.5));
  return 0.5 * sum * pi / directions;
}

double shadow_of_pair(double diameter, double spacing, const Reflector& reflector) {
  return shadow([&](double angle) {
    const double edge = (0.5 * spacing + reflector.margin) * std::cos(angle);
    const auto within = [&](double from, double to) {
      return std::max(std::min(to, edge) - std::max(from, -edge), 0.0);
    };
    const double left = -0.5 * spacing * std::cos(angle) - reflector.height * std::sin(angle);
    const double right = left + spacing * std::cos(angle);
    const double radius = 0.5 * diameter;
    return within(left - radius, left + radius) + within(std::max(right - radius, left + radius), right + radius);
  });
}

/// On one pitch.
double shadow_of_two_rows(double diameter, double pitch) {
  return shadow([&](double angle) {
    const double period = pitch * std::cos(angle);
    const double offset = std::abs(std::remainder(pitch * std::cos(angle - pi / 3.0), period));
    return std::min(diameter, offset) + std::min(diameter, period - offset);
  });
}

}  // namespace

TubeScreen TubeScreen::of_rows(double diameter, double pitch, int rows) {
  const double stopped =
      rows == 1 ? pi * diameter * (0.5 - view_of_neighbour(diameter, pitch)) : shadow_of_two_rows(diameter, pitch);
  return {.tubes = rows * pi * diameter,
          .backing = pitch,
          .opening = pitch,
          .tubes_opening = stopped,
          .tubes_backing = stopped,
          .backing_opening = pitch - stopped};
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
