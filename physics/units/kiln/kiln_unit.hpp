#pragma once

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
  Duty duty;
  FlameSettings flame;
  Limits limits;

  [[nodiscard]] bool has_gas_port() const {
    return heating == Heating::hot_gas || (heating == Heating::domain && domain_length < length);
  }
  [[nodiscard]] bool has_burner() const { return heating == Heating::zones || heating == Heating::flame; }
};

/// The `findings` of a kiln under the flame: all its cells from the feed end, as the field solver left them.
struct BedUnderFlame {
  std::vector<BedCell> cells;
  Firing firing;
};

/// Its inlets are `feed`, and then `fuel` and `air`, or `gas`. Its outlets are `product`, and `flue` unless the domain
/// reaches the feed end, and `dust` if some is lost.
class KilnUnit final : public Unit {
 public:
  explicit KilnUnit(KilnSettings settings);
  [[nodiscard]] const KilnSettings& settings() const { return settings_; }
  [[nodiscard]] Ports ports() const override;
  [[nodiscard]] Outlines tables_under_flame() const override {
    Outlines tables{{"profile", {"z", "T_bed", "T_gas", "T_wall", "T_shell", "fill", "speed", "q_bed"}}};
    if (settings_.conversion.lumps) tables.push_back({"sizes", {"smallest", "largest", "share", "calcination"}});
    return tables;
  }
  [[nodiscard]] UnitResult evaluate(const UnitInput& input, UnitState& state) const override;

  /// The bed that this feed makes. It refers to the unit.
  [[nodiscard]] Bed bed_of(const ProcessStream& feed) const;

 private:
  [[nodiscard]] UnitResult by_zones(const UnitInput& input) const;
  [[nodiscard]] UnitResult by_hot_gas(const UnitInput& input) const;
  [[nodiscard]] UnitResult by_flame(const UnitInput& input) const;
  [[nodiscard]] UnitResult under_flame(const UnitInput& input) const;
  [[nodiscard]] UnitResult before_flame(const UnitInput& input) const;
  /// `gas` is what enters the cells beyond the domain, burnt as far as it will be.
  [[nodiscard]] UnitResult conclude(Outcome outcome, const std::optional<ProcessStream>& gas) const;
  [[nodiscard]] ProcessStream air_for(const ProcessStream& fuel, const ProcessStream& air) const;
  void mark_uncalibrated(UnitResult& result) const;

  KilnSettings settings_;
  std::shared_ptr<const Material> feed_;
  std::shared_ptr<const Material> dust_;
};

}  // namespace kilnflow::physics::kiln
