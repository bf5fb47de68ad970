#pragma once

#include <array>

#include "physics/combustion/stoichiometry.hpp"

namespace kilnflow::physics {

/// A gas by what mixes linearly.
struct Parcel {
  Composition gas{};
  double enthalpy = 0.0;  // J/kg, formation included

  [[nodiscard]] static Parcel of(const Stream& stream);
  void add(double share, const Parcel& other) {
    add_scaled(gas, share, other.gas);
    enthalpy += share * other.enthalpy;
  }
};

/// Where a fuel reaches each equivalence ratio with an oxidiser that has `oxygen` to spare.
struct FuelNeeds {
  double demand = 0.0;
  double own_oxygen = 0.0;

  /// The share of the fuel by mass; 1 if the fuel itself is no richer than that.
  [[nodiscard]] double fraction_at(double ratio, double oxygen) const {
    const double excess = demand - ratio * own_oxygen;
    return excess > 0.0 ? ratio * oxygen / (excess + ratio * oxygen) : 1.0;
  }
};

/// The mixtures of a fuel with an oxidiser, by the fuel's share f and by a level of heat.
///
/// At level 0 a mixture has the enthalpy that its parts brought. Towards level -1 it loses that part of all the heat
/// that it can give off, so that no state of a fluctuating gas gets colder than the others' limit. Towards level 1 it
/// gains up to what would heat its parts by 2000 K. Beyond the rich limit the further fuel does not react.
class MixingLine {
 public:
  static constexpr double coldest = 100.0;  // K, at level -1

  /// The oxidiser must not be rich. The limit is an equivalence ratio.
  MixingLine(const Parcel& fuel, const Parcel& oxidiser, double rich_limit);

  [[nodiscard]] double fraction_at(double ratio) const { return needs_.fraction_at(ratio, oxygen_); }
  [[nodiscard]] double stoichiometric() const { return corners_[1]; }
  [[nodiscard]] double richest() const { return corners_[2]; }
  /// J/kg, from level 0 to -1 and to 1.
  [[nodiscard]] double greatest_loss(double fraction) const;
  [[nodiscard]] double greatest_gain(double fraction) const { return gains_[0] + fraction * (gains_[1] - gains_[0]); }
  /// Unburnt.
  [[nodiscard]] Parcel at(double fraction, double level) const;

 private:
  Parcel fuel_;
  Parcel oxidiser_;
  FuelNeeds needs_;
  double oxygen_;
  std::array<double, 4> corners_{};  // the fractions between which the greatest loss is linear
  std::array<double, 4> losses_{};
  std::array<double, 2> gains_{};
};

}  // namespace kilnflow::physics
