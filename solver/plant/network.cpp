#include "solver/plant/network.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <limits>

#include "solver/plant/linked_slopes.hpp"

namespace kilnflow::solver {
namespace {

using physics::ProcessStream;

constexpr double most_gain = 1e4;        // that of a loop which returns all but 0.01 % of its flow
constexpr double noise_of_units = 1e-6;  // a loop that stops improving below this has met their own tolerance
constexpr double first_slack = 5.0;      // K
constexpr double slack_share = 0.02;     // of the least mismatch so far
constexpr double kindled_tolerance = 1e-2;
constexpr int sweeps_in_noise = 4;
constexpr int sweeps_for_a_slope = 25;  // without progress, after which what was learnt is dropped
constexpr std::size_t many_tears = 8;   // from which Broyden's method learns too slowly
constexpr int sweeps_for_newton = 4;    // without progress, after which that takes over all the same

bool is_same(const ProcessStream& first, const ProcessStream& second) {
  return first.mass_flow == second.mass_flow && first.temperature == second.temperature &&
         first.pressure == second.pressure && first.composition == second.composition && first.solid == second.solid;
}

double spare_oxygen(const ProcessStream& gas, double air_ratio) {
  return gas.composition[physics::O2] - air_ratio * physics::oxygen_demand(gas.composition);
}

/// Each inlet's stream is shared among the outlets that carry it, and no heat passes.
physics::UnitResult passed_through(const physics::Ports& ports, const physics::UnitInput& input) {
  std::vector<double> ways(ports.inlets.size(), 0.0);
  std::vector<double> left;
  for (const ProcessStream& stream : input.inlets) left.push_back(stream.mass_flow);
  for (std::size_t outlet = 0; outlet < ports.outlets.size(); ++outlet) {
    const physics::OutletPort& port = ports.outlets[outlet];
    if (port.on_demand) left[port.carries.front()] -= input.demands[outlet];
    for (const std::size_t inlet : port.carries) ways[inlet] += port.on_demand ? 0.0 : port.weight;
  }
  physics::UnitResult result{.drawn = std::vector(ports.inlets.size(), 0.0)};
  for (std::size_t outlet = 0; outlet < ports.outlets.size(); ++outlet) {
    const physics::OutletPort& port = ports.outlets[outlet];
    std::vector<ProcessStream> parts;
    for (const std::size_t inlet : port.carries) {
      const double share = ways[inlet] > 0.0 ? port.weight / ways[inlet] : 1.0;
      parts.push_back(input.inlets[inlet].with_flow(share * std::max(left[inlet], 0.0)));
    }
    const ProcessStream stream = parts.size() == 1 ? parts.front() : physics::mixed_streams(parts);
    result.outlets.push_back(port.on_demand ? stream.with_flow(input.demands[outlet]) : stream);
  }
  return result;
}

constexpr const char* laden_text = "this gas carries solids, which cannot enter here; separate them first";

void refuse_laden_gas(const physics::Unit& unit, const physics::UnitInput& input) {
  for (std::size_t inlet = 0; inlet < input.inlets.size(); ++inlet) {
    if (!input.inlets[inlet].is_laden_gas()) continue;
    const physics::InletPort port = unit.ports().inlets[inlet];
    if (!port.takes_laden_gas) throw physics::UnitError(port.name, laden_text);
  }
}

/// The unit's own result, or else its streams passed through, with the fault.
physics::UnitResult result_of(const physics::Unit& unit, const physics::UnitInput& input, physics::UnitState& state) {
  try {
    refuse_laden_gas(unit, input);
    physics::UnitResult result = unit.evaluate(input, state);
    for (std::size_t outlet = 0; outlet < result.outlets.size(); ++outlet) {
      const ProcessStream& stream = result.outlets[outlet];
      if (stream.temperature > 0.0 && std::isfinite(stream.temperature + stream.mass_flow)) continue;
      throw physics::UnitError("", fmt::format("the stream at its port {} leaves the range of the property data; check "
                                               "the flows and temperatures that enter",
                                               unit.ports().outlets[outlet].name));
    }
    return result;
  } catch (const physics::UnitError& error) {
    state.clear();
    physics::UnitResult result = passed_through(unit.ports(), input);
    result.fault = error;
    return result;
  }
}

}  // namespace

Network::Network(Flowsheet sheet, double tolerance, int most_sweeps, const Network* nearby)
    : sheet_(std::move(sheet)),
      tolerance_(tolerance),
      most_sweeps_(most_sweeps),
      broyden_(most_gain),
      at_inlets_(sheet_.inlets.size()),
      arrived_(sheet_.inlets.size(), 0.0),
      supplies_(sheet_.demands.size(), 0.0),
      evaluations_(sheet_.units.size()) {
  for (const PlantOutlet& outlet : sheet_.outlets) {
    const physics::Composition gas = outlet.solid ? physics::Composition{} : physics::dry_air();
    at_outlets_.push_back({{0.0, physics::reference_temperature, gas}, physics::normal_pressure, outlet.solid});
  }
  sketch_streams();
  for (std::size_t unit = 0; unit < evaluations_.size() && !sheet_.torn.empty(); ++unit)
    evaluations_[unit].steering.temperature = sheet_.units[unit].model->holding_temperature();
  if (nearby != nullptr) adopt_state(*nearby);
  solve();
  // With a domain, the loop that has to settle passes through that.
  if (std::ranges::any_of(sheet_.units, &PlacedUnit::after_domain)) return;
  while (steer(noise_of_units)) solve();
}

void Network::adopt_state(const Network& nearby) {
  if (nearby.sheet_.torn != sheet_.torn || nearby.sheet_.order != sheet_.order ||
      nearby.supplies_.size() != supplies_.size())
    return;
  for (const std::size_t outlet : sheet_.torn) at_outlets_[outlet] = nearby.at_outlets_[outlet];
  supplies_ = nearby.supplies_;
  broyden_ = nearby.broyden_;
  for (std::size_t unit = 0; unit < evaluations_.size(); ++unit) {
    const Evaluation& theirs = nearby.evaluations_[unit];
    evaluations_[unit].state = theirs.state;
    evaluations_[unit].steering = {theirs.steering.temperature, theirs.steering.slope};
  }
  // A torn solid still has the other plant's material, which no mismatch would show.
  for (const std::size_t outlet : sheet_.torn) {
    if (at_outlets_[outlet].solid) sweep(false);
  }
}

void Network::start_from(const Network& other) {
  for (std::size_t outlet = 0; outlet < at_outlets_.size(); ++outlet) {
    if (sheet_.outlets[outlet].unit < 0 || std::ranges::count(sheet_.torn, outlet) > 0)
      at_outlets_[outlet] = other.at_outlets_.at(outlet);
  }
  for (std::size_t unit = 0; unit < evaluations_.size(); ++unit) {
    evaluations_[unit].state = other.evaluations_.at(unit).state;
    if (const physics::WallFindings& findings = other.evaluations_[unit].input.findings; findings.index() > 0)
      expose(unit, findings);
    evaluations_[unit].count += other.evaluations_[unit].count;
  }
  solve();
}

/// Enough passes for a gas to reach every unit and for the drawn flows to answer, and for a recycle to fill roughly.
void Network::sketch_streams() {
  const bool is_long = sheet_.torn.size() >= many_tears;
  const std::size_t passes =
      (sheet_.returns_flue_gas() ? 100 : 12) + std::min(sheet_.torn.size(), many_tears) + sheet_.demands.size();
  for (std::size_t pass = 0; pass < passes; ++pass) {
    // Backwards too, so that a gas passes a long train of exchangers at once.
    for (std::size_t left = is_long ? sheet_.order.size() : 0; left > 0; --left) evaluate(sheet_.order[left - 1], true);
    sweep(true);
    guess_domain_outlets();
  }
  double fed = 0.0;
  for (std::size_t inlet = 0; inlet < sheet_.inlets.size(); ++inlet) {
    if (!sheet_.inlets[inlet].from) fed += at_inlets_[inlet].mass_flow;
  }
  if (fed > 0.0) scale_.mass_flow = fed;
}

void Network::guess_domain_outlets() {
  constexpr double typical_flue = 1400.0;  // K
  std::vector<ProcessStream> inlets;
  for (std::size_t inlet = 0; inlet < sheet_.inlets.size(); ++inlet) {
    const PlantInlet& place = sheet_.inlets[inlet];
    if (place.boundary < 0) continue;
    // Until a supply has caught up with its demand, only what has arrived can leave.
    inlets.push_back(place.from ? at_inlets_[inlet].with_flow(arrived_[inlet]) : at_inlets_[inlet]);
  }
  if (inlets.empty()) return;
  ProcessStream flue = physics::mixed_streams(inlets);
  const physics::Stream products = physics::burnt(flue);
  flue.composition = products.composition;
  flue.temperature = std::max(flue.temperature, std::fmin(products.temperature, typical_flue));
  flue.mass_flow /= static_cast<double>(std::ranges::count(sheet_.outlets, -1, &PlantOutlet::unit));
  for (std::size_t outlet = 0; outlet < sheet_.outlets.size(); ++outlet) {
    if (sheet_.outlets[outlet].unit < 0) at_outlets_[outlet] = flue;
  }
}

void Network::expose(std::size_t unit, physics::WallFindings findings) {
  evaluations_[unit].input.findings = std::move(findings);
  evaluations_[unit].is_stale = true;
}

double Network::supplied(bool from_outlet, std::size_t supplier) const {
  for (std::size_t index = 0; index < supplies_.size(); ++index) {
    const Demand& demand = sheet_.demands[index];
    if (demand.from_outlet == from_outlet && demand.supplier == supplier) return supplies_[index];
  }
  return 0.0;
}

ProcessStream Network::arriving(std::size_t inlet) const {
  const PlantInlet& place = sheet_.inlets[inlet];
  ProcessStream stream = place.from ? at_outlets_[*place.from] : place.stated.with_flow(supplied(false, inlet));
  stream.pressure = place.pressure.value_or(stream.pressure);
  return stream;
}

void Network::evaluate(std::size_t unit, bool sketch) {
  const PlacedUnit& placed = sheet_.units[unit];
  physics::UnitInput input;
  for (const std::size_t inlet : placed.inlets) {
    const PlantInlet& place = sheet_.inlets[inlet];
    ProcessStream& stream = input.inlets.emplace_back(arriving(inlet));
    arrived_[inlet] = stream.mass_flow;
    if (place.has_fan) {
      for (const std::size_t other : placed.inlets)
        stream.pressure = std::max(stream.pressure, arriving(other).pressure);
    }
    if (place.sets_flow()) stream.mass_flow = place.flow ? place.flow->mass_flow(stream) : 0.0;
  }
  for (const std::size_t outlet : placed.outlets) input.demands.push_back(supplied(true, outlet));

  Evaluation& last = evaluations_[unit];
  if (sketch) {
    last.result = placed.model->is_cheap() ? result_of(*placed.model, input, last.state)
                                           : passed_through(placed.model->ports(), input);
  } else if (last.is_stale || last.result.is_rough || input.demands != last.input.demands ||
             !std::ranges::equal(input.inlets, last.input.inlets, is_same)) {
    input.findings = last.input.findings;
    input.slack = slack_;
    input.kindling = last.input.kindling;
    input.held_at = last.steering.temperature;
    last.result = result_of(*placed.model, input, last.state);
    last.input = input;
    last.is_stale = false;
    ++last.count;
  }
  for (std::size_t port = 0; port < placed.inlets.size(); ++port) {
    const std::size_t inlet = placed.inlets[port];
    at_inlets_[inlet] = input.inlets[port];
    if (sheet_.inlets[inlet].draws) at_inlets_[inlet].mass_flow = last.result.drawn.at(port);
  }
  for (std::size_t port = 0; port < placed.outlets.size(); ++port)
    at_outlets_[placed.outlets[port]] = last.result.outlets.at(port);
}

/// kg/s that the domain's other inlets leave to this one.
double Network::oxygen_lacking(std::size_t inlet, double ratio) const {
  double lacking = 0.0;
  for (std::size_t other = 0; other < sheet_.inlets.size(); ++other) {
    lacking += ratio * sheet_.inlets[other].carried_demand;
    if (other == inlet || sheet_.inlets[other].boundary < 0) continue;
    lacking -= at_inlets_[other].mass_flow * spare_oxygen(at_inlets_[other], ratio);
  }
  return lacking;
}

/// Zero if no flow of this gas can give the ratio.
double Network::flow_for_air_ratio(std::size_t inlet, double ratio) const {
  const double lacking = oxygen_lacking(inlet, ratio);
  const double spare = spare_oxygen(at_inlets_[inlet], ratio);
  return spare > 0.0 && lacking > 0.0 ? lacking / spare : 0.0;
}

/// kg/s more that a demand asks of its supplier. An air ratio asks for oxygen and not for mass: else flue gas that
/// joins on the way would thin the stream, which would draw more of it and so make more flue gas, without end.
double Network::shortfall(const Demand& demand) const {
  const PlantInlet& place = sheet_.inlets[demand.inlet];
  const ProcessStream& arrival = at_inlets_[demand.inlet];
  if (place.flow && place.flow->basis == StatedFlow::Basis::air_ratio) {
    const double ratio = place.flow->amount;
    const ProcessStream& supply =
        demand.from_outlet ? at_outlets_[demand.supplier] : sheet_.inlets[demand.supplier].stated;
    if (const double spare = spare_oxygen(supply, ratio); spare > std::max(spare_oxygen(arrival, ratio), 0.0)) {
      return (oxygen_lacking(demand.inlet, ratio) - arrived_[demand.inlet] * spare_oxygen(arrival, ratio)) / spare;
    }
  }
  return arrival.mass_flow - arrived_[demand.inlet];
}

void Network::deliver_to_domain() {
  std::optional<std::pair<std::size_t, double>> air;
  for (std::size_t inlet = 0; inlet < sheet_.inlets.size(); ++inlet) {
    const PlantInlet& place = sheet_.inlets[inlet];
    if (place.boundary < 0) continue;
    ProcessStream& stream = at_inlets_[inlet] = arriving(inlet);
    arrived_[inlet] = stream.mass_flow;
    if (!place.flow) continue;
    if (place.flow->basis == StatedFlow::Basis::air_ratio) {
      air = {inlet, place.flow->amount};
    } else {
      stream.mass_flow = place.flow->mass_flow(stream);
    }
  }
  if (air) at_inlets_[air->first].mass_flow = flow_for_air_ratio(air->first, air->second);
}

void Network::sweep(bool sketch) {
  for (const std::size_t unit : sheet_.order) evaluate(unit, sketch);
  deliver_to_domain();
  for (std::size_t index = 0; index < supplies_.size(); ++index) {
    const double wanted = supplies_[index] + shortfall(sheet_.demands[index]);
    // Through a burner, much more arrives than is supplied. A cut at zero would hide that slope from `solve`.
    supplies_[index] = sketch || supplies_[index] == 0.0 ? std::max(wanted, 0.0) : wanted;
  }
}

std::vector<double> Network::unknowns() const {
  std::vector<double> numbers;
  for (const std::size_t outlet : sheet_.torn) scale_.append(at_outlets_[outlet], numbers);
  for (const double supply : supplies_) numbers.push_back(supply / scale_.mass_flow);
  return numbers;
}

bool Network::steer(double tolerance) {
  bool has_moved = false;
  for (Evaluation& last : evaluations_) {
    if (last.steering.temperature == 0.0 || (std::abs(last.result.fuel_surplus) <= tolerance && !last.result.fault))
      continue;
    last.steering.follow(last.result.fault ? HUGE_VAL : last.result.fuel_surplus);
    has_moved = last.is_stale = true;
  }
  return has_moved;
}

void Network::solve() {
  const auto start = std::chrono::steady_clock::now();
  const auto kindle = [&](bool lit) {
    bool changed = false;
    for (Evaluation& last : evaluations_) {
      const double wanted = lit ? last.result.kindling : 0.0;
      if (std::exchange(last.input.kindling, wanted) != wanted) changed = last.is_stale = true;
    }
    return changed;
  };
  settle(tolerance_);
  if (!sheet_.torn.empty() && kindle(true)) {
    settle(kindled_tolerance);
    kindle(false);
    broyden_.drop_slope();
    settle(tolerance_);
  }
  seconds_ += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

void Network::settle(double tolerance) {
  unsettled_.clear();
  broyden_.drop_point();
  double best = std::numeric_limits<double>::infinity();
  int stalled = 0;
  std::string last_fault;  // it may be what keeps a loop from settling, or only follow from that
  bool by_newton = sheet_.torn.size() >= many_tears;
  const UnitTrial trial = [this](std::size_t unit, const physics::UnitInput& input) {
    physics::UnitState state = evaluations_[unit].state;
    return result_of(*sheet_.units[unit].model, input, state);
  };
  for (sweeps_ = 1;; ++sweeps_) {
    const std::vector<double> guessed = unknowns();
    const std::vector<double> supplies_before = supplies_;
    slack_ = guessed.empty() || by_newton || sweeps_ >= most_sweeps_
                 ? 0.0
                 : std::min(slack_share * best * StreamScale::temperature, first_slack);
    sweep(false);
    const bool is_rough = tolerance <= tolerance_ && std::ranges::any_of(evaluations_, [](const Evaluation& last) {
                            return last.result.is_rough;
                          });
    const Mismatch mismatch(guessed, unknowns());
    stalled = mismatch.size < 0.5 * best ? 0 : stalled + 1;
    if (stalled == 0) best = mismatch.size;
    if (!is_rough && (mismatch.size <= tolerance || (stalled >= sweeps_in_noise && mismatch.size <= noise_of_units))) {
      supplies_ = supplies_before;  // so that the next call finds the same inputs
      break;
    }
    if (const std::vector<PlantFault> failed = unit_faults(); !failed.empty() && 2 * sweeps_ > most_sweeps_) {
      last_fault = ". On the way, " + sheet_.describe(failed.front());
    }
    if (sweeps_ >= most_sweeps_) {
      unsettled_ = describe(mismatch) + last_fault;
      supplies_ = supplies_before;
      break;
    }
    if (stalled > 0 && stalled % sweeps_for_a_slope == 0) broyden_.drop_slope();
    std::vector<double> steps;
    if (by_newton && stalled < sweeps_for_newton) steps = step_by_linked_slopes(*this, trial, mismatch.residual);
    by_newton = !steps.empty();
    if (!by_newton) steps = broyden_.step(guessed, mismatch.residual);
    // The streams are moved from where the sweep has left them, since only there a solid has its latest material.
    for (std::size_t index = 0; index < sheet_.torn.size() * StreamScale::size; ++index)
      steps[index] -= mismatch.residual[index];
    std::span<const double> step = steps;
    for (const std::size_t outlet : sheet_.torn) {
      scale_.move(at_outlets_[outlet], step);
      step = step.subspan(StreamScale::size);
    }
    for (std::size_t index = 0; index < supplies_.size(); ++index) {
      supplies_[index] = std::max(supplies_before[index] + step[index] * scale_.mass_flow, 0.0);
    }
  }
}

std::string Network::describe(const Mismatch& mismatch) const {
  const std::size_t in_loops = sheet_.torn.size() * StreamScale::size;
  const double change = mismatch.residual[mismatch.worst];
  if (mismatch.worst >= in_loops) {
    const std::size_t inlet = sheet_.demands[mismatch.worst - in_loops].inlet;
    return fmt::format(
        "the flow that {} draws did not settle in {} passes: it asks for {:.6g} kg/s and gets {:.6g} "
        "kg/s; check that no fixed flow stands between it and its supply",
        sheet_.inlets[inlet].name, sweeps_, at_inlets_[inlet].mass_flow, arrived_[inlet]);
  }
  const PlantOutlet& outlet = sheet_.outlets[sheet_.torn[mismatch.worst / StreamScale::size]];
  return fmt::format(
      "the loop through the unit \"{}\" did not settle in {} passes: in the stream {}, {}; check that "
      "mass and heat have a way out of the loop",
      sheet_.units[outlet.unit].name, sweeps_, outlet.name,
      scale_.describe(mismatch.worst % StreamScale::size, change));
}

std::vector<PlantFault> Network::unit_faults() const {
  std::vector<PlantFault> found;
  for (const std::size_t unit : sheet_.order) {
    if (const std::optional<physics::UnitError>& fault = evaluations_[unit].result.fault) {
      found.push_back({.unit = static_cast<int>(unit), .key = fault->key(), .text = fault->what()});
    }
  }
  return found;
}

std::vector<PlantFault> Network::faults() const {
  if (!unsettled_.empty()) return {};
  std::vector<PlantFault> found = unit_faults();
  if (!found.empty()) return found;  // the rest would only follow from that
  for (std::size_t inlet = 0; inlet < sheet_.inlets.size(); ++inlet) {
    const PlantInlet& place = sheet_.inlets[inlet];
    const double flow = at_inlets_[inlet].mass_flow;
    const StatedFlow stated = place.flow.value_or(StatedFlow{});
    std::string text;
    if (flow == 0.0 && stated.basis == StatedFlow::Basis::air_ratio) {
      text =
          "no flow here gives this air ratio; the other inlets must bring fuel and less than its oxygen, and this "
          "one must have oxygen to spare";
    } else if (flow == 0.0 && stated.basis == StatedFlow::Basis::firing_rate && stated.amount > 0.0) {
      text = "this gas holds no fuel; choose another, or give a mass-flow";
    } else if (flow == 0.0 && place.boundary >= 0) {
      text = "no flow arrives here; feed the units upstream, or make this a wall";
    } else if (place.boundary >= 0 && at_inlets_[inlet].solid) {
      text = laden_text;
    } else if (place.from && arrived_[inlet] - flow > 10.0 * std::max(tolerance_, noise_of_units) * scale_.mass_flow) {
      text = fmt::format(
          "{:.6g} kg/s are drawn here, but no less than {:.6g} kg/s can be reached, since that much "
          "comes from the fixed flows upstream; lower those, or draw more",
          flow, arrived_[inlet]);
    }
    if (!text.empty()) found.push_back({.inlet = inlet, .text = text});
  }
  return found;
}

}  // namespace kilnflow::solver
