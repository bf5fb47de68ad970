// The keys of a kiln's lining.
#include <fmt/format.h>

#include <cmath>

#include "io/case/units/kiln_entry.hpp"
#include "physics/walls/refractories.hpp"

namespace kilnflow::io::input {
namespace {

using physics::kiln::KilnSettings;
using physics::kiln::LiningZone;

/// Table 6.3 of Trubaev, Kuznetsov and Besedin (2008).
std::vector<LiningZone> published_zones(const physics::Shell& shell) {
  using physics::refractory;
  return {{.to = physics::kiln::celsius(1000.0), .lining = {{refractory("fireclay", 0.2)}, shell}},
          {.lining = {{refractory("coating", 0.15), refractory("magnesia-chrome", 0.12)}, shell}}};
}

/// Each zone ends where the next begins, from one end of the kiln to the other.
bool check_positions(const Given<std::vector<LiningZoneEntry>>& zones, const std::vector<std::size_t>& order,
                     double length, Diagnostics& diagnostics) {
  const double slack = 1e-9 * length;
  const auto gap = [&](const Node& node, double from, double to) {
    diagnostics.error(
        node, fmt::format("the lining's zones leave a gap from {:g} m to {:g} m; extend a zone, or add one", from, to));
    return false;
  };
  double reached = 0.0;
  for (const std::size_t index : order) {
    const Given<Interval>& z = zones.value[index].z;
    if (z.value.from > reached + slack) return gap(*z.node, reached, z.value.from);
    if (z.value.from < -slack || z.value.to > length + slack || z.value.to <= z.value.from) {
      diagnostics.error(*z.node,
                        fmt::format("a zone runs forwards, within the kiln's 0 m to {:g} m; correct this one", length));
      return false;
    }
    if (z.value.from < reached - slack) {
      diagnostics.error(*z.node, fmt::format("the lining's zones overlap from {:g} m to {:g} m; shorten one",
                                             z.value.from, std::min(reached, z.value.to)));
      return false;
    }
    reached = z.value.to;
  }
  return reached >= length - slack || gap(*zones.value[order.back()].z.node, reached, length);
}

std::optional<std::vector<LiningZone>> stated_zones(const KilnLiningEntry& entry, const KilnSettings& kiln,
                                                    Diagnostics& diagnostics) {
  const bool by_temperature = kiln.heating == KilnSettings::Heating::zones;
  const std::vector<LiningZoneEntry>& stated = entry.zones.value;
  std::vector<std::size_t> order;
  for (std::size_t index = 0; index < stated.size(); ++index) {
    const LiningZoneEntry& zone = stated[index];
    const bool follows = index == 0 || !zone.up_to.given() || zone.up_to.value > stated[index - 1].up_to.value;
    const bool is_sound = by_temperature
                              ? !zone.z.given() && zone.up_to.given() == (index + 1 < stated.size()) && follows
                              : zone.z.given();
    if (!is_sound) {
      diagnostics.error(entry.zones.node->children[index],
                        by_temperature
                            ? "with `duty` the lengths are not known beforehand; give each zone but the last "
                              "a rising `up-to`, and none a `z`"
                            : "this zone has no place; give it z: [from, to], counted from the burner");
      return std::nullopt;
    }
    order.push_back(index);
  }
  if (!by_temperature) {
    std::ranges::sort(order, {}, [&](std::size_t index) { return stated[index].z.value.from; });
    if (!check_positions(entry.zones, order, kiln.length, diagnostics)) return std::nullopt;
  }
  std::vector<LiningZone> zones;
  for (const std::size_t index : order) {
    const LiningZoneEntry& zone = stated[index];
    LiningZone& made =
        zones.emplace_back(LiningZone{.lining = {layers_of(zone.layers), zone.shell.value_or(entry.shell)}});
    if (index != order.back()) made.to = by_temperature ? zone.up_to.value : zone.z.value.to;
    if (zone.coating.value_or(0.0) > 0.0)
      made.lining.layers.insert(made.lining.layers.begin(), physics::refractory("coating", zone.coating.value_or(0.0)));
    made.grows_coating = !zone.coating;
  }
  return zones;
}

}  // namespace

Form<KilnLiningEntry> kiln_lining_form() {
  const auto layers = layers_form();
  const auto zone = section<LiningZoneEntry>({
      key("z", &LiningZoneEntry::z, interval(), "From the burner's end").one_of("place"),
      key("up-to", &LiningZoneEntry::up_to, quantity(temperature, gas_temperatures),
          "With `duty`: the bed's temperature at its end")
          .one_of("place"),
      key("coating", &LiningZoneEntry::coating, quantity(length, between(0, 2)), "Of clinker, on the layers")
          .by_default("what grows; none with `duty`"),
      key("layers", &LiningZoneEntry::layers, layers, "From the inside out").required(),
      key("shell", &LiningZoneEntry::shell, shell_form(), "Where fans cool it").by_default("the lining's"),
  });
  using physics::kiln::CoatingGrowth;
  const auto growth = section<CoatingGrowth>({
      key("thickest", &CoatingGrowth::thickest, quantity(length, between(0, 1)), "Under much melt, on a cool wall"),
      key("tearing-temperature", &CoatingGrowth::tearing_temperature, quantity(temperature, gas_temperatures),
          "Of its face, at which half of that is left"),
  });
  return section<KilnLiningEntry>({
      key("layers", &KilnLiningEntry::layers, layers, "Along the whole kiln, from the inside out").one_of("layout"),
      key("zones", &KilnLiningEntry::zones, list_of(zone), "Without gaps").one_of("layout"),
      key("emissivity", &KilnLiningEntry::emissivity, quantity(fraction, between(0.01, 1)), "Of the inner face"),
      key("shell", &KilnLiningEntry::shell, shell_form(), "The outside of the layers"),
      key("scan", &KilnLiningEntry::scan, scan_form(),
          "Measured temperatures of the shell; a name stands for `readings`")
          .by_default("none"),
      key("coating-growth", &KilnLiningEntry::growth, growth, "Under raw meal, where no coating is given or scanned"),
  });
}

bool settle_lining(Given<KilnLiningEntry>& entry, const KilnSize& size, KilnSettings& kiln,
                   const UnitContext& context) {
  KilnLiningEntry& lining = entry.value;
  kiln.wall_emissivity = lining.emissivity;
  lining.shell.air_pressure = context.diagnostics.atmosphere();
  if (lining.layers.given()) {
    kiln.lining = {{.lining = {layers_of(lining.layers.value), lining.shell}, .grows_coating = true}};
  } else if (lining.zones.given()) {
    const auto zones = stated_zones(lining, kiln, context.diagnostics);
    if (!zones) return false;
    kiln.lining = *zones;
  } else if (kiln.heating == KilnSettings::Heating::zones) {
    kiln.lining = published_zones(lining.shell);
  } else {
    context.diagnostics.error(entry.given() ? *entry.node : context.node,
                              "the lining is missing; add lining: {layers: [{material: fireclay, thickness: 200 mm}]}, "
                              "or its `zones`");
    return false;
  }
  kiln.coating = lining.growth.value;
  kiln.coating.narrows = size.shell_diameter.given() && kiln.heating != KilnSettings::Heating::domain;
  for (LiningZone& zone : kiln.lining) {
    zone.grows_coating = zone.grows_coating && !zone.is_coated() && kiln.heating != KilnSettings::Heating::zones;
    zone.inner_diameter =
        size.shell_diameter.given() ? size.shell_diameter.value - zone.shell_diameter() : size.diameter.value;
    if (zone.inner_diameter > 0.0) continue;
    context.diagnostics.error(*size.shell_diameter.node, "the lining fills this shell; widen it, or thin the layers");
    return false;
  }
  return !lining.scan.given() || settle_scan(lining.scan, kiln, context);
}

}  // namespace kilnflow::io::input
