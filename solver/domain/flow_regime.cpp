#include "solver/domain/flow_regime.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "physics/gas/transport.hpp"
#include "solver/domain/placement.hpp"

namespace kilnflow::solver {
namespace {

using std::numbers::pi;

// The textbooks' transitions: in a pipe, on a turning disc, and along a heated upright wall.
constexpr double in_a_duct = 2300.0;
constexpr double on_a_disc = 3e5;
constexpr double in_free_convection = 1e9;

double viscosity_of(const Problem& problem, const physics::Stream& stream) {
  return problem.fluid ? problem.fluid->viscosity
                       : physics::transport(stream.composition, stream.temperature).viscosity;
}

/// All that enters, mixed and perhaps burnt; or else what fills the domain.
physics::Stream bulk_of(const Problem& problem, bool burns) {
  const std::vector<physics::Stream> streams = burns ? problem.fed_streams() : problem.inlet_streams();
  if (streams.empty()) return {0.0, problem.interior.temperature, problem.interior.composition};
  if (problem.fluid) {
    physics::Stream bulk = streams.front();
    for (const physics::Stream& stream : std::span(streams).subspan(1)) bulk.mass_flow += stream.mass_flow;
    return bulk;
  }
  physics::Stream bulk = physics::mixed(streams);
  if (!burns) return bulk;
  constexpr double flue = 1200.0;  // K; walls leave a flame about this hot
  const physics::Stream products = physics::burnt(bulk);
  return {bulk.mass_flow, std::fmin(products.temperature, std::max(flue, bulk.temperature)), products.composition};
}

FlowRegime at_inlet(const Problem& problem, const Boundary& boundary, const Inlet& inlet) {
  const double diameter = 2.0 * (boundary.across().to - boundary.across().from);
  const double swirl = std::abs(std::tan(inlet.vane_angle)) + 2.0 * std::abs(inlet.swirl_number);
  const double flux = inlet.stream.mass_flow / problem.area(boundary) * std::hypot(1.0, swirl);
  return {"Reynolds", "at the inlet " + boundary.name, flux * diameter / viscosity_of(problem, inlet.stream),
          in_a_duct};
}

/// The length of wall around the gas in one section, along a radius that stands for all.
double wetted_perimeter(const Problem& problem, const Placement& placement, double z) {
  constexpr int samples = 400;  // in equal ratios from a thousandth of the radius
  double perimeter = 0.0;
  bool was_open = false;
  for (int sample = 0; sample <= samples; ++sample) {
    const double radius = problem.domain.radius * std::pow(1e-3, 1.0 - 1.0 * sample / samples);
    const bool is_open = sample < samples && placement.solid_at({z, radius, 0.5 * pi}) == Placement::none;
    if (sample > 0 && is_open != was_open) perimeter += 2.0 * pi * radius;
    was_open = is_open;
  }
  return perimeter;
}

/// As if all the gas passed it.
FlowRegime in_narrowest_section(const Problem& problem, const physics::Stream& bulk) {
  const Placement placement(problem);
  double least = 2.0 * pi * problem.domain.radius;
  std::string place = "in the domain's section";
  for (const auto& [z, radii] : problem.domain.stretches({0.0, problem.domain.length}))
    least = std::min(least, 2.0 * pi * std::ranges::min(radii));
  for (const Solid& solid : problem.solids) {
    for (const double share : {1e-6, 1.0 - 1e-6}) {
      const double perimeter = wetted_perimeter(problem, placement, std::lerp(solid.z.from, solid.z.to, share));
      if (perimeter == 0.0 || perimeter >= least) continue;
      least = perimeter;
      place = "at the solid " + solid.name;
    }
  }
  return {"Reynolds", place, 4.0 * bulk.mass_flow / (least * viscosity_of(problem, bulk)), in_a_duct};
}

/// A flow that outlets drive is no faster than Poiseuille's.
FlowRegime between_outlets(const Problem& problem, double density, double viscosity) {
  std::vector<double> pressures;
  for (const Boundary& boundary : problem.boundaries) {
    if (const auto* outlet = std::get_if<Outlet>(&boundary.condition)) pressures.push_back(outlet->pressure);
  }
  const double drop = pressures.empty() ? 0.0 : std::ranges::max(pressures) - std::ranges::min(pressures);
  const double radius = problem.domain.radius;
  const double speed = drop * radius * radius / (8.0 * viscosity * problem.domain.length);
  return {"Reynolds", "between the outlets", density * speed * 2.0 * radius / viscosity, in_a_duct};
}

FlowRegime of_turning_solids(const Problem& problem, double kinematic_viscosity) {
  FlowRegime regime{.name = "rotational Reynolds", .transition = on_a_disc};
  for (const Solid& solid : problem.solids) {
    const auto* ring = std::get_if<Ring>(&solid.shape);
    if (ring == nullptr) continue;
    const double radius = std::max(ring->outer[0], ring->outer[1]);
    const double number = std::abs(solid.rotation - problem.domain.rotation) * radius * radius / kinematic_viscosity;
    if (number > regime.number) regime = {regime.name, "at the solid " + solid.name, number, on_a_disc};
  }
  return regime;
}

FlowRegime of_buoyancy(const Problem& problem, const physics::Stream& bulk, double kinematic_viscosity) {
  TemperatureRange range = wall_temperatures(problem);
  std::vector<physics::Stream> streams = problem.inlet_streams();
  streams.push_back(bulk);
  for (const physics::Stream& stream : streams) {
    range.lowest = std::min(range.lowest, stream.temperature);
    range.highest = std::max(range.highest, stream.temperature);
  }
  const Domain& domain = problem.domain;
  const double height =
      domain.length * std::abs(std::sin(domain.slope)) + 2.0 * domain.radius * std::abs(std::cos(domain.slope));
  const double lightness = 2.0 * (range.highest - range.lowest) / (range.highest + range.lowest);
  return {"Grashof", fmt::format("over the height of {:.3g} m", height),
          domain.gravity * lightness * std::pow(height, 3) / (kinematic_viscosity * kinematic_viscosity),
          in_free_convection};
}

}  // namespace

std::optional<FlowRegime> flow_regime(const Problem& problem, bool burns) {
  const physics::Stream bulk = bulk_of(problem, burns);
  const double density = problem.density(bulk);
  const double viscosity = viscosity_of(problem, bulk);
  std::vector<FlowRegime> regimes;
  for (const Boundary& boundary : problem.boundaries) {
    if (const auto* inlet = std::get_if<Inlet>(&boundary.condition)) {
      regimes.push_back(at_inlet(problem, boundary, *inlet));
    }
  }
  regimes.push_back(in_narrowest_section(problem, bulk));
  regimes.push_back(between_outlets(problem, density, viscosity));
  regimes.push_back(of_turning_solids(problem, viscosity / density));
  if (!problem.fluid) regimes.push_back(of_buoyancy(problem, bulk, viscosity / density));
  const FlowRegime& highest =
      *std::ranges::max_element(regimes, {}, [](const FlowRegime& of) { return of.number / of.transition; });
  return highest.number > 0.0 ? std::optional(highest) : std::nullopt;
}

TemperatureRange wall_temperatures(const Problem& problem) {
  constexpr double slow_film = 20.0;  // W/(m2 K), through which a flux heats its wall
  TemperatureRange range{.are_unlike = !problem.solids.empty()};
  const auto add = [&](double temperature) {
    range.lowest = std::min(range.lowest, temperature);
    range.highest = std::max(range.highest, temperature);
  };
  for (const Boundary& boundary : problem.boundaries) {
    const auto* wall = std::get_if<Wall>(&boundary.condition);
    if (wall == nullptr) continue;
    if (const auto* given = std::get_if<WallTemperature>(&wall->thermal); given != nullptr && !wall->cover) {
      for (const auto& [z, temperature] : given->along_z.points()) add(temperature);
      continue;
    }
    range.are_unlike = true;
    if (const auto* lining = std::get_if<physics::Lining>(&wall->thermal)) add(lining->shell.ambient_temperature);
    if (const auto* given = std::get_if<WallHeatFlux>(&wall->thermal)) {
      for (const auto& [z, flux] : given->along_z.points()) {
        add(physics::reference_temperature + std::max(-flux, 0.0) / slow_film);
      }
    }
  }
  range.are_unlike = range.highest > 0.0 && (range.are_unlike || range.highest > range.lowest);
  return range;
}

}  // namespace kilnflow::solver
