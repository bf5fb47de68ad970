// The keys of ducts, cyclones and fans.
#include "io/case/entries.hpp"
#include "io/case/units/unit_type.hpp"
#include "physics/units/gas_path/fan.hpp"
#include "physics/units/gas_path/passages.hpp"

namespace kilnflow::io::input {
namespace {

using physics::gas_path::Cyclone;
using physics::gas_path::Duct;
using physics::gas_path::Fan;
using physics::gas_path::Pipe;
using physics::gas_path::Plenum;
using physics::gas_path::SwirlChamber;

Form<double> size_form() { return quantity(length, between(1e-3, 1e4)); }

struct PassageEntry {
  Port in;
  Given<double> diameter;
  std::optional<double> dust_load;
  std::optional<double> dust_flow;

  [[nodiscard]] physics::gas_path::Dust dust() const { return {dust_load.value_or(0.0), dust_flow.value_or(0.0)}; }
};

template <class Entry>
Keys<Entry> with_dust_keys(Keys<Entry> keys, const char* needed) {
  keys.push_back(key("dust-load", &PassageEntry::dust_load, quantity(fraction, between(0, 20)),
                     "Mass of dust over that of the gas")
                     .one_of("dust")
                     .needs(needed)
                     .by_default("0"));
  keys.push_back(key("dust-flow", &PassageEntry::dust_flow, quantity(mass_flow, between(0, 1e6)), "Fixed")
                     .one_of("dust")
                     .needs(needed)
                     .by_default("0"));
  return keys;
}

struct DuctEntry : PassageEntry {
  Given<double> conductance;
  Given<double> heat_loss;
  Given<double> temperature_drop;
  double ambient_temperature = Duct::Settings{}.ambient_temperature;
  Given<double> length;
  Given<double> roughness;
  Given<double> local_losses;
  Given<double> friction_allowance;
  Given<double> rise;
};

BuiltUnit build_duct(DuctEntry& entry, const UnitContext& context) {
  Duct::Settings settings{entry.conductance.value, entry.heat_loss.value, entry.temperature_drop.value,
                          entry.ambient_temperature};
  if (entry.diameter.given()) {
    entry.roughness.default_to(Pipe{}.roughness);
    entry.friction_allowance.default_to(Pipe{}.friction_allowance);
    if (entry.roughness.value > 0.1 * entry.diameter.value) {
      context.diagnostics.error(entry.roughness.given() ? *entry.roughness.node : *entry.diameter.node,
                                "the roughness is over a tenth of the diameter, beyond any law of friction; give a "
                                "smaller roughness");
      return {};
    }
    if (std::abs(entry.rise.value) > entry.length.value) {
      context.diagnostics.conflict(*entry.rise.node, *entry.length.node,
                                   "a duct cannot rise or fall by more than its length; check both");
      return {};
    }
    settings.pipe = {entry.diameter.value, entry.length.value, entry.roughness.value, entry.local_losses.value,
                     entry.friction_allowance.value};
    settings.dust = entry.dust();
    settings.rise = entry.rise.value;
  }
  return {std::make_shared<Duct>(settings), {&entry.in}};
}

struct CycloneEntry : PassageEntry {
  int count = 1;
  Given<double> loss_coefficient;
  Given<SwirlChamber> chamber;
};

BuiltUnit build_cyclone(CycloneEntry& entry, const UnitContext& context) {
  Cyclone::Settings settings{entry.diameter.value, entry.count, entry.loss_coefficient.value, entry.dust()};
  if (entry.chamber.given()) {
    SwirlChamber chamber = entry.chamber.value;
    chamber.diameter = entry.diameter.value;
    if (std::max(chamber.open_share(chamber.inlets), chamber.open_share(chamber.outlets)) > 1.0) {
      context.diagnostics.error(*entry.chamber.node,
                                "the inlets or the outlets are wider than the chamber; check the diameters");
      return {};
    }
    settings.loss = chamber;
  }
  return {std::make_shared<Cyclone>(settings), {&entry.in}};
}

Form<SwirlChamber> chamber_form() {
  using Openings = SwirlChamber::Openings;
  Form<Openings> openings = section<Openings>({
      key("count", &Openings::count, count(1, 1000), "Equal ones"),
      key("diameter", &Openings::diameter, size_form(), "Of each").required(),
  });
  openings.shape.description = "openings";
  return section<SwirlChamber>({
      key("length", &SwirlChamber::length, size_form(), "Along its axis").required(),
      key("roughness", &SwirlChamber::roughness, quantity(length, above(0, 1)), "Of the wall").required(),
      key("inlets", &SwirlChamber::inlets, openings, "Tangential").required(),
      key("outlets", &SwirlChamber::outlets, openings, "Of the gas").required(),
      key("friction-exponent", &SwirlChamber::friction_exponent, quantity(number, between(-1, 1)),
          "Of length times roughness; its published sign is in doubt"),
  });
}

struct FanEntry {
  Port in;
  Given<physics::Table> curve;
  double density = 1.2;
  double speed = 1.0;
  double efficiency = 0.75;
  Given<double> discharge_pressure;
  Given<Fan::Control> control;
  Given<Fan::System> system;
  std::optional<Plenum> plenum;
};

bool check_curve(const Given<physics::Table>& curve, Diagnostics& diagnostics) {
  const std::vector<physics::Table::Point>& points = curve.value.points();
  if (points.size() < 2) {
    diagnostics.error(*curve.node, "a curve needs two points or more; write [[flow, rise], [flow, rise]]");
    return false;
  }
  for (std::size_t point = 1; point < points.size(); ++point) {
    if (points[point].first > points[point - 1].first) continue;
    diagnostics.error(curve.node->children[point], "a fan has one rise at each flow; remove this point");
    return false;
  }
  if (points.back().second < points[points.size() - 2].second) return true;
  diagnostics.error(curve.node->children.back(), "a fan's curve falls at its end; add points at greater flows");
  return false;
}

BuiltUnit build_fan(FanEntry& entry, const UnitContext& context) {
  if (!check_curve(entry.curve, context.diagnostics)) return {};
  Fan::Settings settings{physics::gas_path::FanCurve(entry.curve.value.points()),
                         entry.density,
                         entry.speed,
                         entry.efficiency,
                         entry.system.value,
                         entry.plenum};
  if (!entry.system.given()) {
    entry.discharge_pressure.default_to(context.entry.domain.pressure);
    entry.control.default_to(Fan::Discharge{}.control);
    settings.duty = Fan::Discharge{entry.discharge_pressure.value, entry.control.value};
  } else if (entry.control.given()) {
    context.diagnostics.conflict(*entry.control.node, *entry.system.node,
                                 "a fan that sets the flow is not regulated; remove one of the two");
    return {};
  }
  return {std::make_shared<Fan>(settings), {&entry.in}};
}

}  // namespace

UnitType duct_type() {
  const auto loss = [](const char* name, Given<double> DuctEntry::*member, Dimension dimension, const char* help) {
    return key(name, member, quantity(dimension, not_negative), help).one_of("loss").required_unless("diameter");
  };
  const auto of_pipe = [](const char* name, Given<double> DuctEntry::*member, const Form<double>& form,
                          const char* help, const char* fallback) {
    return key(name, member, form, help).needs("diameter").by_default(fallback);
  };
  return unit_type<DuctEntry>(
      "duct",
      "A gas loses heat to the surroundings and, given a size, pressure ([gas-path.md](../theory/gas-path.md)). Its "
      "outlet is "
      "`out`.",
      with_dust_keys<DuctEntry>(
          {
              key("in", &PassageEntry::in, port_form(), "The gas").required(),
              loss("conductance", &DuctEntry::conductance, conductance, "UA from the gas to the surroundings"),
              loss("heat-loss", &DuctEntry::heat_loss, power, "Fixed"),
              loss("temperature-drop", &DuctEntry::temperature_drop, temperature_difference, "Fixed"),
              key("ambient-temperature", &DuctEntry::ambient_temperature, quantity(temperature, gas_temperatures),
                  "Of the surroundings"),
              key("diameter", &PassageEntry::diameter, size_form(), "Inside").needs("length").by_default("none"),
              of_pipe("length", &DuctEntry::length, quantity(length, between(0, 1e5)), "Along the gas", "none"),
              of_pipe("roughness", &DuctEntry::roughness, quantity(length, between(0, 1)), "Of the wall", "1 mm"),
              of_pipe("friction-allowance", &DuctEntry::friction_allowance, quantity(number, between(0.1, 10)),
                      "On the friction of a straight pipe", "1.2"),
              of_pipe("local-losses", &DuctEntry::local_losses, quantity(number, between(0, 1e6)),
                      "Velocity heads lost in bends, fittings and the exit", "0"),
              of_pipe("rise", &DuctEntry::rise, quantity(length, between(-1e3, 1e3)),
                      "Of the outlet over the inlet, which gives a stack its draught", "0 m"),
          },
          "diameter"),
      build_duct);
}

UnitType cyclone_type() {
  return unit_type<CycloneEntry>(
      "cyclone",
      "The pressure loss of separators or swirl chambers ([gas-path.md](../theory/gas-path.md)). Its outlet is `out`.",
      with_dust_keys<CycloneEntry>(
          {
              key("in", &PassageEntry::in, port_form(), "The gas").required(),
              key("diameter", &PassageEntry::diameter, size_form(), "Of the body").required(),
              key("count", &CycloneEntry::count, count(1, 100000), "Equal ones side by side"),
              key("loss-coefficient", &CycloneEntry::loss_coefficient, quantity(number, above(0, 1e6)),
                  "Velocity heads of the mean flow along the body, at the dust load that it has")
                  .one_of("loss")
                  .required(),
              key("chamber", &CycloneEntry::chamber, chamber_form(), "A swirl chamber, such as a calciner")
                  .one_of("loss")
                  .required(),
          },
          "chamber"),
      build_cyclone);
}

UnitType fan_type() {
  const auto rise = quantity(pressure_difference, between(0, 1e5));
  const auto system = section<Fan::System>({
      key("loss", &Fan::System::loss, rise, "At the flow below and the curve's density; it follows the square law")
          .required(),
      key("at-flow", &Fan::System::at_flow, quantity(volume_flow, between(1e-9, 1e6)), "At the fan's inlet").required(),
      key("static", &Fan::System::static_rise, quantity(pressure_difference, between(-1e5, 1e5)), "Added at any flow"),
  });
  const auto plenum = section<Plenum>({
      key("volume", &Plenum::volume, quantity(volume, between(1e-6, 1e7)), "Of the space that the fan feeds")
          .required(),
      key("duct-length", &Plenum::duct_length, size_form(), "From the fan to there").required(),
      key("duct-area", &Plenum::duct_area, quantity(area, between(1e-6, 1e4)), "Its cross-section").required(),
  });
  const auto controls = choice<Fan::Control>({{"speed", Fan::Control::speed}, {"damper", Fan::Control::damper}});
  return unit_type<FanEntry>(
      "fan", "Its operating point and its margin to surge ([gas-path.md](../theory/gas-path.md)). Its outlet is `out`.",
      {
          key("in", &FanEntry::in, port_form(), "The gas").required(),
          key("curve", &FanEntry::curve, table("flow", quantity(volume_flow, between(0, 1e6)), rise),
              "Pressure rise against the flow at its inlet")
              .required(),
          key("density", &FanEntry::density, quantity(density, between(0.01, 100)), "At which the curve holds"),
          key("speed", &FanEntry::speed, quantity(fraction, between(0.01, 3)),
              "Over that of the curve; the highest, if the speed is regulated"),
          key("efficiency", &FanEntry::efficiency, quantity(fraction, between(0.05, 1)),
              "Flow times rise over the shaft's power"),
          key("discharge-pressure", &FanEntry::discharge_pressure, quantity(pressure, between(1e3, 1e8)),
              "Absolute; the fan brings the flow that arrives to it")
              .one_of("duty")
              .by_default("domain.pressure, or without a domain the site's"),
          key("system", &FanEntry::system, system, "The fan sets the flow, where its curve meets this one")
              .one_of("duty")
              .by_default("none"),
          key("control", &FanEntry::control, controls, "What holds the discharge pressure").by_default("speed"),
          key("plenum", &FanEntry::plenum, plenum, "Decides whether a rising curve surges").by_default("none"),
      },
      build_fan);
}

}  // namespace kilnflow::io::input
