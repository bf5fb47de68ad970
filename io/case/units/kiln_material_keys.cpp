// The keys of a kiln's material.
#include <fmt/format.h>

#include <cmath>
#include <numeric>

#include "io/case/units/kiln_entry.hpp"

namespace kilnflow::io::input {
namespace {

using namespace physics::kiln;
using physics::Al2O3, physics::CaCO3, physics::CaO, physics::Fe2O3, physics::MgCO3, physics::MgO, physics::SiO2;
using physics::mineral_count, physics::Minerals, physics::oxide_count;

constexpr std::size_t loss_on_ignition = mineral_count;
constexpr std::size_t other_oxides = mineral_count + 1;

Key<AnalysisEntry> share_key(const char* name, std::size_t index, const char* help = "") {
  const Form<double> form = quantity(fraction, between(0, 1));
  const auto read = [=](const Node& node, AnalysisEntry& entry, Diagnostics& diagnostics) {
    return read_into(entry.shares[index], form, node, diagnostics);
  };
  return {{name, form.shape, help}, read, [=](const AnalysisEntry& entry) {
            return write_from(entry.shares[index], form);
          }};
}

/// The named minerals of an analysis that adds up.
std::optional<Minerals> minerals_of(const Given<AnalysisEntry>& analysis, const char* remedy,
                                    Diagnostics& diagnostics) {
  Minerals minerals{};
  double sum = 0.0;
  for (std::size_t each = 0; each < analysis.value.shares.size(); ++each) {
    const double share = analysis.value.shares[each].value_or(0.0);
    sum += share;
    if (each < mineral_count) minerals[each] = share;
  }
  if (std::abs(sum - 1.0) <= analysis_slack) return minerals;
  diagnostics.error(*analysis.node,
                    fmt::format("these add up to {:.4g} %, not to 100 % within 1; {}", 100.0 * sum, remedy));
  return std::nullopt;
}

std::optional<ConversionTable> meal_conversion(const Given<MealEntry>& stated, Diagnostics& diagnostics) {
  MealEntry meal = stated.value;
  if (meal.moduli.given()) {
    const ModuliEntry& moduli = meal.moduli.value;
    meal.oxides = oxides_from_moduli(moduli.saturation, moduli.silica, moduli.alumina, moduli.magnesia);
  } else {
    const auto minerals =
        minerals_of(meal.analysis, "correct them, or add `loss-on-ignition` and `other`", diagnostics);
    if (!minerals) return std::nullopt;
    const double ignited = std::accumulate(minerals->begin(), minerals->end(), 0.0);
    if (!((*minerals)[CaO] > 0.0 && (*minerals)[SiO2] > 0.0)) {
      diagnostics.error(*meal.analysis.node,
                        "these oxides cannot form clinker, which needs both CaO and SiO2; add them");
      return std::nullopt;
    }
    for (std::size_t oxide = 0; oxide < oxide_count; ++oxide) meal.oxides[oxide] = (*minerals)[oxide] / ignited;
  }
  if (meal.stated_conversion.given()) {
    const auto& rows = meal.stated_conversion.value;
    const bool falls = std::ranges::is_sorted(rows, std::greater{}, &RawMeal::Conversion::carbonate);
    if (rows.size() != meal.conversion.size() || !falls || meal.coarse) {
      diagnostics.error(*meal.stated_conversion.node,
                        "give seven rows, for 700 to 1300 degC, in which `carbonate` never rises, and leave "
                        "`compounds` detailed");
      return std::nullopt;
    }
    meal.conversion = rows;
  }
  try {
    return physics::kiln::conversion_of(meal);
  } catch (const physics::UnitError& error) {
    diagnostics.error(meal.moduli.given() ? *meal.moduli.node : *meal.analysis.node, error.what());
    return std::nullopt;
  }
}

std::optional<ConversionTable> dry_conversion(MaterialEntry& entry, Diagnostics& diagnostics) {
  if (entry.limestone.given() || entry.lumps.given()) {
    entry.calcination_temperature.default_to(ShrinkingCore{}.front_temperature);
  } else if (entry.calcination_temperature.given()) {
    diagnostics.key_error(*entry.calcination_temperature.node, "this is for limestone or for lumps; remove it");
    return std::nullopt;
  }
  if (entry.meal.given()) return meal_conversion(entry.meal, diagnostics);
  if (entry.inert.given()) {
    ConversionTable conversion = inert_conversion();
    if (const auto& stated = entry.inert.value.heat_capacity)
      conversion.heat_capacity = std::make_shared<const physics::Table>(*stated);
    return conversion;
  }
  const auto stone = minerals_of(entry.limestone, "correct them, or count the rest as SiO2", diagnostics);
  if (!stone) return std::nullopt;
  if ((*stone)[CaCO3] > 0.0) return limestone_conversion(*stone, entry.calcination_temperature.value);
  diagnostics.error(*entry.limestone.node, "limestone holds CaCO3; add some, or use an inert material");
  return std::nullopt;
}

Form<MealEntry> meal_form() {
  const auto share = quantity(fraction, between(0, 1));
  const auto oxides = section<AnalysisEntry>({
      share_key("CaO", CaO).required(),
      share_key("SiO2", SiO2).required(),
      share_key("Al2O3", Al2O3).required(),
      share_key("Fe2O3", Fe2O3).required(),
      share_key("MgO", MgO).by_default("0"),
      share_key("loss-on-ignition", loss_on_ignition, "Of a raw analysis; it only completes the sum").by_default("0"),
      share_key("other", other_oxides, "Alkalis, SO3 and the like; it only completes the sum").by_default("0"),
  });
  const auto modulus = quantity(number, between(0.1, 20));
  const auto moduli = section<ModuliEntry>({
      key("lime-saturation", &ModuliEntry::saturation, quantity(fraction, between(0.1, 2)),
          "KH = (CaO - 1.65 Al2O3 - 0.35 Fe2O3) / (2.8 SiO2)")
          .required(),
      key("silica", &ModuliEntry::silica, modulus, "SiO2 / (Al2O3 + Fe2O3)").required(),
      key("alumina", &ModuliEntry::alumina, modulus, "Al2O3 / Fe2O3").required(),
      key("MgO", &ModuliEntry::magnesia, quantity(fraction, between(0, 0.2)), "Of the ignited meal"),
  });
  using Conversion = RawMeal::Conversion;
  const auto conversion = section<Conversion>({
      key("carbonate", &Conversion::carbonate, share, "Share of the feed's CaCO3 that is left").required(),
      key("free-lime", &Conversion::free_lime, share, "Share of all CaO").required(),
      key("free-silica", &Conversion::free_silica, share, "Share of all SiO2").required(),
  });
  return section<MealEntry>({
      key("oxides", &MealEntry::analysis, oxides, "By mass; they add up to 100 %").one_of("analysis").required(),
      key("moduli", &MealEntry::moduli, moduli, "In their place").one_of("analysis").required(),
      key("precalcined", &RawMeal::precalcined, share, "Share of the CaCO3 that a calciner has decomposed"),
      key("free-lime", &RawMeal::free_lime, quantity(fraction, between(0, 0.1)), "In fully burnt clinker"),
      key("melt-heat", &RawMeal::melt_heat, quantity(specific_heat_use, between(0, 2e6)),
          "For each kg of the clinker's liquid; about 420 kJ/kg"),
      key("compounds", &RawMeal::coarse, choice<bool>({{"detailed", false}, {"coarse", true}}),
          "With or without those between meal and clinker"),
      key("conversion", &MealEntry::stated_conversion, list_of(conversion), "At 700, 800, ... 1300 degC")
          .by_default("as published"),
  });
}

Keys<MaterialEntry> material_keys() {
  const auto limestone = section<AnalysisEntry>({
      share_key("CaCO3", CaCO3).required(),
      share_key("MgCO3", MgCO3).by_default("0"),
      share_key("SiO2", SiO2).by_default("0"),
      share_key("Al2O3", Al2O3).by_default("0"),
      share_key("Fe2O3", Fe2O3).by_default("0"),
  });
  const auto inert = section<InertEntry>({
      key("heat-capacity", &InertEntry::heat_capacity,
          table("temperature", quantity(temperature, gas_temperatures), quantity(heat_capacity, between(100, 1e4))), "")
          .by_default("that of quartz sand"),
  });
  using enum ConversionTable::Drying;
  return {
      key("raw-meal", &MaterialEntry::meal, meal_form(), "For cement clinker").one_of("material").required(),
      key("limestone", &MaterialEntry::limestone, limestone, "By mass of the dry stone").one_of("material").required(),
      key("inert", &MaterialEntry::inert, inert, "`inert: {}` is sand").one_of("material").required(),
      key("moisture", &MaterialEntry::moisture, quantity(fraction, between(0, 0.8)), "Share of the wet feed")
          .by_default("0"),
      key("drying", &MaterialEntry::drying,
          choice<ConversionTable::Drying>({{"heat-limited", heat_limited}, {"prescribed", prescribed}}),
          "At 100 degC as heat arrives, or evenly on the way there"),
      key("lumps", &MaterialEntry::lumps, lumps_form(), "Calcination by a shrinking core")
          .by_default("prescribed calcination"),
      key("calcination-temperature", &MaterialEntry::calcination_temperature,
          quantity(temperature, between(celsius(760), celsius(1100))), "Of limestone, or at a lump's core")
          .by_default("900 degC"),
      key("bulk-density", &MaterialEntry::bulk_density, quantity(density, between(50, 1e4)), "Of the bed")
          .by_default("by the material and its state"),
      key("angle-of-repose", &MaterialEntry::repose, quantity(angle, between(degrees(5), degrees(80))),
          "Of the turning bed")
          .by_default("35 deg; 50 deg for hot meal"),
      key("emissivity", &MaterialEntry::emissivity, quantity(fraction, between(0.01, 1)), "Of the bed's surface"),
      key("grain-diameter", &MaterialEntry::grain_diameter, quantity(length, between(1e-6, 0.5)),
          "For the contact with the wall; if given, the gas is checked for carrying them off")
          .by_default("that of the `lumps`, or 1 mm"),
      key("conductivity", &MaterialEntry::conductivity, quantity(conductivity, between(0.01, 100)),
          "Of the cold bed, for the contact with the wall"),
  };
}

}  // namespace

Form<MaterialEntry> material_form() { return section(material_keys()); }

Form<MaterialEntry> stone_form() {
  const Keys<MaterialEntry> all = material_keys();
  Keys<MaterialEntry> keys;
  for (const std::string_view name : {"limestone", "moisture", "lumps", "calcination-temperature", "bulk-density"}) {
    const auto is_named = [&](const Key<MaterialEntry>& each) { return each.info.name == name; };
    keys.push_back(*std::ranges::find_if(all, is_named));
    keys.back().info.group = {};
  }
  return section(keys);
}

std::optional<ConversionTable> conversion_of(MaterialEntry& entry, Diagnostics& diagnostics) {
  std::optional<ConversionTable> conversion = dry_conversion(entry, diagnostics);
  if (!conversion) return std::nullopt;
  entry.moisture.default_to(0.0);
  if (entry.moisture.value > 0.0 && entry.meal.value.precalcined > 0.0) {
    diagnostics.error(*entry.moisture.node, "precalcined meal is dry; remove the moisture");
    return std::nullopt;
  }
  if (entry.lumps.given() && conversion->stages.front().minerals[CaCO3] == 0.0) {
    diagnostics.key_error(*entry.lumps.node, "this material holds no CaCO3 to calcine; remove the lumps");
    return std::nullopt;
  }
  conversion->moisture = entry.moisture.value;
  conversion->drying = entry.drying;
  if (entry.lumps.given()) {
    conversion->lumps = lumps_of(entry.lumps.value, entry.calcination_temperature.value, diagnostics);
    if (!conversion->lumps) return std::nullopt;
  }
  for (Stage& stage : conversion->stages) {
    stage.bulk_density = entry.bulk_density.value_or(stage.bulk_density);
    stage.repose = entry.repose.value_or(stage.repose);
  }
  return conversion;
}

bool check_feed(const Port& feed, const ConversionTable& conversion, Diagnostics& diagnostics) {
  const Given<double>& stated = feed.value.temperature;
  if (feed.value.from.given()) {
    diagnostics.key_error(*feed.value.from.node,
                          "the feed is the kiln's `material`; give it a temperature and a flow here");
  } else if (!stated.given()) {
    diagnostics.error(*feed.node, R"(the key "temperature" is missing; add it, such as temperature: 20 degC)");
  } else if (conversion.moisture > 0.0 &&
             !(stated.value >= physics::normal_temperature && stated.value < celsius(99.0))) {
    diagnostics.error(*stated.node, "a moist feed enters between 0 and 99 degC; change this, or remove the moisture");
  } else {
    return true;
  }
  return false;
}

bool settle_material(MaterialEntry& entry, Kiln& kiln, Diagnostics& diagnostics) {
  const std::optional<ConversionTable> conversion = conversion_of(entry, diagnostics);
  if (!conversion) return false;
  kiln.conversion = *conversion;
  kiln.bed_emissivity = entry.emissivity;
  kiln.grain_diameter = entry.grain_diameter;
  kiln.bed_conductivity = entry.conductivity;
  return true;
}

}  // namespace kilnflow::io::input
