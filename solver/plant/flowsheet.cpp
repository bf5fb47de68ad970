#include "solver/plant/flowsheet.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "physics/gas/thermo.hpp"

namespace kilnflow::solver {
namespace {

/// Depth first, so that a unit follows all that it does not feed itself.
void find_order(Flowsheet& sheet) {
  enum class Mark { unseen, open, placed };
  std::vector<Mark> marks(sheet.units.size(), Mark::unseen);
  const auto visit = [&](const auto& self, std::size_t unit) -> void {
    if (marks[unit] != Mark::unseen) return;
    marks[unit] = Mark::open;
    for (const std::size_t inlet : sheet.units[unit].inlets) {
      const std::optional<std::size_t> outlet = sheet.inlets[inlet].from;
      if (!outlet || sheet.outlets[*outlet].unit < 0) continue;
      const auto source = static_cast<std::size_t>(sheet.outlets[*outlet].unit);
      if (marks[source] == Mark::open) sheet.torn.push_back(*outlet);
      self(self, source);
    }
    marks[unit] = Mark::placed;
    sheet.order.push_back(unit);
  };
  for (std::size_t unit = 0; unit < sheet.units.size(); ++unit) visit(visit, unit);
}

void mark_after_domain(Flowsheet& sheet) {
  for (PlacedUnit& unit : sheet.units) unit.after_domain = !unit.walls.empty();
  for (bool spreading = true; spreading;) {
    spreading = false;
    for (const PlantInlet& inlet : sheet.inlets) {
      if (inlet.unit < 0 || sheet.units[inlet.unit].after_domain || !sheet.comes_from_domain(inlet)) continue;
      spreading = sheet.units[inlet.unit].after_domain = true;
    }
  }
}

/// Marks the inlets whose matter reaches this one without passing the domain. In a recycle, it is among them itself.
std::vector<bool> inlets_upstream(const Flowsheet& sheet, std::size_t start) {
  std::vector<bool> seen(sheet.inlets.size(), false);
  std::vector<std::size_t> pending{start};
  while (!pending.empty()) {
    const std::optional<std::size_t> outlet = sheet.inlets[pending.back()].from;
    pending.pop_back();
    if (!outlet) continue;
    for (const std::size_t carried : sheet.outlets[*outlet].carries) {
      if (!seen[carried]) pending.push_back(carried);
      seen[carried] = true;
    }
  }
  return seen;
}

/// A loop that nothing enters has no stream to speak of.
std::optional<PlantFault> find_sealed_loop(const Flowsheet& sheet) {
  for (std::size_t index = 0; index < sheet.inlets.size(); ++index) {
    const std::vector<bool> upstream = inlets_upstream(sheet, index);
    bool sealed = upstream[index];
    for (std::size_t other = 0; sealed && other < upstream.size(); ++other) {
      const std::optional<std::size_t> outlet = sheet.inlets[other].from;
      sealed = !upstream[other] || (outlet && sheet.outlets[*outlet].unit >= 0);
    }
    if (sealed)
      return PlantFault{
          .inlet = index,
          .text = "this stream only goes round a loop that nothing enters; feed the loop through a mixer"};
  }
  return std::nullopt;
}

void place_fans(Flowsheet& sheet) {
  for (std::size_t index = 0; index < sheet.inlets.size(); ++index) {
    PlantInlet& inlet = sheet.inlets[index];
    inlet.has_fan = inlet.unit >= 0 && sheet.units[inlet.unit].type == "mixer" && !inlet.pressure &&
                    inlets_upstream(sheet, index)[index];
  }
}

/// What lies upstream of an inlet that sets its flow.
struct Upstream {
  std::size_t inlet;
  std::vector<Demand> choices;
  std::vector<std::string> fixed;  // the places that settle a flow on the way
};

Upstream trace(const Flowsheet& sheet, std::size_t consumer, std::size_t first_outlet) {
  Upstream found{consumer};
  std::vector<bool> seen(sheet.inlets.size(), false);
  seen[consumer] = true;
  std::vector<std::size_t> pending{first_outlet};
  while (!pending.empty()) {
    const std::size_t index = pending.back();
    pending.pop_back();
    const PlantOutlet& outlet = sheet.outlets[index];
    if (outlet.on_demand) {
      found.choices.push_back({consumer, true, index});
      continue;
    }
    if (outlet.boundary >= 0) found.fixed.push_back(outlet.name);
    for (const std::size_t carried : outlet.carries) {
      if (seen[carried]) continue;
      seen[carried] = true;
      const PlantInlet& inlet = sheet.inlets[carried];
      if (inlet.sets_flow()) {
        found.fixed.push_back(inlet.draws ? outlet.name : inlet.name);
      } else if (inlet.from) {
        pending.push_back(*inlet.from);
      } else {
        found.choices.push_back({consumer, false, carried});
      }
    }
  }
  return found;
}

const std::string& supplier_name(const Flowsheet& sheet, const Demand& demand) {
  return demand.from_outlet ? sheet.outlets[demand.supplier].name : sheet.inlets[demand.supplier].name;
}

bool supplies(std::span<const Demand> demands, bool from_outlet, std::size_t supplier) {
  return std::ranges::any_of(
      demands, [&](const Demand& demand) { return demand.from_outlet == from_outlet && demand.supplier == supplier; });
}

PlantFault unpaired(const Flowsheet& sheet, const Upstream& upstream) {
  std::vector<std::string> names;
  for (const Demand& choice : upstream.choices) names.push_back(supplier_name(sheet, choice));
  if (!names.empty()) {
    return {.inlet = upstream.inlet,
            .text = fmt::format("this flow could be drawn from any of {}; give a flow to all of those but one",
                                fmt::join(names, ", "))};
  }
  const bool draws = sheet.inlets[upstream.inlet].draws;
  return {
      .inlet = upstream.inlet,
      .text = fmt::format("{}, but what arrives is already set by {}; {}take the stream from a port that has no "
                          "flow of its own, such as a splitter's branch without an amount",
                          draws ? "the unit sets this flow" : "a flow is given here",
                          upstream.fixed.empty() ? "a closed loop" : fmt::to_string(fmt::join(upstream.fixed, ", ")),
                          draws ? "" : "remove the flow here, or ")};
}

/// By elimination: a demand with one supplier left takes it from the others.
std::vector<PlantFault> pair_demands(Flowsheet& sheet) {
  std::vector<Upstream> open;
  for (std::size_t index = 0; index < sheet.inlets.size(); ++index) {
    const PlantInlet& inlet = sheet.inlets[index];
    if (inlet.from && inlet.sets_flow()) open.push_back(trace(sheet, index, *inlet.from));
  }
  while (true) {
    const auto next = std::ranges::find_if(open, [](const Upstream& one) { return one.choices.size() == 1; });
    if (next == open.end()) break;
    const Demand paired = sheet.demands.emplace_back(next->choices.front());
    open.erase(next);
    for (Upstream& other : open) {
      if (std::erase(other.choices, Demand{other.inlet, paired.from_outlet, paired.supplier}) > 0) {
        other.fixed.push_back(sheet.inlets[paired.inlet].name);
      }
    }
  }

  std::vector<PlantFault> faults;
  std::vector<Demand> claimed = sheet.demands;
  for (const Upstream& upstream : open) {
    faults.push_back(unpaired(sheet, upstream));
    claimed.insert(claimed.end(), upstream.choices.begin(), upstream.choices.end());
  }
  for (std::size_t index = 0; index < sheet.inlets.size(); ++index) {
    const PlantInlet& inlet = sheet.inlets[index];
    if (inlet.from || inlet.sets_flow() || supplies(claimed, false, index)) continue;
    faults.push_back({.inlet = index,
                      .text = "no flow is given, and nothing downstream draws one; add a mass-flow, here or where the "
                              "stream is taken"});
  }
  for (std::size_t index = 0; index < sheet.outlets.size(); ++index) {
    const PlantOutlet& outlet = sheet.outlets[index];
    if (!outlet.on_demand || supplies(claimed, true, index)) continue;
    faults.push_back({.unit = outlet.unit,
                      .text = fmt::format("the port {} has no flow, and nothing downstream draws one; give it an "
                                          "amount, or give a flow where its stream is taken",
                                          outlet.name)});
  }
  return faults;
}

}  // namespace

double StatedFlow::mass_flow(const physics::ProcessStream& stream) const {
  if (basis == Basis::mass) return amount;
  if (basis == Basis::firing_rate) {
    const bool is_fuel = physics::oxygen_demand(stream.composition) > 0.0;
    return is_fuel ? amount / stream.heating_value(is_gross) : 0.0;
  }
  const auto gas = physics::Thermo::of(stream.composition);
  return amount * (basis == Basis::volume ? gas.density(stream.temperature, stream.pressure)
                                          : gas.density(physics::normal_temperature, physics::normal_pressure));
}

void Flowsheet::add_unit(const std::string& name, const std::string& type, std::shared_ptr<const physics::Unit> model) {
  const physics::Ports ports = model->ports();
  const int index = static_cast<int>(units.size());
  PlacedUnit& unit = units.emplace_back(PlacedUnit{name, type, std::move(model)});
  for (const physics::InletPort& port : ports.inlets) {
    unit.inlets.push_back(inlets.size());
    inlets.push_back({.name = name + '.' + port.name, .unit = index, .draws = port.draws});
    inlets.back().stated.solid = port.solid;
  }
  for (const physics::OutletPort& port : ports.outlets) {
    unit.outlets.push_back(outlets.size());
    PlantOutlet& outlet =
        outlets.emplace_back(PlantOutlet{.name = name + '.' + port.name, .unit = index, .on_demand = port.on_demand});
    for (const std::size_t inlet : port.carries) outlet.carries.push_back(unit.inlets.at(inlet));
    outlet.solid = port.solid ? port.solid : ports.inlets.at(port.carries.at(0)).solid;
  }
}

void Flowsheet::join(std::size_t outlet, std::size_t inlet) {
  outlets[outlet].taken_by = inlet;
  inlets[inlet].from = outlet;
}

std::vector<PlantFault> Flowsheet::arrange() {
  find_order(*this);
  mark_after_domain(*this);
  place_fans(*this);
  if (const std::optional<PlantFault> sealed = find_sealed_loop(*this)) return {*sealed};
  return pair_demands(*this);
}

bool Flowsheet::comes_from_domain(const PlantInlet& inlet) const {
  return inlet.from && (outlets[*inlet.from].unit < 0 || units[outlets[*inlet.from].unit].after_domain);
}

std::vector<std::size_t> Flowsheet::upstream_of(std::size_t inlet) const {
  std::vector<std::size_t> found{inlet};
  for (std::size_t next = 0; next < found.size(); ++next) {
    const std::optional<std::size_t>& outlet = inlets[found[next]].from;
    if (!outlet || outlets[*outlet].unit < 0) continue;
    for (const std::size_t carried : outlets[*outlet].carries) {
      if (std::ranges::count(found, carried) == 0) found.push_back(carried);
    }
  }
  return found;
}

bool Flowsheet::returns_flue_gas() const {
  const auto takes_flue_gas = [&](std::size_t inlet) {
    const std::optional<std::size_t>& outlet = inlets[inlet].from;
    return outlet && outlets[*outlet].unit < 0;
  };
  for (std::size_t inlet = 0; inlet < inlets.size(); ++inlet) {
    if (inlets[inlet].boundary >= 0 && std::ranges::any_of(upstream_of(inlet), takes_flue_gas)) return true;
  }
  return false;
}

bool Flowsheet::may_pass(const PlantFault& fault) const {
  if (fault.inlet) return comes_from_domain(inlets[*fault.inlet]);
  return units[fault.unit].after_domain && units[fault.unit].walls.empty();  // behind walls it has seen no flame yet
}

std::string Flowsheet::describe(const PlantFault& fault) const {
  if (fault.inlet) {
    const PlantInlet& inlet = inlets[*fault.inlet];
    return fmt::format("{}.{}: {}", inlet.unit < 0 ? "boundaries" : "units", inlet.name, fault.text);
  }
  return fmt::format("units.{}{}{}: {}", units[fault.unit].name, fault.key.empty() ? "" : ".", fault.key, fault.text);
}

}  // namespace kilnflow::solver
