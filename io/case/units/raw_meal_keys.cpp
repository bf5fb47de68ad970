#include "io/case/units/raw_meal_keys.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numeric>

#include "physics/solids/clinker.hpp"

namespace kilnflow::io::input {
namespace {

using physics::Al2O3, physics::CaCO3, physics::CaO, physics::Fe2O3, physics::MgCO3, physics::MgO, physics::SiO2;
using physics::condensed_salts, physics::Minerals, physics::OtherOxides, physics::salt_count;

constexpr std::size_t loss_on_ignition = physics::mineral_count;
/// Of a meal that is mixed for the ash of its fuel, or badly.
constexpr double most_free_lime = 0.08;

Key<AnalysisEntry> share_key(const char* name, std::size_t index, const char* help = "") {
  return element_key(name, &AnalysisEntry::shares, index, quantity(fraction, between(0, 1)), help);
}

/// The named minerals of an analysis that adds up.
std::optional<Minerals> minerals_of(const Given<AnalysisEntry>& analysis, const char* remedy,
                                    Diagnostics& diagnostics) {
  Minerals minerals{};
  double sum = 0.0;
  for (std::size_t each = 0; each < analysis.value.shares.size(); ++each) {
    const double share = analysis.value.shares[each].value_or(0.0);
    sum += share;
    if (each < minerals.size()) minerals[each] = share;
  }
  if (std::abs(sum - 1.0) <= analysis_slack) return minerals;
  diagnostics.error(*analysis.node,
                    fmt::format("these add up to {:.4g} %, not to 100 % within 1; {}", 100.0 * sum, remedy));
  return std::nullopt;
}

/// The salts that an analysis does not name are the usual ones. They are a part of `other`, as far as that goes.
void fill_in_salts(const AnalysisEntry& stated, Minerals& ignited) {
  const double whole = physics::total(ignited);
  Minerals usual{};
  for (std::size_t salt = 0; salt < salt_count; ++salt) {
    if (!stated.shares[condensed_salts[salt]]) usual[condensed_salts[salt]] = whole * physics::usual_salts[salt];
  }
  ignited[OtherOxides] -= std::min(ignited[OtherOxides], physics::total(usual));
  physics::add_scaled(ignited, 1.0, usual);
}

Form<BurnabilityEntry> burnability_form() {
  using physics::CoarseGrains;
  const auto share = quantity(fraction, between(0, 0.3));
  const auto grains = section<CoarseGrains>({
      key("quartz", &CoarseGrains::quartz, share, "Share of the meal, over 45 um"),
      key("calcite", &CoarseGrains::calcite, share, "Over 125 um"),
      key("other", &CoarseGrains::other, share, "Other grains that acid leaves, over 45 um"),
  });
  Keys<BurnabilityEntry> times;
  for (std::size_t salt = 0; salt < salt_count; ++salt) {
    times.push_back(element_key(physics::mineral_name(condensed_salts[salt]).data(),
                                &physics::Burnability::evaporation_time, salt, quantity(time, between(1, 1e9)), ""));
  }
  return section<BurnabilityEntry>({
      key("free-lime", &BurnabilityEntry::stated_free_lime, quantity(fraction, between(1e-3, 0.2)),
          "Of a laboratory burn at 1400 degC")
          .one_of("limit")
          .by_default("2 %"),
      key("coarse-grains", &BurnabilityEntry::coarse_grains, grains, "From which that is estimated").one_of("limit"),
      key("rate-factor", &physics::Burnability::rate_factor, quantity(number, between(1e-2, 1e2)),
          "On the formation of alite"),
      nested("evaporation-time", section(times), "The time constant of each salt in a bed at 1450 degC and 3.5 rpm"),
  });
}

}  // namespace

Keys<RawMealEntry> raw_meal_keys() {
  const auto salt_key = [](const char* name, physics::Salt salt, const char* usual) {
    return share_key(name, condensed_salts[salt]).by_default(usual);
  };
  const auto oxides = section<AnalysisEntry>({
      share_key("CaO", CaO).required(),
      share_key("SiO2", SiO2).required(),
      share_key("Al2O3", Al2O3).required(),
      share_key("Fe2O3", Fe2O3).required(),
      share_key("MgO", MgO).by_default("0"),
      salt_key("SO3", physics::sulphate, "0.8 % of the ignited meal"),
      salt_key("Cl", physics::chloride, "0.015 %"),
      salt_key("K2O", physics::potash, "0.6 %"),
      salt_key("Na2O", physics::soda, "0.2 %"),
      share_key("loss-on-ignition", loss_on_ignition, "Of a raw analysis; it only completes the sum").by_default("0"),
      share_key("other", OtherOxides, "All else; the salts that are not given are a part of it").by_default("0"),
  });
  const auto modulus = quantity(number, between(0.1, 20));
  const auto saturation = quantity(fraction, between(0.1, 2));
  const auto moduli = section<ModuliEntry>({
      key("lime-saturation", &ModuliEntry::saturation, saturation, "KH = (CaO - 1.65 Al2O3 - 0.35 Fe2O3) / (2.8 SiO2)")
          .one_of("lime")
          .required(),
      key("LSF", &ModuliEntry::saturation_factor, saturation, "CaO / (2.8 SiO2 + 1.2 Al2O3 + 0.65 Fe2O3), as in 95 %")
          .one_of("lime")
          .required(),
      key("silica", &ModuliEntry::silica, modulus, "SiO2 / (Al2O3 + Fe2O3)").required(),
      key("alumina", &ModuliEntry::alumina, modulus, "Al2O3 / Fe2O3").required(),
      key("MgO", &ModuliEntry::magnesia, quantity(fraction, between(0, 0.2)), "Of the ignited meal"),
  });
  return {
      key("oxides", &RawMealEntry::analysis, oxides, "Of the meal, without the fuel's ash; they add up to 100 %")
          .one_of("analysis")
          .required(),
      key("moduli", &RawMealEntry::moduli, moduli, "In their place").one_of("analysis").required(),
      key("melt-heat", &RawMealEntry::melt_heat, quantity(specific_heat_use, between(0, 2e6)),
          "For each kg of the clinker's liquid")
          .by_default("420 kJ/kg; 0 with prescribed stages"),
      key("burnability", &RawMealEntry::burnability, burnability_form(), "For the reacting bed"),
  };
}

Form<AnalysisEntry> limestone_form() {
  return section<AnalysisEntry>({
      share_key("CaCO3", CaCO3).required(),
      share_key("MgCO3", MgCO3).by_default("0"),
      share_key("SiO2", SiO2).by_default("0"),
      share_key("Al2O3", Al2O3).by_default("0"),
      share_key("Fe2O3", Fe2O3).by_default("0"),
  });
}

Form<FeedMaterialEntry> feed_material_form() {
  return section<FeedMaterialEntry>({
      key("raw-meal", &FeedMaterialEntry::meal, section(raw_meal_keys()), "For cement clinker")
          .one_of("material")
          .required(),
      key("limestone", &FeedMaterialEntry::limestone, limestone_form(), "By mass of the dry stone")
          .one_of("material")
          .required(),
      key("moisture", &FeedMaterialEntry::moisture, quantity(fraction, between(0, 0.8)), "Share of the wet feed"),
  });
}

std::optional<physics::MealAnalysis> analysis_of(const RawMealEntry& entry, Diagnostics& diagnostics) {
  Minerals ignited{};
  if (entry.moduli.given()) {
    const ModuliEntry& moduli = entry.moduli.value;
    const auto from = moduli.saturation ? physics::oxides_from_moduli : physics::oxides_from_saturation_factor;
    const double saturation = moduli.saturation.value_or(moduli.saturation_factor.value_or(0.0));
    std::ranges::copy(from(saturation, moduli.silica, moduli.alumina, moduli.magnesia), ignited.begin());
  } else {
    const auto stated = minerals_of(entry.analysis, "correct them, or add `loss-on-ignition` and `other`", diagnostics);
    if (!stated) return std::nullopt;
    ignited = *stated;
    if (!(ignited[CaO] > 0.0 && ignited[SiO2] > 0.0)) {
      diagnostics.error(*entry.analysis.node,
                        "these oxides cannot form clinker, which needs both CaO and SiO2; add them");
      return std::nullopt;
    }
  }
  fill_in_salts(entry.analysis.value, ignited);
  ignited = physics::scaled(1.0 / physics::total(ignited), ignited);
  physics::MealAnalysis analysis{.oxides = physics::oxides_in(ignited), .other = ignited[OtherOxides]};
  for (std::size_t salt = 0; salt < salt_count; ++salt) analysis.salts[salt] = ignited[condensed_salts[salt]];
  return analysis;
}

std::optional<physics::Material> raw_meal_of(RawMealEntry& entry, Diagnostics& diagnostics) {
  const std::optional<physics::MealAnalysis> analysis = analysis_of(entry, diagnostics);
  if (!analysis) return std::nullopt;
  if (const auto fault = physics::clinker_fault(analysis->oxides, 0.0, most_free_lime)) {
    diagnostics.error(entry.composition_node(), *fault);
    return std::nullopt;
  }
  entry.melt_heat.default_to(physics::usual_melt_heat);
  entry.burnability.default_to(entry.burnability.value);
  BurnabilityEntry& burnability = entry.burnability.value;
  if (burnability.coarse_grains) {
    burnability.free_lime = physics::estimated_free_lime(analysis->oxides, *burnability.coarse_grains);
  } else {
    burnability.stated_free_lime = burnability.free_lime = burnability.stated_free_lime.value_or(burnability.free_lime);
  }
  physics::Material meal =
      physics::Material::of_minerals("raw meal", physics::meal_minerals(*analysis),
                                     {.melt = {physics::melt_of(analysis->oxides), entry.melt_heat.value}});
  meal.burnability = static_cast<const physics::Burnability&>(burnability);
  return meal;
}

std::optional<Minerals> limestone_of(const Given<AnalysisEntry>& entry, Diagnostics& diagnostics) {
  const auto stone = minerals_of(entry, "correct them, or count the rest as SiO2", diagnostics);
  if (!stone || (*stone)[CaCO3] > 0.0) return stone;
  diagnostics.error(*entry.node, "limestone holds CaCO3; add some, or use an inert material");
  return std::nullopt;
}

std::shared_ptr<const physics::Material> feed_material_of(FeedMaterialEntry& entry, Diagnostics& diagnostics) {
  std::optional<physics::Material> dry;
  if (entry.meal.given()) {
    dry = raw_meal_of(entry.meal.value, diagnostics);
  } else if (const auto stone = limestone_of(entry.limestone, diagnostics)) {
    dry = physics::Material::of_minerals("limestone", *stone);
  }
  if (!dry) return nullptr;
  return std::make_shared<const physics::Material>(
      dry->with_minerals(physics::moistened(dry->minerals, entry.moisture)));
}

}  // namespace kilnflow::io::input
