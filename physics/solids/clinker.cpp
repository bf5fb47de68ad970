#include "physics/solids/clinker.hpp"

#include <algorithm>

#include "physics/solids/raw_meal.hpp"

namespace kilnflow::physics {

Minerals bogue_phases(const Oxides& oxides, double free_lime) {
  Minerals fixed{};
  fixed[CaO] = free_lime;
  return balanced(oxides, fixed, clinker_phases);
}

// Lea and Parker (1935) give the liquid at the eutectic, and at 1400 and 1450 degC, where it has taken up all Al2O3 and
// Fe2O3. The 8.2 is often printed as 8.5, with which the two branches would not meet at the eutectic's ratio of 1.38.
// The first melt, which minor oxides bring forward, and the liquidus are typical.
Table melt_of(const Oxides& oxides) {
  constexpr double soluble_magnesia = 0.02;
  const double alumina = oxides[Al2O3];
  const double iron = oxides[Fe2O3];
  const double magnesia = std::min(oxides[MgO], soluble_magnesia);
  const double burning = std::min(3.0 * alumina + 2.25 * iron + magnesia, 1.0);
  const double sintering = std::min(2.95 * alumina + 2.2 * iron + magnesia, 1.0);
  const double eutectic = std::clamp(std::min(6.1 * iron, 8.2 * alumina - 5.22 * iron) + magnesia, 0.0, sintering);
  constexpr double zero = normal_temperature;
  return Table({{zero + 1280, 0.0},
                {zero + 1338, eutectic},
                {zero + 1400, sintering},
                {zero + 1450, burning},
                {zero + 2100, 1.0}});
}

std::shared_ptr<const Material> cement_clinker() {
  static const auto clinker = [] {
    constexpr double free_lime = 0.01;
    const Oxides oxides = oxides_from_saturation_factor(0.95, 2.5, 1.6, 0.015);
    return std::make_shared<const Material>(Material::of_minerals("clinker", bogue_phases(oxides, free_lime),
                                                                  {.melt = {melt_of(oxides), usual_melt_heat}}));
  }();
  return clinker;
}

}  // namespace kilnflow::physics
