// The keys of regenerators and blocks of stoves.
#include <fmt/format.h>
#include <set>

#include "io/case/units/unit_type.hpp"
#include "physics/units/exchangers/regenerator_unit.hpp"

namespace kilnflow::io::input {
namespace {

using physics::exchangers::Brick;
using physics::exchangers::BrickShape;
using physics::exchangers::CheckerZone;
using physics::exchangers::FilmLaw;
using physics::exchangers::Regenerator;
using physics::exchangers::RegeneratorUnit;

struct BallsEntry : physics::exchangers::BallBed {
  double depth = 0.0;
};

struct ZoneEntry : Brick {
  std::optional<BallsEntry> balls;
  std::optional<double> area;
  std::optional<double> thickness;
  std::optional<double> volume;
  std::optional<double> specific_area;
  std::optional<double> brick_fraction;
  std::optional<BrickShape> shape;
  std::optional<double> channel_diameter;
  std::optional<double> free_section;
};
using Checker = Given<std::vector<ZoneEntry>>;

struct FilmEntry {
  std::optional<double> convection;
  std::optional<double> reference_flow;
  std::optional<double> exponent;
  std::optional<double> radiation;
};

/// What both types of unit say of a chamber.
struct ChamberEntry {
  Port air;
  Port flue;
  Checker checker;
  std::optional<FilmEntry> air_film;
  std::optional<FilmEntry> flue_film;
  double heat_transfer_factor = Regenerator{}.heat_transfer_factor;
  double useful_share = Regenerator{}.useful_share;
  int cells = Regenerator{}.cells;
  int steps = Regenerator{}.steps;
};

struct SectionEntry {
  Port air;
  Port flue;
  Checker checker;
};

struct RegeneratorEntry : ChamberEntry {
  double period = 0.0;
  Given<std::vector<Named<SectionEntry>>> sections;
};

struct BlockEntry : ChamberEntry {
  int stoves = 3;
  double blast_period = 0.0;
  Given<double> flue_period;
};

Form<double> period_form() { return quantity(time, between(0.01, 1e6)); }

Form<std::vector<ZoneEntry>> checker_form() {
  using enum BrickShape;
  const auto against_temperature = [](const Form<double>& value) {
    return table("temperature", quantity(temperature, gas_temperatures), value);
  };
  const auto balls = section<BallsEntry>({
      key("diameter", &BallsEntry::diameter, quantity(length, between(1e-3, 0.5)), "Of a ball").required(),
      key("depth", &BallsEntry::depth, quantity(length, between(1e-3, 100)), "Along the gas").required(),
      key("cross-section", &BallsEntry::cross_section, quantity(area, between(1e-4, 1e4)), "Of one chamber").required(),
      key("porosity", &BallsEntry::porosity, quantity(fraction, between(0.25, 0.7)), "Between the balls"),
  });
  Form<ZoneEntry> zone = section<ZoneEntry>({
      key("area", &ZoneEntry::area, quantity(area, between(1e-3, 1e7)), "Heating surface in one chamber")
          .one_of("size")
          .required()
          .needs("half-thickness"),
      key("volume", &ZoneEntry::volume, quantity(volume, between(1e-6, 1e5)), "In one chamber, channels included")
          .one_of("size")
          .required()
          .needs("specific-area"),
      key("balls", &ZoneEntry::balls, balls, "A loose bed, which also gives the films and the pressure drops")
          .one_of("size")
          .required(),
      key("half-thickness", &ZoneEntry::thickness, quantity(length, between(1e-5, 0.5)),
          "Volume of brick per heating surface")
          .needs("area"),
      key("specific-area", &ZoneEntry::specific_area, quantity(specific_area, between(1, 1e4)),
          "Heating surface per volume")
          .needs("brick-fraction"),
      key("brick-fraction", &ZoneEntry::brick_fraction, quantity(fraction, between(0.01, 0.99)), "Of the volume")
          .needs("volume"),
      key("shape", &ZoneEntry::shape,
          choice<BrickShape>({{"plate", plate}, {"cylinder", cylinder}, {"sphere", sphere}}), "Of the bricks")
          .by_default("plate"),
      key("density", &Brick::density, quantity(density, between(100, 2e4)), "Of the bricks"),
      key("heat-capacity", &Brick::heat_capacity, against_temperature(quantity(heat_capacity, between(100, 1e4))),
          "Of the bricks")
          .by_default("870 J/(kg K) at 0 degC, and 0.3 more for each kelvin"),
      key("conductivity", &Brick::conductivity, against_temperature(quantity(conductivity, between(0.01, 1e6))),
          "Of the bricks"),
      key("channel-diameter", &ZoneEntry::channel_diameter, quantity(length, between(1e-4, 2)),
          "Hydraulic; for a film that follows from the channels")
          .by_default("from `specific-area` and `brick-fraction`"),
      key("free-section", &ZoneEntry::free_section, quantity(area, between(1e-6, 1e4)),
          "Of all channels together; for the same")
          .by_default("none"),
  });
  zone.shape.description = "zone";
  return list_of(zone);
}

Form<FilmEntry> film_form() {
  Form<FilmEntry> form = model_section<FilmEntry>({
      key("convection", &FilmEntry::convection, quantity(heat_transfer, between(0.01, 1e5)), "Film coefficient")
          .required(),
      key("at-flow", &FilmEntry::reference_flow, quantity(normal_volume_flow, above(0, 1e6)),
          "Through one chamber, at which that holds")
          .by_default("any"),
      key("exponent", &FilmEntry::exponent, quantity(number, between(0, 1)), "Of the flow")
          .needs("at-flow")
          .by_default("0.6"),
      key("radiation", &FilmEntry::radiation, quantity(heat_transfer, between(0, 1e4)),
          "Added at 1000 K, and with the cube of the gas temperature")
          .by_default("0"),
  });
  form.shape.description = "film";
  return form;
}

/// `air` is the name of the heated stream.
template <class Entry>
Keys<Entry> with_chamber_keys(Keys<Entry> keys, const char* air) {
  const auto film = [](const char* name, std::optional<FilmEntry> ChamberEntry::*member) {
    return key(name, member, film_form(), "In its period; one value stands for `convection`")
        .by_default("from the channels");
  };
  const auto heat_transfer_keys = section<ChamberEntry>({
      film("flue", &ChamberEntry::flue_film),
      film(air, &ChamberEntry::air_film),
      key("factor", &ChamberEntry::heat_transfer_factor, quantity(number, between(0.01, 100)), "On both films"),
  });
  keys.insert(keys.end(), {
                              nested("heat-transfer", heat_transfer_keys, "Between gas and brick"),
                              key("useful-share", &ChamberEntry::useful_share, quantity(fraction, between(0.05, 1)),
                                  "Of the heat that the flue gas gives up; the rest is lost"),
                              key("cells", &ChamberEntry::cells, count(1, 500), "Along the height"),
                              key("steps", &ChamberEntry::steps, count(2, 1000), "In each period"),
                          });
  return keys;
}

FilmLaw film_of(const std::optional<FilmEntry>& entry) {
  if (!entry) return {};
  return {entry->convection, entry->reference_flow, entry->exponent.value_or(FilmLaw{}.exponent),
          entry->radiation.value_or(0.0)};
}

CheckerZone zone_of(const ZoneEntry& entry) {
  CheckerZone zone{entry.area.value_or(0.0), entry.thickness.value_or(0.0), entry.shape.value_or(CheckerZone{}.shape),
                   entry};
  if (entry.volume && entry.specific_area && entry.brick_fraction) {
    zone.area = *entry.volume * *entry.specific_area;
    zone.thickness = *entry.brick_fraction / *entry.specific_area;
    zone.channel_diameter = 4.0 * (1.0 - *entry.brick_fraction) / *entry.specific_area;
  }
  if (const std::optional<BallsEntry>& balls = entry.balls) {
    zone.balls = *balls;
    zone.shape = BrickShape::sphere;
    zone.thickness = balls->diameter / 6.0;
    zone.area = balls->depth * balls->cross_section * (1.0 - balls->porosity) / zone.thickness;
    zone.channel_diameter = 4.0 * zone.thickness * balls->porosity / (1.0 - balls->porosity);
  }
  zone.channel_diameter = entry.channel_diameter.value_or(zone.channel_diameter);
  zone.free_section = entry.free_section.value_or(0.0);
  return zone;
}

/// All but its periods.
std::optional<Regenerator> chamber_of(const ChamberEntry& entry, const Checker& checker, Diagnostics& diagnostics) {
  Regenerator chamber{.flue_film = film_of(entry.flue_film),
                      .air_film = film_of(entry.air_film),
                      .heat_transfer_factor = entry.heat_transfer_factor,
                      .useful_share = entry.useful_share,
                      .cells = entry.cells,
                      .steps = entry.steps};
  if (std::ssize(checker.value) > entry.cells) {
    diagnostics.error(*checker.node,
                      fmt::format("each zone needs a cell; set cells to {} or more", checker.value.size()));
    return std::nullopt;
  }
  for (std::size_t index = 0; index < checker.value.size(); ++index) {
    const Node& place = checker.node->children[index];
    const ZoneEntry& stated = checker.value[index];
    if (stated.balls && (stated.free_section || stated.channel_diameter || stated.shape)) {
      diagnostics.error(place,
                        "balls have their own shape and channels; remove shape, channel-diameter and free-section");
      return std::nullopt;
    }
    const CheckerZone& zone = chamber.zones.emplace_back(zone_of(stated));
    if (zone.balls || (entry.flue_film && entry.air_film) || (zone.channel_diameter > 0.0 && zone.free_section > 0.0))
      continue;
    diagnostics.error(place,
                      fmt::format("the film coefficients cannot follow from the channels; add {}free-section here, or "
                                  "give both under heat-transfer",
                                  zone.channel_diameter > 0.0 ? "" : "channel-diameter and "));
    return std::nullopt;
  }
  return chamber;
}

BuiltUnit build_regenerator(RegeneratorEntry& entry, const UnitContext& context) {
  BuiltUnit built;
  std::vector<RegeneratorUnit::Section> sections;
  const auto add = [&](const std::string& name, const Checker& checker, Port& air, Port& flue) {
    std::optional<Regenerator> chamber = chamber_of(entry, checker, context.diagnostics);
    if (!chamber) return false;
    chamber->air_period = chamber->flue_period = entry.period;
    sections.push_back({name, *chamber});
    built.inlets.insert(built.inlets.end(), {&air, &flue});
    return true;
  };
  if (!entry.sections.given()) {
    if (!add("", entry.checker, entry.air, entry.flue)) return {};
  } else if (entry.air.given() || entry.flue.given()) {
    context.diagnostics.conflict(*(entry.air.given() ? entry.air : entry.flue).node, *entry.sections.node,
                                 "each section has its own air and flue; remove this one");
    return {};
  } else if (entry.sections.value.empty()) {
    context.diagnostics.error(*entry.sections.node, "there is no section; add some, each with air and flue");
    return {};
  }
  std::set<std::string> prefixes;
  for (Named<SectionEntry>* section : sorted_by_name(entry.sections.value)) {
    std::string prefix = section->name;
    std::ranges::replace(prefix, '-', '_');
    if (prefix.find_first_of("./\\") != std::string::npos || !prefixes.insert(prefix).second) {
      context.diagnostics.key_error(*section->node,
                                    "a section's name begins those of its ports and files; give one without dots and "
                                    "slashes that differs from the others by more than - and _");
      return {};
    }
    const Checker& checker = section->value.checker.given() ? section->value.checker : entry.checker;
    if (!checker.given()) {
      context.diagnostics.error(*section->node, "it has no checker; add one here, or one for all beside \"sections\"");
      return {};
    }
    if (!add(section->name, checker, section->value.air, section->value.flue)) return {};
  }
  built.unit = std::make_shared<RegeneratorUnit>(sections);
  return built;
}

BuiltUnit build_block(BlockEntry& entry, const UnitContext& context) {
  const double off_blast = (entry.stoves - 1) * entry.blast_period;
  entry.flue_period.default_to(off_blast);
  if (entry.flue_period.value > off_blast * (1.0 + 1e-12)) {
    context.diagnostics.error(
        *entry.flue_period.node,
        fmt::format("each of {} stoves is off blast for only {:.6g} s; shorten this, or add stoves", entry.stoves,
                    off_blast));
    return {};
  }
  std::optional<Regenerator> stove = chamber_of(entry, entry.checker, context.diagnostics);
  if (!stove) return {};
  stove->flue_period = entry.flue_period.value;
  stove->air_period = entry.blast_period;
  return {std::make_shared<physics::exchangers::StoveBlock>(*stove, entry.stoves), {&entry.air, &entry.flue}};
}

}  // namespace

UnitType regenerator_type() {
  const auto checker = checker_form();
  const auto one_section = section<SectionEntry>({
      key("air", &SectionEntry::air, port_form(), "The cold stream").required(),
      key("flue", &SectionEntry::flue, port_form(), "The hot stream").required(),
      key("checker", &SectionEntry::checker, checker, "Its own").by_default("the unit's"),
  });
  return unit_type<RegeneratorEntry>(
      "regenerator",
      "A pair of chambers that take turns ([stove.md](../theory/stove.md)). Its outlets are `flue` and `air`, or "
      "`NAME-air` for "
      "each section.",
      with_chamber_keys<RegeneratorEntry>(
          {
              key("air", &ChamberEntry::air, port_form(), "The cold stream").required_unless("sections"),
              key("flue", &ChamberEntry::flue, port_form(), "The hot stream").required_unless("sections"),
              key("period", &RegeneratorEntry::period, period_form(), "Between reversals").required(),
              key("checker", &ChamberEntry::checker, checker, "From the hot end").required_unless("sections"),
              key("sections", &RegeneratorEntry::sections, by_name(one_section), "Several pairs on a common flue")
                  .by_default("none"),
          },
          "air"),
      build_regenerator);
}

UnitType stove_block_type() {
  return unit_type<BlockEntry>(
      "stove-block",
      "Stoves that go on blast in turn ([stove.md](../theory/stove.md)). Its outlets are `blast` and `flue`.",
      with_chamber_keys<BlockEntry>(
          {
              key("blast", &ChamberEntry::air, port_form(), "The cold blast").required(),
              key("flue", &ChamberEntry::flue, port_form(), "The hot gas of all stoves together, as a mean over time")
                  .required(),
              key("stoves", &BlockEntry::stoves, count(2, 20), "In the block"),
              key("blast-period", &BlockEntry::blast_period, period_form(), "For which a stove is on blast").required(),
              key("flue-period", &BlockEntry::flue_period, period_form(), "For which it is fired")
                  .by_default("all the rest of its cycle"),
              key("checker", &ChamberEntry::checker, checker_form(), "From the hot end").required(),
          },
          "blast"),
      build_block);
}

}  // namespace kilnflow::io::input
