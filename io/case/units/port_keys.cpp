// The keys that all units share: the type, and those of an inlet port, which are those of an inlet's stream.
#include "io/case/entries.hpp"
#include "io/case/firing_keys.hpp"
#include "io/case/units/unit_type.hpp"

namespace kilnflow::io::input {

namespace {

Form<FuelShares> fuel_shares_form() {
  const Form<std::string> one = name_of("a fuel");
  const Form<FuelShares> several = by_name(or_word(quantity(fraction, between(0, 1)), "rest", the_rest));
  Shape shape = several.shape;
  shape.description = "name of a fuel, or {name: share}";
  shape.alternatives = {one.shape};
  const auto read = [several](const Node& node, FuelShares& shares, Diagnostics& diagnostics) {
    if (node.kind != Node::Kind::scalar) return several.read(node, shares, diagnostics);
    shares = {{{1.0, &node, true}, node.text}};
    return true;
  };
  const auto write = [=](const FuelShares& shares) {
    return shares.size() == 1 ? one.write(shares.front().name) : several.write(shares);
  };
  return {shape, read, write};
}

}  // namespace

Form<PortEntry> port_form() {
  using enum Dimension;
  constexpr Range flows = between(0, 1e9);
  const auto flow = [](const char* name, Given<double> PortEntry::*member, const Form<double>& form, const char* help) {
    return key(name, member, form, help).one_of("flow");
  };
  const auto firing = [&](const char* name, bool gross, const char* help) {
    return by_heating_value(flow(name, &PortEntry::firing_rate, quantity(power, between(0, 1e15)), help),
                            &PortEntry::is_gross, gross);
  };
  static const Form<PortEntry> form = [&] {
    Form<PortEntry> keys = section<PortEntry>({
        key("from", &PortEntry::from, name_of("an outlet, or unit.port"), "Where the stream comes from"),
        key("gas", &PortEntry::gas, name_of("a gas"), "What enters")
            .one_of("matter")
            .by_default("required for a gas without `from`"),
        key("fuel", &PortEntry::fuel, fuel_shares_form(),
            "In its place a solid or liquid fuel, or several by their shares of the heat")
            .one_of("matter"),
        key("temperature", &PortEntry::temperature, quantity(temperature, gas_temperatures), "Of the stream")
            .by_default("required without `from`; 298.15 K for a `fuel`"),
        key("pressure", &PortEntry::pressure, quantity(pressure, between(1e3, 1e8)), "Absolute; of a gas")
            .by_default("that of its source; else domain.pressure, or without a domain the site's"),
        flow("mass-flow", &PortEntry::mass_flow, quantity(mass_flow, flows), "With `from`, it is drawn from there"),
        flow("normal-volume-flow", &PortEntry::normal_volume_flow, quantity(normal_volume_flow, flows),
             "At 0 degC and 101325 Pa"),
        flow("volume-flow", &PortEntry::normal_volume_flow, with_unit(quantity(normal_volume_flow, flows)),
             "The same, with its unit written")
            .as_alias(),
        firing("firing-rate", false, "By the lower heating value"),
        firing("gross-firing-rate", true, "By the higher heating value"),
    });
    keys.shape.description = "port";
    return keys;
  }();
  return form;
}

Form<UnitEntry> unit_form() {
  std::vector<std::pair<const char*, const UnitType*>> names;
  for (const UnitType& type : unit_types()) names.emplace_back(type.name.c_str(), &type);
  struct Typed {
    std::optional<const UnitType*> type;
  };
  const auto typed = section<Typed>({key("type", &Typed::type, choice(names), "Decides the other keys").required()});
  Shape shape = typed.shape;
  shape.description = "{type, ...}";
  for (const UnitType& type : unit_types()) shape.types.push_back({type.name, type.form.shape, type.help});
  const auto read = [typed](const Node& map, UnitEntry& entry, Diagnostics& diagnostics) {
    if (!expect(map, Node::Kind::map, "{type, ...}", diagnostics)) return false;
    Node type_alone = map;  // without a type, the other keys cannot be judged
    std::erase_if(type_alone.children, [](const Node& child) { return child.key != "type"; });
    Typed found;
    if (!typed.read(type_alone, found, diagnostics)) return false;
    entry.type = found.type.value_or(nullptr);
    return entry.type->form.read(map, entry.keys, diagnostics);
  };
  return {shape, read, [](const UnitEntry& entry) { return entry.type->form.write(entry.keys); }};
}

}  // namespace kilnflow::io::input
