// Inlets that open on still gas: what they cannot have, and a first guess of their flow.
#include <fmt/format.h>

#include <cmath>

#include "io/case/resolve.hpp"
#include "physics/gas/thermo.hpp"
#include "physics/gas/transport.hpp"

namespace kilnflow::io::input {
namespace {

/// Of a boundary's middle, along the axis.
double axial_height(const CaseEntry& entry, const solver::Boundary& boundary) {
  const solver::Span whole = boundary.solid < 0 || !entry.solids.value[boundary.solid].value.placed
                                 ? solver::Span{0.0, entry.domain.length}
                                 : entry.solids.value[boundary.solid].value.placed->z;
  const double middle = 0.5 * (std::max(boundary.z.from, whole.from) + std::min(boundary.z.to, whole.to));
  const double z = !boundary.is_on_an_end() ? middle : (boundary.side == solver::Side::z_min ? whole.from : whole.to);
  return z * std::sin(entry.domain.slope);
}

/// What the largest difference to another opening drives through this one, through the others, or through the domain in
/// laminar flow, whichever is least.
double flow_by_pressure(const CaseEntry& entry, const BoundaryEntry& own) {
  constexpr double lightness = 0.5;    // of the gas in a chimney, against that outside
  constexpr double least_drop = 1e-4;  // Pa
  const physics::Stream& stream = own.inlet.stream;
  const solver::StillGas& outside = own.inlet.still_gas.value();
  const solver::Fluid& fluid = entry.fluid.value;
  const double density = entry.has_fluid()
                             ? fluid.density
                             : physics::Thermo::of(stream.composition).density(stream.temperature, entry.gas_pressure);
  const double viscosity =
      entry.has_fluid() ? fluid.viscosity : physics::transport(stream.composition, stream.temperature).viscosity;
  const double weight = entry.has_fluid() ? 0.0 : lightness * density * entry.domain.gravity;
  const solver::Problem geometry = geometry_of(entry);
  double drop = least_drop;
  double others_area = 0.0;
  for (const Named<BoundaryEntry>& named : entry.boundaries.value) {
    const BoundaryEntry& other = named.value;
    if (&other == &own || !other.placed || !(other.is(BoundaryType::outlet) || other.inlet.still_gas)) continue;
    const double pressure = other.inlet.still_gas ? other.inlet.still_gas->pressure : other.outlet.pressure;
    const double rise = axial_height(entry, *other.placed) - axial_height(entry, own.placed.value());
    drop = std::max(drop, std::abs(outside.pressure - pressure + weight * rise));
    others_area += other.area ? *other.area : geometry.area(*other.placed);
  }
  const double radius = entry.domain.radius;
  const double own_area = own.area.value_or(0.0) / std::sqrt(1.0 + outside.loss);
  return std::min((others_area > 0.0 ? std::min(own_area, others_area) : own_area) * std::sqrt(2.0 * density * drop),
                  density * std::numbers::pi * std::pow(radius, 4) * drop / (8.0 * viscosity * entry.domain.length));
}

}  // namespace

void check_pressure_inlet(const InletEntry& inlet, Diagnostics& diagnostics) {
  const Node& pressure = *inlet.pressure.node;
  if (inlet.from.given())
    diagnostics.conflict(*inlet.from.node, pressure, "a unit's stream has its own flow; remove one of the two");
  if (inlet.columns.given())
    diagnostics.conflict(*inlet.columns.node, pressure, "the pressure sets the profile too; remove one of the two");
  constexpr const char* remedy = "give this inlet a flow; a set-point on its result \"pressure\" can find that";
  if (inlet.stated_carries.given()) {
    diagnostics.conflict(*inlet.stated_carries.node, pressure,
                         fmt::format("gas that is drawn in by pressure carries no fuel; {}", remedy));
  } else if (inlet.gas_known && physics::oxygen_demand(inlet.stream.composition) > 0.0) {
    diagnostics.conflict(*inlet.gas.node, pressure,
                         fmt::format("a gas that can burn cannot be drawn in by pressure; {}", remedy));
  }
}

void guess_drawn_flows(CaseEntry& entry, Diagnostics& diagnostics) {
  constexpr double entrained = 0.01;  // of the other inlets' flow, whose jets may draw where no pressure does
  std::vector<BoundaryEntry*> drawing;
  double stated = 0.0;
  double lacking = 0.0;  // kg/s of O2
  const Node* air_ratio = nullptr;
  for (Named<BoundaryEntry>& named : entry.boundaries.value) {
    const InletEntry& inlet = named.value.inlet;
    const physics::Stream& stream = inlet.stream;
    if (inlet.still_gas && named.value.area > 0.0 && (entry.has_fluid() ? entry.fluid.valid : inlet.gas_known))
      drawing.push_back(&named.value);
    stated += stream.mass_flow;
    lacking += stream.mass_flow * physics::oxygen_deficit(stream.composition) + inlet.carried_demand();
    for (const Node* node : {inlet.excess_air.node, inlet.air_ratio.node}) air_ratio = node ? node : air_ratio;
  }
  double oxygen = 0.0;
  for (BoundaryEntry* boundary : drawing) {
    physics::Stream& stream = boundary->inlet.stream;
    stream.mass_flow = std::max(flow_by_pressure(entry, *boundary), entrained * stated);
    oxygen += stream.mass_flow * stream.composition[physics::O2];
  }
  // The combustion model is set up for the furnace's air ratio, which must not follow from too low a guess.
  for (BoundaryEntry* boundary : drawing) {
    physics::Stream& stream = boundary->inlet.stream;
    if (stream.composition[physics::O2] > 0.0) stream.mass_flow *= std::max(lacking / oxygen, 1.0);
  }
  if (air_ratio != nullptr && !drawing.empty())
    diagnostics.note(*air_ratio, "this counts the inlets with a stated flow; air that pressure draws in comes on top");
}

}  // namespace kilnflow::io::input
