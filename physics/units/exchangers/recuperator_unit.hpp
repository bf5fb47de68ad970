#pragma once

#include <optional>

#include "physics/units/exchangers/tube_bank.hpp"
#include "physics/units/unit.hpp"

namespace kilnflow::physics::exchangers {

/// Temperatures in K, beyond which the unit warns. Those of the wall need tubes.
struct RecuperatorLimits {
  std::optional<double> hottest_wall;
  std::optional<double> coldest_wall;
  std::optional<double> hottest_air;
};

/// Exactly one of the first three is set.
struct Recuperator {
  std::optional<TubeBank> bank;
  std::optional<double> conductance;  // W/K
  std::optional<double> effectiveness;
  Arrangement arrangement = Arrangement::counter_flow;  // goes with the conductance
  RecuperatorLimits limits;
};

/// Its inlets and its outlets are `air` and `flue`.
class RecuperatorUnit final : public Unit {
 public:
  explicit RecuperatorUnit(const Recuperator& recuperator) : recuperator_(recuperator) {}
  [[nodiscard]] Ports ports() const override;
  [[nodiscard]] bool is_cheap() const override { return !recuperator_.bank; }
  [[nodiscard]] UnitResult evaluate(const UnitInput& input, UnitState& state) const override;

 private:
  Recuperator recuperator_;
};

}  // namespace kilnflow::physics::exchangers
