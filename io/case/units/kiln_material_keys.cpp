// The keys of a kiln's material.
#include <fmt/format.h>

#include <cmath>
#include <numeric>

#include "io/case/units/kiln_entry.hpp"

namespace kilnflow::io::input {
namespace {

using namespace physics::kiln;
using physics::CaCO3;

std::optional<ConversionTable> meal_conversion(MealEntry& entry, Diagnostics& diagnostics) {
  const std::optional<physics::MealAnalysis> analysis = analysis_of(entry, false, diagnostics);
  if (!analysis) return std::nullopt;
  entry.melt_heat.default_to(0.0);
  RawMeal meal{.oxides = analysis->oxides,
               .coarse = entry.coarse,
               .precalcined = entry.precalcined,
               .free_lime = entry.free_lime,
               .melt_heat = entry.melt_heat.value};
  const double sum = std::accumulate(meal.oxides.begin(), meal.oxides.end(), 0.0);
  for (double& oxide : meal.oxides) oxide /= sum;
  if (entry.stated_conversion.given()) {
    const auto& rows = entry.stated_conversion.value;
    const bool falls = std::ranges::is_sorted(rows, std::greater{}, &RawMeal::Conversion::carbonate);
    if (rows.size() != meal.conversion.size() || !falls || meal.coarse) {
      diagnostics.error(*entry.stated_conversion.node,
                        "give seven rows, for 700 to 1300 degC, in which `carbonate` never rises, and leave "
                        "`compounds` detailed");
      return std::nullopt;
    }
    meal.conversion = rows;
  }
  try {
    return physics::kiln::conversion_of(meal);
  } catch (const physics::UnitError& error) {
    diagnostics.error(entry.composition_node(), error.what());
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
  if (entry.meal.given()) return meal_conversion(entry.meal.value, diagnostics);
  if (entry.inert.given()) {
    ConversionTable conversion = inert_conversion();
    if (const auto& stated = entry.inert.value.heat_capacity)
      conversion.heat_capacity = std::make_shared<const physics::Table>(*stated);
    return conversion;
  }
  const auto stone = limestone_of(entry.limestone, diagnostics);
  if (!stone) return std::nullopt;
  return limestone_conversion(*stone, entry.calcination_temperature.value);
}

Form<MealEntry> meal_form() {
  const auto share = quantity(fraction, between(0, 1));
  using Conversion = RawMeal::Conversion;
  const auto conversion = section<Conversion>({
      key("carbonate", &Conversion::carbonate, share, "Share of the feed's CaCO3 that is left").required(),
      key("free-lime", &Conversion::free_lime, share, "Share of all CaO").required(),
      key("free-silica", &Conversion::free_silica, share, "Share of all SiO2").required(),
  });
  const Keys<RawMealEntry> shared = raw_meal_keys();
  Keys<MealEntry> keys(shared.begin(), shared.end());
  keys.insert(
      keys.end(),
      {
          key("precalcined", &MealEntry::precalcined, share, "Share of the CaCO3 that a calciner has decomposed"),
          key("free-lime", &MealEntry::free_lime, quantity(fraction, between(0, 0.1)), "In fully burnt clinker"),
          key("compounds", &MealEntry::coarse, choice<bool>({{"detailed", false}, {"coarse", true}}),
              "With or without those between meal and clinker"),
          key("conversion", &MealEntry::stated_conversion, list_of(conversion), "At 700, 800, ... 1300 degC")
              .by_default("as published"),
      });
  return section(keys);
}

Keys<MaterialEntry> material_keys() {
  const auto inert = section<InertEntry>({
      key("heat-capacity", &InertEntry::heat_capacity,
          table("temperature", quantity(temperature, gas_temperatures), quantity(heat_capacity, between(100, 1e4))), "")
          .by_default("that of quartz sand"),
  });
  using enum ConversionTable::Drying;
  return {
      key("raw-meal", &MaterialEntry::meal, meal_form(), "For cement clinker").one_of("material").required(),
      key("limestone", &MaterialEntry::limestone, limestone_form(), "By mass of the dry stone")
          .one_of("material")
          .required(),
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
