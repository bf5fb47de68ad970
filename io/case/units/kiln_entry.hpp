#pragma once

#include "io/case/lining_keys.hpp"
#include "io/case/units/raw_meal_keys.hpp"
#include "io/schema/file_loader.hpp"
#include "physics/units/kiln/kiln_unit.hpp"

/// A kiln-bed as its file states it. Its keys are in files of their own for the material, a custom one, the
/// lumps, the lining, the scan, and the rest. A shaft kiln shares those of the material and the lumps.
namespace kilnflow::io::input {

struct MealEntry : RawMealEntry {
  double precalcined = 0.0;
  Given<double> belite;
  Given<double> free_lime;
  Given<bool> coarse;
  Given<std::vector<physics::kiln::RawMeal::Conversion>> stated_conversion;
};

struct CompoundEntry {
  double share = 0.0;
  physics::Table heat_capacity{0.0};
};

struct ReactionEntry : physics::kiln::CustomSolid::Reaction {
  Given<std::string> reactant;
  Given<std::vector<Named<double>>> gives;
  Given<std::vector<Named<double>>> takes;
};

struct CustomEntry {
  Given<std::vector<Named<CompoundEntry>>> compounds;
  Given<std::vector<ReactionEntry>> reactions;
};

struct InertEntry {
  std::optional<physics::Table> heat_capacity;
};

struct SizeEntry {
  Given<Interval> sieves;
  std::optional<double> diameter;
  double share = 1.0;
};

struct LumpsEntry : physics::kiln::ShrinkingCore {
  std::optional<double> diameter;
  Given<std::vector<SizeEntry>> sizes;
  Given<double> spread;
};

struct MaterialEntry {
  Given<MealEntry> meal;
  Given<AnalysisEntry> limestone;
  Given<InertEntry> inert;
  Given<CustomEntry> custom;
  Given<double> moisture;
  physics::kiln::Drying drying = physics::kiln::Drying::heat_limited;
  Given<LumpsEntry> lumps;
  Given<double> calcination_temperature;
  std::optional<double> bulk_density;
  std::optional<double> repose;
  double emissivity = physics::kiln::Kiln{}.bed_emissivity;
  std::optional<double> grain_diameter;
  double conductivity = physics::kiln::Kiln{}.bed_conductivity;
  double surface_renewal = physics::kiln::Kiln{}.surface_renewal;

  /// Whether it asks for the stages of a conversion table.
  [[nodiscard]] bool prescribes_stages() const {
    return (meal.value.coarse.given() || meal.value.stated_conversion.given()) && !lumps.given();
  }
};

struct LiningZoneEntry {
  Given<Interval> z;
  Given<double> up_to;
  std::optional<double> coating;
  std::vector<LayerEntry> layers;
  std::optional<physics::Shell> shell;
};

struct ReadingsEntry {
  Given<std::vector<double>> z;
  Given<std::vector<double>> temperature;
  std::shared_ptr<const Node> file;  // the nodes of columns that came from a file
};

struct ScanEntry {
  Given<ReadingsEntry> readings;
  std::optional<std::vector<Interval>> masks;
};

struct KilnLiningEntry {
  Given<std::vector<LayerEntry>> layers;
  Given<std::vector<LiningZoneEntry>> zones;
  double emissivity = physics::kiln::Kiln{}.wall_emissivity;
  physics::Shell shell;
  Given<ScanEntry> scan;
  Given<physics::kiln::CoatingGrowth> growth;
};

struct KilnSize {
  Given<double> diameter;
  Given<double> shell_diameter;
};

[[nodiscard]] Form<MaterialEntry> material_form();
/// Those of its keys that limestone in a shaft has.
[[nodiscard]] Form<MaterialEntry> stone_form();
[[nodiscard]] Form<CustomEntry> custom_form();
[[nodiscard]] Form<LumpsEntry> lumps_form();
[[nodiscard]] Form<KilnLiningEntry> kiln_lining_form();
[[nodiscard]] Form<ScanEntry> scan_form();
/// Loads the scan's file, if it names one. Nothing after an error.
[[nodiscard]] std::optional<std::vector<std::size_t>> unmasked_rows(Given<ScanEntry>& scan, const NamedFiles& files,
                                                                    Diagnostics& diagnostics);
/// These are empty or false after reporting an error. The lining needs the kiln's heating and length.
[[nodiscard]] std::shared_ptr<const physics::kiln::Lumps> lumps_of(const LumpsEntry& entry,
                                                                   double calcination_temperature,
                                                                   Diagnostics& diagnostics);
[[nodiscard]] std::optional<physics::kiln::ConversionTable> conversion_of(MaterialEntry& entry,
                                                                          Diagnostics& diagnostics);
[[nodiscard]] std::optional<physics::kiln::CustomSolid> custom_solid_of(const CustomEntry& entry,
                                                                        Diagnostics& diagnostics);
/// Of a feed that the unit's own keys describe.
bool check_feed(const Port& feed, double moisture, Diagnostics& diagnostics);
/// The kiln's heating and its dust must be known. Without a material, another unit supplies the feed.
bool settle_material(MaterialEntry& entry, bool is_fed_meal, physics::kiln::KilnSettings& kiln,
                     Diagnostics& diagnostics);
bool settle_scan(Given<ScanEntry>& scan, physics::kiln::KilnSettings& kiln, const UnitContext& context);
bool settle_lining(Given<KilnLiningEntry>& entry, const KilnSize& size, physics::kiln::KilnSettings& kiln,
                   const UnitContext& context);

}  // namespace kilnflow::io::input
