// The keys of a shaft kiln.
#include <fmt/format.h>

#include <cmath>

#include "io/case/units/kiln_entry.hpp"
#include "physics/units/kiln/shaft_unit.hpp"

namespace kilnflow::io::input {
namespace {

using namespace physics::kiln;

struct FlueEntry {
  double carbon_dioxide = 0.0;
  double oxygen = 0.0;
  double carbon_monoxide = 0.0;
  double hydrogen = 0.0;
  double methane = 0.0;
  double ethane = 0.0;
  std::optional<double> nitrogen;
};

struct ShaftEntry : Shaft {
  Port feed, fuel, air;
  MaterialEntry material;
  Given<FlueEntry> analysis;
};

class ShaftBuilder {
 public:
  ShaftBuilder(ShaftEntry& entry, const UnitContext& context) : entry_(entry), context_(context) {}

  BuiltUnit build() {
    const std::optional<ConversionTable> conversion = conversion_of(entry_.material, context_.diagnostics);
    if (!conversion) return {};
    entry_.conversion = *conversion;
    if (!check_feed(entry_.feed, entry_.conversion.moisture, context_.diagnostics) || !settle_analysis() ||
        !check_balance() || !check_burning_zone()) {
      return {};
    }
    return {std::make_shared<const ShaftUnit>(entry_), {&entry_.feed, &entry_.fuel, &entry_.air}};
  }

 private:
  bool refuse(const char* name, const std::string& message) {
    context_.diagnostics.key_error(*context_.node.find(name), message);
    return false;
  }

  bool settle_analysis() {
    if (!entry_.analysis.given()) return true;
    if (entry_.unburnt) return refuse("unburnt", "the analysis of the flue gas gives this; remove it");
    const FlueEntry& flue = entry_.analysis.value;
    const double others =
        flue.carbon_dioxide + flue.oxygen + flue.carbon_monoxide + flue.hydrogen + flue.methane + flue.ethane;
    const double nitrogen = flue.nitrogen.value_or(std::max(1.0 - others, 0.0));
    if (std::abs(others + nitrogen - 1.0) > analysis_slack) {
      return refuse("flue-analysis", fmt::format("these add up to {:.4g} %, not to 100 % within 1; correct them",
                                                 100.0 * (others + nitrogen)));
    }
    if (!(nitrogen > 0.0)) return refuse("flue-analysis", "the flow of the gas follows from its N2; give it some");
    physics::Composition& shares = entry_.flue_analysis.emplace();
    shares[physics::CO2] = flue.carbon_dioxide;
    shares[physics::O2] = flue.oxygen;
    shares[physics::CO] = flue.carbon_monoxide;
    shares[physics::H2] = flue.hydrogen;
    shares[physics::CH4] = flue.methane;
    shares[physics::C2H6] = flue.ethane;
    shares[physics::N2] = nitrogen;
    return true;
  }

  bool check_balance() {
    if ((entry_.calcination || entry_.flue_analysis) && entry_.flue_temperature && entry_.shell_loss) {
      return refuse("shell-loss",
                    "with the calcination and the flue's temperature known, the balance gives this; remove one of the "
                    "three");
    }
    return !entry_.flue_temperature || *entry_.flue_temperature > entry_.feed.value.temperature.value ||
           refuse("flue-temperature", "the flue gas leaves hotter than the feed enters; correct this");
  }

  bool check_burning_zone() {
    if (!entry_.burning_zone) return true;
    if (!entry_.conversion.lumps) {
      return refuse("burning-zone", "this is for the time that lumps need; give the `material` its `lumps`");
    }
    if (entry_.height && entry_.burning_zone->height > *entry_.height) {
      return refuse("burning-zone", fmt::format("it is higher than the bed, {:g} m; lower it", *entry_.height));
    }
    const double front = entry_.conversion.lumps->core().front_temperature;
    return entry_.burning_zone->temperature > front ||
           refuse("burning-zone", fmt::format("nothing calcines below {:g} degC; give it a higher `temperature`",
                                              front - physics::normal_temperature));
  }

  ShaftEntry& entry_;
  const UnitContext& context_;
};

BuiltUnit build_shaft(ShaftEntry& entry, const UnitContext& context) { return ShaftBuilder(entry, context).build(); }

}  // namespace

UnitType shaft_kiln_type() {
  const auto share = quantity(fraction, between(0, 1));
  const auto size = quantity(length, between(1e-2, 1e2));
  const auto any_temperature = quantity(temperature, between(physics::Caloric::lowest, celsius(1600)));
  const auto analysis = section<FlueEntry>({
      key("CO2", &FlueEntry::carbon_dioxide, share, "").required(),
      key("O2", &FlueEntry::oxygen, share, "").required(),
      key("CO", &FlueEntry::carbon_monoxide, share, ""),
      key("H2", &FlueEntry::hydrogen, share, ""),
      key("CH4", &FlueEntry::methane, share, ""),
      key("C2H6", &FlueEntry::ethane, share, "For all higher hydrocarbons"),
      key("N2", &FlueEntry::nitrogen, share, "With the argon").by_default("the rest"),
  });
  const auto zone = section<Shaft::BurningZone>({
      key("height", &Shaft::BurningZone::height, size, "Of the zone").required(),
      key("temperature", &Shaft::BurningZone::temperature, any_temperature, "The mean of its gas"),
  });
  return unit_type<ShaftEntry>(
      "shaft-kiln",
      "The balances of a shaft lime kiln ([shaft-kiln.md](../theory/shaft-kiln.md)). Its outlets are `product` and "
      "`flue`.",
      {
          key("feed", &ShaftEntry::feed, port_form(), "The stone as it enters, with its moisture").required(),
          key("material", &ShaftEntry::material, stone_form(), "").required(),
          key("fuel", &ShaftEntry::fuel, port_form(), "Of all burners").required(),
          key("air", &ShaftEntry::air, port_form(), "All of it, with what cools the lime and what leaks in").required(),
          key("excess-air", &Shaft::excess_air, excess_of_air(), "Sets the flow of `air`").by_default("from the flows"),
          key("product-temperature", &Shaft::product_temperature, any_temperature, "Of the lime as it leaves"),
          key("calcination", &Shaft::calcination, share, "Share of the CaCO3, as measured in the lime")
              .one_of("calcination")
              .by_default("found"),
          key("flue-analysis", &ShaftEntry::analysis, analysis, "Dry, by volume; gives calcination and unburnt fuel")
              .one_of("calcination")
              .by_default("none"),
          key("flue-temperature", &Shaft::flue_temperature, any_temperature, "As measured").by_default("found"),
          key("shell-loss", &Shaft::shell_loss, quantity(power, between(0, 1e12)), "")
              .by_default("found if the two above are known, else 5 % of the firing rate"),
          key("sulphur-capture", &Shaft::sulphur_capture, quantity(fraction, between(0, 1)),
              "The share of the SO2 that the lime binds"),
          key("unburnt", &Shaft::unburnt, share, "Share of the fuel that leaves with the flue gas").by_default("0"),
          key("approach", &Shaft::approach, quantity(temperature_difference, between(0, 500)),
              "By which the gas is at least hotter than the stone"),
          key("diameter", &Shaft::diameter, size, "Inside the lining").by_default("none"),
          key("height", &Shaft::height, size, "Of the bed").needs("diameter").by_default("none"),
          key("burning-zone", &Shaft::burning_zone, zone, "Limits the calcination of `lumps` by their time")
              .needs("diameter")
              .by_default("none"),
          nested<ShaftEntry>("limits",
                             section<ShaftEntry>({key("calcination", &Shaft::wanted_calcination, share,
                                                      "Below it calcination is unfinished")}),
                             "For warnings"),
      },
      build_shaft);
}

}  // namespace kilnflow::io::input
