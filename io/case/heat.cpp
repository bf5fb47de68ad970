#include <fmt/format.h>

#include <cmath>

#include "io/case/resolve.hpp"
#include "io/case/units/unit_type.hpp"
#include "physics/radiation/tubes.hpp"
#include "solver/domain/load_cover.hpp"

namespace kilnflow::io::input {
namespace {

/// From where to where a boundary reaches along z.
solver::Span reach(const CaseEntry& entry, const solver::Boundary& boundary) {
  if (boundary.solid < 0) return boundary.z;
  const solver::Span body = entry.solids.value[boundary.solid].value.placed.value_or(solver::Solid{}).z;
  return {std::max(body.from, boundary.z.from), std::min(body.to, boundary.z.to)};
}

void check_table(const CaseEntry& entry, const Given<physics::Table>& table, const BoundaryEntry& boundary,
                 Diagnostics& diagnostics) {
  if (!table.valid || table.value.points().size() == 1 || !boundary.placed) return;
  if (boundary.placed->is_on_an_end()) {
    diagnostics.error(*table.node,
                      "a table along z is only for the side r-max and for solids, not for an end; give one value");
    return;
  }
  const double first = table.value.points().front().first;
  const double last = table.value.points().back().first;
  const double slack = same_position * entry.domain.length;
  const auto [from, to] = reach(entry, *boundary.placed);
  const Node& last_row = table.node->children.back();
  const Node* last_z = last_row.kind == Node::Kind::map ? last_row.find("z") : last_row.children.data();
  if (last_z != nullptr && !check_metres(*last_z, last, entry.domain.length, diagnostics)) return;
  if (first > from + slack || last < to - slack) {
    diagnostics.error(*table.node,
                      fmt::format("the table runs from {:.10g} m to {:.10g} m; extend it to cover its wall, from "
                                  "{:.10g} m to {:.10g} m",
                                  first, last, from, to));
  }
}

/// A wall as cold as the black walls of textbooks is for radiation alone: gas beside it would leave its property fits.
void check_coldest(const CaseEntry& entry, const Given<physics::Table>& temperature, Diagnostics& diagnostics) {
  const Given<bool>& frozen = entry.interior.value.frozen;
  if (!temperature.valid || !entry.has_gases() || frozen.value || frozen.failed()) return;
  const double coldest = std::ranges::min(temperature.value.points(), {}, &physics::Table::Point::second).second;
  if (coldest >= gas_temperatures.low) return;
  diagnostics.error(*temperature.node,
                    fmt::format("{:g} K is too cold for a gas that is not frozen; give {:g} K or more, and "
                                "write Celsius as degC",
                                coldest, gas_temperatures.low));
}

/// The unit itself takes its walls, unless it has a fault of its own.
void check_unit(const CaseEntry& entry, const Given<std::string>& name, const char* type, Diagnostics& diagnostics) {
  if (!name.valid) return;
  const auto unit = std::ranges::find(entry.units.value, name.value, &Named<UnitEntry>::name);
  if (unit != entry.units.value.end() && (unit->value.type == nullptr || unit->value.type->name == type)) return;
  diagnostics.error(*name.node,
                    fmt::format(R"(no unit of this name is a {}; add one under "units", or correct the name)", type));
}

void check_units(const CaseEntry& entry, const WallEntry& wall, Diagnostics& diagnostics) {
  check_unit(entry, wall.bed, "kiln-bed", diagnostics);
  check_unit(entry, wall.load, "moving-load", diagnostics);
  check_unit(entry, wall.radiant_tube, "radiant-tube", diagnostics);
  const auto exclude = [&](const Node* one, const Node* other, const char* message) {
    if (one != nullptr && other != nullptr) diagnostics.conflict(*one, *other, message);
  };
  for (const Node* other : {wall.bed.node, wall.radiant_tube.node}) {
    exclude(wall.load.node, other, "one unit lies behind a wall; remove one of the two");
  }
  for (const Node* own : {wall.shell.node, wall.limits.node}) {
    exclude(own, wall.radiant_tube.node, "the unit describes the outside of its tube; remove this");
  }
  const Given<bool>& frozen = entry.interior.value.frozen;
  for (const Node* unit : {wall.load.node, wall.radiant_tube.node}) {
    exclude(unit, frozen.value ? frozen.node : nullptr,
            "a unit needs a gas whose heat is solved; remove one of the two");
  }
}

/// The gas sees tubes and the wall behind them, or a load and the wall beside it, as one grey surface.
void resolve_emissivity(WallEntry& wall, Diagnostics& diagnostics) {
  if (!wall.bed.given()) wall.emissivity = wall.own_emissivity;
  if (wall.tube_row.valid) {
    const auto& [diameter, pitch, rows] = wall.tube_row.value;
    if (!wall.temperature.given() && !wall.heat_flux.given()) {
      diagnostics.key_error(*wall.tube_row.node,
                            "the tubes take the wall's temperature or heat-flux; give it one of the two");
    } else if (pitch.value < diameter.value) {
      diagnostics.conflict(*pitch.node, *diameter.node, "the tubes overlap; give a pitch of at least their diameter");
    } else {
      wall.emissivity =
          physics::TubeScreen::of_rows(diameter.value, pitch.value, rows).effective_emissivity(wall.emissivity);
    }
  }
  if (!wall.cover) return;
  solver::LoadCover cover = *wall.cover;
  cover.wall_emissivity = wall.emissivity;
  wall.emissivity = cover.emissivity();
  wall.cover = std::make_shared<const solver::LoadCover>(cover);
}

void resolve_wall(const CaseEntry& entry, BoundaryEntry& boundary, Diagnostics& diagnostics) {
  WallEntry& wall = boundary.wall;
  for (const Node* node : {wall.temperature.node, wall.heat_flux.node, wall.layers.node}) {
    refuse_without_heat(entry, node, diagnostics);
  }
  check_table(entry, wall.temperature, boundary, diagnostics);
  check_table(entry, wall.heat_flux, boundary, diagnostics);
  check_coldest(entry, wall.temperature, diagnostics);
  if (wall.temperature.valid) wall.thermal = solver::WallTemperature{wall.temperature.value};
  if (wall.heat_flux.valid) wall.thermal = solver::WallHeatFlux{wall.heat_flux.value};
  check_units(entry, wall, diagnostics);
  resolve_emissivity(wall, diagnostics);
  if (!wall.layers.valid) return;
  if (!wall.radiant_tube.given()) {  // else its unit has set the two
    wall.shell.default_to({.air_pressure = diagnostics.atmosphere()});
    wall.limits.default_to({});
  }
  wall.shell.value.flat_width = 2.0 * entry.domain.radius;
  wall.thermal = physics::Lining{layers_of(wall.layers.value), wall.shell.value, wall.limits.value};
}

/// A face that no boundary claims is adiabatic, which is seldom meant between two zones of a lining.
void check_zones(const CaseEntry& entry, Diagnostics& diagnostics) {
  std::vector<const Named<BoundaryEntry>*> bands;
  for (const Named<BoundaryEntry>& named : entry.boundaries.value) {
    const std::optional<solver::Boundary>& placed = named.value.placed;
    if (!placed) return;
    if (placed->solid < 0 && placed->side == solver::Side::r_max) bands.push_back(&named);
  }
  const auto span = [](const Named<BoundaryEntry>* band) { return band->value.placed->z; };
  std::ranges::stable_sort(bands, {}, [&](const auto* band) { return span(band).from; });
  const Named<BoundaryEntry>* furthest = nullptr;
  for (const Named<BoundaryEntry>* band : bands) {
    if (furthest != nullptr && furthest->value.wall.layers.valid && band->value.wall.layers.valid &&
        span(band).from > span(furthest).to + same_position * entry.domain.length) {
      diagnostics.warning(
          *band->value.z.node,
          fmt::format("the lining's zones leave a gap from {:g} m to {:g} m, which is adiabatic; extend "
                      "a zone, or claim the gap with a wall",
                      span(furthest).to, span(band).from));
    }
    if (furthest == nullptr || span(band).to > span(furthest).to) furthest = band;
  }
}

/// Integrals over the walls that give a table.
struct WallTotal {
  double area = 0.0;
  double sum = 0.0;
  double magnitude = 0.0;
  const Node* first = nullptr;
  bool on_solids = false;  // some lie on solids, whose area depends on the mesh, and are left out
};

WallTotal integrate(const CaseEntry& entry, Given<physics::Table> WallEntry::*member) {
  WallTotal total;
  if (entry.domain.length == 0.0 || entry.domain.radius == 0.0) return total;
  const solver::Problem geometry = geometry_of(entry);
  for (const Named<BoundaryEntry>& named : entry.boundaries.value) {
    const Given<physics::Table>& table = named.value.wall.*member;
    const std::optional<solver::Boundary>& placed = named.value.placed;
    if (!table.valid || !placed) continue;
    if (total.first == nullptr) total.first = table.node;
    if (placed->solid >= 0) {
      total.on_solids = true;
      continue;
    }
    const double area = geometry.area(*placed);
    total.area += area;
    total.sum += area * (placed->is_on_an_end() ? table.value(0.0) : table.value.mean(placed->z.from, placed->z.to));
    for (const auto& [z, value] : table.value.points())
      total.magnitude = std::max(total.magnitude, area * std::abs(value));
  }
  return total;
}

void check_steady_state(const CaseEntry& entry, Diagnostics& diagnostics) {
  for (const Named<BoundaryEntry>& named : entry.boundaries.value) {
    const WallEntry& wall = named.value.wall;
    if (wall.temperature.given() || wall.layers.given() || wall.load.given()) return;
    if (wall.heat_flux.failed() || !named.value.placed || diagnostics.has_unknown_key(*named.node)) return;
  }
  const WallTotal heat = integrate(entry, &WallEntry::heat_flux);
  if (heat.on_solids) {
    diagnostics.error(*heat.first,
                      "heat fluxes alone, some on solids, do not balance in a domain without inlets, so there is no "
                      "steady state; give some wall a temperature or layers");
    return;
  }
  if (std::abs(heat.sum) <= 1e-9 * heat.magnitude) return;
  diagnostics.error(*heat.first,
                    fmt::format("a net {:.4g} W {} a domain without inlets, so there is no steady state; give some "
                                "wall a temperature or layers",
                                std::abs(heat.sum), heat.sum > 0.0 ? "leaves" : "enters"));
}

void resolve_interior(CaseEntry& entry, Diagnostics& diagnostics) {
  InteriorEntry& interior = entry.interior.value;
  if (!entry.interior.given()) entry.interior.valid = true;
  refuse_without_heat(entry, interior.temperature.node, diagnostics);
  interior.frozen.default_to(false);
  if (!entry.has_heat()) return;
  const WallTotal walls = integrate(entry, &WallEntry::temperature);
  const double mean = walls.area > 0.0 ? walls.sum / walls.area : physics::reference_temperature;
  if (interior.frozen.value && !interior.temperature.given() && mean < gas_temperatures.low) {
    diagnostics.error(*entry.interior.node, "the walls are too cold to set the gas's temperature; add \"temperature\"");
  } else if (interior.frozen.value && !interior.temperature.given() && walls.on_solids) {
    diagnostics.error(*entry.interior.node, "walls on solids do not set the gas's temperature; add \"temperature\"");
  }
  // Otherwise it is a first guess, and the mean can leave the range only by round-off or beside a fluid.
  interior.temperature.default_to(std::clamp(mean, gas_temperatures.low, gas_temperatures.high));
  if (interior.frozen.valid && !interior.frozen.value) check_steady_state(entry, diagnostics);
}

}  // namespace

void resolve_heat(CaseEntry& entry, Diagnostics& diagnostics) {
  for (Named<BoundaryEntry>& named : entry.boundaries.value) {
    if (named.value.is(BoundaryType::wall)) resolve_wall(entry, named.value, diagnostics);
  }
  check_zones(entry, diagnostics);
  if (entry.lacks(BoundaryType::inlet)) {
    resolve_interior(entry, diagnostics);
  } else if (const auto* inlet = entry.first(BoundaryType::inlet); inlet != nullptr && entry.interior.given()) {
    const Given<bool>& frozen = entry.interior.value.frozen;
    diagnostics.conflict(frozen.value ? *frozen.node : *entry.interior.node, *inlet->node,
                         "this is for a domain without inlets; remove \"interior\", or the inlets");
  }
}

}  // namespace kilnflow::io::input
