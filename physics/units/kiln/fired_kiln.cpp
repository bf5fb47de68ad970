#include "physics/units/kiln/fired_kiln.hpp"

#include <algorithm>
#include <cmath>

#include "physics/flame/confined_flame.hpp"
#include "physics/units/unit.hpp"

namespace kilnflow::physics::kiln {
namespace {

constexpr double glowing = 0.01;  // the share of unburnt fuel down to which a flame is luminous

/// The fuel with this much of the air, burnt but for a share.
Composition burning(const Stream& fuel, const Stream& air, double air_flow, double unburnt) {
  Composition flows{};
  add_scaled(flows, fuel.mass_flow, fuel.composition);
  add_scaled(flows, air_flow, air.composition);
  add_scaled(flows, 1.0 - unburnt, combustion_change(flows));
  return flows;
}

FlameOutcome fire_by_length(AxialKiln& kiln, const FlameSettings& flame, const ProcessStream& fuel, const Stream& air,
                            double pressure, double tolerance) {
  for (std::size_t face = 0; face < kiln.face_gases().size(); ++face) {
    const double unburnt = unburnt_share(kiln.face(face) / *flame.length);
    kiln.face_gases()[face] = {.flows = burning(fuel, air, air.mass_flow, unburnt),
                               .set_aside = unburnt * fuel.mass_flow * fuel.heat_beyond_gas(),
                               .luminous = flame.luminous && unburnt > glowing};
  }
  kiln.set_entering(mixed(std::array<Stream, 2>{fuel.gas_part(), air}).temperature, pressure);
  return {.converged = kiln.converge(tolerance),
          .length = *flame.length,
          .exhaust = burning(fuel, air, air.mass_flow, unburnt_share(kiln.bed().kiln().length / *flame.length))};
}

/// The jet radiates to wall and bed as to one grey surface.
Table radiating_temperatures(const AxialKiln& kiln) {
  std::vector<Table::Point> points;
  for (const BedCell& cell : kiln.cells()) {
    const double share = kiln.bed().kiln().radiating_share(cell.section.bed_share());
    points.emplace_back(cell.middle(), cell.radiating_temperature(share));
  }
  std::ranges::sort(points);
  return Table(points);
}

void lay_jet(AxialKiln& kiln, const ConfinedJet& jet, const ConfinedFlame& flame, bool luminous) {
  const std::vector<FlameSection>& sections = flame.sections;
  const double air_enthalpy = Thermo::of(jet.air.composition).enthalpy(jet.air.temperature);
  for (std::size_t face = 0; face < kiln.face_gases().size(); ++face) {
    const double z = kiln.face(face);
    const auto above = std::lower_bound(sections.begin() + 1, sections.end() - 1, z,
                                        [](const FlameSection& section, double place) { return section.x < place; });
    const FlameSection& below = *(above - 1);
    const auto at = [&](double FlameSection::*member) {
      return std::lerp(below.*member, (*above).*member, (z - below.x) / (above->x - below.x));
    };
    const double inside = std::min(at(&FlameSection::entrained) * jet.fuel.mass_flow, jet.air.mass_flow);
    const double outside = jet.air.mass_flow - inside;
    const double unburnt = at(&FlameSection::unburnt);
    FaceGas& gas =
        kiln.face_gases()[face] = {.flows = burning(jet.fuel, jet.air, inside, unburnt),
                                   .set_aside = outside * air_enthalpy + at(&FlameSection::dissociation),
                                   .core = {.radius_share = std::min(at(&FlameSection::jet_radius) / jet.radius, 1.0),
                                            .outer_temperature = jet.air.temperature},
                                   .luminous = luminous && unburnt > glowing};
    add_scaled(gas.core.outer_flows, outside, jet.air.composition);
  }
}

}  // namespace

double unburnt_share(double position) {
  const double within = std::min(position, 1.0);
  return 1.0 - 3.0 * within + 2.0 * within * std::sqrt(within);
}

FlameOutcome fire(AxialKiln& kiln, const FlameSettings& flame, const ProcessStream& fuel, const Stream& air,
                  double pressure, double tolerance) {
  if (flame.length) return fire_by_length(kiln, flame, fuel, air, pressure, tolerance);
  const Kiln& settings = kiln.bed().kiln();
  FlameOutcome outcome;
  const ConfinedJet jet{.fuel = fuel,
                        .air = air,
                        .nozzle_diameter = flame.nozzle_diameter,
                        .radius = 0.5 * settings.lining.front().inner_diameter,
                        .length = settings.length,
                        .pressure = pressure,
                        .pole_factor = flame.pole_factor,
                        .wall = [&](double z) {
                          return FlameWall{settings.veiled_emissivity(0.0), outcome.walls(z)};
                        }};
  // The flame's shape answers only weakly to its walls.
  constexpr int most_passes = 12;
  constexpr double weakness = 100.0;
  outcome.nozzle_speed = jet.nozzle_speed();
  if (kiln.is_started()) outcome.walls = radiating_temperatures(kiln);
  for (int pass = 1; pass <= most_passes; ++pass) {
    try {
      const ConfinedFlame shape = march(jet);
      lay_jet(kiln, jet, shape, flame.luminous);
      outcome.length = shape.length;
      outcome.recirculates = shape.recirculates;
      outcome.exhaust = burning(fuel, air, air.mass_flow, shape.sections.back().unburnt);
    } catch (const std::domain_error&) {
      throw UnitError("flame", "the analytical flame finds no temperature in this kiln; give the flame a `length`");
    }
    kiln.set_entering(fuel.temperature, pressure);
    const double change = kiln.step();
    const bool is_last = change < weakness * tolerance || pass == most_passes;
    outcome.converged = kiln.converge(is_last ? tolerance : change / weakness);
    outcome.walls = radiating_temperatures(kiln);
    if (is_last || !outcome.converged) break;
  }
  return outcome;
}

}  // namespace kilnflow::physics::kiln
