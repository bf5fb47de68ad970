// The keys of a grate cooler.
#include "io/case/units/cooler_keys.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/case/units/unit_type.hpp"
#include "physics/units/cooler/cooler_unit.hpp"

namespace kilnflow::io::input {
namespace {

using physics::AirAmount;
using physics::Cooler;
using physics::CoolerFit;
using physics::CoolerOfftake;
using physics::CoolerSection;
using physics::UsualCooler;

struct FitEntry : CoolerFit {
  Given<std::string> stated_outlet;
};

struct CoolerEntry : Cooler {
  Port clinker;
  Port air;
  double diameter = 0.0;
  physics::BedFriction friction = physics::PackedBed{}.friction;
  physics::BedHeatTransfer heat_transfer_law = physics::PackedBed{}.heat_transfer;
  double stated_conductivity = UsualCooler::granule_conductivity;
  Given<physics::Table> solid_heat_capacity;
  Given<double> stated_channel_width;
  Given<double> stated_mixing_length;
  Given<double> stated_mixing_time;
  Given<double> stated_grate_loss;
  Given<double> open_area;
  Given<double> stated_dust;
  std::vector<Named<CoolerOfftake>> stated_offtakes;
  Given<FitEntry> fit;
};

/// The unit says whether it is per kilogram of clinker or a flow.
Form<AirAmount> air_amount() {
  static constexpr std::array dimensions{specific_air, mass_flow, normal_volume_flow};  // as in AirAmount::Basis
  Shape shape{"Nm3/kg of clinker, mass flow or normal volume flow, with its unit"};
  for (const Dimension dimension : dimensions) shape.alternatives.push_back(quantity(dimension, above(0)).shape);
  const auto read = [shape](const Node& node, AirAmount& amount, Diagnostics& diagnostics) {
    if (!expect(node, Node::Kind::scalar, shape.description, diagnostics)) return false;
    const auto* found = std::find(dimensions.begin(), dimensions.end(), dimension_of(node.text));
    if (found == dimensions.end()) {
      const bool bare = parse_quantity(node.text, number).fault.empty();
      const std::string fault = parse_quantity(node.text, specific_air).fault;
      diagnostics.error(node, bare || fault.empty() ? "a bare number is ambiguous here; add Nm3/kg, kg/s or Nm3/h"
                                                    : fault + ", or a flow such as kg/s or Nm3/h");
      return false;
    }
    amount.basis = static_cast<AirAmount::Basis>(found - dimensions.begin());
    return quantity(*found, above(0, *found == specific_air ? 100 : 1e6)).read(node, amount.value, diagnostics);
  };
  const auto write = [](const AirAmount& amount) {
    return scalar_node(write_quantity(amount.value, dimensions.at(static_cast<std::size_t>(amount.basis))));
  };
  return {shape, read, write};
}

Form<double> mixing_length_form() { return or_word(quantity(length, between(0, 1e6)), "plug-flow", Cooler::unlimited); }

Form<CoolerSection> section_form() {
  Form<CoolerSection> form = section<CoolerSection>({
      key("length", &CoolerSection::length, quantity(length, between(0.01, 1000)), "Along the grate").required(),
      key("air", &CoolerSection::air, air_amount(), "From its fan"),
      key("bed-height", &CoolerSection::bed_height, quantity(length, between(1e-3, 5)), "Of the clinker"),
      key("pressure-drop", &CoolerSection::pressure_drop, quantity(pressure_difference, between(1, 1e5)),
          "Over grate and bed"),
      key("clinker-temperature", &CoolerSection::clinker_temperature, quantity(temperature, gas_temperatures),
          "At its end; not with `air`"),
  });
  form.read = [read = form.read](const Node& node, CoolerSection& value, Diagnostics& diagnostics) {
    if (!read(node, value, diagnostics)) return false;
    const std::string fault = physics::specification_fault(value);
    if (!fault.empty()) diagnostics.error(node, fault);
    return fault.empty();
  };
  return form;
}

bool settle_offtakes(CoolerEntry& entry, Diagnostics& diagnostics) {
  entry.offtakes.clear();
  for (const Named<CoolerOfftake>& offtake : entry.stated_offtakes) {
    if (offtake.name == "vent" || offtake.name == "clinker" || offtake.name == "cooling" ||
        (offtake.name == "dust" && entry.dust > 0.0)) {
      diagnostics.key_error(*offtake.node, "the cooler uses this name itself; choose another, such as hood");
      return false;
    }
    entry.offtakes.push_back({offtake.name, offtake.value.air, offtake.value.up_to});
  }
  if (entry.dust > 0.0 && entry.offtakes.empty()) {
    diagnostics.error(*entry.stated_dust.node,
                      "no air carries this dust; add an offtake, such as offtakes: {hood: {}}, or remove this");
    return false;
  }
  return true;
}

bool settle_fit(CoolerEntry& entry, Diagnostics& diagnostics) {
  FitEntry& fit = entry.fit.value;
  const bool fits_channel = fit.parameter == CoolerFit::Parameter::channel_width;
  if (!entry.fit.given() || !fits_channel) entry.stated_channel_width.default_to(UsualCooler::channel_width);
  const bool fits_mixing = entry.fit.given() && !fits_channel;
  if (!fits_mixing && !entry.stated_mixing_length.given())
    entry.stated_mixing_time.default_to(UsualCooler::mixing_time);
  if (!fits_mixing) entry.mixing_time = entry.stated_mixing_time.value;
  if (!entry.fit.given()) return true;

  const Given<double>& mixing =
      entry.stated_mixing_time.given() ? entry.stated_mixing_time : entry.stated_mixing_length;
  const Given<double>& replaced = fits_channel ? entry.stated_channel_width : mixing;
  if (replaced.given()) diagnostics.warning(*replaced.node, "the fit replaces this value; remove it");
  fit.outlet = fit.stated_outlet.value;
  std::string names = "vent";
  bool known = fit.outlet == "vent" || fit.outlet == "clinker";
  for (const CoolerOfftake& offtake : entry.offtakes) {
    names += ", " + offtake.name;
    known = known || offtake.name == fit.outlet;
  }
  if (!known)
    diagnostics.error(*fit.stated_outlet.node, fmt::format("there is no such outlet; use {} or clinker", names));
  return known;
}

std::shared_ptr<const physics::Material> material_of(const CoolerEntry& entry) {
  if (!entry.solid_heat_capacity.given()) return physics::cement_clinker();
  return std::make_shared<const physics::Material>(
      physics::Material::of_heat_capacity("granules", entry.solid_heat_capacity.value, physics::normal_temperature));
}

BuiltUnit build_cooler(CoolerEntry& entry, const UnitContext& context) {
  entry.dust = entry.stated_dust.value;  // zero, unless it is stated or `raise_cooler_dust` was called
  if (!settle_offtakes(entry, context.diagnostics) || !settle_fit(entry, context.diagnostics)) return {};
  if (entry.solid_heat_capacity.given() && entry.clinker.value.from.given()) {
    context.diagnostics.conflict(*entry.solid_heat_capacity.node, *entry.clinker.value.from.node,
                                 "a solid from another unit brings its own heat capacity; remove this one");
    return {};
  }
  entry.air.default_to({.gas = {.value = "air", .valid = true}, .temperature = {.value = 293.15, .valid = true}});
  if (!entry.air.value.from.given()) entry.air.value.gas.default_to("air");
  entry.bed = {entry.diameter, entry.friction, entry.heat_transfer_law};
  entry.granule_conductivity = entry.stated_conductivity;
  entry.channel_width = entry.stated_channel_width.value;
  entry.mixing_length = entry.stated_mixing_length.value;
  if (!entry.open_area.given()) entry.stated_grate_loss.default_to(UsualCooler::grate_loss);
  entry.grate_loss =
      entry.open_area.given() ? physics::perforated_plate_loss(entry.open_area.value) : entry.stated_grate_loss.value;
  const auto fit = entry.fit.given() ? std::optional<CoolerFit>(entry.fit.value) : std::nullopt;
  return {std::make_shared<physics::CoolerUnit>(entry, fit, material_of(entry)), {&entry.clinker, &entry.air}};
}

}  // namespace

bool raise_cooler_dust(UnitEntry& unit) {
  auto* const entry = std::any_cast<CoolerEntry>(&unit.keys);
  if (entry == nullptr || entry->stated_offtakes.empty()) return false;
  entry->stated_dust.default_to(UsualCooler::dust);
  return entry->stated_dust.valid && entry->stated_dust.value > 0.0;
}

UnitType cooler_type() {
  using enum physics::BedFriction;
  using enum physics::BedHeatTransfer;
  using enum CoolerFit::Parameter;
  const auto porosity = quantity(fraction, between(0.05, 0.99));
  const auto granules = section<CoolerEntry>({
      key("diameter", &CoolerEntry::diameter, quantity(length, between(1e-4, 0.5)), "Sauter mean").required(),
      key("density", &Cooler::granule_density, quantity(density, between(100, 2e4)), "Of one granule"),
      key("conductivity", &CoolerEntry::stated_conductivity,
          or_word(quantity(conductivity, between(0.01, 1e6)), "unlimited", Cooler::unlimited),
          "Gives the resistance inside a granule"),
      key("heat-capacity", &CoolerEntry::solid_heat_capacity,
          table("temperature", quantity(temperature, gas_temperatures), quantity(heat_capacity, between(100, 1e4))),
          "Of your own clinker, or of another solid; not with `clinker.from`")
          .by_default("that of an ordinary clinker's compounds and melt"),
  });
  const auto channel = section<CoolerEntry>({
      key("width", &CoolerEntry::stated_channel_width, quantity(fraction, between(0, 0.9)), "Share of the bed's width")
          .by_default("10 %"),
      key("porosity", &Cooler::channel_porosity, porosity, "Of the channel"),
  });
  const auto grate = section<CoolerEntry>({
      key("loss", &CoolerEntry::stated_grate_loss, quantity(number, between(0, 1e7)),
          "Over the dynamic pressure of the air below it")
          .one_of("resistance")
          .by_default("1500"),
      key("open-area", &CoolerEntry::open_area, quantity(fraction, between(1e-3, 1)),
          "Gives the loss of a perforated plate")
          .one_of("resistance"),
  });
  const auto cells = section<CoolerEntry>({
      key("columns", &Cooler::columns, count(1, 1000), "Along each section"),
      key("rows", &Cooler::rows, count(1, 1000), "Over the height"),
  });
  const auto offtake = section<CoolerOfftake>({
      key("air", &CoolerOfftake::air, air_amount(), "What it takes").one_of("amount"),
      key("up-to", &CoolerOfftake::up_to, quantity(length, above(0)), "It takes the air up to here, from the hot end")
          .one_of("amount"),
  });
  const auto fit = section<FitEntry>({
      key("parameter", &CoolerFit::parameter,
          choice<CoolerFit::Parameter>({{"channel-width", channel_width}, {"mixing-length", mixing_length}}),
          "What is varied")
          .required(),
      key("outlet", &FitEntry::stated_outlet, name_of("an outlet port"), "Where it was measured").required(),
      key("temperature", &CoolerFit::temperature, quantity(temperature, gas_temperatures), "As measured").required(),
  });
  return unit_type<CoolerEntry>(
      "cooler",
      "A grate cooler ([cooler.md](../theory/cooler.md)). Its outlets are its offtakes, `vent`, `clinker` and, if it "
      "raises any, `dust`.",
      {
          key("clinker", &CoolerEntry::clinker, port_form(), "The hot solid").required(),
          key("air", &CoolerEntry::air, port_form(), "What the fans draw, without a flow")
              .by_default("air at 293.15 K"),
          key("width", &Cooler::width, quantity(length, between(0.01, 100)), "Of the bed").required(),
          nested("granules", granules, "").required(),
          key("porosity", &Cooler::porosity, porosity, "Of the bed"),
          nested("channel", channel, "A loose strip through which air blows"),
          key("mixing-time", &CoolerEntry::stated_mixing_time, quantity(Dimension::time, between(0, 1e9)),
              "In which the grate's stirring lets differences over the bed's height fall to 1/e")
              .one_of("mixing")
              .by_default("100 s"),
          key("mixing-length", &CoolerEntry::stated_mixing_length, mixing_length_form(),
              "Or the travel in which it does")
              .one_of("mixing")
              .by_default("none"),
          nested("grate", grate, "Its resistance to the air"),
          key("friction", &CoolerEntry::friction,
              choice<physics::BedFriction>(
                  {{"ergun", ergun}, {"macdonald-rough", macdonald_rough}, {"bernstein", bernstein}}),
              "Law of the bed's resistance"),
          key("heat-transfer", &CoolerEntry::heat_transfer_law,
              choice<physics::BedHeatTransfer>({{"aerov", aerov}, {"timofeev", timofeev}, {"wakao", wakao}}),
              "Law of the granules' Nusselt number"),
          key("sections", &Cooler::sections, list_of(section_form()),
              "From the hot end; each has a length and two more keys")
              .required(),
          key("offtakes", &CoolerEntry::stated_offtakes, by_name(offtake),
              "In order from the hot end; one without an amount gives what is drawn from it")
              .by_default("none"),
          key("dust", &CoolerEntry::stated_dust, quantity(fraction, between(0, 1)),
              "Clinker that the first offtake's air carries back, over the clinker that leaves the grate")
              .by_default("10 % behind a kiln-bed that makes clinker, else 0"),
          nested("cells", cells, ""),
          key("fit", &CoolerEntry::fit, fit, "Finds one parameter from a measured temperature").by_default("none"),
      },
      build_cooler);
}

}  // namespace kilnflow::io::input
