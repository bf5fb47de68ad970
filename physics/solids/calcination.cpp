#include "physics/solids/calcination.hpp"

#include <algorithm>
#include <cmath>

namespace kilnflow::physics {
namespace {

constexpr double pressure_factor = 4.137e7 * normal_pressure;
constexpr double pressure_exponent = 20474.0;  // K

void convert(Minerals& minerals, Mineral from, Mineral to, Mineral oxide, double share) {
  minerals[to] += share * minerals[from] * share_of(oxide, from) / share_of(oxide, to);
  minerals[from] *= 1.0 - share;
}

}  // namespace

double calcination_pressure(double temperature) { return pressure_factor * std::exp(-pressure_exponent / temperature); }

double calcination_temperature(double carbon_dioxide_pressure) {
  return pressure_exponent / std::log(pressure_factor / carbon_dioxide_pressure);
}

double calcination_rate(double temperature, double carbon_dioxide_pressure) {
  const double drive = 1.0 - carbon_dioxide_pressure / calcination_pressure(temperature);
  return drive > 0.0 ? 1e8 * std::exp(-175700.0 / (molar_gas_constant * temperature)) * drive : 0.0;
}

void calcine(Minerals& minerals, double share) { convert(minerals, CaCO3, CaO, CaO, share); }

double clay_left(double temperature) {
  return std::clamp((normal_temperature + 600.0 - temperature) / 500.0, 0.0, 1.0);
}

void decompose_clay(Minerals& minerals, double share) {
  convert(minerals, AS2H2, AS2, Al2O3, share);
  convert(minerals, MgCO3, MgO, MgO, share);
}

void form_belite(Minerals& minerals, double silica) {
  const double belite =
      std::min(std::min(silica, minerals[SiO2]) / share_of(SiO2, C2S), minerals[CaO] / share_of(CaO, C2S));
  minerals[C2S] += belite;
  minerals[SiO2] = std::max(minerals[SiO2] - belite * share_of(SiO2, C2S), 0.0);
  minerals[CaO] = std::max(minerals[CaO] - belite * share_of(CaO, C2S), 0.0);
}

}  // namespace kilnflow::physics
