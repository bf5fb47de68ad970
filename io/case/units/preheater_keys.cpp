// The keys of a cyclone preheater, with its calciner and its bypass.
#include "io/case/units/preheater_keys.hpp"

#include <fmt/format.h>

#include "io/case/units/raw_meal_keys.hpp"
#include "physics/solids/calcination.hpp"
#include "physics/units/preheater/cascade.hpp"
#include "physics/units/preheater/preheater_unit.hpp"

namespace kilnflow::io::input {
namespace {

// Without these two, the stages of a tower on raw meal come out 50 to 80 K colder than plants read them.
constexpr double usual_temperature_gap = 20.0;  // K
constexpr double usual_recarbonation = 0.2;

namespace preheater = physics::preheater;

struct CycloneStageEntry {
  std::optional<double> efficiency;
  std::optional<double> false_air;
  std::optional<double> heat_loss;
  std::optional<double> pressure_drop;
  std::optional<double> temperature_gap;
};

/// A count, or else a list.
struct CycloneStagesEntry {
  int count = static_cast<int>(preheater::Settings{}.stages.size());
  std::vector<CycloneStageEntry> listed;
};

struct CalcinerEntry : preheater::Calciner {
  Port fuel;
  Port air;
  Given<double> stated_temperature;
  Given<double> stated_duct_loss;
};

struct DesignPointEntry : preheater::DesignPoint {
  Given<std::vector<double>> stated_temperatures;
};

struct SaltEscapeEntry {
  double sulphate = physics::usual_salt_escape;
  double chloride = physics::usual_salt_escape;
  double potash = physics::usual_salt_escape;
  double soda = physics::usual_salt_escape;
};

struct PreheaterEntry : preheater::Settings {
  Port feed_port;
  Port gas;
  Port kiln_dust;
  Port ambient_air;
  FeedMaterialEntry material;
  Given<CycloneStagesEntry> stated_stages;
  std::optional<double> top_efficiency;
  std::optional<double> lower_efficiency;
  double false_air = preheater::Stage{}.false_air;
  double heat_loss = preheater::Stage{}.heat_loss;
  double pressure_drop = preheater::Stage{}.pressure_drop;
  Given<double> temperature_gap;
  Given<DesignPointEntry> stated_design;
  Given<CalcinerEntry> stated_calciner;
  Given<double> stated_belite;
  Given<double> stated_recarbonation;
  Interval clay_range{clay.from, clay.to};
  Interval magnesite_range{magnesite.from, magnesite.to};
  SaltEscapeEntry escape;
};

Form<CycloneStagesEntry> count_or_list(const Form<CycloneStageEntry>& stage) {
  const Form<int> number = count(1, static_cast<int>(preheater::most_stages));
  const auto list = list_of(stage);
  Shape shape = list.shape;
  shape.description = number.shape.description + ", or " + list.shape.description;
  shape.alternatives = {number.shape};
  const auto read = [=](const Node& node, CycloneStagesEntry& stages, Diagnostics& diagnostics) {
    if (node.kind == Node::Kind::scalar) return number.read(node, stages.count, diagnostics);
    if (!expect(node, Node::Kind::list, shape.description, diagnostics)) return false;
    if (node.children.size() <= preheater::most_stages) return list.read(node, stages.listed, diagnostics);
    diagnostics.error(
        node, fmt::format("these are {} stages; give at most {}", node.children.size(), preheater::most_stages));
    return false;
  };
  const auto write = [=](const CycloneStagesEntry& stages) {
    return stages.listed.empty() ? number.write(stages.count) : list.write(stages.listed);
  };
  return {shape, read, write};
}

std::vector<preheater::Stage> cyclone_stages_of(PreheaterEntry& entry) {
  entry.stated_stages.default_to({});
  std::vector<CycloneStageEntry> listed = entry.stated_stages.value.listed;
  if (listed.empty()) listed.resize(entry.stated_stages.value.count);
  std::vector<preheater::Stage> stages = preheater::usual_stages(listed.size());
  for (std::size_t index = 0; index < stages.size(); ++index) {
    const CycloneStageEntry& own = listed[index];
    const double usual =
        (index == 0 ? entry.top_efficiency : entry.lower_efficiency).value_or(stages[index].efficiency);
    stages[index] = {.efficiency = own.efficiency.value_or(usual),
                     .false_air = own.false_air.value_or(entry.false_air),
                     .heat_loss = own.heat_loss.value_or(entry.heat_loss),
                     .pressure_drop = own.pressure_drop.value_or(entry.pressure_drop),
                     .temperature_gap = own.temperature_gap.value_or(entry.temperature_gap.value)};
  }
  return stages;
}

bool settle_design_point(PreheaterEntry& entry, const UnitContext& context) {
  if (!entry.stated_design.given()) return true;
  DesignPointEntry& design = entry.stated_design.value;
  design.temperatures = design.stated_temperatures.value;
  entry.design = design;
  if (!design.stated_temperatures.given() || design.temperatures.size() == entry.stages.size()) return true;
  return refuse(context, design.stated_temperatures.node,
                fmt::format("these are {} temperatures for {} stages; give one for each, from the top",
                            design.temperatures.size(), entry.stages.size()));
}

bool states_a_flow(const PortEntry& port) {
  return port.mass_flow.given() || port.normal_volume_flow.given() || port.firing_rate.given();
}

void default_to_ambient_air(Port& air) {
  air.default_to({.temperature = {.value = 293.15, .valid = true}});
  if (!air.value.from.given()) air.value.gas.default_to("air");
}

bool settle_calciner(PreheaterEntry& entry, const UnitContext& context) {
  constexpr double usual_duct_loss = 50.0;                    // K
  constexpr double leanest = 0.1 * physics::normal_pressure;  // Pa of CO2, which the meal's own far exceeds
  CalcinerEntry& calciner = entry.stated_calciner.value;
  if (calciner.stated_temperature.given()) {
    calciner.temperature = calciner.stated_temperature.value;
    if (const double least = physics::calcination_temperature(leanest); calciner.stated_temperature.value < least) {
      return refuse(
          context, calciner.stated_temperature.node,
          fmt::format("nothing calcines below the equilibrium temperature, which is {:.0f} degC even in a gas "
                      "with only 10 % of CO2; 860 to 900 degC is usual",
                      least - physics::normal_temperature));
    }
  } else if (!states_a_flow(calciner.fuel.value) && !calciner.fuel.value.from.given()) {
    return refuse(context, entry.stated_calciner.node,
                  "nothing sets the calciner's firing; add its \"temperature\", or give its fuel a firing-rate");
  }
  if (!calciner.air.given() && !calciner.draws_air()) {
    return refuse(context, entry.stated_calciner.node,
                  R"(nothing sets the calciner's air; add "excess-air" or "oxygen", or an "air" with a flow)");
  }
  default_to_ambient_air(calciner.air);
  calciner.stated_duct_loss.default_to(calciner.air.value.from.given() ? usual_duct_loss : 0.0);
  calciner.duct_loss = calciner.stated_duct_loss.value;
  entry.calciner = calciner;
  return true;
}

BuiltUnit build_preheater(PreheaterEntry& entry, const UnitContext& context) {
  entry.temperature_gap.default_to(entry.material.meal.given() ? usual_temperature_gap : 0.0);
  entry.feed = feed_material_of(entry.material, context.diagnostics);
  entry.stages = cyclone_stages_of(entry);
  if (!entry.feed || !settle_design_point(entry, context)) return {};
  if (entry.stated_calciner.given() && !settle_calciner(entry, context)) return {};
  if (const Given<double>& stated = entry.feed_port.value.temperature;
      stated.given() && entry.material.moisture > 0.0 && stated.value < physics::normal_temperature) {
    refuse(context, stated.node,
           "the water of a moist feed would be ice; give at least 0 degC, or remove the moisture");
    return {};
  }
  entry.stated_belite.default_to(entry.calciner && entry.material.meal.given() ? physics::usual_belite_share : 0.0);
  entry.stated_recarbonation.default_to(entry.material.meal.given() ? usual_recarbonation : 0.0);
  entry.recarbonation = entry.stated_recarbonation.value;
  entry.belite_share = entry.stated_belite.value;
  entry.salt_escape = {entry.escape.sulphate, entry.escape.chloride, entry.escape.potash, entry.escape.soda};
  for (const auto& [name, range] :
       {std::pair("clay-decomposes", entry.clay_range), std::pair("MgCO3-decomposes", entry.magnesite_range)}) {
    if (range.to >= range.from + 1.0) continue;
    refuse(context, context.node.find(name), "give the lower temperature first, and at least 1 K between the two");
    return {};
  }
  entry.clay = {entry.clay_range.from, entry.clay_range.to};
  entry.magnesite = {entry.magnesite_range.from, entry.magnesite_range.to};
  entry.has_kiln_dust = entry.kiln_dust.valid;
  default_to_ambient_air(entry.ambient_air);

  BuiltUnit built{std::make_shared<preheater::PreheaterUnit>(entry),
                  {&entry.feed_port, &entry.gas, &entry.ambient_air}};
  if (entry.has_kiln_dust) built.inlets.push_back(&entry.kiln_dust);
  if (entry.calciner) {
    built.inlets.insert(built.inlets.end(), {&entry.stated_calciner.value.fuel, &entry.stated_calciner.value.air});
  }
  return built;
}

Form<CalcinerEntry> calciner_form() {
  using preheater::Calciner;
  return section<CalcinerEntry>({
      key("temperature", &CalcinerEntry::stated_temperature, quantity(temperature, between(150.0, 1523.15)),
          "At its outlet, and so in the lowest cyclone; sets the flow of the fuel")
          .by_default("from the fuel"),
      key("fuel", &CalcinerEntry::fuel, port_form(), "Without `temperature`, it has a flow").required(),
      key("air", &CalcinerEntry::air, port_form(), "The tertiary air; without `excess-air` or `oxygen`, it has a flow")
          .by_default("air at 293.15 K"),
      key("excess-air", &Calciner::excess_air, excess_of_air(),
          "Over the need of the calciner's own fuel; sets the air")
          .one_of("air supply"),
      key("oxygen", &Calciner::oxygen, quantity(fraction, between(0, 1)),
          "In the dry gas at its outlet, that from the kiln included; sets the air")
          .one_of("air supply"),
      key("duct-loss", &CalcinerEntry::stated_duct_loss, quantity(temperature_difference, between(0, 1000)),
          "By which the air cools on its way")
          .by_default("50 K if the air comes from a unit, else 0"),
      key("gas-time", &Calciner::gas_time, quantity(time, between(0, 100)),
          "For which the char of a solid fuel burns in it"),
      key("highest-calcination", &Calciner::highest_calcination, quantity(fraction, between(0, 1)),
          "Above it, the run warns"),
  });
}

}  // namespace

bool take_kiln_dust(UnitEntry& unit, const Given<std::string>& from) {
  auto* const entry = std::any_cast<PreheaterEntry>(&unit.keys);
  if (entry == nullptr || entry->kiln_dust.given()) return false;
  entry->kiln_dust.default_to({.from = from});
  return true;
}

UnitType preheater_type() {
  using Entry = PreheaterEntry;
  using preheater::Bypass, preheater::DesignPoint, preheater::Settings;
  const auto share = quantity(fraction, between(0, 1));
  const auto caught = quantity(fraction, between(0.3, 1));
  const auto leak = quantity(fraction, between(0, 0.5));
  const auto loss = quantity(specific_heat_use, between(0, 3e5));
  const auto drop = quantity(pressure_difference, between(0, 1e4));
  const auto gap = quantity(temperature_difference, between(0, 100));
  const auto temperatures = interval(quantity(temperature, gas_temperatures));
  const auto stage = section<CycloneStageEntry>({
      key("efficiency", &CycloneStageEntry::efficiency, caught, "The share of its solids that it sends down")
          .by_default("the unit's"),
      key("false-air", &CycloneStageEntry::false_air, leak, "").by_default("the unit's"),
      key("heat-loss", &CycloneStageEntry::heat_loss, loss, "").by_default("the unit's"),
      key("pressure-drop", &CycloneStageEntry::pressure_drop, drop, "").by_default("the unit's"),
      key("temperature-gap", &CycloneStageEntry::temperature_gap, gap, "").by_default("the unit's"),
  });
  const auto design = section<DesignPointEntry>({
      key("output", &DesignPoint::output, quantity(mass_flow, above(0, 1e9)), "Of clinker or lime").required(),
      key("exhaust", &DesignPoint::exhaust, quantity(normal_volume_flow, above(0, 1e9)), "The wet gas at the top")
          .by_default("the gas follows the output"),
      key("temperatures", &DesignPointEntry::stated_temperatures, list_of(quantity(temperature, gas_temperatures)),
          "Of the stages, from the top")
          .by_default("those of the run"),
  });
  const auto bypass = model_section<Bypass>({
      key("share", &Bypass::share, share, "Of the kiln's gas, with its vapours"),
      key("dust-share", &Bypass::dust_share, share, "Of the kiln's dust").by_default("as `share`"),
      key("temperature", &Bypass::temperature, quantity(temperature, between(373.15, 1773.15)),
          "To which ambient air quenches it"),
  });
  const auto escape = section<SaltEscapeEntry>({
      key("SO3", &SaltEscapeEntry::sulphate, share, "It leaves as SO2"),
      key("Cl", &SaltEscapeEntry::chloride, share, "This and the alkalis leave with the top stage's dust"),
      key("K2O", &SaltEscapeEntry::potash, share, ""),
      key("Na2O", &SaltEscapeEntry::soda, share, ""),
  });
  return unit_type<Entry>(
      "preheater",
      "Cyclone stages with a calciner and a bypass ([preheater.md](../theory/preheater.md)). Its outlets are `meal`, "
      "`exhaust`, `dust`, `bypass` and `bypass-dust`.",
      {
          key("feed", &Entry::feed_port, port_form(), "Its flow as weighed, and its temperature").required(),
          key("material", &Entry::material, feed_material_form(), "Of the feed").required(),
          key("gas", &Entry::gas, port_form(), "From the kiln").required(),
          key("kiln-dust", &Entry::kiln_dust, port_form(),
              "What that gas carries; if stated, it is fully calcined feed")
              .by_default("that of the kiln which takes the meal"),
          key("stages", &Entry::stated_stages, count_or_list(stage), "From the top").by_default("5"),
          key("top-efficiency", &Entry::top_efficiency, caught, "Of the top cyclone").by_default("95 %"),
          key("lower-efficiency", &Entry::lower_efficiency, caught, "Of each other cyclone")
              .by_default("87 % in the second, 80 % in the lowest, and 85 % between"),
          key("false-air", &Entry::false_air, leak, "Into each stage, in kg for each kg of clinker or lime"),
          key("heat-loss", &Entry::heat_loss, loss, "Of each stage, for each kg of clinker or lime"),
          key("pressure-drop", &Entry::pressure_drop, drop, "Of each stage"),
          key("temperature-gap", &Entry::temperature_gap, gap, "By which a stage's gas leaves hotter than its meal")
              .by_default("20 K for raw meal, else 0"),
          key("design", &Entry::stated_design, design, "The point at which the heat losses and pressure drops hold")
              .by_default("the point of the run"),
          key("ambient-air", &Entry::ambient_air, port_form(), "The false air and the quench air, without a flow")
              .by_default("air at 293.15 K"),
          key("dust-returned", &Settings::dust_returned, share,
              "Of the top stage's dust; it comes back at the feed's temperature, on top of the feed's flow"),
          key("calciner", &Entry::stated_calciner, calciner_form(), "Before the lowest cyclone").by_default("none"),
          key("bypass", &Settings::bypass, bypass, "At the kiln's inlet"),
          key("reaction-time", &Settings::reaction_time, quantity(time, between(0, 1e4)),
              "For calcination in a stage; fit it to the hot meal's loss on ignition"),
          key("clay-decomposes", &Entry::clay_range, temperatures, "Evenly between these"),
          key("MgCO3-decomposes", &Entry::magnesite_range, temperatures, "Likewise"),
          key("belite", &Entry::stated_belite, quantity(fraction, between(0, 0.7)),
              "The share of the silica that leaves as C2S")
              .by_default("15 % for raw meal with a calciner, else 0"),
          key("recarbonation", &Entry::stated_recarbonation, share,
              "The most of the lime in the last stage but one that takes up CO2 again")
              .by_default("20 % for raw meal, else 0"),
          key("salt-escape", &Entry::escape, escape, "The share of each vapour that the meal does not catch"),
          key("highest-salts", &Settings::highest_salts, share,
              "2 Cl + SO3 in the hot meal, above which the run warns"),
      },
      build_preheater);
}

}  // namespace kilnflow::io::input
