// The keys of a boundary, which depend on its type.
#include "io/case/entries.hpp"
#include "io/case/firing_keys.hpp"
#include "io/schema/typed.hpp"

namespace kilnflow::io::input {
namespace {

Form<double> emissivity() { return quantity(fraction, between(0, 1)); }

Key<InletEntry> flow(const char* name, Given<double> InletEntry::*member, const Form<double>& form, const char* help) {
  return key(name, member, form, help).one_of("flow").required_unless("profile").required_unless("from");
}

Keys<InletEntry> inlet_keys() {
  const auto normal_flow = quantity(normal_volume_flow, above(0));
  const auto firing = [](const char* name, bool gross, const char* help) {
    return by_heating_value(flow(name, &InletEntry::firing_rate, quantity(power, above(0)), help),
                            &InletEntry::is_gross, gross);
  };
  const auto turbulence = section<InletEntry>({
      key("intensity", &InletEntry::turbulence_intensity, quantity(fraction, above(0, 1)),
          "k = 1.5 (intensity * speed)^2"),
      key("length", &InletEntry::length_scale, quantity(length, above(0)), "epsilon = 0.09^0.75 k^1.5 / length")
          .by_default("0.07 hydraulic diameters"),
  });
  const auto deflection = quantity(angle, between(degrees(-85), degrees(85)));
  const auto tilt = section<TiltEntry>({
      key("angle", &TiltEntry::angle, deflection, "Between the jet and the axis").required(),
      key("towards", &TiltEntry::towards, bearing(), "The theta to which it leans; 270 deg is down"),
  });
  return {
      key("from", &InletEntry::from, name_of("a port, as unit.port"),
          "Gives the gas and its temperature, and the flow unless one is drawn here")
          .by_default("none"),
      key("gas", &InletEntry::gas, name_of("a gas"), "What enters").by_default("required with gases"),
      key("temperature", &InletEntry::temperature, quantity(temperature, gas_temperatures), "Of the stream")
          .by_default("required with heat"),
      flow("mass-flow", &InletEntry::mass_flow, quantity(mass_flow, above(0)), "Through the full circle"),
      flow("normal-volume-flow", &InletEntry::normal_volume_flow, normal_flow, "At 0 degC and 101325 Pa"),
      flow("volume-flow", &InletEntry::normal_volume_flow, with_unit(normal_flow), "The same, with its unit written")
          .as_alias(),
      flow("velocity", &InletEntry::velocity, quantity(velocity, above(0)), "Normal to the boundary"),
      firing("firing-rate", false, "By the lower heating value"),
      firing("gross-firing-rate", true, "By the higher heating value"),
      flow("excess-air", &InletEntry::excess_air, quantity(fraction, above(-1)),
           "All inlets together bring 1 + this times the oxygen needed"),
      flow("air-ratio", &InletEntry::air_ratio, quantity(number, above(0)), "1 + excess air"),
      flow("pressure", &InletEntry::pressure, quantity(pressure_difference),
           "Of still gas outside, above the domain's or with (g) above the site's; the flow follows, either way"),
      key("loss-coefficient", &InletEntry::loss, quantity(number, between(0, 1e12)),
          "Dynamic pressures that the gas loses in the opening")
          .needs("pressure")
          .by_default("0"),
      key("carries", &InletEntry::stated_carries, carried_form(),
          "Solid and liquid fuels that enter with the gas, by name")
          .by_default("none"),
      key("swirl-number", &InletEntry::stated_swirl_number, quantity(number, between(-10, 10)),
          "Angular momentum flow / (axial momentum flow * outer radius), turning as a solid body; on an end")
          .one_of("swirl"),
      key("vane-angle", &InletEntry::stated_vane_angle, deflection, "Its tangent is swirl over normal velocity")
          .one_of("swirl"),
      key("spread-angle", &InletEntry::spread_angle, deflection,
          "Its tangent is radial velocity, or on a cylinder axial velocity, over normal velocity"),
      key("tilt", &InletEntry::stated_tilt, tilt, "Of the whole jet; on an end").by_default("none"),
      key("profile", &InletEntry::columns, profile_form(), "Against the radius around the inlet's centre; on an end")
          .by_default("uniform"),
      nested("turbulence", turbulence, ""),
      key("emissivity", &InletEntry::emissivity, emissivity(), "It radiates at the stream's temperature"),
  };
}

Keys<solver::Outlet> outlet_keys() {
  return {
      key("pressure", &solver::Outlet::pressure, quantity(pressure_difference),
          "Above the domain's, or with (g) above the site's; the gas's density follows it"),
      key("emissivity", &solver::Outlet::emissivity, emissivity(), "It radiates at the temperature of what leaves"),
  };
}

Form<TubeRowEntry> tube_row_form() {
  const auto size = quantity(length, between(1e-4, 100));
  return section<TubeRowEntry>({
      key("diameter", &TubeRowEntry::diameter, size, "Outside").required(),
      key("pitch", &TubeRowEntry::pitch, size, "Between the axes in a row").required(),
      key("rows", &TubeRowEntry::rows, count(1, 2), "Two lie on equilateral triangles"),
  });
}

Keys<WallEntry> wall_keys() {
  const auto any_temperature = quantity(temperature, between(0, gas_temperatures.high));
  const auto along_z = [](const Form<double>& value) { return table("z", quantity(length), value); };
  auto own_emissivity =
      key("emissivity", &WallEntry::own_emissivity, emissivity(), "Of the inner face, or of its tubes");
  own_emissivity.write = [write = own_emissivity.write](const WallEntry& wall) {
    return wall.bed.given() ? Node{} : write(wall);
  };
  const char* const thermal = "thermal condition";
  return {
      key("temperature", &WallEntry::temperature, along_z(any_temperature), "Of the inner face").one_of(thermal),
      key("heat-flux", &WallEntry::heat_flux, along_z(quantity(heat_flux)), "Positive out of the gas").one_of(thermal),
      key("layers", &WallEntry::layers, layers_form(), "The lining, from the inside out").one_of(thermal),
      key("shell", &WallEntry::shell, shell_form(), "The outside of the layers").needs("layers"),
      key("limits", &WallEntry::limits, section(lining_limit_keys()), "For warnings").needs("layers"),
      key("bed", &WallEntry::bed, name_of("a kiln-bed"), "The unit whose lining and bed this is").one_of(thermal),
      key("load", &WallEntry::load, name_of("a moving-load"), "The unit whose pieces pass before this wall")
          .by_default("none"),
      key("covered", &WallEntry::covered, quantity(fraction, above(0, 1)), "The share of the wall that they hide")
          .needs("load")
          .by_default("their heated surface over their walls' area, at most all; on a solid all"),
      key("tube-row", &WallEntry::tube_row, tube_row_form(),
          "Tubes before the wall, which have its temperature or heat flux")
          .by_default("none"),
      key("radiant-tube", &WallEntry::radiant_tube, name_of("a radiant-tube"),
          "The unit whose tube these layers are, in place of a shell")
          .needs("layers")
          .by_default("none"),
      own_emissivity,
      key("rotation", &WallEntry::stated_rotation, rotation_speed(), "About the domain's axis")
          .by_default("the domain's on r-max, the solid's on a solid, else 0"),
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

std::vector<Type<BoundaryEntry, BoundaryType>> boundary_types() {
  return {
      {"inlet", BoundaryType::inlet, "A stream enters.", within(&BoundaryEntry::inlet, inlet_keys())},
      {"outlet", BoundaryType::outlet, "The gas leaves at a given pressure.",
       within(&BoundaryEntry::outlet, outlet_keys())},
      {"wall", BoundaryType::wall, "Adiabatic without a thermal condition.", within(&BoundaryEntry::wall, wall_keys())},
      {"slip", BoundaryType::slip, "No flow, shear, heat or radiation passes. It has no keys of its own.", {}},
  };
}

Keys<BoundaryEntry> common_keys() {
  using enum solver::Side;
  const auto sides = choice<solver::Side>({{"z-min", z_min}, {"z-max", z_max}, {"r-max", r_max}, {"r-min", r_min}});
  return {
      key("side", &BoundaryEntry::side, sides, "An end or the cylinder, of the domain or of a ring; r-min is a bore")
          .required_unless("solid"),
      key("solid", &BoundaryEntry::solid, name_of("a solid"), "On which it lies; without a side, on its whole surface")
          .by_default("none"),
      key("r", &BoundaryEntry::r, interval(), "The ring that it takes of an end").by_default("all"),
      key("z", &BoundaryEntry::z, interval(), "The band that it takes of a cylinder").by_default("all"),
      key("theta", &BoundaryEntry::theta, interval(bearing()), "The arc that it takes, such as [-30 deg, 30 deg]")
          .by_default("all"),
      key("centre", &BoundaryEntry::centre, centre_form(), "On an end, the point around which `r` is measured")
          .by_default("the axis, or the ring's centre"),
  };
}

}  // namespace

Form<BoundaryEntry> boundary_form() { return typed_section("{type, side, ...}", common_keys(), boundary_types()); }

}  // namespace kilnflow::io::input
