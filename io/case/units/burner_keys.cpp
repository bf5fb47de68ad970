// The keys of a lumped burner.
#include <fmt/format.h>

#include "io/case/firing_keys.hpp"
#include "io/case/units/unit_type.hpp"
#include "physics/units/exchangers/burner_unit.hpp"

namespace kilnflow::io::input {
namespace {

using physics::exchangers::Burner;
using physics::exchangers::DomeTarget;

struct BurnerEntry : Burner {
  Port fuel;
  Port rich_fuel;
  Port air;
};

bool check_burner(const BurnerEntry& entry, const UnitContext& context) {
  const auto refuse = [&](const char* name, const char* message) {
    context.diagnostics.key_error(*context.node.find(name), message);
    return false;
  };
  const bool seeks_share = entry.target && entry.target->by == DomeTarget::By::rich_share;
  if (seeks_share && !entry.rich_fuel.given()) return refuse("target", "there is nothing to blend; add \"rich-fuel\"");
  if (seeks_share && entry.rich_share) return refuse("rich-share", "the target sets this share; remove it");
  if (seeks_share && !entry.excess_air) {
    return refuse("target", "the air must follow the blend that is sought; add \"excess-air\"");
  }
  if (entry.firing_rate && entry.rich_fuel.given() && !seeks_share && !entry.rich_share) {
    return refuse(entry.is_gross ? "gross-firing-rate" : "firing-rate",
                  "it sets the flows of both fuels, but not their blend; add \"rich-share\"");
  }
  const bool is_gaseous = !entry.fuel.value.fuel.given() && !entry.rich_fuel.value.fuel.given();
  if (!is_gaseous && entry.target && entry.target->by == DomeTarget::By::fuel_temperature) {
    return refuse("target", "only a gas can be preheated so; vary the air-temperature");
  }
  if (entry.rich_share == 1.0 && !entry.firing_rate) {
    return refuse("rich-share", "the flow of \"fuel\" cannot be none of the blend; give less, or a \"firing-rate\"");
  }
  return true;
}

BuiltUnit build_burner(BurnerEntry& entry, const UnitContext& context) {
  if (!check_burner(entry, context)) return {};
  entry.air.default_to({.temperature = {.value = 293.15, .valid = true}});
  if (!entry.air.value.from.given()) entry.air.value.gas.default_to("air");
  const bool has_ash = entry.fuel.value.fuel.given() || entry.rich_fuel.value.fuel.given();
  BuiltUnit built{std::make_shared<physics::exchangers::BurnerUnit>(entry, entry.rich_fuel.given(), has_ash),
                  {&entry.fuel, &entry.air}};
  if (entry.rich_fuel.given()) built.inlets.push_back(&entry.rich_fuel);
  return built;
}

}  // namespace

UnitType burner_type() {
  using enum DomeTarget::By;
  const auto temperatures = quantity(temperature, gas_temperatures);
  const auto target = section<DomeTarget>({
      key("dome-temperature", &DomeTarget::temperature, temperatures, "What is wanted").required(),
      key("by", &DomeTarget::by,
          choice<DomeTarget::By>({{"air-temperature", air_temperature},
                                  {"fuel-temperature", fuel_temperature},
                                  {"rich-share", rich_share}}),
          "What is varied")
          .required(),
      key("highest-preheat", &DomeTarget::highest_preheat, temperatures, "That is tried"),
  });
  const auto firing = [](const char* name, bool gross, const char* help) {
    auto rate = key(name, &Burner::firing_rate, quantity(power, between(0, 1e15)), help);
    return by_heating_value(rate.one_of("firing rate").by_default("from the flows"), &Burner::is_gross, gross);
  };
  return unit_type<BurnerEntry>(
      "burner",
      "Burns a fuel, or a blend of two, completely ([burner.md](../theory/burner.md)). Its outlet is `flue`, and with "
      "a "
      "solid or liquid fuel `ash` too.",
      {
          key("fuel", &BurnerEntry::fuel, port_form(), "The main fuel").required(),
          key("rich-fuel", &BurnerEntry::rich_fuel, port_form(), "A second one").by_default("none"),
          key("air", &BurnerEntry::air, port_form(),
              "Without `excess-air`, it has a flow; else air at 293.15 K will do")
              .required_unless("excess-air"),
          key("excess-air", &Burner::excess_air, excess_of_air(),
              "Over the air that the fuel needs besides its own oxygen; sets the flow")
              .by_default("from the flows"),
          key("rich-share", &Burner::rich_share, quantity(fraction, between(0, 1)),
              "Of the blend's volume, or of its heat unless both are gases; sets the flow of the rich fuel")
              .needs("rich-fuel")
              .by_default("from the flows"),
          firing("firing-rate", false, "Sets the flows of the fuels, by the lower heating value"),
          firing("gross-firing-rate", true, "The same by the higher heating value"),
          key("pyrometric-ratio", &Burner::pyrometric_ratio, quantity(fraction, between(0.3, 1)),
              "The dome's temperature over the calorimetric one, both in degC"),
          key("target", &Burner::target, target, "Finds the preheat or the blend").by_default("none"),
      },
      build_burner);
}

}  // namespace kilnflow::io::input
