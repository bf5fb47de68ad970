// From the entries of the units and the boundaries to a network in its first state.
#include "solver/plant/network.hpp"

#include <fmt/format.h>

#include <charconv>

#include "io/case/resolve.hpp"
#include "io/case/units/fuel_port.hpp"
#include "io/case/units/unit_type.hpp"
#include "io/schema/limits.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io::input {
namespace {

using solver::StatedFlow;
using Basis = StatedFlow::Basis;

constexpr double loop_tolerance = 1e-9;
constexpr int most_sweeps = 300;

/// Where the case speaks of a feed.
struct FeedPlace {
  const Node* node;
  const Given<std::string>* from;
  const Node* flow = nullptr;
};

/// The deepest node that exists along a path such as "sections.2.air".
const Node& node_at(const Node& node, std::string_view path) {
  const std::string_view step = path.substr(0, path.find('.'));
  const Node* child = node.find(step);
  std::size_t index = 0;
  if (node.kind == Node::Kind::list && std::from_chars(step.begin(), step.end(), index).ec == std::errc{} &&
      index < node.children.size()) {
    child = &node.children[index];
  }
  if (child == nullptr) return node;
  return step.size() == path.size() ? *child : node_at(*child, path.substr(step.size() + 1));
}

class Assembly {
 public:
  Assembly(CaseEntry& entry, Diagnostics& diagnostics) : entry_(entry), diagnostics_(diagnostics) {}

  /// By name, so that the order in the file changes nothing.
  void add_units() {
    std::vector<Named<UnitEntry>*> sorted;
    for (Named<UnitEntry>& named : entry_.units.value) sorted.push_back(&named);
    std::ranges::sort(sorted, {}, &Named<UnitEntry>::name);
    for (Named<UnitEntry>* named : sorted) {
      if (!add_unit(*named)) unbuilt_.push_back(named->name);
    }
  }

  void add_boundaries() {
    for (int index = 0; index < std::ssize(entry_.boundaries.value); ++index) {
      const Named<BoundaryEntry>& named = entry_.boundaries.value[index];
      if (named.value.is(BoundaryType::outlet)) sheet_.outlets.push_back({.name = named.name, .boundary = index});
      if (named.value.is(BoundaryType::inlet) && !named.value.inlet.pressure.given()) add_inlet(named, index);
      if (!named.value.type.valid) unbuilt_.push_back(named.name);
    }
  }

  void join() {
    for (std::size_t feed = 0; feed < places_.size(); ++feed) {
      if (places_[feed].from->valid) join(feed, *places_[feed].from);
    }
  }

  /// Null after an error.
  std::shared_ptr<const solver::Network> solve() {
    const auto is_covered = [](const Named<BoundaryEntry>& named) { return named.value.area == 0.0; };
    if (diagnostics_.has_errors() || std::ranges::any_of(entry_.boundaries.value, is_covered)) return nullptr;
    for (const solver::PlantFault& fault : sheet_.arrange()) report(fault);
    if (diagnostics_.has_errors()) return nullptr;
    auto network = std::make_shared<const solver::Network>(
        sheet_, loop_tolerance, std::min(most_sweeps, entry_.controls.max_iterations), entry_.nearby);
    for (const solver::PlantFault& fault : network->faults()) {
      if (!sheet_.may_pass(fault)) report(fault);
    }
    for (std::size_t feed = 0; feed < places_.size() && !diagnostics_.has_errors(); ++feed) {
      if (sheet_.inlets[feed].boundary < 0 || network->at_inlet(feed).mass_flow > 0.0) continue;
      const std::vector<solver::PlantFault> faults = network->faults();
      report(faults.empty() ? solver::PlantFault{.inlet = feed, .text = network->unsettled()} : faults.front());
    }
    for (std::size_t unit = 0; unit < finishes_.size() && !diagnostics_.has_errors(); ++unit) {
      if (finishes_[unit]) finishes_[unit](network->evaluation(unit).input.inlets);
    }
    return diagnostics_.has_errors() ? nullptr : network;
  }

 private:
  bool add_unit(Named<UnitEntry>& named) {
    if (named.name.empty() || named.name.find_first_of("./\\") != std::string::npos) {
      diagnostics_.key_error(*named.node,
                             "a unit's name begins those of its ports and files; give one without dots and slashes");
      return false;
    }
    if (!named.valid) return false;
    if (named.name.size() > longest_unit_name) {
      diagnostics_.key_error(*named.node, fmt::format("a unit's name begins those of its files; shorten it to {} bytes",
                                                      longest_unit_name));
      return false;
    }
    const auto gas = [&](const Given<std::string>& name) { return find_gas(entry_, name, diagnostics_); };
    const BuiltUnit built = named.value.type->build(named.value.keys, {*named.node, diagnostics_, gas, entry_});
    if (!built.unit) return false;
    sheet_.add_unit(named.name, named.value.type->name, built.unit);
    sheet_.units.back().walls = built.walls;
    unit_nodes_.push_back(named.node);
    finishes_.push_back(built.finish);
    for (std::size_t port = 0; port < built.inlets.size(); ++port) {
      const Port& stated = *built.inlets[port];
      places_.push_back({stated.given() ? stated.node : named.node, &stated.value.from});
      solver::PlantInlet& feed = sheet_.inlets[sheet_.units.back().inlets.at(port)];
      if (stated.value.fuel.given()) {
        state_fuel(stated.value, built.unit->ports().inlets.at(port), entry_, feed.stated, diagnostics_);
      } else {
        state_stream(stated.value, feed);
      }
      state_flow(stated.value, feed);
    }
    return true;
  }

  void state_stream(const PortEntry& port, solver::PlantInlet& feed) {
    if (port.pressure.valid) feed.pressure = port.pressure.value;
    for (const Node* node : {port.gas.node, port.pressure.node, port.normal_volume_flow.node, port.firing_rate.node}) {
      if (node == nullptr || !feed.stated.solid) continue;
      diagnostics_.key_error(*node,
                             "this is for a gas, but the port takes a solid; give it a mass-flow and a temperature");
    }
    if (port.from.given()) {
      for (const Node* node : {feed.stated.solid ? nullptr : port.gas.node, port.temperature.node}) {
        if (node == nullptr) continue;
        diagnostics_.conflict(*node, *port.from.node, "the stream brings its own; remove one of the two");
      }
      return;
    }
    const Node& node = *places_.back().node;
    if (!feed.stated.solid && !port.gas.valid) {
      diagnostics_.error(node, R"(the key "gas" is missing; add it, such as gas: air, or take a stream by "from")");
    } else if (!port.temperature.valid) {
      diagnostics_.error(node, R"(the key "temperature" is missing; add it, such as temperature: 20 degC)");
    }
    feed.stated.temperature = port.temperature.value;
    feed.stated.pressure = entry_.domain.pressure;
    if (const auto& solid = feed.stated.solid; !solid) {
      feed.stated.composition = find_gas(entry_, port.gas, diagnostics_).value_or(physics::Composition{});
    } else if (port.temperature.given() &&
               (port.temperature.value < solid->lowest || port.temperature.value > solid->highest)) {
      diagnostics_.error(*port.temperature.node,
                         fmt::format("the data of {} hold from {:g} to {:g} K; stay within them", solid->name,
                                     solid->lowest, solid->highest));
    }
  }

  void take_flow(const Given<double>& stated, const StatedFlow& flow, solver::PlantInlet& feed) {
    if (!stated.valid) return;
    feed.flow = flow;
    places_.back().flow = stated.node;
  }

  void state_flow(const PortEntry& port, solver::PlantInlet& feed) {
    take_flow(port.mass_flow, {Basis::mass, port.mass_flow.value}, feed);
    take_flow(port.normal_volume_flow, {Basis::normal_volume, port.normal_volume_flow.value}, feed);
    take_flow(port.firing_rate, {Basis::firing_rate, port.firing_rate.value, port.is_gross}, feed);
    if (const Node* flow = places_.back().flow; flow != nullptr && feed.draws) {
      diagnostics_.key_error(*flow, "the unit sets this flow itself; remove this");
    }
  }

  void add_inlet(const Named<BoundaryEntry>& named, int index) {
    const InletEntry& inlet = named.value.inlet;
    solver::PlantInlet& feed = sheet_.inlets.emplace_back(solver::PlantInlet{
        .name = named.name, .boundary = index, .stated = {inlet.stream}, .pressure = entry_.gas_pressure});
    places_.push_back({named.node, &inlet.from});
    feed.carried_demand = inlet.carried_demand();
    take_flow(inlet.excess_air, {Basis::air_ratio, 1.0 + inlet.excess_air.value}, feed);
    take_flow(inlet.air_ratio, {Basis::air_ratio, inlet.air_ratio.value}, feed);
    if (!inlet.from.given()) {
      if (!feed.flow) feed.flow = {Basis::mass, inlet.stream.mass_flow};
      return;
    }
    take_flow(inlet.mass_flow, {Basis::mass, inlet.mass_flow.value}, feed);
    take_flow(inlet.normal_volume_flow, {Basis::normal_volume, inlet.normal_volume_flow.value}, feed);
    take_flow(inlet.firing_rate, {Basis::firing_rate, inlet.firing_rate.value, inlet.is_gross}, feed);
    take_flow(inlet.velocity, {Basis::volume, inlet.velocity.value * named.value.area.value_or(0.0)}, feed);
  }

  void join(std::size_t feed, const Given<std::string>& from) {
    auto tap = std::ranges::find(sheet_.outlets, from.value, &solver::PlantOutlet::name);
    if (const std::size_t dot = from.value.find('.'); tap == sheet_.outlets.end() && dot != std::string::npos) {
      tap = std::ranges::find(sheet_.outlets, from.value.substr(0, dot) + lower_case(from.value.substr(dot)),
                              &solver::PlantOutlet::name);  // a unit's own ports are keywords
    }
    if (tap == sheet_.outlets.end()) return report_unknown(from);
    if (tap->taken_by) {
      const Node* first = places_[*tap->taken_by].from->node;
      const Node* second = from.node;
      if (second->place < first->place) std::swap(first, second);
      diagnostics_.conflict(
          *second, *first,
          fmt::format("the stream {} is taken twice; divide it with a splitter", in_quotes(from.value)));
    } else if (const bool is_solid = tap->solid != nullptr; is_solid != (sheet_.inlets[feed].stated.solid != nullptr)) {
      diagnostics_.error(*from.node,
                         fmt::format("{} is a {}, but a {} enters here; take another port", in_quotes(from.value),
                                     is_solid ? "solid" : "gas", is_solid ? "gas" : "solid"));
    } else {
      sheet_.join(static_cast<std::size_t>(tap - sheet_.outlets.begin()), feed);
    }
  }

  void report_unknown(const Given<std::string>& from) {
    const std::string owner = from.value.substr(0, from.value.find('.'));
    if (std::ranges::count(unbuilt_, owner) > 0) return;
    std::vector<std::string> all;
    std::vector<std::string> of_owner;
    for (const solver::PlantOutlet& tap : sheet_.outlets) {
      all.push_back(tap.name);
      if (tap.unit >= 0 && sheet_.units[tap.unit].name == owner) of_owner.push_back(tap.name);
    }
    const std::vector<std::string>& names = of_owner.empty() ? all : of_owner;
    if (std::ranges::count(sheet_.inlets, from.value, &solver::PlantInlet::name) > 0) {
      diagnostics_.error(*from.node, fmt::format("{} is an inlet, but a stream comes from an outlet; use {}",
                                                 in_quotes(from.value), listed(names)));
    } else {
      diagnostics_.error(*from.node,
                         fmt::format("unknown port {}; {}", in_quotes(from.value), suggestion(from.value, names)));
    }
  }

  void report(const solver::PlantFault& fault) {
    if (!fault.inlet) return diagnostics_.error(node_at(*unit_nodes_.at(fault.unit), fault.key), fault.text);
    const FeedPlace& place = places_[*fault.inlet];
    diagnostics_.error(place.flow != nullptr ? *place.flow : *place.node, fault.text);
  }

  CaseEntry& entry_;
  Diagnostics& diagnostics_;
  solver::Flowsheet sheet_;
  std::vector<FeedPlace> places_;  // by feed
  std::vector<const Node*> unit_nodes_;
  std::vector<decltype(BuiltUnit::finish)> finishes_;
  std::vector<std::string> unbuilt_;  // their ports are not known, so a `from` that names them passes
};

}  // namespace

void resolve_network(CaseEntry& entry, Diagnostics& diagnostics) {
  if (entry.units.failed() && entry.units.value.empty()) return;
  link_dust_cycles(entry);
  Assembly assembly(entry, diagnostics);
  assembly.add_units();
  assembly.add_boundaries();
  assembly.join();
  entry.network = assembly.solve();
  if (!entry.network) return;
  const std::vector<solver::PlantInlet>& feeds = entry.network->sheet().inlets;
  for (std::size_t feed = 0; feed < feeds.size(); ++feed) {
    if (feeds[feed].boundary < 0) continue;
    InletEntry& inlet = entry.boundaries.value[feeds[feed].boundary].value.inlet;
    inlet.stream = entry.network->at_inlet(feed);
    inlet.gas_known = true;
  }
}

}  // namespace kilnflow::io::input
