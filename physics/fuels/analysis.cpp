#include "physics/fuels/analysis.hpp"

#include <algorithm>

namespace kilnflow::physics {

double condensation_heat(double moisture, double hydrogen) {
  return Fuel::latent_heat_of_water * (moisture + hydrogen * molar_mass(H2O) / molar_mass(H2));
}

double estimated_higher_heating_value(const Elements& dry, double ash) {
  return 1e6 * (34.91 * dry.carbon + 117.83 * dry.hydrogen + 10.05 * dry.sulphur - 10.34 * dry.oxygen -
                1.51 * dry.nitrogen - 2.11 * ash);
}

double usual_yield(double volatile_matter) { return std::min(1.3 * volatile_matter, 0.5 * (1.0 + volatile_matter)); }

double yield_by_two_rates(double volatile_matter, double heating_rate) {
  constexpr Arrhenius mild{3.7e5, 73.6e3};
  constexpr Arrhenius fierce{1.46e13, 251e3};
  constexpr double first = 300.0;  // K
  constexpr int kelvins = 1700;
  const auto yield_at = [&](double t) {
    return std::lerp(volatile_matter, std::min(2.0 * volatile_matter, 1.0), fierce(t) / (mild(t) + fierce(t)));
  };
  double raw = 1.0;
  double yield = 0.0;
  for (int step = 0; step < kelvins; ++step) {
    const double t = first + step + 0.5;
    const double decayed = -raw * std::expm1(-(mild(t) + fierce(t)) / heating_rate);
    yield += decayed * yield_at(t);
    raw -= decayed;
  }
  return yield + raw * yield_at(first + kelvins);
}

}  // namespace kilnflow::physics
