#include "solver/run/coupling.hpp"

#include <fmt/format.h>

#include <numeric>

#include "physics/combustion/mixture.hpp"
#include "solver/model/wall_model.hpp"
#include "solver/models/walls/bed_wall.hpp"
#include "solver/run/plant_report.hpp"
#include "solver/steady/boundary_totals.hpp"

namespace kilnflow::solver {
namespace {

using physics::ProcessStream;

constexpr double most_gain = 30.0;       // the outlets are too noisy to trust a longer step
constexpr double first_residual = 2e-2;  // above it the outlets say little
constexpr double settling = 0.3;         // the residual to wait for, over the last change of the inlets
constexpr double longest_fall = 4.0;     // of the residual between exchanges; a late change would cost most
constexpr double least_signal = 1.0;     // a change over the residual, for a slope to be learnt from it
constexpr int longest_wait = 200;        // iterations; a flow that swings never settles
constexpr int most_idle_exchanges = 40;  // without the mismatch halving
constexpr int most_regroupings = 4;
constexpr double trace_of_fuel = 100.0;  // J/kg, a tenth of a kelvin

/// Which inlets share a gas, and which gases are fuels: what decides the equations of a level.
std::vector<std::size_t> grouping(const Case& problem) {
  const std::vector<physics::Stream> streams = problem.entering_streams();
  const physics::Mixture mixture(streams, problem.combustion.model != CombustionModel::none);
  std::vector<std::size_t> groups;
  groups.reserve(streams.size() + mixture.fuels().size());
  for (const physics::Stream& stream : streams) groups.push_back(mixture.stream_index(stream));
  for (const physics::Mixture::Fuel& fuel : mixture.fuels()) groups.push_back(fuel.gas);
  return groups;
}

/// The bulk mean of an outlet, with the very heat that the domain's balance counts.
ProcessStream stream_of(const Case& problem, const BoundaryResult& outlet) {
  ProcessStream stream{{outlet.mass_flow, outlet.temperature.value_or(0.0)}, problem.domain.pressure + outlet.pressure};
  for (const auto& [name, share] : outlet.mass_fractions) {
    if (const auto species = physics::find_species(name)) stream.composition[*species] = share;
  }
  stream.composition.normalise();
  const double fuel = problem.combustion.model == CombustionModel::none
                          ? stream.chemical_heat()
                          : outlet.heat_chemical - outlet.carried.heat_chemical;
  return stream.heated_by(outlet.heat_sensible - outlet.carried.heat_sensible + fuel - stream.sensible_heat() -
                          stream.chemical_heat());
}

/// What the unit behind these walls sees of the domain. Collective.
physics::WallFindings findings_behind(const Context& context, const std::vector<int>& walls) {
  const auto model = std::ranges::find_if(context.wall_models,
                                          [&](const WallModel* each) { return each->lies_behind(walls.front()); });
  return model == context.wall_models.end() ? physics::WallFindings{} : (*model)->findings();
}

}  // namespace

Coupling::Coupling(Case& problem, const Coupling* previous)
    : problem_(problem), network_(*problem.network), broyden_(most_gain) {
  const Flowsheet& sheet = network_.sheet();
  for (std::size_t feed = 0; feed < sheet.inlets.size(); ++feed) {
    if (sheet.inlets[feed].boundary < 0) continue;
    feeds_.push_back(feed);
    closes_loop_ = closes_loop_ || sheet.comes_from_domain(sheet.inlets[feed]);
  }
  if (problem.bed) {
    const std::vector<std::size_t>& ports =
        std::ranges::find(sheet.units, problem.bed->name, &PlacedUnit::name)->inlets;
    std::ranges::copy_if(ports, std::back_inserter(solid_feeds_),
                         [&](std::size_t port) { return sheet.inlets[port].stated.solid != nullptr; });
    if (std::ranges::none_of(solid_feeds_,
                             [&](std::size_t port) { return sheet.comes_from_domain(sheet.inlets[port]); }))
      solid_feeds_.clear();
    closes_loop_ = closes_loop_ || !solid_feeds_.empty();
  }
  if (previous == nullptr) return;
  exchanges_ = previous->exchanges_;
  if (!closes_loop_) return;
  broyden_ = previous->broyden_;
  returns_fuel_ = previous->returns_fuel_;
  network_.start_from(previous->network_);
  take_deliveries();
}

void Coupling::take_deliveries() {
  for (const std::size_t feed : feeds_) {
    if (const ProcessStream wanted = wanted_at(feed); wanted.mass_flow > 0.0) inlet(feed) = wanted;
  }
  std::vector<ProcessStream> solids;
  for (const std::size_t feed : solid_feeds_) solids.push_back(network_.at_inlet(feed));
  set_bed_solids(solids);
}

std::vector<ProcessStream> Coupling::bed_solids() const {
  if (solid_feeds_.empty()) return {};
  std::vector solids{problem_.bed->supply.feed, problem_.bed->supply.cooler_dust};
  solids.resize(solid_feeds_.size());
  return solids;
}

void Coupling::set_bed_solids(const std::vector<ProcessStream>& solids) {
  if (solids.empty()) return;
  const BedSettings& bed = *problem_.bed;
  try {
    problem_.bed = std::make_shared<const BedSettings>(bed.name, bed.unit, bed.unit->supply_of(solids));
  } catch (const physics::UnitError&) {  // a passing state of the units; the bed keeps what it has
  }
}

physics::Stream& Coupling::inlet(std::size_t feed) {
  return std::get<Inlet>(problem_.boundaries[network_.sheet().inlets[feed].boundary].condition).stream;
}

void Coupling::begin_mesh(const Goal& goal) {
  steers_ = !goal.is_start;
  tolerance_ = goal.tolerance;
  final_mesh_ = goal.final_mesh;
  due_below_ = first_residual;
  least_mismatch_ = HUGE_VAL;
  waited_ = idle_exchanges_ = 0;
  failure_.clear();  // a coarse mesh has no say
  broyden_.drop_point();
}

bool Coupling::is_due(double residual, bool settled) {
  if (!closes_loop_) return settled && final_mesh_;
  return settled || residual < due_below_ || ++waited_ >= longest_wait;
}

bool Coupling::read_outlets(std::span<const BoundaryResult> boundaries) {
  reversed_outlet_.clear();
  const std::vector<PlantOutlet>& taps = network_.sheet().outlets;
  for (std::size_t tap = 0; tap < taps.size(); ++tap) {
    if (taps[tap].boundary < 0) continue;
    const BoundaryResult& outlet = boundaries[taps[tap].boundary];
    const ProcessStream stream = outlet.mass_fractions.empty() ? ProcessStream{} : stream_of(problem_, outlet);
    if (stream.mass_flow > 0.0 && std::isfinite(stream.temperature)) {
      network_.set_domain_outlet(tap, stream);
    } else if (taps[tap].taken_by) {
      reversed_outlet_ = taps[tap].name;
    }
  }
  return reversed_outlet_.empty();
}

void Coupling::read_walls(const Level& level) {
  const std::vector<PlacedUnit>& units = network_.sheet().units;
  for (std::size_t unit = 0; unit < units.size(); ++unit) {
    if (!units[unit].walls.empty()) network_.expose(unit, findings_behind(level.context(), units[unit].walls));
  }
}

/// Flue gas always holds a trace of fuel, which would cost the domain an equation. Until it matters it burns on the
/// way.
ProcessStream Coupling::wanted_at(std::size_t feed) {
  const physics::Stream& delivered = network_.at_inlet(feed);  // without its pressure, which the inlets do not have
  ProcessStream stream{delivered};
  if (!network_.sheet().comes_from_domain(network_.sheet().inlets[feed])) return stream;
  const double fuel = physics::lower_heating_value(stream.composition);
  const bool is_lean = physics::oxygen_demand(stream.composition) < stream.composition[physics::O2];
  if (!is_lean || fuel == 0.0 || problem_.combustion.model == CombustionModel::none) return stream;
  returns_fuel_ = returns_fuel_ || fuel > trace_of_fuel;
  return returns_fuel_ ? stream : ProcessStream{physics::burnt(stream)};
}

bool Coupling::exchange(Level& level, BoundaryTotals& totals, double residual, bool settled) {
  level.update(true);
  totals.update();
  const std::vector<BoundaryResult> boundaries = totals.results();
  read_outlets(boundaries);
  read_walls(level);
  network_.solve();
  ++exchanges_;
  waited_ = 0;

  std::vector<double> present;
  std::vector<double> wanted;
  for (const std::size_t feed : feeds_) {
    network_.scale().append(ProcessStream{inlet(feed)}, present);
    network_.scale().append(wanted_at(feed), wanted);
  }
  for (const ProcessStream& solid : bed_solids()) network_.scale().append(solid, present);
  for (const std::size_t feed : solid_feeds_) network_.scale().append(network_.at_inlet(feed), wanted);
  const Mismatch mismatch(present, wanted);
  const double size = level.grid().maximum(mismatch.size);  // unlike processors may round differently
  if (settled && size <= tolerance_ && steers_ && network_.steer(0.5 * tolerance_)) {
    least_mismatch_ = HUGE_VAL;
    broyden_.drop_point();
    return exchange(level, totals, residual, false);
  }
  const bool agrees = settled && size <= tolerance_;
  if (agrees && final_mesh_) {
    failure_ = network_failure();
    if (!failure_.empty()) return false;
    const Balance balance = plant_result(network_, boundaries).balance;
    const double open = std::max(balance.mass / plant_closure.mass, balance.energy / plant_closure.energy);
    if (level.grid().maximum(open) <= 1.0) return true;
  }
  if (size < 0.5 * least_mismatch_) {
    least_mismatch_ = size;
    idle_exchanges_ = 0;
  } else if ((settled || size > 10.0 * residual) && ++idle_exchanges_ > most_idle_exchanges) {
    failure_ = agrees ? "the balance of the domain and the units together does not close" : describe(mismatch);
    return false;
  }

  if (disturbance_ < least_signal * std::max(residual, last_residual_)) broyden_.drop_point();
  const std::vector<double> step = broyden_.step(present, mismatch.residual);
  disturbance_ = level.grid().maximum(Mismatch(std::vector(step.size(), 0.0), step).size);
  last_residual_ = residual;
  due_below_ = std::min(std::max(settling * disturbance_, residual / longest_fall), first_residual);
  if (due_below_ < 1.5 * tolerance_) due_below_ = 0.0;  // the exchange at the goal will do
  if (!step.empty()) move_inlets(level, step);
  return agrees && !final_mesh_ && !has_stopped();
}

void Coupling::move_inlets(Level& level, const std::vector<double>& step) {
  std::vector<ProcessStream> solids = bed_solids();
  for (std::size_t index = 0; index < solids.size(); ++index) {
    const double least = 0.25 * solids[index].mass_flow;
    network_.scale().move(solids[index], std::span(step).subspan((feeds_.size() + index) * StreamScale::size));
    solids[index].mass_flow = std::max(solids[index].mass_flow, least);
    // The melt and the burnability are not among the numbers, and the compounds of dust hardly matter.
    const std::shared_ptr<const physics::Material>& delivered = network_.at_inlet(solid_feeds_[index]).solid;
    const bool is_moved = index == 0 && network_.sheet().inlets[solid_feeds_[index]].from;
    solids[index].solid =
        is_moved ? std::make_shared<const physics::Material>(delivered->with_minerals(solids[index].solid->minerals))
                 : delivered;
  }
  const std::vector<std::size_t> groups = grouping(problem_);
  set_bed_solids(solids);
  if (!solids.empty()) level.context().require<BedWall>().take_supply(*problem_.bed);
  const std::vector<Boundary> before = problem_.boundaries;
  for (std::size_t index = 0; index < feeds_.size(); ++index) {
    physics::Stream& present = inlet(feeds_[index]);
    ProcessStream moved{present};
    network_.scale().move(moved, std::span(step).subspan(index * StreamScale::size));
    moved.mass_flow = std::max(moved.mass_flow, 0.25 * present.mass_flow);  // an inlet cannot close
    present = moved;
  }
  // Inlets that are given one gas must keep one gas, whatever the round-off.
  for (const std::size_t feed : feeds_) {
    for (const std::size_t other : feeds_) {
      if (network_.at_inlet(feed).composition == network_.at_inlet(other).composition) {
        inlet(other).composition = inlet(feed).composition;
      }
    }
  }
  if (grouping(problem_) == groups) return level.update_inlets();
  if (++regroupings_ <= most_regroupings) regrouped_ = problem_.boundaries;
  take_inlets(before);
  if (!regrouped_.empty()) return;
  failure_ = "the gases that the units deliver keep changing places in their order by flow; change a flow slightly";
}

void Coupling::take_inlets(std::span<const Boundary> boundaries) {
  for (const std::size_t feed : feeds_) {
    inlet(feed) = std::get<Inlet>(boundaries[network_.sheet().inlets[feed].boundary].condition).stream;
  }
}

bool Coupling::take_regrouping() {
  if (regrouped_.empty()) return false;
  take_inlets(regrouped_);
  regrouped_.clear();
  return true;
}

std::string Coupling::network_failure() const {
  if (!reversed_outlet_.empty()) {
    return fmt::format("no gas leaves the outlet \"{}\" on balance, so it cannot feed a unit; lower its pressure",
                       reversed_outlet_);
  }
  if (!network_.unsettled().empty()) return network_.unsettled();
  const std::vector<PlantFault> faults = network_.faults();
  return faults.empty() ? "" : network_.sheet().describe(faults.front());
}

std::string Coupling::describe(const Mismatch& mismatch) const {
  const Flowsheet& sheet = network_.sheet();
  const std::size_t place = mismatch.worst / StreamScale::size;
  const PlantInlet& feed = sheet.inlets[place < feeds_.size() ? feeds_[place] : solid_feeds_[place - feeds_.size()]];
  const std::string cause = network_failure();
  return fmt::format("the loop through the domain did not settle: in the stream {}to the inlet \"{}\", {}; {}",
                     feed.from ? "from " + sheet.outlets[*feed.from].name + " " : "", feed.name,
                     network_.scale().describe(mismatch.worst % StreamScale::size, mismatch.residual[mismatch.worst]),
                     cause.empty() ? "check that heat has a way out of the loop" : cause);
}

void Coupling::report(const Level& level, Solution& solution) {
  if ((solution.status != Status::converged || !final_mesh_) && failure_.empty()) {
    read_outlets(solution.boundaries);
    read_walls(level);
    network_.solve();
    const std::string fault = network_failure();
    if (solution.status == Status::converged) {
      failure_ = fault;  // of a rough trial
    } else if (!fault.empty()) {
      solution.warnings.push_back(fault);
    }
  }
  if (!failure_.empty()) {
    if (solution.status == Status::converged) solution.status = Status::not_converged;
    solution.failure = failure_;
  }
  PlantResult result = plant_result(network_, solution.boundaries);
  result.exchanges = exchanges_;
  add_plant(network_, std::move(result), solution);
}

}  // namespace kilnflow::solver
