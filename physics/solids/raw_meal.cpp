#include "physics/solids/raw_meal.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "physics/solids/clinker.hpp"

namespace kilnflow::physics {
namespace {

constexpr double round_off = 1e-12;

/// From the ratios to Fe2O3.
Oxides normalised(double lime, double silica, double alumina, double magnesia) {
  const double iron = (1.0 - magnesia) / (lime + silica + alumina + 1.0);
  return {lime * iron, silica * iron, alumina * iron, iron, magnesia};
}

}  // namespace

double lime_saturation_factor(const Oxides& oxides) {
  return oxides[CaO] / (2.8 * oxides[SiO2] + 1.2 * oxides[Al2O3] + 0.65 * oxides[Fe2O3]);
}

Oxides oxides_from_moduli(double saturation, double silica, double alumina, double magnesia) {
  const double dioxide = silica * (alumina + 1.0);
  return normalised(2.8 * saturation * dioxide + 1.65 * alumina + 0.35, dioxide, alumina, magnesia);
}

Oxides oxides_from_saturation_factor(double factor, double silica, double alumina, double magnesia) {
  const double dioxide = silica * (alumina + 1.0);
  return normalised(factor * (2.8 * dioxide + 1.2 * alumina + 0.65), dioxide, alumina, magnesia);
}

std::optional<std::string> clinker_fault(const Oxides& oxides, double least, double most) {
  const Minerals hard = bogue_phases(oxides, least);
  const Minerals soft = bogue_phases(oxides, most);
  const auto fault = [&](Mineral phase, double amount, const char* cause) {
    return fmt::format(
        "these oxides cannot form clinker, as {} comes out at {:.1f} %: {}; the lime saturation KH is {:.2f}, and 0.85 "
        "to 0.95 is usual",
        mineral_name(phase), 100.0 * amount, cause,
        (oxides[CaO] - 1.65 * oxides[Al2O3] - 0.35 * oxides[Fe2O3]) / (2.8 * oxides[SiO2]));
  };
  if (hard[C3S] < -round_off) return fault(C3S, hard[C3S], "there is too little CaO for the SiO2");
  if (soft[C2S] < -round_off) return fault(C2S, soft[C2S], "there is more CaO than the other oxides can bind");
  if (hard[C3A] < -round_off) return fault(C3A, hard[C3A], "Al2O3 must be at least 0.64 times Fe2O3");
  if (meal_minerals({oxides})[SiO2] >= 0.0) return std::nullopt;
  return "the meal's Al2O3 is taken as kaolinite, for which SiO2 is short; give it at least 1.18 times as much SiO2 as "
         "Al2O3";
}

Minerals meal_minerals(const MealAnalysis& analysis) {
  Minerals minerals = balanced(analysis.oxides, {}, std::array{CaCO3, MgCO3, AS2H2, SiO2, Fe2O3});
  for (double& amount : minerals) amount = std::abs(amount) < round_off ? 0.0 : amount;
  for (std::size_t salt = 0; salt < salt_count; ++salt) minerals[condensed_salts[salt]] = analysis.salts[salt];
  minerals[OtherOxides] = analysis.other;
  return minerals;
}

double estimated_free_lime(const Oxides& oxides, const CoarseGrains& grains) {
  constexpr double least = 0.005;
  const double silica_modulus = oxides[SiO2] / (oxides[Al2O3] + oxides[Fe2O3]);
  return std::max(0.31 * (lime_saturation_factor(oxides) - 1.0) + 0.0218 * (silica_modulus - 1.8) +
                      0.73 * grains.quartz + 0.33 * grains.calcite + 0.34 * grains.other,
                  least);
}

Minerals moistened(Minerals dry, double moisture) {
  dry[Water] = total(dry) * moisture / (1.0 - moisture);
  return dry;
}

}  // namespace kilnflow::physics
