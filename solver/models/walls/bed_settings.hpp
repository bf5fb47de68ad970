#pragma once

#include <memory>
#include <string>

#include "physics/flame/confined_flame.hpp"
#include "physics/units/kiln/kiln_unit.hpp"

namespace kilnflow::solver {

/// The kiln whose bed lies under the domain's flame.
struct BedSettings {
  /// Throws `UnitError`.
  BedSettings(std::string unit_name, std::shared_ptr<const physics::kiln::KilnUnit> kiln,
              physics::kiln::BedSupply solids);

  std::string name;  // of the unit
  std::shared_ptr<const physics::kiln::KilnUnit> unit;
  physics::kiln::BedSupply supply;
  physics::kiln::Bed bed;  // it refers to the unit

  /// The gases that the bed can release, CO2 before H2O, with all of their flow and at 25 degC.
  [[nodiscard]] std::vector<physics::Stream> streams() const;
  /// The radiating temperature of lining and bed by z, from the kiln's one-dimensional form under this flame.
  [[nodiscard]] physics::Table wall_temperatures(const physics::ConfinedJet& jet) const;
};

}  // namespace kilnflow::solver
