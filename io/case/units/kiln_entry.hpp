#pragma once

#include "io/case/lining_keys.hpp"
#include "io/case/units/raw_meal_keys.hpp"
#include "physics/units/kiln/kiln_unit.hpp"

/// A kiln-bed as its file states it. Its keys are in five files: the material's, the lumps', the lining's, the
/// scan's, and the rest. A shaft kiln shares the first two.
namespace kilnflow::io::input {

struct MealEntry : RawMealEntry {
  double precalcined = 0.0;
  double free_lime = 0.0;
  bool coarse = false;
  Given<std::vector<physics::kiln::RawMeal::Conversion>> stated_conversion;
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
};

struct MaterialEntry {
  Given<MealEntry> meal;
  Given<AnalysisEntry> limestone;
  Given<InertEntry> inert;
  Given<double> moisture;
  physics::kiln::ConversionTable::Drying drying = physics::kiln::ConversionTable{}.drying;
  Given<LumpsEntry> lumps;
  Given<double> calcination_temperature;
  std::optional<double> bulk_density;
  std::optional<double> repose;
  double emissivity = physics::kiln::Kiln{}.bed_emissivity;
  std::optional<double> grain_diameter;
  double conductivity = physics::kiln::Kiln{}.bed_conductivity;
};

struct LiningZoneEntry {
  Given<Interval> z;
  Given<double> up_to;
  double coating = 0.0;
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
};

struct KilnSize {
  Given<double> diameter;
  Given<double> shell_diameter;
};

[[nodiscard]] Form<MaterialEntry> material_form();
/// Those of its keys that limestone in a shaft has.
[[nodiscard]] Form<MaterialEntry> stone_form();
[[nodiscard]] Form<LumpsEntry> lumps_form();
[[nodiscard]] Form<KilnLiningEntry> kiln_lining_form();
[[nodiscard]] Form<ScanEntry> scan_form();
/// These are empty or false after reporting an error. The lining needs the kiln's heating and length.
[[nodiscard]] std::shared_ptr<const physics::kiln::Lumps> lumps_of(const LumpsEntry& entry,
                                                                   double calcination_temperature,
                                                                   Diagnostics& diagnostics);
[[nodiscard]] std::optional<physics::kiln::ConversionTable> conversion_of(MaterialEntry& entry,
                                                                          Diagnostics& diagnostics);
bool check_feed(const Port& feed, const physics::kiln::ConversionTable& conversion, Diagnostics& diagnostics);
bool settle_material(MaterialEntry& entry, physics::kiln::Kiln& kiln, Diagnostics& diagnostics);
bool settle_scan(Given<ScanEntry>& scan, physics::kiln::KilnSettings& kiln, const UnitContext& context);
bool settle_lining(Given<KilnLiningEntry>& entry, const KilnSize& size, physics::kiln::KilnSettings& kiln,
                   const UnitContext& context);

}  // namespace kilnflow::io::input
