// A kiln-bed as its file states it, and the unit that is built from that.
#pragma once

#include <optional>
#include <vector>

#include "io/case/units/kiln_entry.hpp"

namespace kilnflow::io::input {

struct ChainsEntry : physics::kiln::Chains {
  Given<double> stated_factor;
  Given<double> bed_temperature;
  Given<double> bed_moisture;
};

struct DutyEntry : physics::kiln::Duty {
  Given<double> peak;
  Given<double> discharge;
};

struct FlameEntry : physics::kiln::FlameSettings {
  std::optional<double> nozzle;
};

struct LimitsEntry : physics::kiln::Limits {
  bool wet_practice = false;
  std::vector<Named<Interval>> stated_ranges;
};

struct DustEntry : physics::kiln::Dust {
  Given<double> stated_raised;
};

struct DamEntry {
  double height = 0.0;
  Given<double> z;
};

struct KilnEntry : physics::kiln::KilnSettings, KilnSize {
  Port feed, fuel, air, gas, cooler_dust;
  Given<std::vector<DamEntry>> inner_dams;
  Given<double> dam;
  bool is_fed_meal = false;  // by a preheater
  Given<double> stated_length, stated_slope, stated_rotation, stated_output, stated_excess_air, stated_factor;
  MaterialEntry material;
  Given<KilnLiningEntry> stated_lining;
  Given<DutyEntry> stated_duty;
  Given<FlameEntry> stated_flame;
  Given<ChainsEntry> stated_chains;
  Given<DustEntry> stated_dust;
  Given<physics::kiln::Kiln::Convection> stated_convection;
  Given<std::optional<double>> stated_contact;  // none for penetration
  LimitsEntry stated_limits;
};

BuiltUnit build_kiln(KilnEntry& entry, const UnitContext& context);

}  // namespace kilnflow::io::input
