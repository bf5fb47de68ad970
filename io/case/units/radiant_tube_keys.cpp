// The keys of a radiant tube, alone or around the domain's flame.
#include <fmt/format.h>

#include <cmath>
#include <limits>

#include "io/case/resolve.hpp"
#include "io/case/units/unit_walls.hpp"
#include "physics/units/heating/radiant_tube.hpp"

namespace kilnflow::io::input {
namespace {

using physics::Reflector;
using physics::TubeScreen;
using physics::heating::RadiantTube;
using std::numbers::pi;

struct TubeEntry : RadiantTube {
  Given<double> diameter;
  Given<double> spacing;
  Given<double> length;
  Given<int> rows;
  Given<Reflector> reflector;
};

/// Takes the tube's size from the domain and the layers of its walls.
bool fit_to_walls(TubeEntry& entry, const std::vector<int>& walls, const UnitContext& context) {
  for (const char* name : {"diameter", "length", "temperature", "power"}) {
    if (const Node* stray = context.node.find(name)) {
      context.diagnostics.key_error(*stray, "with a flame inside, the domain and its walls decide this; remove it");
      return false;
    }
  }
  for (const int index : walls) {
    const BoundaryEntry& boundary = context.entry.boundaries.value[index].value;
    if (!boundary.placed || !boundary.wall.layers.valid) return false;
    const solver::Boundary& placed = *boundary.placed;
    if (placed.side != solver::Side::r_max || placed.solid >= 0 || placed.theta.is_narrowed()) {
      return refuse(context, boundary.wall.radiant_tube.node,
                    "the tube is the whole round of r-max; move this wall there");
    }
    double diameter = 2.0 * context.entry.domain.radius;
    for (const physics::Layer& layer : layers_of(boundary.wall.layers.value)) diameter += 2.0 * layer.thickness;
    if (index != walls.front() && std::abs(diameter / entry.diameter.value - 1.0) > same_position) {
      return refuse(context, boundary.wall.layers.node, "a tube has one outer diameter; make its walls equally thick");
    }
    entry.diameter.value = diameter;
    entry.length.value += placed.z.to - placed.z.from;
  }
  entry.area = pi * entry.diameter.value * entry.length.value;  // the other tubes are taken to be like this one
  return true;
}

bool settle_alone(TubeEntry& entry, const UnitContext& context) {
  if (!entry.diameter.given() || (!entry.temperature && !entry.power)) {
    return refuse(context, nullptr,
                  fmt::format("without a flame a tube needs a diameter, and a temperature or a power; add them, or add "
                              "radiant-tube: {} to a wall",
                              context.node.key));
  }
  entry.length.default_to(1.0);
  entry.area = pi * entry.diameter.value * entry.length.value;
  return true;
}

bool settle_screen(TubeEntry& entry, const UnitContext& context) {
  const double diameter = entry.diameter.value;
  if (entry.spacing.value < diameter) {
    return refuse(context, entry.spacing.node,
                  fmt::format("the tubes overlap; give at least their diameter, {:g} m", diameter));
  }
  if (!entry.reflector.given()) {
    entry.rows.default_to(1);
    entry.screen = TubeScreen::of_rows(diameter, entry.spacing.value, entry.rows.value);
    return true;
  }
  const auto [depth, height, margin, slant] = entry.reflector.value;
  const double clearance = std::min({height, depth - height, margin * std::sin(slant) - height * std::cos(slant)});
  if (clearance < 0.5 * diameter * (1.0 - same_position)) {
    return refuse(
        context, entry.reflector.node,
        fmt::format("tubes of {:g} m do not fit, since their axes are {:g} m from its nearest side; enlarge it, "
                    "or move them",
                    diameter, clearance));
  }
  if (depth / std::tan(slant) > margin + 0.5 * entry.spacing.value) {
    return refuse(context, entry.reflector.node,
                  "its side walls meet below its depth; lower the depth, or steepen them");
  }
  entry.screen = TubeScreen::of_u_tube(diameter, entry.spacing.value, entry.reflector.value);
  return true;
}

BuiltUnit build_tube(TubeEntry& entry, const UnitContext& context) {
  const std::vector<int> walls = walls_naming(&WallEntry::radiant_tube, context);
  const bool is_sized = walls.empty() ? settle_alone(entry, context) : fit_to_walls(entry, walls, context);
  if (!is_sized || !settle_screen(entry, context)) return {};
  constexpr double none = std::numeric_limits<double>::infinity();
  for (const int index : walls) {
    WallEntry& wall = context.entry.boundaries.value[index].value.wall;
    wall.tube = walls.front();
    wall.shell.value = entry.shell();
    wall.limits.value = {none, none};
  }
  return {std::make_shared<physics::heating::RadiantTubeUnit>(entry), {}, walls};
}

}  // namespace

UnitType radiant_tube_type() {
  const auto size = quantity(length, between(1e-4, 100));
  const auto any_temperature = quantity(temperature, gas_temperatures);
  const auto emissivity = quantity(fraction, between(0.01, 1));
  const auto reflector = section<Reflector>({
      key("depth", &Reflector::depth, size, "From its opening to its back").required(),
      key("height", &Reflector::height, size, "Of the tubes' axes above the opening").required(),
      key("margin", &Reflector::margin, size, "By which the opening reaches beyond each axis").required(),
      key("angle", &Reflector::angle, quantity(angle, between(degrees(5), degrees(90))),
          "Between the opening and the side walls")
          .required(),
  });
  const auto load = model_section<RadiantTube>({
      key("temperature", &RadiantTube::load_temperature, any_temperature, "Uniform").required(),
      key("emissivity", &RadiantTube::load_emissivity, emissivity, "Of its surface"),
  });
  return unit_type<TubeEntry>(
      "radiant-tube",
      "Tubes that radiate to a flat load ([radiant-tubes.md](../theory/radiant-tubes.md)). It has no ports.",
      {
          key("diameter", &TubeEntry::diameter, size, "Outside").by_default("required without a flame"),
          key("length", &TubeEntry::length, quantity(length, between(1e-4, 1e6)), "Of all tubes or legs together")
              .by_default("1 m without a flame"),
          key("spacing", &TubeEntry::spacing, size, "Between the axes of neighbours").required(),
          key("reflector", &TubeEntry::reflector, reflector, "Around the two legs of a U-tube")
              .one_of("layout")
              .by_default("none"),
          key("rows", &TubeEntry::rows, count(1, 2), "Endless, before a flat wall; two lie on equilateral triangles")
              .one_of("layout")
              .by_default("1"),
          key("emissivity", &RadiantTube::emissivity, emissivity, "Of the tubes' outside"),
          nested("load", load, "What the tubes heat").required(),
          key("temperature", &RadiantTube::temperature, any_temperature, "Of the tubes, without a flame")
              .one_of("duty")
              .by_default("none"),
          key("power", &RadiantTube::power, quantity(power, between(0, 1e10)), "Or what they give off")
              .one_of("duty")
              .by_default("none"),
          key("service-temperature", &RadiantTube::service_temperature, any_temperature, "Above it there is a warning"),
      },
      build_tube);
}

}  // namespace kilnflow::io::input
