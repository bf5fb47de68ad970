#include "physics/solids/clinker.hpp"

#include <algorithm>

namespace kilnflow::physics {

// Lea and Parker (1935) give the liquid at the eutectic and at 1450 degC, where it has taken up all Al2O3 and Fe2O3.
// The first melt, which minor oxides bring forward, and the liquidus are typical.
Table melt_of(const Oxides& oxides) {
  constexpr double soluble_magnesia = 0.02;
  const double alumina = oxides[Al2O3];
  const double iron = oxides[Fe2O3];
  const double magnesia = std::min(oxides[MgO], soluble_magnesia);
  const double burning = std::min(3.0 * alumina + 2.25 * iron + magnesia, 1.0);
  const double eutectic = std::clamp(std::min(6.1 * iron, 8.5 * alumina - 5.22 * iron) + magnesia, 0.0, burning);
  constexpr double zero = normal_temperature;
  return Table({{zero + 1280, 0.0}, {zero + 1338, eutectic}, {zero + 1450, burning}, {zero + 2100, 1.0}});
}

std::shared_ptr<const Material> cement_clinker() {
  static const auto clinker = [] {
    constexpr Oxides oxides{0.665, 0.218, 0.062, 0.037, 0.018};
    constexpr double melt_heat = 420e3;  // J/kg of liquid
    Minerals free_lime{};
    free_lime[CaO] = 0.01;
    Material material = Material::of_minerals("clinker", balanced(oxides, free_lime, clinker_phases),
                                              {.melt = {melt_of(oxides), melt_heat}});
    material.chemical_heat = 0.0;  // it enters the plant as it leaves, so its formation belongs in no balance
    return std::make_shared<const Material>(material);
  }();
  return clinker;
}

}  // namespace kilnflow::physics
