#pragma once

#include <memory>
#include <string>
#include <vector>

#include "physics/numerics/table.hpp"
#include "physics/solids/raw_meal.hpp"
#include "physics/units/kiln/bed_material.hpp"
#include "physics/units/kiln/lumps.hpp"

/// What a kiln's feed turns into as it heats up. Masses are per kilogram of ignited product.
namespace kilnflow::physics::kiln {

/// The bed once it has reached a temperature. Between two stages everything is linear in that temperature.
struct Stage {
  double temperature = 0.0;
  Minerals minerals{};
  double bulk_density = 0.0;
  double repose = 0.0;  // rad
};

struct ConversionTable {
  using Kind = BedMaterial::Kind;

  Kind kind = Kind::inert;
  std::vector<Stage> stages;  // of the dry feed, which stays as it is up to the first
  double moisture = 0.0;      // share of the wet feed
  Drying drying = Drying::heat_limited;
  std::shared_ptr<const Lumps> lumps;  // for a shaft
  Melt melt;
  std::shared_ptr<const Table> heat_capacity;  // of an inert solid, in place of its minerals'
};

struct RawMeal {
  /// At one temperature: the share of the feed's CaCO3 that is left, and those of all CaO and SiO2 that are free.
  struct Conversion {
    double carbonate = 0.0;
    double free_lime = 0.0;
    double free_silica = 0.0;
  };
  /// At 700, 800, ... 1300 degC; read back from table 5.5 of Trubaev, Kuznetsov and Besedin (2008).
  [[nodiscard]] static std::vector<Conversion> usual_conversion();

  Oxides oxides{};  // they sum to one
  std::vector<Conversion> conversion = usual_conversion();
  bool coarse = false;       // no intermediate compounds (the first method of Trubaev, Kuznetsov and Besedin 2008)
  double precalcined = 0.0;  // the share of the CaCO3 that is gone before the kiln
  double free_lime = 0.0;    // in the clinker
  double melt_heat = 0.0;
};

/// Throws `UnitError` if the oxides cannot form clinker.
[[nodiscard]] ConversionTable conversion_of(const RawMeal& meal);
/// `stone` holds carbonates and oxides, in any total.
[[nodiscard]] ConversionTable limestone_conversion(const Minerals& stone, double calcination_temperature);
/// Quartz sand.
[[nodiscard]] ConversionTable inert_conversion();

}  // namespace kilnflow::physics::kiln
