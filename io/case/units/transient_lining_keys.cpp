// The keys of a lining that is followed in time without a flame.
#include "io/case/lining_keys.hpp"
#include "io/case/schedule_keys.hpp"
#include "io/case/units/unit_type.hpp"
#include "physics/units/heating/transient_lining.hpp"

namespace kilnflow::io::input {
namespace {

using physics::heating::LiningCycle;
using physics::heating::StirredFlame;

struct FiringEntry {
  Given<std::string> fuel;
  double excess_air = 0.1;
  double air_temperature = 293.15;
};

struct AmbientEntry {
  physics::Table temperature{0.0};
  Given<SwingEntry> swing;
};

struct LiningEntry : TimingEntry {
  Given<std::vector<LayerEntry>> layers;
  physics::Shell shell;
  physics::LiningLimits limits;
  std::optional<double> diameter;
  double area = LiningCycle().area;
  int cells = LiningCycle().cells;
  SurroundingsEntry furnace;
  Given<AmbientEntry> ambient;
  std::optional<double> target;
  Given<FiringEntry> firing;
};

std::optional<StirredFlame> flame_of(const FiringEntry& firing, const UnitContext& context) {
  const std::optional<physics::Composition> fuel = context.find_gas(firing.fuel);
  if (!fuel) return std::nullopt;
  if (physics::oxygen_deficit(*fuel) <= 0.0) {
    context.diagnostics.error(*firing.fuel.node, "this gas needs no air to burn; name a fuel");
    return std::nullopt;
  }
  const physics::Composition air = physics::dry_air();
  const double oxygen = (1.0 + firing.excess_air) * physics::oxygen_demand(*fuel) - (*fuel)[physics::O2];
  return StirredFlame{{1.0, physics::reference_temperature, *fuel},
                      {oxygen / air[physics::O2], firing.air_temperature, air}};
}

std::optional<physics::Schedule> ambient_of(LiningEntry& entry, const UnitContext& context) {
  if (!entry.ambient.given()) return physics::Schedule{physics::Table(entry.shell.ambient_temperature)};
  const physics::Table& temperature = entry.ambient.value.temperature;
  const Node* shell = context.node.find("shell");
  const Node* own = shell != nullptr ? shell->find("ambient-temperature") : nullptr;
  if (own != nullptr && entry.shell.ambient_temperature != temperature(0.0)) {
    context.diagnostics.conflict(*own, *entry.ambient.node,
                                 "`ambient` starts at another temperature; remove one of the two");
    return std::nullopt;
  }
  entry.shell.ambient_temperature = temperature(0.0);
  return temperature_schedule(temperature, entry.ambient.value.swing, context.diagnostics);
}

BuiltUnit build_lining(LiningEntry& entry, const UnitContext& context) {
  const std::optional<physics::Schedule> ambient = ambient_of(entry, context);
  if (!check_storing(entry.layers, entry.initial_temperature, context.diagnostics) || !ambient) return {};
  const auto timing =
      settle_timing(entry, std::array{entry.furnace.temperature, *ambient}, context.node, context.diagnostics);
  const std::optional<StirredFlame> flame = entry.firing.given() ? flame_of(entry.firing.value, context) : std::nullopt;
  if (!timing || entry.firing.given() != flame.has_value()) return {};
  entry.shell.air_pressure = context.diagnostics.atmosphere();
  return {std::make_shared<physics::heating::TransientLining>(
      LiningCycle{.lining = {layers_of(entry.layers.value), entry.shell, entry.limits},
                  .curvature = entry.diameter ? 2.0 / *entry.diameter : 0.0,
                  .area = entry.area,
                  .initial_temperature = entry.initial_temperature,
                  .cells = entry.cells,
                  .timing = *timing,
                  .furnace = entry.furnace,
                  .ambient = *ambient,
                  .target = entry.target,
                  .flame = flame})};
}

}  // namespace

UnitType transient_lining_type() {
  const auto any_temperature = quantity(temperature, gas_temperatures);
  const auto ambient = model_section<AmbientEntry>({
      key("temperature", &AmbientEntry::temperature, by_time(any_temperature), "Of the air and the surroundings")
          .required(),
      key("swing", &AmbientEntry::swing, swing_form(), "Of that temperature").by_default("none"),
  });
  const auto firing = model_section<FiringEntry>({
      key("fuel", &FiringEntry::fuel, name_of("a gas"), "It enters at 25 degC").required(),
      key("excess-air", &FiringEntry::excess_air, excess_of_air(), "Of dry air"),
      key("air-temperature", &FiringEntry::air_temperature, any_temperature, "At the burner"),
  });
  Keys<LiningEntry> keys{
      key("layers", &LiningEntry::layers, layers_form(), "From the inside out").required(),
      key("shell", &LiningEntry::shell, shell_form(), "The outside of the layers"),
      key("diameter", &LiningEntry::diameter, quantity(length, between(1e-3, 1e4)), "Inside a round lining")
          .by_default("flat"),
      key("area", &LiningEntry::area, quantity(area, above(0, 1e8)), "Of the hot face"),
      key("furnace", &LiningEntry::furnace, surroundings_form(), "What the hot face sees").required(),
      key("ambient", &LiningEntry::ambient, ambient, "What the shell sees, if that changes")
          .by_default("the shell's ambient-temperature"),
      key("firing", &LiningEntry::firing, firing, "For the fuel: a flame whose gas leaves at the furnace's temperature")
          .by_default("none"),
      key("target", &LiningEntry::target, any_temperature, "Of the hot face, for the warm-up time").by_default("none"),
      key("limits", &LiningEntry::limits, section(lining_limit_keys()), "For warnings"),
  };
  for (const Key<TimingEntry>& timing : timing_keys("1/400 of the duration")) keys.push_back(timing);
  keys.push_back(key("cells", &LiningEntry::cells, count(2, 1000), "In the slowest layer; a swing may add more"));
  return unit_type<LiningEntry>(
      "transient-lining",
      "A lining in a furnace of a given temperature ([transients.md](transients.md)). It has no ports.", keys,
      build_lining);
}

}  // namespace kilnflow::io::input
