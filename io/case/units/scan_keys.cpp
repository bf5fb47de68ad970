// The keys of a shell scan, within a kiln's lining or as a unit of its own.
#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "io/case/entries.hpp"
#include "io/case/units/kiln_entry.hpp"
#include "io/schema/csv.hpp"
#include "physics/units/kiln/scan_unit.hpp"
#include "physics/walls/shell_scan.hpp"

namespace kilnflow::io::input {
namespace {

using physics::kiln::KilnSettings;

/// So that the resolved case, which holds them inline, is small enough to read back.
constexpr std::size_t most_readings = 5000;

Form<ReadingsEntry> readings_form() {
  return section<ReadingsEntry>({
      key("z", &ReadingsEntry::z, list_of(quantity(length, between(0, 1e3))), "From the burner's end; increasing")
          .required(),
      key("temperature", &ReadingsEntry::temperature, list_of(with_unit(quantity(temperature, gas_temperatures))),
          "Of the shell, as a mean around it")
          .required(),
  });
}

bool read_readings(Given<ReadingsEntry>& readings, const NamedFiles& files, Diagnostics& diagnostics) {
  if (readings.node->kind != Node::Kind::scalar) return true;
  std::optional<Node> table = load_csv(*readings.node, readings_form().shape, files, diagnostics);
  if (!table) return false;
  readings.value.file = std::make_shared<const Node>(std::move(*table));
  return readings_form().read(*readings.value.file, readings.value, diagnostics);
}

struct ScanUnitEntry : KilnSize {
  Given<KilnLiningEntry> lining;
  Given<physics::Table> wall_temperature;
  Given<physics::WallCurve> wall_curve;
  physics::LiningLimits limits;
};

/// At the readings.
std::optional<physics::Table> table_of(const Given<physics::WallCurve>& stated, const physics::Table& scan,
                                       Diagnostics& diagnostics) {
  const physics::WallCurve& curve = stated.value;
  const double peak = curve.temperature(curve.peak_position());
  if (!(peak <= gas_temperatures.high)) {
    diagnostics.error(
        *stated.node,
        fmt::format("this curve peaks at {:.4g} K, at z = {:.4g} m; lower `a0`, or make `a1` more negative", peak,
                    curve.peak_position()));
    return std::nullopt;
  }
  std::vector<physics::Table::Point> points;
  for (const auto& [z, shell] : scan.points()) {
    points.emplace_back(z, curve.temperature(z));
    if (points.back().second > shell) continue;
    diagnostics.error(*stated.node, fmt::format("at z = {:.4g} m this curve is colder than the shell, as it holds only "
                                                "around its peak at {:.4g} m; mask the readings far from there",
                                                z, curve.peak_position()));
    return std::nullopt;
  }
  return physics::Table(std::move(points));
}

BuiltUnit build_scan(ScanUnitEntry& entry, const UnitContext& context) {
  KilnLiningEntry& lining = entry.lining.value;
  if (!lining.scan.given()) {
    context.diagnostics.error(*entry.lining.node, "the key \"scan\" is missing; add it, such as scan: shell.csv");
    return {};
  }
  KilnSettings kiln;
  kiln.heating = KilnSettings::Heating::hot_gas;
  kiln.length = lining.zones.given() ? 0.0 : std::numeric_limits<double>::infinity();
  for (const LiningZoneEntry& zone : lining.zones.value) kiln.length = std::max(kiln.length, zone.z.value.to);
  if (!settle_lining(entry.lining, entry, kiln, context)) return {};
  if (entry.wall_curve.given()) {
    const auto wall = table_of(entry.wall_curve, kiln.shell_scan.value(), context.diagnostics);
    return {wall ? std::make_shared<physics::kiln::ScanUnit>(kiln, *wall, entry.limits) : nullptr};
  }
  const auto& wall = entry.wall_temperature.value.points();
  const auto& readings = kiln.shell_scan.value().points();
  if (wall.size() > 1 && (wall.front().first > readings.front().first || wall.back().first < readings.back().first)) {
    context.diagnostics.error(
        *entry.wall_temperature.node,
        fmt::format("the table runs from {:g} m to {:g} m; extend it to cover the scan, from {:g} m to {:g} m",
                    wall.front().first, wall.back().first, readings.front().first, readings.back().first));
    return {};
  }
  return {std::make_shared<physics::kiln::ScanUnit>(kiln, entry.wall_temperature.value, entry.limits)};
}

}  // namespace

Form<ScanEntry> scan_form() {
  Form<Interval> mask = interval();
  mask.read = [read = mask.read](const Node& node, Interval& stretch, Diagnostics& diagnostics) {
    if (!read(node, stretch, diagnostics)) return false;
    if (stretch.to < stretch.from) diagnostics.error(node, "this runs backwards; swap its ends");
    return stretch.from <= stretch.to;
  };
  return model_section<ScanEntry>({
      key("readings", &ScanEntry::readings, or_csv_file(readings_form()), "Along the kiln").required(),
      key("masks", &ScanEntry::masks, list_of(mask), "Stretches to skip, such as under tyres").by_default("none"),
  });
}

std::optional<std::vector<std::size_t>> unmasked_rows(Given<ScanEntry>& scan, const NamedFiles& files,
                                                      Diagnostics& diagnostics) {
  const auto refuse = [&](const Node& node, const std::string& message) {
    diagnostics.error(node, message);
    return std::nullopt;
  };
  if (!read_readings(scan.value.readings, files, diagnostics)) return std::nullopt;
  const auto& [z, shell, file] = scan.value.readings.value;
  if (z.value.size() != shell.value.size()) {
    return refuse(*shell.node, fmt::format("this has {} values and z has {}; give one for each", shell.value.size(),
                                           z.value.size()));
  }
  if (z.value.size() > most_readings) {
    return refuse(*scan.node, fmt::format("there are more than {} readings; thin them out", most_readings));
  }
  std::vector<std::size_t> rows;
  for (std::size_t row = 0; row < z.value.size(); ++row) {
    const double place = z.value[row];
    if (row > 0 && place <= z.value[row - 1]) {
      return refuse(z.node->children[row], "z does not increase here; sort the rows, and average those at one place");
    }
    const auto hides = [place](const Interval& mask) { return mask.from <= place && place <= mask.to; };
    if (!scan.value.masks || std::ranges::none_of(*scan.value.masks, hides)) rows.push_back(row);
  }
  if (rows.size() < 2) return refuse(*scan.node, "fewer than two readings are left; add some, or mask less");
  return rows;
}

bool settle_scan(Given<ScanEntry>& scan, KilnSettings& kiln, const UnitContext& context) {
  const auto refuse = [&](const Node& node, const std::string& message) {
    context.diagnostics.error(node, message);
    return false;
  };
  if (kiln.heating == KilnSettings::Heating::zones) {
    return refuse(*scan.node, "with `duty` the kiln has no positions; remove the scan, or use `flame`");
  }
  const auto rows = unmasked_rows(scan, context.entry.files, context.diagnostics);
  if (!rows) return false;
  const auto& [z, shell, file] = scan.value.readings.value;
  std::vector<physics::Table::Point> points;
  for (const std::size_t row : *rows) {
    const double place = z.value[row];
    if (place > kiln.length) {
      return refuse(z.node->children[row],
                    fmt::format("the lining ends at {:g} m; lengthen it, or mask this reading", kiln.length));
    }
    const physics::Shell& outside = kiln.lining_at(place).lining.shell;
    if (shell.value[row] <= outside.ambient_temperature) {
      return refuse(shell.node->children[row],
                    fmt::format("the shell is no warmer than its surroundings, {:g} K; check the unit, or mask this "
                                "reading",
                                outside.ambient_temperature));
    }
    points.emplace_back(place, shell.value[row]);
  }
  kiln.shell_scan = physics::Table(std::move(points));
  return true;
}

UnitType shell_scan_type() {
  using physics::WallCurve;
  const auto curve = section<WallCurve>({
      key("a0", &WallCurve::a0, quantity(number, above(0)), "Such as 224").required(),
      key("a1", &WallCurve::a1, quantity(number, between(-10, -1e-12)), "Such as -0.00106").required(),
      key("a2", &WallCurve::a2, quantity(number, above(1, 10)), "Such as 1.73").required(),
  });
  return unit_type<ScanUnitEntry>(
      "shell-scan",
      "The coating of a kiln from the temperature of its shell ([shell-scan.md](../theory/shell-scan.md)). It has no "
      "ports.",
      {
          key("shell-diameter", &KilnSize::shell_diameter, quantity(length, between(1e-3, 1e3)), "Outside the layers")
              .required(),
          key("lining", &ScanUnitEntry::lining, kiln_lining_form(), "As a kiln-bed's, with its `scan`").required(),
          key("wall-temperature", &ScanUnitEntry::wall_temperature,
              table("z", quantity(length), quantity(temperature, gas_temperatures)), "Of the face that the flame sees")
              .one_of("wall")
              .required(),
          key("wall-curve", &ScanUnitEntry::wall_curve, curve,
              "In its place: a0 z^(a2 - 1) exp(a1 z^a2), in degC and m")
              .one_of("wall")
              .required(),
          key("limits", &ScanUnitEntry::limits, section(lining_limit_keys()), "For warnings"),
      },
      build_scan);
}

}  // namespace kilnflow::io::input
