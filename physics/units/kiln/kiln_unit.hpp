#pragma once

#include "physics/units/kiln/bed_supply.hpp"
#include "physics/units/kiln/fired_kiln.hpp"
#include "physics/units/kiln/kiln_report.hpp"
#include "physics/units/kiln/zones.hpp"

namespace kilnflow::physics::kiln {

struct KilnSettings : Kiln {
  enum class Heating { zones, hot_gas, flame, domain };

  Heating heating = Heating::hot_gas;
  std::optional<double> output;      // kg/s of ignited product, in place of the feed's flow
  bool finds_output = false;         // of zones that fill the length
  std::optional<double> excess_air;  // in place of the air's flow
  Minerals carried_ash{};            // kg/s in the fuels that the inlets of a domain carry
  double sulphur_capture = 0.0;      // the share of the flue's SO2 that the product binds
  bool takes_cooler_dust = false;
  Duty duty;
  FlameSettings flame;
  Limits limits;

  [[nodiscard]] bool has_gas_port() const {
    return heating == Heating::hot_gas || (heating == Heating::domain && domain_length < length);
  }
  [[nodiscard]] bool has_dust_port() const {
    return dust.lost > 0.0 || dust.leaves_by_port || (reacting && (!reacting->feed || reacting->feed->burnability));
  }
  [[nodiscard]] bool has_burner() const { return heating == Heating::zones || heating == Heating::flame; }
};

/// The `findings` of a kiln under the flame: all its cells from the feed end, as the field solver left them.
struct BedUnderFlame {
  std::vector<BedCell> cells;
  Firing firing;
  Minerals landed_ash{};  // kg/s
  FuelOnBed fuel;
  BedSupply supply;  // from which they were found
};

/// Its inlets are `feed`, then `fuel` and `air`, or `gas`, and last `cooler-dust` if it takes that. Its outlets are
/// `product`, and `flue` unless the domain is as long as the kiln, and `dust` if any solid leaves with the gas.
class KilnUnit final : public Unit {
 public:
  explicit KilnUnit(KilnSettings settings);
  [[nodiscard]] const KilnSettings& settings() const { return settings_; }
  [[nodiscard]] Ports ports() const override;
  [[nodiscard]] Outlines tables_under_flame() const override {
    Outlines tables{{"profile", {"z", "T_bed", "T_gas", "T_wall", "T_shell", "fill", "speed", "q_bed"}}};
    if (settings_.reacting && settings_.reacting->lumps)
      tables.push_back({"sizes", {"smallest", "largest", "share", "calcination"}});
    return tables;
  }
  [[nodiscard]] UnitResult evaluate(const UnitInput& input, UnitState& state) const override;

  [[nodiscard]] BedSupply supply_of(const std::vector<ProcessStream>& inlets) const;
  /// It refers to the unit. Throws `UnitError`.
  [[nodiscard]] Bed bed_of(const BedSupply& supply) const;

 private:
  /// Reacting raw meal takes the ash in with its feed, where the dust brings most of it. Other beds get it at the end.
  [[nodiscard]] bool feeds_ash(const BedSupply& supply) const;
  [[nodiscard]] UnitResult by_zones(const UnitInput& input) const;
  [[nodiscard]] UnitResult by_hot_gas(const UnitInput& input, UnitState& state) const;
  [[nodiscard]] UnitResult by_flame(const UnitInput& input, UnitState& state) const;
  [[nodiscard]] UnitResult under_flame(const UnitInput& input) const;
  [[nodiscard]] UnitResult before_flame(const UnitInput& input) const;
  /// `gas` is what enters the cells beyond the domain, burnt as far as it will be.
  [[nodiscard]] UnitResult conclude(Outcome outcome, const BedSupply& supply,
                                    const std::optional<ProcessStream>& gas) const;
  [[nodiscard]] ProcessStream air_for(const ProcessStream& fuel, const ProcessStream& air) const;
  void mark_uncalibrated(UnitResult& result) const;

  KilnSettings settings_;
  std::shared_ptr<const Material> feed_;
};

}  // namespace kilnflow::physics::kiln
