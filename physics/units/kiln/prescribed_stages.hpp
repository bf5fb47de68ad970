#pragma once

#include "physics/units/kiln/conversion_table.hpp"

namespace kilnflow::physics::kiln {

/// A bed that has the composition of a conversion table at the highest temperature that it has reached.
class PrescribedStages final : public BedMaterial {
 public:
  /// A wet feed must be colder than boiling. `lost` is the share of the dry feed that the gas carries off at once,
  /// leaving its water behind.
  PrescribedStages(ConversionTable conversion, double feed_temperature, double lost = 0.0);

  [[nodiscard]] const ConversionTable& conversion() const { return conversion_; }
  [[nodiscard]] const std::vector<Stage>& stages() const { return stages_; }
  /// The bed that has just reached this temperature.
  [[nodiscard]] BedState at(double progress) const;

  [[nodiscard]] BedState finished() const override;
  [[nodiscard]] BedState advance(const BedState& entering, const Dwell& dwell) const override;
  [[nodiscard]] bool is_prescribed() const override { return true; }
  using BedMaterial::enthalpy;
  [[nodiscard]] double enthalpy(const BedState& state, double temperature) const override {
    return state.caloric.enthalpy(temperature) + added_.enthalpy(temperature);
  }
  [[nodiscard]] Material solid(const BedState& state) const override;
  [[nodiscard]] Material dust() const override { return solid(states_.back()); }
  [[nodiscard]] Material dry_feed() const override { return solid(at(conversion_.stages.front().temperature)); }
  [[nodiscard]] double melt(double temperature) const override { return conversion_.melt.share(temperature); }

 private:
  [[nodiscard]] std::pair<double, double> calcination_range() const override {
    return {stages_.rbegin()[1].temperature, stages_.back().temperature};
  }

  ConversionTable conversion_;
  std::vector<Stage> stages_;
  std::vector<BedState> states_;
  AddedHeat added_;
};

}  // namespace kilnflow::physics::kiln
