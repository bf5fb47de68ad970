#pragma once

#include <memory>
#include <optional>
#include <string>

#include "physics/flame/confined_flame.hpp"
#include "physics/units/kiln/kiln_unit.hpp"

namespace kilnflow::solver {

/// A domain knows its gas by the shares of its streams, and none of them is oxygen alone. So a bed takes its oxygen as
/// the chief air, and gives the rest of that back.
struct OxygenUptake {
  physics::Composition air;
  physics::Composition rest;
};

/// The kiln whose bed lies under the domain's flame.
struct BedSettings {
  /// Throws `UnitError`.
  BedSettings(std::string unit_name, std::shared_ptr<const physics::kiln::KilnUnit> kiln,
              physics::kiln::BedSupply solids);

  std::string name;  // of the unit
  std::shared_ptr<const physics::kiln::KilnUnit> unit;
  physics::kiln::BedSupply supply;
  physics::kiln::Bed bed;  // it refers to the unit

  /// The gases that the bed can release into a domain with these inlets, CO2 before H2O, with all of their flow and at
  /// 25 degC.
  [[nodiscard]] std::vector<physics::Stream> streams(const std::vector<physics::Stream>& inlets) const;
  /// None if the bed takes no oxygen.
  [[nodiscard]] std::optional<OxygenUptake> oxygen_uptake(const std::vector<physics::Stream>& inlets) const;
  /// The radiating temperature of lining and bed by z, from the kiln's one-dimensional form under this flame.
  [[nodiscard]] physics::Table wall_temperatures(const physics::ConfinedJet& jet) const;
};

}  // namespace kilnflow::solver
