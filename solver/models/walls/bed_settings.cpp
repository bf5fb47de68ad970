#include "solver/models/walls/bed_settings.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace kilnflow::solver {

BedSettings::BedSettings(std::string unit_name, std::shared_ptr<const physics::kiln::KilnUnit> kiln,
                         physics::kiln::BedSupply solids)
    : name(std::move(unit_name)), unit(std::move(kiln)), supply(std::move(solids)), bed(unit->bed_of(supply)) {}

std::vector<physics::Stream> BedSettings::streams() const {
  const physics::kiln::BedMaterial& material = bed.material();
  const bool is_custom = material.kind() == physics::kiln::BedMaterial::Kind::custom;
  const physics::kiln::BedGases given =
      gases_given(material.feed(), is_custom ? material.finished() : physics::kiln::BedState{});
  // A preheater may leave no CO2 in its first guess, and a reaction may give its gas only in a cooler bed.
  constexpr double trace = 1e-6;
  const auto may_give = [&](physics::Species species) {
    if (!is_custom) return species == physics::CO2 && bed.kiln().reacting;
    return std::ranges::any_of(bed.kiln().custom->reactions,
                               [&](const auto& reaction) { return reaction.gases[species] > 0.0; });
  };
  std::vector<physics::Stream> streams;
  for (std::size_t gas = 0; gas < material.gases().size(); ++gas) {
    const physics::Species species = material.gases()[gas];
    if (!(given[gas] > 0.0) && !may_give(species)) continue;
    streams.push_back(
        {std::max(given[gas], trace) * bed.output(), physics::reference_temperature, physics::pure(species)});
  }
  return streams;
}

physics::Table BedSettings::wall_temperatures(const physics::ConfinedJet& jet) const {
  constexpr int cells = 60;
  physics::kiln::AxialKiln kiln(bed, 0.0, cells);
  try {
    return physics::kiln::fire(kiln, {jet.nozzle_diameter, jet.pole_factor}, {jet.fuel}, jet.air, jet.pressure).walls;
  } catch (const physics::UnitError&) {
    throw std::domain_error("the flame finds no temperature over the bed of " + name);
  }
}

}  // namespace kilnflow::solver
