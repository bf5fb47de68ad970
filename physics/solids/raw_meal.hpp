#pragma once

#include <optional>
#include <string>

#include "physics/solids/material.hpp"

/// Raw meal from its analysis. Masses are per kilogram of ignited meal.
namespace kilnflow::physics {

/// The share of a meal's silica that leaves a calciner as C2S, where up to 30 % are reported.
inline constexpr double usual_belite_share = 0.2;

/// All of it sums to one.
struct MealAnalysis {
  Oxides oxides{};
  Salts salts{};
  double other = 0.0;
};

/// LSF = CaO / (2.8 SiO2 + 1.2 Al2O3 + 0.65 Fe2O3) (Lea and Parker 1935).
[[nodiscard]] double lime_saturation_factor(const Oxides& oxides);
/// From the silica and alumina moduli, with the lime saturation as KH or as LSF. They sum to one.
[[nodiscard]] Oxides oxides_from_moduli(double saturation, double silica, double alumina, double magnesia);
[[nodiscard]] Oxides oxides_from_saturation_factor(double factor, double silica, double alumina, double magnesia);

/// "Fault; remedy" if these oxides cannot form clinker with between `least` and `most` of free lime.
[[nodiscard]] std::optional<std::string> clinker_fault(const Oxides& oxides, double least, double most);
/// CaCO3, MgCO3, kaolinite, quartz and Fe2O3 that hold the oxides, and the minor matter.
[[nodiscard]] Minerals meal_minerals(const MealAnalysis& analysis);

/// Shares of a meal in grains that react too slowly.
struct CoarseGrains {
  double quartz = 0.0;   // over 45 um
  double calcite = 0.0;  // over 125 um
  double other = 0.0;    // insoluble in acid, over 45 um
};
/// The free lime of a laboratory burn at 1400 degC (the Cement Institute's formula sheet, 2020).
[[nodiscard]] double estimated_free_lime(const Oxides& oxides, const CoarseGrains& grains);

/// Dry minerals with this share of water in the whole.
[[nodiscard]] Minerals moistened(Minerals dry, double moisture);

}  // namespace kilnflow::physics
