#include "solver/run/plant_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "solver/run/flue.hpp"
#include "solver/run/line.hpp"

namespace kilnflow::solver {
namespace {

constexpr double unit_closure = 1e-6;

/// Sums what enters and leaves something. Flows and heat are positive outwards.
class Ledger {
 public:
  void add(const BoundaryResult& passing) {
    const double heat = passing.heat_sensible + passing.heat_convective + passing.heat_radiative;
    mass_ += passing.mass_flow + passing.carried.mass_flow;
    heat_ += heat + passing.heat_chemical;
    (heat > 0.0 ? heat_out_ : heat_in_) += std::abs(heat);
    if (passing.kind == BoundaryKind::inlet) inflow_ -= passing.mass_flow;
  }
  /// The heat that leaves a unit in no stream.
  void add_losses(const UnitReport& unit) {
    add({.heat_convective = unit.heat_lost});
    for (const physics::HeatTerm& term : unit.heat_terms) add({.heat_convective = term.watts});
  }

  /// Relative to `firing_rate`, if there is one. Fuel that only passes through is no measure.
  [[nodiscard]] Balance balance(double firing_rate = 0.0) const {
    constexpr double least_heat = 10.0;  // J/kg, a hundredth of a kelvin: all streams may be at 25 degC
    const double scale = firing_rate > 0.0 ? firing_rate : std::max({heat_in_, heat_out_, least_heat * inflow_});
    return {.mass = inflow_ > 0.0 ? std::abs(mass_) / inflow_ : std::abs(mass_),
            .energy = scale > 0.0 ? std::abs(heat_) / scale : 0.0};
  }

 private:
  double mass_ = 0.0;
  double heat_ = 0.0;
  double inflow_ = 0.0;
  double heat_in_ = 0.0;
  double heat_out_ = 0.0;
};

BoundaryResult as_boundary(const std::string& name, BoundaryKind kind, const physics::ProcessStream& stream) {
  const double sign = kind == BoundaryKind::inlet ? -1.0 : 1.0;
  return {.name = name,
          .kind = kind,
          .mass_flow = sign * stream.mass_flow,
          .heat_sensible = sign * stream.sensible_heat(),
          .heat_chemical = sign * stream.chemical_heat(),
          .is_solid = stream.solid && !stream.is_laden_gas()};
}

UnitReport report_of(const Network& network, std::size_t index, std::vector<BoundaryResult>& envelope) {
  const Flowsheet& sheet = network.sheet();
  const PlacedUnit& unit = sheet.units[index];
  const Network::Evaluation& last = network.evaluation(index);
  UnitReport report{.name = unit.name,
                    .type = unit.type,
                    .heat_lost = last.result.heat_lost,
                    .heat_terms = last.result.heat_terms,
                    .evaluations = last.count,
                    .figures = last.result.figures,
                    .tables = last.result.tables};
  Ledger ledger;
  const auto enter = [&](const std::string& name, const std::string& joined, BoundaryKind kind,
                         const physics::ProcessStream& stream) {
    (kind == BoundaryKind::inlet ? report.inlets : report.outlets)
        .push_back({name.substr(unit.name.size() + 1), joined, stream});
    const BoundaryResult passing = as_boundary(name, kind, stream);
    ledger.add(passing);
    if (joined.empty()) envelope.push_back(passing);
  };
  for (const std::size_t inlet : unit.inlets) {
    const PlantInlet& place = sheet.inlets[inlet];
    enter(place.name, place.from ? sheet.outlets[*place.from].name : "", BoundaryKind::inlet, network.at_inlet(inlet));
  }
  for (const std::size_t outlet : unit.outlets) {
    const PlantOutlet& place = sheet.outlets[outlet];
    enter(place.name, place.taken_by ? sheet.inlets[*place.taken_by].name : "", BoundaryKind::outlet,
          network.at_outlet(outlet));
  }
  ledger.add_losses(report);
  ledger.add({.mass_flow = -last.result.mass_from_walls, .heat_convective = -last.result.heat_from_walls});
  report.balance = ledger.balance();
  return report;
}

}  // namespace

std::vector<BoundaryResult> beside_ports(const Network& network, std::span<const BoundaryResult> boundaries) {
  std::vector<BoundaryResult> flows;
  for (std::size_t index = 0; index < network.sheet().units.size() && !boundaries.empty(); ++index) {
    const PlacedUnit& unit = network.sheet().units[index];
    const physics::FuelOnBed& taken = network.evaluation(index).result.fuel_on_bed;
    BoundaryResult left{.name = unit.name + ", landed fuel",
                        .kind = BoundaryKind::outlet,
                        .mass_flow = -taken.mass_flow,
                        .heat_sensible = -taken.sensible_heat,
                        .heat_chemical = -taken.chemical_heat};
    for (const int wall : unit.walls) {
      left.mass_flow += boundaries[wall].carried.mass_flow;
      left.heat_sensible += boundaries[wall].carried.heat_sensible;
      left.heat_chemical += boundaries[wall].carried.heat_chemical;
    }
    if (left.mass_flow != 0.0) flows.push_back(left);
    if (taken.returned_ash == 0.0) continue;
    flows.push_back({.name = unit.name + ", returned ash",
                     .kind = BoundaryKind::inlet,
                     .mass_flow = -taken.returned_ash,
                     .heat_sensible = -taken.returned_heat,
                     .is_solid = true});
  }
  return flows;
}

PlantResult plant_result(const Network& network, std::span<const BoundaryResult> boundaries) {
  const Flowsheet& sheet = network.sheet();
  PlantResult result{.envelope = {boundaries.begin(), boundaries.end()}};
  double firing_rate = 0.0;
  for (const BoundaryResult& boundary : boundaries) {
    if (boundary.kind == BoundaryKind::inlet) firing_rate -= boundary.heat_chemical;
  }
  // A domain in which nothing burns counts no chemical heat, but the units do.
  const auto settle = [&](int index, bool inside, const physics::ProcessStream& stream) {
    if (index < 0 || boundaries.empty()) return;
    BoundaryResult& boundary = result.envelope[index];
    if (firing_rate == 0.0) boundary.heat_chemical = stream.with_flow(boundary.mass_flow).chemical_heat();
    if (!inside) return;
    // Only the gas passes between the domain and a unit.
    boundary.mass_flow = 0.0;
    boundary.heat_sensible = boundary.carried.heat_sensible;
    boundary.heat_chemical = boundary.carried.heat_chemical;
  };
  for (std::size_t inlet = 0; inlet < sheet.inlets.size(); ++inlet) {
    settle(sheet.inlets[inlet].boundary, sheet.inlets[inlet].from.has_value(), network.at_inlet(inlet));
  }
  for (std::size_t outlet = 0; outlet < sheet.outlets.size(); ++outlet) {
    settle(sheet.outlets[outlet].boundary, sheet.outlets[outlet].taken_by.has_value(), network.at_outlet(outlet));
  }
  for (const PlacedUnit& unit : sheet.units) {
    for (const int wall : boundaries.empty() ? std::vector<int>{} : unit.walls) result.envelope[wall] = {};
  }

  Ledger ledger;
  for (std::size_t unit = 0; unit < sheet.units.size(); ++unit) {
    UnitReport& report = result.units.emplace_back(report_of(network, unit, result.envelope));
    ledger.add_losses(report);
    if (boundaries.empty()) continue;
    for (const int wall : sheet.units[unit].walls) report.walls.push_back(boundaries[wall].name);
  }
  std::ranges::move(beside_ports(network, boundaries), std::back_inserter(result.envelope));
  for (const BoundaryResult& passing : result.envelope) ledger.add(passing);
  result.balance = ledger.balance(firing_rate);
  return result;
}

void add_plant(const Network& network, PlantResult result, Solution& solution) {
  for (std::size_t index = 0; index < result.units.size(); ++index) {
    const UnitReport& unit = result.units[index];
    const physics::UnitResult& own = network.evaluation(index).result;
    const auto warn = [&](const std::string& text) {
      solution.warnings.push_back(fmt::format("units.{}: {}", unit.name, text));
    };
    // A bed under the flame, and the salts that go round it, lag behind the loop by as much as that is open.
    const double closure = network.sheet().units[index].after_domain ? plant_closure.energy : unit_closure;
    for (const std::string& warning : own.warnings) warn(warning);
    if (own.fault) {
      warn("it has failed, so the figures of its streams are not those of the unit");
    } else if (unit.balance.energy > closure || unit.balance.mass > closure) {
      warn(fmt::format("its balance is open by {:.1e} of the mass and {:.1e} of the heat", unit.balance.mass,
                       unit.balance.energy));
    }
  }
  add_flue_outlets(network, solution.boundaries, result);
  result.line = line_of(network, solution.boundaries);
  result.of_domain = solution.balance;
  result.balance.elements = solution.balance.elements;  // units conserve them exactly
  solution.balance = result.balance;
  solution.plant = std::make_shared<const PlantResult>(std::move(result));
}

Solution solution_of(const Network& network) {
  Solution solution{.failure = network.unsettled(), .iterations = network.sweeps(), .seconds = network.seconds()};
  solution.has_heat = true;
  add_plant(network, plant_result(network, {}), solution);
  for (const PlantFault& fault : network.faults()) solution.warnings.push_back(network.sheet().describe(fault));
  const bool closes = solution.balance.mass <= plant_closure.mass && solution.balance.energy <= plant_closure.energy;
  if (solution.failure.empty() && !closes) solution.failure = "the balance of the units does not close";
  solution.status = solution.failure.empty() ? Status::converged : Status::not_converged;
  return solution;
}

Solution solution_without_domain(const Case& problem) {
  Solution solution = solution_of(*problem.network);
  solution.flue = flue_report(problem, solution);
  return solution;
}

}  // namespace kilnflow::solver
