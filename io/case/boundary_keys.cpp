// The keys of a boundary, which depend on its type.
#include "io/case/entries.hpp"

namespace kilnflow::io::input {
namespace {

using enum Dimension;

Form<double> emissivity() { return quantity(fraction, between(0, 1)); }

Key<InletEntry> flow(const char* name, Given<double> InletEntry::*member, const Form<double>& form, const char* help) {
  return key(name, member, form, help).one_of("flow").required();
}

Keys<InletEntry> inlet_keys() {
  const auto normal_flow = quantity(normal_volume_flow, above(0));
  const auto turbulence = section<InletEntry>({
      key("intensity", &InletEntry::turbulence_intensity, quantity(fraction, above(0, 1)),
          "k = 1.5 (intensity * speed)^2"),
      key("length", &InletEntry::length_scale, quantity(length, above(0)), "epsilon = 0.09^0.75 k^1.5 / length")
          .by_default("0.07 hydraulic diameters"),
  });
  return {
      key("gas", &InletEntry::gas, name_of("a gas"), "What enters").by_default("required with gases"),
      key("temperature", &InletEntry::temperature, quantity(temperature, gas_temperatures), "Of the stream")
          .by_default("required with heat"),
      flow("mass-flow", &InletEntry::mass_flow, quantity(mass_flow, above(0)), "Through the full circle"),
      flow("normal-volume-flow", &InletEntry::normal_volume_flow, normal_flow, "At 0 degC and 101325 Pa"),
      flow("volume-flow", &InletEntry::normal_volume_flow, with_unit(normal_flow), "The same, with its unit written"),
      flow("velocity", &InletEntry::velocity, quantity(velocity, above(0)), "Normal to the boundary"),
      flow("firing-rate", &InletEntry::firing_rate, quantity(power, above(0)), "By the lower heating value"),
      flow("excess-air", &InletEntry::excess_air, quantity(fraction, above(-1)),
           "All inlets together bring 1 + this times the oxygen needed"),
      flow("air-ratio", &InletEntry::air_ratio, quantity(number, above(0)), "1 + excess air"),
      nested("turbulence", turbulence, ""),
      key("emissivity", &InletEntry::emissivity, emissivity(), "It radiates at the stream's temperature"),
      planned<InletEntry>("from"),
  };
}

Keys<solver::Outlet> outlet_keys() {
  return {
      key("pressure", &solver::Outlet::pressure, quantity(pressure), "Relative to the domain's"),
      key("emissivity", &solver::Outlet::emissivity, emissivity(), "It radiates at the temperature of what leaves"),
  };
}

Keys<WallEntry> wall_keys() {
  using physics::Layer;
  using physics::Shell;
  const auto any_temperature = quantity(temperature, between(0, gas_temperatures.high));
  const auto conductivities = table("temperature", any_temperature, quantity(conductivity, above(0)));
  const auto layers = list_of(section<Layer>({
      key("thickness", &Layer::thickness, quantity(length, above(0, 100)), "Radial, or axial on an end").required(),
      key("conductivity", &Layer::conductivity, conductivities, "Constant beyond the ends of a table").required(),
  }));
  const auto shell = section<Shell>({
      key("ambient-temperature", &Shell::ambient_temperature, quantity(temperature, gas_temperatures),
          "Of the air and the surroundings"),
      key("emissivity", &Shell::emissivity, emissivity(), "Of the outer face"),
      key("convection", &Shell::convection, quantity(heat_transfer, between(0, 1e12)), "To the air")
          .by_default("free convection"),
  });
  const auto along_z = [](const Form<double>& value) { return table("z", quantity(length), value); };
  const char* const thermal = "thermal condition";
  return {
      key("temperature", &WallEntry::temperature, along_z(any_temperature), "Of the inner face").one_of(thermal),
      key("heat-flux", &WallEntry::heat_flux, along_z(quantity(heat_flux)), "Positive out of the gas").one_of(thermal),
      key("layers", &WallEntry::layers, layers, "The lining, from the inside out").one_of(thermal),
      key("shell", &WallEntry::shell, shell, "The outside of the layers").needs("layers"),
      key("emissivity", &WallEntry::emissivity, emissivity(), "Of the inner face"),
  };
}

/// Makes the keys of one part of a boundary keys of the whole.
template <class Part>
Keys<BoundaryEntry> within(Part BoundaryEntry::*part, const Keys<Part>& keys) {
  Keys<BoundaryEntry> lifted;
  for (const Key<Part>& inner : keys) {
    lifted.push_back({inner.info,
                      [=](const Node& node, BoundaryEntry& entry, Diagnostics& errors) {
                        return inner.read(node, entry.*part, errors);
                      },
                      [=](const BoundaryEntry& entry) { return inner.write ? inner.write(entry.*part) : Node{}; }});
  }
  return lifted;
}

struct Type {
  const char* name;
  BoundaryType type;
  const char* help;
  Keys<BoundaryEntry> keys;
};

std::vector<Type> boundary_types() {
  return {
      {"inlet", BoundaryType::inlet, "A uniform stream enters.", within(&BoundaryEntry::inlet, inlet_keys())},
      {"outlet", BoundaryType::outlet, "The gas leaves at a given pressure.",
       within(&BoundaryEntry::outlet, outlet_keys())},
      {"wall", BoundaryType::wall, "Adiabatic without a thermal condition.", within(&BoundaryEntry::wall, wall_keys())},
      {"slip", BoundaryType::slip, "No flow, shear, heat or radiation passes. It has no keys of its own.", {}},
  };
}

Keys<BoundaryEntry> common_keys(const std::vector<Type>& types) {
  using enum solver::Side;
  std::vector<std::pair<const char*, BoundaryType>> names;
  names.reserve(types.size());
  for (const Type& type : types) names.emplace_back(type.name, type.type);
  const auto sides = choice<solver::Side>({{"z-min", z_min}, {"z-max", z_max}, {"r-max", r_max}});
  return {
      key("type", &BoundaryEntry::type, choice(names), "Decides the other keys").required(),
      key("side", &BoundaryEntry::side, sides, "An end, or the cylinder").required(),
      key("r", &BoundaryEntry::r, interval(), "The ring that it takes of an end").by_default("all"),
      key("z", &BoundaryEntry::z, interval(), "The band that it takes of r-max").by_default("all"),
  };
}

/// Without a type, the keys of every type pass unread, so that only the type is reported.
Form<BoundaryEntry> untyped_form(Keys<BoundaryEntry> keys, const std::vector<Type>& types) {
  const auto pass = [](const Node&, BoundaryEntry&, Diagnostics&) { return true; };
  for (const Type& type : types) {
    for (const Key<BoundaryEntry>& declared : type.keys) {
      const auto is_same = [&](const Key<BoundaryEntry>& other) { return other.info.name == declared.info.name; };
      if (std::ranges::any_of(keys, is_same)) continue;
      keys.push_back(declared.info.use == KeyInfo::Use::planned ? declared
                                                                : Key<BoundaryEntry>{{declared.info.name}, pass});
    }
  }
  return section(keys);
}

}  // namespace

Form<BoundaryEntry> boundary_form() {
  const std::vector<Type> types = boundary_types();
  const Keys<BoundaryEntry> common = common_keys(types);
  Shape shape = section(common).shape;
  shape.description = "{type, side, ...}";
  std::vector<Form<BoundaryEntry>> forms(types.size());
  for (const Type& type : types) {
    Keys<BoundaryEntry> keys = common;
    keys.insert(keys.end(), type.keys.begin(), type.keys.end());
    forms[static_cast<std::size_t>(type.type)] = section(keys);
    shape.types.push_back({type.name, section(type.keys).shape, type.help});
  }
  const auto read = [=, untyped = untyped_form(common, types)](const Node& map, BoundaryEntry& entry,
                                                               Diagnostics& diagnostics) {
    if (!expect(map, Node::Kind::map, shape.description, diagnostics)) return false;
    BoundaryEntry glance;
    Diagnostics unheard;
    untyped.read(map, glance, unheard);
    return (glance.type.valid ? forms[static_cast<std::size_t>(glance.type.value)] : untyped)
        .read(map, entry, diagnostics);
  };
  const auto write = [forms](const BoundaryEntry& entry) {
    return forms[static_cast<std::size_t>(entry.type.value)].write(entry);
  };
  return {shape, read, write};
}

}  // namespace kilnflow::io::input
