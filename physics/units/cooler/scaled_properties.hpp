#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "physics/units/cooler/cooler.hpp"

namespace kilnflow::physics {

/// A cooler's properties as tables between its two inlets. A `level` is a temperature and a `charge` an enthalpy, each
/// scaled to be 0 at the temperature of the cooling air and 1 at that of the entering clinker, whichever is hotter.
class ScaledProperties {
 public:
  static constexpr int intervals = 256;  // temperatures from the tables are then right to 0.01 K

  class Medium {
   public:
    Medium(const std::function<double(double)>& enthalpy, const CoolerFeed& feed);

    [[nodiscard]] double level(double charge) const {
      const auto [index, beyond] = locate(charge);
      return levels_[index] + beyond * (levels_[index + 1] - levels_[index]);
    }
    /// J/(kg K), the mean between the inlets.
    [[nodiscard]] double heat_capacity() const { return heat_capacity_; }
    /// These three use the enthalpy itself, not the table.
    [[nodiscard]] double temperature(double charge) const;
    [[nodiscard]] double charge(double temperature) const;
    [[nodiscard]] double heat(double charge) const { return charge * rise_; }  // J/kg

   private:
    const std::function<double(double)>& enthalpy_;
    double cold_, hot_;   // K
    double base_, rise_;  // J/kg
    double heat_capacity_;
    std::array<double, intervals + 1> levels_{};  // at equal steps of the charge
  };

  /// `properties` must outlive this.
  ScaledProperties(const CoolerProperties& properties, const CoolerFeed& feed, const PackedBed& bed);

  [[nodiscard]] PackedBed::Terms friction(double level) const { return look_up(&PackedBed::Factors::friction, level); }
  [[nodiscard]] PackedBed::Terms heat(double level) const { return look_up(&PackedBed::Factors::heat, level); }

  Medium clinker, air;
  double cold_density;  // kg/m3, under the grate

 private:
  struct Place {
    int index;
    double beyond;
  };
  /// The first and the last interval extend outwards, for the overshoots of an iteration.
  [[nodiscard]] static Place locate(double scaled) {
    const double position = scaled * intervals;
    const int index = position > 0.0 ? static_cast<int>(std::min(position, intervals - 1.0)) : 0;  // 0 for NaN too
    return {index, position - index};
  }
  [[nodiscard]] PackedBed::Terms look_up(PackedBed::Terms PackedBed::Factors::*kind, double level) const {
    const auto [index, beyond] = locate(level);
    const PackedBed::Terms& below = factors_[index].*kind;
    const PackedBed::Terms& above = factors_[index + 1].*kind;
    PackedBed::Terms terms;
    for (std::size_t term = 0; term < terms.size(); ++term) {
      terms[term] = below[term] + beyond * (above[term] - below[term]);
    }
    return terms;
  }

  std::vector<PackedBed::Factors> factors_;  // at equal steps of the level
};

}  // namespace kilnflow::physics
