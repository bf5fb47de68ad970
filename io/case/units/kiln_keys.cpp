// The keys of a kiln-bed.
#include "io/case/entries.hpp"
#include "io/case/units/kiln_builder.hpp"

namespace kilnflow::io::input {
namespace {

using namespace physics::kiln;

Form<std::optional<double>> contact_form() { return or_model(quantity(heat_transfer, between(0, 1e5)), "penetration"); }

}  // namespace

UnitType kiln_bed_type() {
  const auto any_temperature = quantity(temperature, between(physics::Caloric::lowest, gas_temperatures.high));
  const auto factor = quantity(number, between(1e-2, 1e3));
  const auto duty = section<DutyEntry>({
      key("exit-temperature", &Duty::exit_temperature, any_temperature, "Of the gas at the feed end").required(),
      key("peak-temperature", &DutyEntry::peak, any_temperature, "Of the bed").by_default("1450 degC for raw meal"),
      key("discharge-temperature", &DutyEntry::discharge, any_temperature, "Of the product")
          .by_default("1200 degC for raw meal, else the peak"),
  });
  const auto flame = section<FlameEntry>({
      key("nozzle-diameter", &FlameEntry::nozzle, quantity(length, between(1e-4, 10)), "For the analytical flame")
          .one_of("shape")
          .required(),
      key("length", &FlameSettings::length, quantity(length, between(1e-3, 1e3)), "For a prescribed burn-out")
          .one_of("shape")
          .required(),
      key("pole-factor", &FlameSettings::pole_factor, quantity(number, between(0.1, 10)),
          "Below 1 it shortens the analytical flame"),
      key("luminous", &FlameSettings::luminous, flag(), "Whether soot glows where fuel is left"),
  });
  const auto chains = section<ChainsEntry>({
      key("length", &Chains::length, quantity(length, between(0.01, 1e3)), "From the feed end").required(),
      key("bed-speed", &Chains::bed_speed, quantity(velocity, between(1e-5, 1)), "Within them"),
      key("surface", &Chains::surface, quantity(number, between(0, 100)), "Over that of the lining"),
      key("exponent", &Chains::exponent, quantity(number, between(0, 3)), "Of the gas's speed in the heat transfer"),
      key("factor", &ChainsEntry::stated_factor, factor, "Divides the heat transfer").one_of("calibration"),
      key("bed-temperature", &ChainsEntry::bed_temperature, any_temperature,
          "Behind them; with `duty`, fits the factor")
          .one_of("calibration"),
      key("bed-moisture", &ChainsEntry::bed_moisture, quantity(fraction, between(0, 0.8)), "Likewise")
          .one_of("calibration"),
  });
  const auto dust = section<Dust>({
      key("raised", &Dust::raised, quantity(fraction, between(0, 2)), "Share of the dry feed that the gas carries out")
          .required(),
      key("lost", &Dust::lost, quantity(fraction, between(0, 0.5)), "Share of the dry feed that does not return"),
      key("diameter", &Dust::diameter, quantity(length, between(1e-7, 1e-2)), "Of a particle"),
      key("screen", &Dust::screen, quantity(number, between(0, 100)),
          "Its resistance to the gas's radiation; less below 13 % of `raised` or 3.5 rpm"),
  });
  const auto of_lining = lining_limit_keys();
  const auto limits = section<LimitsEntry>({
      of_lining.front(),
      of_lining.back(),
      key("calcination", &Limits::calcination, quantity(fraction, between(0, 1)), "Below it calcination is unfinished"),
      key("free-lime", &Limits::free_lime, quantity(fraction, between(0, 1)), "Above it the clinker is underburnt"),
      key("bed-temperature", &Limits::bed_temperature, any_temperature, "Above it the bed is overheated"),
      key("burning-temperature", &Limits::burning_temperature, any_temperature, "The bed's time above it is reported"),
      key("practice", &LimitsEntry::wet_practice, choice<bool>({{"none", false}, {"long-wet-kiln", true}}),
          "Published ranges of the indicators"),
      key("ranges", &LimitsEntry::stated_ranges, by_name(interval(quantity(number), "[low, high]")),
          "Advised for a figure of the results, in SI")
          .by_default("none"),
  });
  const auto span = quantity(length, between(1e-3, 1e3));
  const auto height = quantity(length, between(0, 10));
  const auto dam = section<DamEntry>({
      key("z", &DamEntry::z, quantity(length, between(0, 1e3)), "Its place").required(),
      key("height", &DamEntry::height, height, "Above the lining").required(),
  });
  using enum Kiln::Convection;
  return unit_type<KilnEntry>(
      "kiln-bed",
      "The bed and the lining of a rotary kiln ([kiln-bed.md](../theory/kiln-bed.md)), heated by `gas`, `flame`, "
      "`duty`, or the "
      "domain's flame if a wall names it as its `bed`. Its outlets are `product`, `flue` and `dust`.",
      {
          key("feed", &KilnEntry::feed, port_form(),
              "The material as it enters, with its moisture; or `from` a preheater")
              .required(),
          key("output", &KilnEntry::stated_output, quantity(mass_flow, above(0, 1e6)), "Of ignited product")
              .by_default("by the feed's flow"),
          key("material", &KilnEntry::material, material_form(),
              "One of the first four, unless the feed brings its own"),
          key("direction", &Kiln::is_co_current, choice<bool>({{"counter-current", false}, {"co-current", true}}),
              "In co-current the feed enters with the gas, at z = 0"),
          key("length", &KilnEntry::stated_length, span, "Of the whole kiln")
              .by_default("the domain's; with `duty`, found"),
          key("diameter", &KilnSize::diameter, span, "Inside lining and coating").one_of("diameter"),
          key("shell-diameter", &KilnSize::shell_diameter, span, "Outside the layers; with neither, the domain's holds")
              .one_of("diameter"),
          key("rotation", &KilnEntry::stated_rotation, with_unit(quantity(rotation, between(1e-4, 10))),
              "Of the shell, as in 2 rpm")
              .by_default("the domain's"),
          key("slope", &KilnEntry::stated_slope, angle_or_grade(), "Gives the bed's depth and speed")
              .by_default("the domain's"),
          key("fill", &Kiln::fill, quantity(fraction, between(1e-3, 1)), "Share of the section, in its place")
              .by_default("none"),
          key("dam", &KilnEntry::dam, height, "Its height at the discharge").by_default("none"),
          key("inner-dams", &KilnEntry::inner_dams, list_of(dam), "Further ones, or rings").by_default("none"),
          key("lining", &KilnEntry::stated_lining, kiln_lining_form(), "").by_default("required without `duty`"),
          key("gas", &KilnEntry::gas, port_form(), "A hot gas that enters at z = 0").one_of("heating"),
          key("flame", &KilnEntry::stated_flame, flame, "Burns `fuel` and `air` along the kiln").one_of("heating"),
          key("duty", &KilnEntry::stated_duty, duty, "For the zonal model, which finds the flows of `fuel` and `air`")
              .one_of("heating"),
          key("fuel", &KilnEntry::fuel, port_form(), "").by_default("required with `flame` or `duty`"),
          key("air", &KilnEntry::air, port_form(), "All of it").by_default("required with `flame` or `duty`"),
          key("excess-air", &KilnEntry::stated_excess_air, excess_of_air(), "Sets the flow of `air`")
              .by_default("10 % if `air` has no flow"),
          key("sulphur-capture", &KilnEntry::sulphur_capture, quantity(fraction, between(0, 1)),
              "The share of the SO2 that the product binds"),
          key("convection", &KilnEntry::stated_convection,
              choice<Kiln::Convection>({{"mixed", mixed}, {"trubaev", trubaev}, {"tscheng", tscheng}}),
              "From the gas to wall and bed; a domain adds what its mesh does not resolve")
              .by_default("mixed; trubaev with `duty`"),
          key("contact", &KilnEntry::stated_contact, contact_form(),
              "Between the bed and the wall under it; not with `duty`")
              .by_default("penetration"),
          key("chains", &KilnEntry::stated_chains, chains, "A curtain at the feed end").by_default("none"),
          key("dust", &KilnEntry::stated_dust, dust, "Raised evenly along the kiln")
              .by_default("13 % from a reacting bed of raw meal; else none"),
          key("cooler-dust", &KilnEntry::cooler_dust, port_form(),
              "Clinker in the secondary air, which settles under the flame")
              .by_default("the `dust` of the cooler that takes a reacting bed's clinker"),
          key("salt-escape", &Kiln::salt_escape, quantity(fraction, between(1e-3, 1)),
              "For `precalcined` meal: the share of the salts' vapour that does not return"),
          key("length-factor", &KilnEntry::stated_factor, factor,
              "Divides the heat transfer outside chains and domain, in place of the resistance of the bed's surface")
              .by_default("none; with `duty` 1, marked as uncalibrated"),
          key("cells", &Kiln::cells, count(2, 100000),
              "Along the whole kiln; the domain's mesh replaces those within it"),
          key("limits", &KilnEntry::stated_limits, limits, "For warnings"),
      },
      build_kiln);
}

}  // namespace kilnflow::io::input
