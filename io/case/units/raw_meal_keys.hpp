// The keys of raw meal and limestone, which a kiln-bed, a shaft kiln and a preheater share.
#pragma once

#include "io/case/units/unit_type.hpp"
#include "physics/solids/raw_meal.hpp"

namespace kilnflow::io::input {

inline constexpr double analysis_slack = 0.0101;  // by which measured shares may miss 100 %

/// Mass fractions. The minerals that a form does not name stay empty.
struct AnalysisEntry {
  std::array<std::optional<double>, physics::mineral_count + 1> shares;  // then the loss on ignition
};

struct ModuliEntry {
  std::optional<double> saturation;
  std::optional<double> saturation_factor;
  double silica = 0.0;
  double alumina = 0.0;
  double magnesia = 0.0;
};

struct BurnabilityEntry : physics::Burnability {
  std::optional<double> stated_free_lime;
  std::optional<physics::CoarseGrains> coarse_grains;
};

struct RawMealEntry {
  Given<AnalysisEntry> analysis;
  Given<ModuliEntry> moduli;
  Given<double> melt_heat;
  Given<BurnabilityEntry> burnability;

  [[nodiscard]] const Node& composition_node() const { return moduli.given() ? *moduli.node : *analysis.node; }
};

/// The `material` of a preheater.
struct FeedMaterialEntry {
  Given<RawMealEntry> meal;
  Given<AnalysisEntry> limestone;
  double moisture = 0.0;
};

[[nodiscard]] Keys<RawMealEntry> raw_meal_keys();
[[nodiscard]] Form<AnalysisEntry> limestone_form();
[[nodiscard]] Form<FeedMaterialEntry> feed_material_form();

/// These are empty after reporting an error.
[[nodiscard]] std::optional<physics::MealAnalysis> analysis_of(const RawMealEntry& entry, Diagnostics& diagnostics);
/// Dry, for one kilogram of ignited meal. Fills in the entry's defaults.
[[nodiscard]] std::optional<physics::Material> raw_meal_of(RawMealEntry& entry, Diagnostics& diagnostics);
[[nodiscard]] std::optional<physics::Minerals> limestone_of(const Given<AnalysisEntry>& entry,
                                                            Diagnostics& diagnostics);
/// With its moisture.
[[nodiscard]] std::shared_ptr<const physics::Material> feed_material_of(FeedMaterialEntry& entry,
                                                                        Diagnostics& diagnostics);

}  // namespace kilnflow::io::input
