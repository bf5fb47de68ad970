#include "solver/models/walls/bed_settings.hpp"

#include <stdexcept>
#include <utility>

namespace kilnflow::solver {

std::vector<physics::Stream> BedSettings::streams() const {
  const physics::kiln::BedMaterial::Content feed = bed.material().at(bed.material().feed().progress);
  std::vector<physics::Stream> streams;
  for (const auto& [species, mass] : {std::pair{physics::CO2, feed.carbon_dioxide}, {physics::H2O, feed.water}}) {
    if (!(mass > 0.0)) continue;
    streams.push_back({mass * bed.output(), physics::reference_temperature});
    streams.back().composition[species] = 1.0;
  }
  return streams;
}

physics::Table BedSettings::wall_temperatures(const physics::ConfinedJet& jet) const {
  constexpr int cells = 60;
  physics::kiln::Counterflow kiln(bed, 0.0, cells);
  try {
    return physics::kiln::fire(kiln, {jet.nozzle_diameter, jet.pole_factor}, jet.fuel, jet.air, jet.pressure).walls;
  } catch (const physics::UnitError&) {
    throw std::domain_error("the flame finds no temperature over the bed of " + name);
  }
}

}  // namespace kilnflow::solver
