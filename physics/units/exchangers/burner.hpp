#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "physics/units/stream.hpp"

/// The complete combustion of a blend of two fuels (Zaiets 2017, chapter 3).
namespace kilnflow::physics::exchangers {

struct DomeTarget {
  enum class By { air_temperature, fuel_temperature, rich_share };

  double temperature = 0.0;  // K
  By by = By::air_temperature;
  double highest_preheat = normal_temperature + 1300.0;  // K
};

/// Each of the first three that is set takes the place of a flow of the feed.
struct Burner {
  std::optional<double> excess_air;   // beyond the need of the blend, less its own oxygen, as a share of that
  std::optional<double> rich_share;   // of the blend's volume, or with a solid or liquid fuel of its heat
  std::optional<double> firing_rate;  // W, by the lower heating value; needs a share, if there is a rich fuel
  double pyrometric_ratio = 1.0;      // of the dome's and the calorimetric temperature, both in degC
  std::optional<DomeTarget> target;   // by the rich share, it sets that, and needs the excess air
  bool is_gross = false;              // the firing rate is by the higher heating value instead
};

struct BurnerFeed {
  ProcessStream fuel;
  std::optional<ProcessStream> rich_fuel;
  Stream air;
  double pressure = normal_pressure;

  [[nodiscard]] bool is_gaseous() const { return !fuel.fuel && !(rich_fuel && rich_fuel->fuel); }
};

struct Firing {
  BurnerFeed feed;                // as it is burnt: with the flows that were set, and the preheat that was found
  Stream flue;                    // with what has dissociated in the dome recombined, so that it carries all its heat
  Minerals ash{};                 // kg/s, at the temperature of the flue
  double dome_temperature = 0.0;  // K
  double calorimetric_temperature = 0.0;  // K
  double heat_lost = 0.0;                 // W, by the pyrometric ratio
  double firing_rate = 0.0;               // W
  double rich_share = 0.0;
  double heating_value = 0.0;        // J per normal m3 of a gaseous blend, and else per kg
  std::optional<double> excess_air;  // none if air flows but no fuel; likewise the next two
  std::optional<double> air_volume;  // normal m3 for the same
  std::optional<double> flue_volume;
  std::optional<double> required_preheat;  // K; it may lie below the stream's temperature, or below any
  std::string shortfall;  // if the target is out of reach, the range that is not; all else is then for the nearest
  std::vector<std::string> warnings;
};

/// J/kg that a gas sets free in burning at 0 degC. Tests may put a publication's values in the place of the product's.
using HeatOfCombustion = std::function<double(const Composition& gas)>;
[[nodiscard]] double heat_of_combustion(const Composition& gas);

/// Throws `UnitError` if the streams cannot burn completely.
[[nodiscard]] Firing fire(const Burner& burner, const BurnerFeed& feed,
                          const HeatOfCombustion& heat = heat_of_combustion);

}  // namespace kilnflow::physics::exchangers
