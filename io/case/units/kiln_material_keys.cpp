// The keys of a kiln's material.
#include <fmt/format.h>

#include <cmath>
#include <numeric>

#include "io/case/units/kiln_entry.hpp"
#include "physics/solids/calcination.hpp"

namespace kilnflow::io::input {
namespace {

using namespace physics::kiln;
using physics::CaCO3;

std::optional<ConversionTable> meal_conversion(MealEntry& entry, Diagnostics& diagnostics) {
  const std::optional<physics::MealAnalysis> analysis = analysis_of(entry, diagnostics);
  if (!analysis) return std::nullopt;
  if (entry.burnability.given() || entry.belite.given()) {
    diagnostics.key_error(
        *(entry.belite.given() ? entry.belite.node : entry.burnability.node),
        "this is for the reacting bed, but `duty`, `compounds` or `conversion` prescribes the stages; remove it");
    return std::nullopt;
  }
  entry.melt_heat.default_to(0.0);
  entry.free_lime.default_to(0.0);
  entry.coarse.default_to(false);
  RawMeal meal{.oxides = analysis->oxides,
               .coarse = entry.coarse.value,
               .precalcined = entry.precalcined,
               .free_lime = entry.free_lime.value,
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

/// The keys that depend on each other, whatever the kind of bed.
bool check_material(MaterialEntry& entry, bool holds_limestone, double usual_calcination, Diagnostics& diagnostics) {
  if (holds_limestone || entry.lumps.given()) {
    entry.calcination_temperature.default_to(usual_calcination);
  } else if (entry.calcination_temperature.given()) {
    diagnostics.key_error(*entry.calcination_temperature.node, "this is for limestone or for lumps; remove it");
    return false;
  }
  if (entry.moisture.value > 0.0 && entry.meal.value.precalcined > 0.0) {
    diagnostics.error(*entry.moisture.node, "precalcined meal is dry; remove the moisture");
    return false;
  }
  if (entry.lumps.given() && (entry.inert.given() || entry.custom.given() || entry.meal.value.precalcined == 1.0)) {
    diagnostics.key_error(*entry.lumps.node, "this material holds no CaCO3 to calcine; remove the lumps");
    return false;
  }
  return true;
}

/// The dry feed, as it enters.
std::optional<physics::Material> reacting_meal(MealEntry& entry, double dust, Diagnostics& diagnostics) {
  if (entry.coarse.value || entry.stated_conversion.given()) {
    diagnostics.key_error(*(entry.coarse.value ? entry.coarse.node : entry.stated_conversion.node),
                          "lumps calcine at their own rate, in a reacting bed; remove this, or the lumps");
    return std::nullopt;
  }
  BurnabilityEntry& burnability = entry.burnability.value;
  if (entry.free_lime.value > 0.0) {
    if (burnability.stated_free_lime || burnability.coarse_grains) {
      diagnostics.conflict(*entry.free_lime.node, *entry.burnability.node,
                           "both set the free lime's limit; remove one");
      return std::nullopt;
    }
    burnability.stated_free_lime = std::max(entry.free_lime.value, 1e-3);
    entry.free_lime = {};
  }
  std::optional<physics::Material> meal = raw_meal_of(entry, diagnostics);
  if (!meal || entry.precalcined == 0.0) return meal;
  entry.belite.default_to(physics::usual_belite_share * entry.precalcined);
  return precalcined_meal(*meal, entry.precalcined, dust, entry.belite.value);
}

/// Screened stone for a rotary kiln, or the nodules into which a wet mud rolls.
std::shared_ptr<const Lumps> usual_lumps(const MaterialEntry& entry) {
  constexpr double wet = 0.1;
  const SizeClass size = entry.grain_diameter         ? SizeClass{*entry.grain_diameter, *entry.grain_diameter}
                         : entry.moisture.value > wet ? SizeClass{0.005, 0.03}
                                                      : SizeClass{0.01, 0.04};
  return std::make_shared<const Lumps>(ShrinkingCore{.front_temperature = entry.calcination_temperature.value},
                                       std::vector{size}, usual_spread);
}

bool settle_reacting(MaterialEntry& entry, KilnSettings& kiln, Diagnostics& diagnostics) {
  ReactingSettings& bed = kiln.reacting.emplace(ReactingSettings{.drying = entry.drying,
                                                                 .bulk_density = entry.bulk_density,
                                                                 .repose = entry.repose,
                                                                 .agitation = kiln.agitation()});
  kiln.follows_preheater = kiln.dust.leaves_by_port || entry.meal.value.precalcined > 0.0;
  if (entry.lumps.given()) {
    entry.lumps.value.spread.default_to(usual_spread);
    bed.lumps = lumps_of(entry.lumps.value, entry.calcination_temperature.value, diagnostics);
    if (!bed.lumps) return false;
  } else if (entry.calcination_temperature.valid) {
    bed.usual_lumps = usual_lumps(entry);
  }
  std::optional<physics::Material> dry;
  if (entry.meal.given()) {
    dry = reacting_meal(entry.meal.value, kiln.dust.raised - kiln.dust.lost, diagnostics);
  } else if (!entry.limestone.given()) {
    return true;
  } else if (const auto stone = limestone_of(entry.limestone, diagnostics)) {
    dry = physics::Material::of_minerals("limestone", *stone);
  }
  if (dry)
    bed.feed = std::make_shared<const physics::Material>(
        dry->with_minerals(physics::moistened(dry->minerals, entry.moisture.value)));
  return dry.has_value();
}

bool settle_custom(const MaterialEntry& entry, KilnSettings& kiln, Diagnostics& diagnostics) {
  std::optional<CustomSolid> solid = custom_solid_of(entry.custom.value, diagnostics);
  if (!solid) return false;
  solid->moisture = entry.moisture.value;
  solid->drying = entry.drying;
  solid->bulk_density = entry.bulk_density.value_or(solid->bulk_density);
  solid->repose = entry.repose.value_or(solid->repose);
  kiln.custom = std::make_shared<const CustomSolid>(*solid);
  return true;
}

std::optional<ConversionTable> dry_conversion(MaterialEntry& entry, Diagnostics& diagnostics) {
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
  keys.insert(keys.end(),
              {
                  key("precalcined", &MealEntry::precalcined, share,
                      "The hot meal's calcination, as its loss on ignition shows it"),
                  key("belite", &MealEntry::belite, share, "Share of its silica that is C2S already")
                      .by_default("0.2 of `precalcined`"),
                  key("free-lime", &MealEntry::free_lime, quantity(fraction, between(0, 0.1)),
                      "In fully burnt clinker; for the reacting bed it is `burnability.free-lime`")
                      .by_default("0"),
                  key("compounds", &MealEntry::coarse, choice<bool>({{"detailed", false}, {"coarse", true}}),
                      "Prescribes stages, with or without the compounds between meal and clinker")
                      .by_default("a reacting bed; detailed with `duty` or `conversion`"),
                  key("conversion", &MealEntry::stated_conversion, list_of(conversion),
                      "Prescribes the stages at 700, 800, ... 1300 degC")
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
  using enum Drying;
  return {
      key("raw-meal", &MaterialEntry::meal, meal_form(), "For cement clinker").one_of("material"),
      key("limestone", &MaterialEntry::limestone, limestone_form(), "By mass of the dry stone")
          .one_of("material")
          .required(),
      key("inert", &MaterialEntry::inert, inert, "`inert: {}` is sand").one_of("material"),
      key("custom", &MaterialEntry::custom, custom_form(), "Your own compounds and reactions").one_of("material"),
      key("moisture", &MaterialEntry::moisture, quantity(fraction, between(0, 0.8)), "Share of the wet feed")
          .by_default("0"),
      key("drying", &MaterialEntry::drying,
          choice<Drying>({{"heat-limited", heat_limited}, {"prescribed", prescribed}}),
          "At 100 degC as heat arrives, or evenly on the way there"),
      key("lumps", &MaterialEntry::lumps, lumps_form(), "Calcination by a shrinking core")
          .by_default("for limestone 10 to 40 mm, or 5 to 30 mm for mud with over 10 % of moisture; none in a shaft"),
      key("calcination-temperature", &MaterialEntry::calcination_temperature,
          quantity(temperature, between(celsius(760), celsius(1100))), "Of limestone, or at a lump's core")
          .by_default("894 degC; 900 degC in a shaft and with `duty`"),
      key("bulk-density", &MaterialEntry::bulk_density, quantity(density, between(50, 1e4)), "Of the bed")
          .by_default("by the material and its state"),
      key("angle-of-repose", &MaterialEntry::repose, quantity(angle, between(degrees(5), degrees(80))),
          "Of the turning bed")
          .by_default("35 deg; up to 50 deg as meal melts"),
      key("emissivity", &MaterialEntry::emissivity, quantity(fraction, between(0.01, 1)), "Of the bed's surface"),
      key("grain-diameter", &MaterialEntry::grain_diameter, quantity(length, between(1e-6, 0.5)),
          "For the heat transfer into the bed; if given, the gas is checked for carrying them off")
          .by_default("that of the `lumps`; 0.05 mm for meal and 10 mm for its nodules; else 1 mm"),
      key("conductivity", &MaterialEntry::conductivity, quantity(conductivity, between(0.01, 100)),
          "Of the cold bed at rest"),
      key("surface-renewal", &MaterialEntry::surface_renewal, quantity(number, between(0, 100)),
          "How long the open surface lasts, over the time that a grain lies on the wall"),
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
  keys.front().required();
  return section(keys);
}

std::optional<ConversionTable> conversion_of(MaterialEntry& entry, Diagnostics& diagnostics) {
  entry.moisture.default_to(0.0);
  if (!check_material(entry, entry.limestone.given(), ShrinkingCore{}.front_temperature, diagnostics))
    return std::nullopt;
  std::optional<ConversionTable> conversion = dry_conversion(entry, diagnostics);
  if (!conversion) return std::nullopt;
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

bool check_feed(const Port& feed, double moisture, Diagnostics& diagnostics) {
  const Given<double>& stated = feed.value.temperature;
  if (feed.value.from.given()) {
    diagnostics.key_error(*feed.value.from.node,
                          "the feed is the kiln's `material`; give it a temperature and a flow here");
  } else if (!stated.given()) {
    diagnostics.error(*feed.node, R"(the key "temperature" is missing; add it, such as temperature: 20 degC)");
  } else if (moisture > 0.0 && !(stated.value >= physics::normal_temperature && stated.value < celsius(99.0))) {
    diagnostics.error(*stated.node, "a moist feed enters between 0 and 99 degC; change this, or remove the moisture");
  } else {
    return true;
  }
  return false;
}

bool settle_material(MaterialEntry& entry, bool is_fed_meal, KilnSettings& kiln, Diagnostics& diagnostics) {
  kiln.bed_emissivity = entry.emissivity;
  kiln.grain_diameter = entry.grain_diameter;
  kiln.bed_conductivity = entry.conductivity;
  kiln.surface_renewal = entry.surface_renewal;
  if (kiln.heating == KilnSettings::Heating::zones || entry.inert.given() || entry.prescribes_stages()) {
    const std::optional<ConversionTable> conversion = conversion_of(entry, diagnostics);
    if (conversion) kiln.conversion = *conversion;
    return conversion.has_value();
  }
  const bool is_supplied = !entry.meal.given() && !entry.limestone.given() && !entry.custom.given();
  if (!is_supplied) entry.moisture.default_to(0.0);
  return check_material(entry, entry.limestone.given() || (is_supplied && !is_fed_meal),
                        physics::calcination_temperature(physics::normal_pressure), diagnostics) &&
         (entry.custom.given() ? settle_custom(entry, kiln, diagnostics) : settle_reacting(entry, kiln, diagnostics));
}

}  // namespace kilnflow::io::input
