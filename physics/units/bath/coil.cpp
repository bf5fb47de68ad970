#include "physics/units/bath/coil.hpp"

#include <cmath>

#include "physics/constants.hpp"
#include "physics/numerics/root.hpp"

namespace kilnflow::physics::bath {
namespace {

/// A constant, and the exponents of four quantities.
struct FilmLaw {
  double constant, gravity, velocity, length, difference;
};

constexpr FilmLaw law_of(Regime regime) {
  switch (regime) {
    case Regime::duct: return {0.15, 0.1, 0.33, -0.37, 0.1};
    case Regime::vertical_wall: return {0.76, 0.25, 0.0, -0.25, 0.25};
    case Regime::turbulent: return {0.15, 0.33, 0.0, -0.01, 0.33};
    case Regime::horizontal_tube: break;
  }
  return {0.54, 0.25, 0.0, -0.25, 0.25};
}

}  // namespace

double LiquidFilm::coefficient(double difference) const {
  const FilmLaw law = law_of(regime);
  return law.constant * std::pow(standard_gravity, law.gravity) * property_factor * property_group *
         std::pow(velocity, law.velocity) * std::pow(length, law.length) *
         std::pow(std::abs(difference), law.difference) * prandtl_factor;
}

double heat_through(const Coil& coil, double difference) {
  const auto* parts = std::get_if<FilmedCoil>(&coil);
  if (parts == nullptr) return std::get<double>(coil) * difference;
  const double at_one_kelvin = parts->film.coefficient(1.0);
  const double exponent = law_of(parts->film.regime).difference;
  const auto flux = [&](double in_film) { return at_one_kelvin * std::pow(std::abs(in_film), exponent) * in_film; };
  const auto mismatch = [&](double in_film) { return in_film + parts->resistance * flux(in_film) - difference; };
  return parts->area * flux(find_root(mismatch, 0.0, difference));
}

}  // namespace kilnflow::physics::bath
