#pragma once

#include <any>
#include <memory>

#include "io/schema/forms.hpp"
#include "physics/units/unit.hpp"

/// The means by which a type of unit declares its keys, in a file of its own. `fitting_keys.cpp` is the pattern.
namespace kilnflow::io::input {

/// Solid or liquid fuels, each with its share of the heat. One may have `the_rest`.
using FuelShares = std::vector<Named<double>>;
inline constexpr double the_rest = -1.0;

/// The stream at an inlet port: taken from elsewhere, or stated as at an inlet of the domain.
struct PortEntry {
  Given<std::string> from;
  Given<std::string> gas;
  Given<FuelShares> fuel;
  Given<double> temperature;
  Given<double> pressure;
  Given<double> mass_flow;
  Given<double> normal_volume_flow;
  Given<double> firing_rate;
  bool is_gross = false;  // the firing rate is by the higher heating value
};
using Port = Given<PortEntry>;

/// For `key("flue", &Entry::flue, port_form(), "...").required()`, on a member of the type `Port`.
[[nodiscard]] Form<PortEntry> port_form();

/// So that their order in the file changes no sum.
template <class Value>
std::vector<Named<Value>*> sorted_by_name(std::vector<Named<Value>>& entries) {
  std::vector<Named<Value>*> pointers;
  pointers.reserve(entries.size());
  for (Named<Value>& entry : entries) pointers.push_back(&entry);
  std::ranges::sort(pointers, {}, &Named<Value>::name);
  return pointers;
}

struct CaseEntry;

struct UnitContext {
  const Node& node;  // the unit's
  Diagnostics& diagnostics;
  /// The gas of this name. If there is none, that has been reported.
  std::function<std::optional<physics::Composition>(const Given<std::string>& name)> find_gas;
  CaseEntry& entry;  // for a unit that lies behind walls of the domain
};

/// Reports an error at the node, or without one at the unit. Always false.
inline bool refuse(const UnitContext& context, const Node* node, const std::string& message) {
  context.diagnostics.error(node != nullptr ? *node : context.node, message);
  return false;
}

struct BuiltUnit {
  std::shared_ptr<const physics::Unit> unit;  // null after reporting an error
  std::vector<Port*> inlets;                  // within the entry, in the order of the unit's inlet ports
  std::vector<int> walls;                     // the boundaries behind which it lies
  /// For what depends on the streams that arrive, once the units have a first state. It may report errors.
  std::function<void(const std::vector<physics::ProcessStream>& inlets)> finish;
};

struct UnitType {
  std::string name;
  std::string help;
  Form<std::any> form;
  std::function<BuiltUnit(std::any& entry, const UnitContext& context)> build;
};

/// `build` is called once all the keys have read. It checks them against each other, and may fill in defaults for the
/// resolved case to show. `help` should name the outlet ports.
template <class Entry>
UnitType unit_type(const char* name, const char* help, Keys<Entry> keys,
                   BuiltUnit (*build)(Entry& entry, const UnitContext& context)) {
  keys.insert(keys.begin(), Key<Entry>{{.name = "type"},
                                       [](const Node&, Entry&, Diagnostics&) { return true; },
                                       [name](const Entry&) { return scalar_node(name); }});
  const Form<Entry> form = section(keys);
  const auto read = [form](const Node& map, std::any& entry, Diagnostics& diagnostics) {
    return form.read(map, entry.emplace<Entry>(), diagnostics);
  };
  const auto write = [form](const std::any& entry) { return form.write(std::any_cast<const Entry&>(entry)); };
  return {name, help, {form.shape, read, write}, [build](std::any& entry, const UnitContext& context) {
            return build(std::any_cast<Entry&>(entry), context);
          }};
}

/// Joins the ports by which dust passes between a kiln, its preheater and its cooler, before the units are built.
void link_dust_cycles(CaseEntry& entry);

/// Every type, from `registry.cpp`.
[[nodiscard]] const std::vector<UnitType>& unit_types();

}  // namespace kilnflow::io::input
