#include "solver/run/analytical_burner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "physics/fuels/fuel.hpp"
#include "physics/units/kiln/firing.hpp"
#include "solver/models/pollutants/soot.hpp"
#include "solver/models/walls/bed_settings.hpp"

namespace kilnflow::solver {
namespace {

using Inlets = std::vector<const Boundary*>;

constexpr double widest_burner = 1.0 / 3.0;  // of the domain's radius

template <class... Arguments>
[[noreturn]] void refuse(fmt::format_string<Arguments...> reason, Arguments&&... arguments) {
  throw NotAnalytical(fmt::format(reason, std::forward<Arguments>(arguments)...));
}

const Inlet& inlet_of(const Boundary& boundary) { return std::get<Inlet>(boundary.condition); }
const physics::Stream& stream_of(const Boundary& boundary) { return inlet_of(boundary).stream; }
bool is_shell(const Boundary& boundary) { return boundary.solid < 0 && boundary.side == Side::r_max; }
bool blows_backwards(const Boundary& inlet) { return inlet.side == (inlet.solid < 0 ? Side::z_max : Side::z_min); }

bool is_zero(const physics::Table& table) {
  return std::ranges::all_of(table.points(), [](const physics::Table::Point& point) { return point.second == 0.0; });
}

/// Takes the one inlet with fuel out of the list.
const Boundary& take_fuel(Inlets& inlets) {
  const auto has_fuel = [](const Boundary* inlet) {
    return physics::oxygen_demand(stream_of(*inlet).composition) > 0.0 || !inlet_of(*inlet).carries.empty();
  };
  const auto first = std::find_if(inlets.begin(), inlets.end(), has_fuel);
  if (first == inlets.end()) refuse("no inlet brings fuel");
  const Boundary& fuel = **first;
  if (const auto second = std::find_if(first + 1, inlets.end(), has_fuel); second != inlets.end()) {
    refuse(R"(several inlets bring fuel, "{}" and "{}" among them, and the model has one jet)", fuel.name,
           (*second)->name);
  }
  inlets.erase(first);
  return fuel;
}

/// The gas of the fuel's inlet, with all that it carries.
void load_jet(const Case& problem, const Boundary& fuel, Burner& burner) {
  physics::ConfinedJet& jet = burner.jet;
  jet.fuel = stream_of(fuel);
  if (!inlet_of(fuel).carries.empty()) {
    physics::Composition flows{};
    physics::add_scaled(flows, jet.fuel.mass_flow, jet.fuel.composition);
    for (const physics::ProcessStream& carried : problem.fuel_streams()) {
      const physics::Thermo gas = physics::Thermo::of(carried.composition);
      physics::add_scaled(flows, carried.mass_flow, carried.composition);
      jet.carried_heat +=
          carried.mass_flow * (carried.enthalpy(carried.temperature) - gas.enthalpy(jet.fuel.temperature));
      jet.carried_gas_constant += carried.mass_flow * gas.gas_constant;
    }
    jet.fuel = physics::kiln::stream_of(flows, jet.fuel.temperature);
    jet.carried_heat /= jet.fuel.mass_flow;
    jet.carried_gas_constant /= jet.fuel.mass_flow;
    burner.cautions.emplace_back(
        "the analytical flame burns solid and liquid fuel as fast as it mixes, and leaves out the radiation of its "
        "particles, so it is too short and too hot");
  }
  if (physics::oxygen_deficit(jet.fuel.composition) <= 0.0) {
    refuse(R"(inlet "{}" holds all the oxygen that its fuel needs, so the flame is premixed)", fuel.name);
  }
  for (const Carried& carried : inlet_of(fuel).carries) {
    if (carried.fuel->in_pieces) refuse(R"(the fuel "{}" is in pieces, which do not follow a jet)", carried.fuel->name);
    if (carried.cone > 0.0 || carried.speed)
      refuse(R"(the fuel "{}" does not leave as its gas does)", carried.fuel->name);
    if (problem.bed) refuse("over a bed the model burns only gas");
  }
}

void require_straight(const Boundary& boundary, bool reversed) {
  const Inlet& inlet = inlet_of(boundary);
  if (!boundary.is_on_an_end()) refuse(R"(inlet "{}" blows from the side, not along the axis)", boundary.name);
  if (blows_backwards(boundary) != reversed) refuse(R"(inlet "{}" blows against the fuel)", boundary.name);
  if (inlet.swirl_number != 0.0 || inlet.vane_angle != 0.0 || (inlet.profile && !is_zero(inlet.profile->swirl))) {
    refuse(R"(inlet "{}" has swirl, and the model's jet has none)", boundary.name);
  }
  if (inlet.tilt != 0.0 || inlet.spread_angle != 0.0) {
    refuse(R"(inlet "{}" is tilted or spread, and the model's jet is straight)", boundary.name);
  }
  if (boundary.centre.r > 0.0 || boundary.theta.is_narrowed()) {
    refuse(R"(inlet "{}" is not a whole ring around the axis)", boundary.name);
  }
}

/// The ring, if the solid is a whole one around the axis.
const Ring* centred_ring(const Solid& solid) {
  const Ring* ring = std::get_if<Ring>(&solid.shape);
  return ring != nullptr && ring->centre.r == 0.0 && !ring->theta.is_narrowed() ? ring : nullptr;
}

Span along(const Burner& burner, const Span& z) {
  const double one = burner.along(z.from);
  const double other = burner.along(z.to);
  return {std::min(one, other), std::max(one, other)};
}

double position_of(const Case& problem, const Burner& burner, const Boundary& inlet) {
  return inlet.solid < 0 ? 0.0 : along(burner, problem.solids[inlet.solid].z).to;
}

/// The nozzle is the fuel's inlet, or the tip of a pipe through which the fuel alone flows.
void place_nozzle(const Case& problem, const Boundary& fuel, const Inlets& air, Burner& burner) {
  const double slack = 1e-6 * problem.domain.radius;
  const double inlet_position = position_of(problem, burner, fuel);
  burner.nozzle = inlet_position;
  double bore = 0.0;
  double reach = fuel.r.to;
  for (const Solid& solid : problem.solids) {
    const Ring* ring = centred_ring(solid);
    if (ring == nullptr) refuse(R"(solid "{}" is not a whole ring around the axis)", solid.name);
    const Span extent = along(burner, solid.z);
    const double entry = ring->inner[burner.reversed ? 1 : 0];
    const bool holds_air =
        std::ranges::any_of(air, [&](const Boundary* inlet) { return inlet->r.from < entry - slack; });
    if (extent.from > inlet_position + slack || extent.to <= burner.nozzle || entry <= 0.0 || holds_air) continue;
    burner.nozzle = extent.to;
    reach = bore = ring->inner[burner.reversed ? 0 : 1];
  }
  for (const Solid& solid : problem.solids) {
    if (along(burner, solid.z).to > burner.nozzle + slack) {
      refuse(R"(solid "{}" reaches past the nozzle, and the model's tube is empty)", solid.name);
    }
  }
  if (burner.nozzle >= problem.domain.length - slack) refuse("the nozzle lies at the domain's end");
  if (!(reach <= widest_burner * problem.domain.radius)) {
    refuse(R"(the fuel of "{}" enters over more than a third of the radius, so it is no jet)", fuel.name);
  }
  burner.jet.nozzle_diameter = 2.0 * (bore > 0.0 ? bore : std::sqrt(problem.area(fuel) / std::numbers::pi));
}

/// Fast air near the axis drives the jet. The rest must be a slow stream that fills the tube.
void add_air(const Case& problem, const Inlets& air, Burner& burner) {
  physics::ConfinedJet& jet = burner.jet;
  const double section = std::numbers::pi * jet.radius * jet.radius;
  double mass_flow = 0.0;
  double volume_flow = 0.0;
  double momentum = 0.0;
  for (const Boundary* inlet : air) {
    const physics::Stream& stream = stream_of(*inlet);
    const double volume = stream.mass_flow / problem.density(stream);
    const double own_momentum = stream.mass_flow * volume / problem.area(*inlet);
    if (inlet->r.to <= widest_burner * jet.radius) {
      jet.added_momentum += own_momentum;
    } else {
      mass_flow += stream.mass_flow;
      volume_flow += volume;
      momentum += own_momentum;
    }
  }
  const double coflow_speed = volume_flow / section;
  const double even_momentum = mass_flow * coflow_speed;
  if (mass_flow < 0.5 * jet.air.mass_flow || momentum - even_momentum > 0.5 * std::max(jet.momentum(), even_momentum)) {
    refuse("the air enters as a jet of its own and not as a stream that fills the tube, so the products recirculate");
  }
  const double speed_ratio = coflow_speed / jet.nozzle_speed();
  if (speed_ratio > 0.5) {
    refuse("the fuel, at {:.3g} m/s, is too slow to be a jet in air that flows at {:.3g} m/s", jet.nozzle_speed(),
           coflow_speed);
  }
  if (speed_ratio > 0.1) {
    burner.cautions.push_back(
        fmt::format("the air flows at {:.0f} % of the fuel's speed, but the analytical jet mixes as in still air",
                    100 * speed_ratio));
  }
}

void check_outlets_and_walls(const Case& problem, Burner& burner) {
  for (const Boundary& boundary : problem.boundaries) {
    if (std::holds_alternative<Outlet>(boundary.condition) &&
        boundary.side != (burner.reversed ? Side::z_min : Side::z_max)) {
      refuse(R"(outlet "{}" is not on the end that faces the burner)", boundary.name);
    }
    const Wall* wall = std::get_if<Wall>(&boundary.condition);
    if (wall != nullptr && wall->cover) refuse(R"(wall "{}" has a moving load, and the model has none)", boundary.name);
    if (wall == nullptr || std::holds_alternative<Adiabatic>(wall->thermal)) continue;
    if (problem.transient || problem.stored_heat) refuse("the linings are transient, and the model's are steady");
    if (problem.radiation.model == RadiationModel::none && !std::holds_alternative<WallHeatFlux>(wall->thermal)) {
      burner.cautions.push_back(
          fmt::format(R"(the analytical flame has no convection, so without radiation it gives no heat to wall "{}")",
                      boundary.name));
    } else if (!is_shell(boundary)) {
      burner.cautions.push_back(fmt::format(
          R"(the analytical flame heats the shell alone, and takes wall "{}" as adiabatic)", boundary.name));
    } else if (boundary.theta.is_narrowed()) {
      refuse(R"(wall "{}" takes only an arc of the shell, and the model's is the same all round)", boundary.name);
    } else if (std::holds_alternative<WallHeatFlux>(wall->thermal) && burner.nozzle > 0.0 &&
               along(burner, boundary.z).from < burner.nozzle) {
      burner.cautions.push_back(fmt::format(
          R"(the analytical flame leaves out the heat flux of wall "{}" behind the nozzle)", boundary.name));
    }
  }
}

physics::FlameWall flame_wall(const Case& problem, double z) {
  const Wall* wall = shell_at(problem, z);
  if (wall == nullptr) return {};
  physics::FlameWall result{.emissivity = wall->emissivity};
  if (const auto* fixed = std::get_if<WallTemperature>(&wall->thermal)) {
    result.temperature = fixed->along_z(z);
  } else if (const auto* given = std::get_if<WallHeatFlux>(&wall->thermal)) {
    if (const double flux = given->along_z(z); flux != 0.0) result.uptake = [flux](double) { return flux; };
  } else if (const auto* lining = std::get_if<physics::Lining>(&wall->thermal)) {
    result.uptake = [lining, curvature = 1.0 / problem.domain.radius](double temperature) {
      return lining->loss(temperature, curvature).flux;
    };
  }
  return result;
}

void add_shell(const Case& problem, Burner& burner) {
  const double nozzle_z = burner.along(burner.nozzle);
  const double direction = burner.reversed ? -1.0 : 1.0;
  burner.jet.wall = [&problem, nozzle_z, direction](double x) { return flame_wall(problem, nozzle_z + direction * x); };
  if (problem.bed) {
    if (burner.reversed) refuse("the bed moves towards z = 0, and the model has the burner there");
    burner.jet.wall = [bare = burner.jet.wall, bed = problem.bed->wall_temperatures(burner.jet)](double x) {
      return physics::FlameWall{bare(x).emissivity, bed(x)};
    };
    burner.cautions.emplace_back(
        "the analytical flame takes the bed's temperatures from the kiln's one-dimensional form, and leaves out its "
        "gases");
  }
  for (const Boundary& boundary : problem.boundaries) {
    const Wall* wall = std::get_if<Wall>(&boundary.condition);
    if (wall == nullptr || !is_shell(boundary)) continue;
    const physics::Table* table = nullptr;
    if (const auto* fixed = std::get_if<WallTemperature>(&wall->thermal)) table = &fixed->along_z;
    if (const auto* given = std::get_if<WallHeatFlux>(&wall->thermal)) table = &given->along_z;
    if (table == nullptr) continue;
    for (const physics::Table::Point& row : table->points()) burner.jet.stops.push_back(burner.from_nozzle(row.first));
  }
}

}  // namespace

const Wall* shell_at(const Case& problem, double z) {
  for (const Boundary& boundary : problem.boundaries) {
    const Wall* wall = std::get_if<Wall>(&boundary.condition);
    if (wall != nullptr && is_shell(boundary) && !boundary.theta.is_narrowed() && boundary.z.contains(z)) return wall;
  }
  return nullptr;
}

Burner find_burner(const Case& problem) {
  if (problem.domain.contour) refuse("the radius changes along the domain, and the model's tube is a cylinder");
  Inlets air;
  for (const Boundary& boundary : problem.boundaries) {
    if (boundary.is_pressure_inlet())
      refuse(R"(the flow through "{}" follows from the pressure, which the model does not find)", boundary.name);
    if (std::holds_alternative<Inlet>(boundary.condition)) air.push_back(&boundary);
  }
  const Boundary& fuel = take_fuel(air);
  Burner burner{.domain_length = problem.domain.length, .reversed = blows_backwards(fuel)};
  load_jet(problem, fuel, burner);
  std::vector<physics::Stream> streams;
  for (const Boundary* inlet : air) streams.push_back(stream_of(*inlet));
  const physics::Stream all_air = streams.empty() ? physics::Stream{} : physics::mixed(streams);
  if (!(all_air.composition[physics::O2] > 0.0)) refuse("no inlet brings air for the fuel");
  if (problem.combustion.model == CombustionModel::none) refuse("models.combustion is none, so nothing burns");
  if (problem.turbulence.model == TurbulenceModel::laminar)
    refuse("the flow is laminar, and the model's jet is turbulent");

  require_straight(fuel, burner.reversed);
  for (const Boundary* inlet : air) require_straight(*inlet, burner.reversed);
  physics::ConfinedJet& jet = burner.jet;
  jet.air = all_air;
  if (jet.air_ratio() < 1.0 - 1e-6) {
    refuse("there is too little air: the air ratio is {:.4g}, and the model burns all the fuel", jet.air_ratio());
  }
  place_nozzle(problem, fuel, air, burner);
  jet.radius = problem.domain.radius;
  jet.length = problem.domain.length - burner.nozzle;
  jet.pressure = problem.gas_pressure();
  jet.pole_factor = problem.analytical.pole_factor;
  jet.absorption = problem.radiation.model == RadiationModel::none ? 0.0 : problem.analytical.absorption;
  check_outlets_and_walls(problem, burner);
  add_air(problem, air, burner);
  add_shell(problem, burner);
  if (problem.domain.gravity > 0.0) burner.cautions.emplace_back("the analytical flame leaves out buoyancy");
  if (problem.radiation.dust > 0.0 || problem.further_model<SootSettings>() != nullptr) {
    burner.cautions.emplace_back("the analytical flame leaves out the radiation of dust and soot, so it is too hot");
  }
  return burner;
}

}  // namespace kilnflow::solver
