#pragma once

#include <string>
#include <utility>
#include <vector>

#include "physics/units/exchangers/regenerator.hpp"
#include "physics/units/unit.hpp"

/// Chambers that take turns, so that the streams at the ports are steady: each is its mean over a cycle.
namespace kilnflow::physics::exchangers {

/// A pair of chambers for each section of a furnace. All have one period, for both streams, and share the outlet
/// `flue`.
class RegeneratorUnit final : public Unit {
 public:
  struct Section {
    std::string name;  // gives the ports NAME-air and NAME-flue; without it they are `air` and `flue`
    Regenerator chamber;
  };

  explicit RegeneratorUnit(std::vector<Section> sections) : sections_(std::move(sections)) {}
  [[nodiscard]] Ports ports() const override;
  [[nodiscard]] UnitResult evaluate(const UnitInput& input, UnitState& state) const override;

 private:
  std::vector<Section> sections_;
};

/// Equal stoves, of which one is on blast at any time. Its inlets and its outlets are `blast` and `flue`.
class StoveBlock final : public Unit {
 public:
  /// The flue period must fit into the time for which the other stoves are on blast.
  StoveBlock(Regenerator stove, int stoves) : stove_(std::move(stove)), stoves_(stoves) {}
  [[nodiscard]] Ports ports() const override;
  [[nodiscard]] UnitResult evaluate(const UnitInput& input, UnitState& state) const override;

 private:
  Regenerator stove_;
  int stoves_;
};

}  // namespace kilnflow::physics::exchangers
