// Checks the keys of a kiln-bed against each other, and ties it to the domain.
#include "io/case/units/kiln_builder.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/case/entries.hpp"
#include "io/case/resolve.hpp"
#include "io/text/text.hpp"
#include "solver/models/walls/bed_settings.hpp"

namespace kilnflow::io::input {
namespace {

using namespace physics::kiln;
using Heating = KilnSettings::Heating;

constexpr double zonal_contact = 200.0;  // W/(m2 K); it has no effect, but the resolved cases of format 1 show it

/// Radiation sees lining and bed as one grey surface, unless the bed is a solid.
void mark_wall(BoundaryEntry& boundary, const CaseEntry& entry) {
  const auto is_bed = [](const Named<SolidEntry>& named) { return named.value.type.value == SolidType::bed; };
  const int solid = boundary.placed->solid;
  const bool on_bed = solid >= 0 && is_bed(entry.solids.value[solid]);
  using enum solver::UnderBed::Surface;
  const auto surface = on_bed ? bed : (solid >= 0 || std::ranges::any_of(entry.solids.value, is_bed) ? lining : both);
  const Bed& under_flame = entry.bed->bed;
  BedCell cell;
  under_flame.enter(cell, under_flame.material().finished());
  const double share = surface == both ? cell.section.bed_share() : (on_bed ? 1.0 : 0.0);
  boundary.wall.thermal = solver::UnderBed{surface};
  boundary.wall.emissivity = under_flame.kiln().veiled_emissivity(share);
}

/// Checks the keys against each other, and reports the first fault.
class KilnBuilder {
 public:
  KilnBuilder(KilnEntry& entry, const UnitContext& context) : entry_(entry), context_(context), case_(context.entry) {
    for (Named<BoundaryEntry>& named : case_.boundaries.value) {
      const Given<std::string>& bed = named.value.wall.bed;
      if (bed.valid && bed.value == context.node.key) walls_.push_back(&named);
    }
  }

  BuiltUnit build() {
    const bool is_sound = choose_heating() && (walls_.empty() || lie_in_domain()) && settle_size() && settle_flows() &&
                          settle_feed() && settle_dust() &&
                          settle_material(entry_.material, entry_.is_fed_meal, entry_, context_.diagnostics) &&
                          settle_lining(entry_.stated_lining, entry_, entry_, context_) && check_custom() &&
                          settle_dams() && settle_chains() && settle_duty();
    if (!is_sound) return {};
    settle_transfer();
    settle_limits();
    const auto unit = std::make_shared<const KilnUnit>(entry_);
    BuiltUnit built{unit, {&entry_.feed}};
    if (entry_.has_burner()) built.inlets.insert(built.inlets.end(), {&entry_.fuel, &entry_.air});
    if (entry_.has_gas_port()) built.inlets.push_back(&entry_.gas);
    if (entry_.takes_cooler_dust) built.inlets.push_back(&entry_.cooler_dust);
    for (Named<BoundaryEntry>* wall : walls_)
      built.walls.push_back(static_cast<int>(wall - case_.boundaries.value.data()));
    if (walls_.empty()) return built;
    compare_diameter();
    if (!entry_.output && !entry_.feed.value.from.given() && !(entry_.feed.value.mass_flow.value > 0.0)) {
      refuse(entry_.feed.node,
             "a bed under the flame needs a feed; give it a mass-flow above zero, or the kiln an `output`");
      return {};
    }
    built.finish = [unit, name = context_.node.key, walls = walls_,
                    &entry = case_](const std::vector<physics::ProcessStream>& inlets) {
      entry.bed = std::make_shared<const solver::BedSettings>(name, unit, unit->supply_of(inlets));
      for (Named<BoundaryEntry>* wall : walls) mark_wall(wall->value, entry);
    };
    return built;
  }

 private:
  bool refuse(const Node* node, const std::string& text) {
    context_.diagnostics.error(node != nullptr ? *node : context_.node, text);
    return false;
  }
  bool refuse_key(const Node* node, const char* text) {
    if (node != nullptr) context_.diagnostics.key_error(*node, text);
    return node == nullptr;
  }

  bool choose_heating() {
    if (!walls_.empty()) {
      entry_.heating = Heating::domain;
      for (const Named<BoundaryEntry>& named : case_.boundaries.value) {
        for (const solver::Carried& carried : named.value.inlet.carries) {
          physics::add_scaled(entry_.carried_ash, carried.mass_flow * carried.fuel->ash, carried.fuel->ash_minerals);
        }
      }
      const char* fault = "the domain's flame heats this kiln; remove this";
      return refuse_key(entry_.stated_duty.node, fault) && refuse_key(entry_.stated_flame.node, fault) &&
             refuse_key(entry_.fuel.node, fault) && refuse_key(entry_.air.node, fault) &&
             refuse_key(entry_.stated_excess_air.node, fault);
    }
    if (entry_.gas.given()) {
      const char* fault = "this is for a kiln with `duty` or `flame`, not for one heated by `gas`; remove it";
      return refuse_key(entry_.fuel.node, fault) && refuse_key(entry_.air.node, fault) &&
             refuse_key(entry_.stated_excess_air.node, fault);
    }
    if (!entry_.stated_duty.given() && !entry_.stated_flame.given()) {
      return refuse(nullptr, fmt::format("nothing heats this kiln; add `gas`, `flame` or `duty`, or give a wall of the "
                                         "domain the key bed: {}",
                                         context_.node.key));
    }
    entry_.heating = entry_.stated_duty.given() ? Heating::zones : Heating::flame;
    entry_.flame = entry_.stated_flame.value;
    entry_.flame.nozzle_diameter = entry_.stated_flame.value.nozzle.value_or(0.0);
    if (entry_.stated_flame.value.nozzle && entry_.fuel.value.fuel.given()) {
      return refuse(
          entry_.stated_flame.node,
          R"(a nozzle is for gas; give the flame of a solid or liquid fuel a "length", or solve it in a domain)");
    }
    if (!entry_.stated_flame.value.nozzle && entry_.flame.pole_factor != FlameSettings{}.pole_factor) {
      return refuse(entry_.stated_flame.node, R"(a flame of a given length has no "pole-factor"; remove that)");
    }
    return (entry_.fuel.given() && entry_.air.given()) ||
           refuse(
               nullptr,
               R"(a fired kiln needs the ports "fuel" and "air"; add them, such as fuel: {gas: CH4, temperature: 20 degC})");
  }

  /// The walls must cover the shell from end to end, and any solid that stands for the bed.
  bool check_walls() {
    std::vector<solver::Span> bands;
    std::vector<int> solids;
    for (const Named<BoundaryEntry>* named : walls_) {
      const std::optional<solver::Boundary>& wall = named->value.placed;
      if (!wall) return false;
      if (!refuse_key(named->node->find("emissivity"), "the kiln's material and lining set this; give it there"))
        return false;
      if (wall->solid >= 0) solids.push_back(wall->solid);
      if (wall->solid >= 0) continue;
      if (wall->is_on_an_end() || wall->theta.is_narrowed()) {
        return refuse(named->value.wall.bed.node,
                      "a bed lies on the whole round of r-max, or on a solid; move this wall there");
      }
      bands.push_back(wall->z);
    }
    std::ranges::sort(bands, {}, &solver::Span::from);
    double reached = 0.0;
    const double slack = same_position * case_.domain.length;
    for (const solver::Span& band : bands) reached = band.from <= reached + slack ? band.to : reached;
    if (reached < case_.domain.length - slack) {
      return refuse(walls_.front()->value.wall.bed.node,
                    fmt::format("the bed runs through the whole domain, but its walls on r-max stop at z = {:g} m; "
                                "extend them",
                                reached));
    }
    for (int solid = 0; solid < std::ssize(case_.solids.value); ++solid) {
      const Named<SolidEntry>& named = case_.solids.value[solid];
      if (named.value.type.value != SolidType::bed || std::ranges::count(solids, solid) > 0) continue;
      return refuse(named.node, fmt::format("this solid covers the kiln's bed; add a wall with solid: {} and bed: {}",
                                            named.name, context_.node.key));
    }
    return true;
  }

  bool lie_in_domain() {
    const DomainEntry& domain = case_.domain;
    const Node* first = walls_.front()->value.wall.bed.node;
    if (domain.length == 0.0 || domain.radius == 0.0 || !check_walls()) return false;
    const auto names_another = [&](const Named<BoundaryEntry>& named) {
      return named.value.wall.bed.valid && named.value.wall.bed.value < context_.node.key;
    };
    if (std::ranges::any_of(case_.boundaries.value, names_another))
      return refuse(first, "a domain has one bed; name the same kiln on all its walls");
    if (case_.fluid.given() || case_.lacks(BoundaryType::inlet) || case_.lacks(BoundaryType::outlet)) {
      return refuse(first,
                    "a bed needs gases that flow through the domain; give it inlets and an outlet, and no `fluid`");
    }
    entry_.domain_length = domain.length;
    entry_.stated_length.default_to(domain.length);
    if (!entry_.shell_diameter.given()) entry_.diameter.default_to(2.0 * domain.radius);
    if (domain.contour) {
      std::vector<physics::Table::Point> points;
      for (const auto& [z, radii] : domain.stretches({0.0, domain.length}))
        points.insert(points.end(),
                      {{z.from, 2.0 * (domain.radius - radii[0])}, {z.to, 2.0 * (domain.radius - radii[1])}});
      entry_.narrowing = physics::Table(std::move(points));
    }
    if (domain.rotation != 0.0) entry_.stated_rotation.default_to(std::abs(domain.rotation));
    if (domain.slope > 0.0 && !entry_.fill) entry_.stated_slope.default_to(domain.slope);
    if (domain.rotation != 0.0 && std::abs(entry_.stated_rotation.value / std::abs(domain.rotation) - 1.0) > 1e-6) {
      return refuse(entry_.stated_rotation.node, "the domain turns at another speed; give only one of the two");
    }
    if (entry_.stated_length.value < domain.length * (1.0 - same_position)) {
      return refuse(entry_.stated_length.node,
                    fmt::format("the kiln is shorter than the domain, {:g} m; lengthen it", domain.length));
    }
    if (entry_.stated_length.value > domain.length * (1.0 + same_position)) return take_outlet();
    entry_.stated_length.value = domain.length;
    const char* fault =
        "this is for the part of a kiln beyond the domain, and there is none; remove it, or give the kiln a greater "
        "`length`";
    return refuse_key(entry_.gas.node, fault) && refuse_key(entry_.stated_factor.node, fault) &&
           refuse_key(entry_.stated_chains.node, fault);
  }

  /// A stated diameter does not follow a change of the domain's radius.
  void compare_diameter() const {
    const Node* stated = entry_.diameter.given() ? entry_.diameter.node : entry_.shell_diameter.node;
    const double diameter = 2.0 * case_.domain.radius;
    const auto fits = [&](const LiningZone& zone) { return std::abs(zone.inner_diameter / diameter - 1.0) <= 0.05; };
    if (stated == nullptr || std::ranges::any_of(entry_.lining, fits)) return;
    context_.diagnostics.warning(
        *stated,
        fmt::format("the kiln is {:.4g} m wide inside, but the domain {:.4g} m; make them agree, or remove this",
                    entry_.lining.front().inner_diameter, diameter));
  }

  /// The rest of the kiln gets all the domain's gas.
  bool take_outlet() {
    const Named<BoundaryEntry>* outlet = case_.first(BoundaryType::outlet);
    const auto is_outlet = [](const Named<BoundaryEntry>& named) { return named.value.is(BoundaryType::outlet); };
    if (outlet == nullptr || !outlet->value.placed) return false;
    if (std::ranges::count_if(case_.boundaries.value, is_outlet) > 1 ||
        outlet->value.placed->side != solver::Side::z_max) {
      return refuse(entry_.stated_length.node,
                    "the kiln goes on beyond the domain, which then needs one outlet, on z-max; change its outlets");
    }
    entry_.gas.default_to({.from = {outlet->name, walls_.front()->value.wall.bed.node, true}});
    return entry_.gas.value.from.value == outlet->name ||
           refuse(entry_.gas.node, fmt::format("the rest of the kiln takes the gas of the outlet {}; remove this",
                                               in_quotes(outlet->name)));
  }

  bool settle_size() {
    const auto need = [&](bool present, const char* what) {
      return present || refuse(nullptr, fmt::format("the key {} is missing; add it", what));
    };
    if (entry_.fill &&
        !refuse_key(entry_.stated_slope.node, "`fill` already sets the bed's speed; remove one of the two"))
      return false;
    entry_.length = entry_.stated_length.value;
    entry_.slope = entry_.stated_slope.value;
    entry_.rotation = entry_.stated_rotation.value;
    if (entry_.stated_factor.given()) entry_.length_factor = entry_.stated_factor.value;
    return need(entry_.stated_length.valid || entry_.heating == Heating::zones, R"("length")") &&
           need(entry_.diameter.valid || entry_.shell_diameter.valid, R"("diameter" or "shell-diameter")") &&
           need(entry_.stated_rotation.valid, R"("rotation", such as 2 rpm,)") &&
           need(entry_.stated_slope.valid || entry_.fill, R"("slope", such as 3.5 %, or "fill")") &&
           (entry_.fill || entry_.slope > 0.0 ||
            refuse(entry_.stated_slope.node, "the bed moves only downhill; give a slope above zero"));
  }

  bool settle_flows() {
    const auto has_flow = [](const Port& port) {
      return port.value.mass_flow.given() || port.value.normal_volume_flow.given() || port.value.firing_rate.given();
    };
    if (entry_.stated_output.given()) entry_.output = entry_.stated_output.value;
    if (entry_.heating == Heating::zones ||
        (entry_.has_burner() && !has_flow(entry_.air) && !entry_.air.value.from.given())) {
      entry_.stated_excess_air.default_to(0.1);
    }
    if (entry_.stated_excess_air.valid) entry_.excess_air = entry_.stated_excess_air.value;
    if (entry_.heating != Heating::zones) return true;
    entry_.finds_output = !entry_.output && !has_flow(entry_.feed);
    if (entry_.finds_output && entry_.length == 0.0) {
      return refuse(nullptr,
                    "give an `output` to find the zones' lengths, a `length` to find the output, or both to calibrate");
    }
    return entry_.finds_output || entry_.length == 0.0 ||
           refuse_key(entry_.stated_factor.node,
                      "with both an output and a length this factor is fitted; remove one of the three");
  }

  bool settle_feed() {
    const MaterialEntry& material = entry_.material;
    const Node* own = nullptr;
    for (const Node* node : {material.meal.node, material.limestone.node, material.inert.node, material.custom.node})
      own = own != nullptr ? own : node;
    if (entry_.heating == Heating::zones) {
      const char* fault = "the zonal model has prescribed stages in counter-current; use `flame` in place of `duty`";
      if (!refuse_key(material.custom.node, fault) || !refuse_key(entry_.feed.value.from.node, fault) ||
          !refuse_key(entry_.is_co_current ? context_.node.find("direction") : nullptr, fault))
        return false;
    }
    if (entry_.feed.value.from.given()) {
      const char* fault = "the feed comes from another unit, which brings its material and its flow; remove this";
      return refuse_key(own, fault) && refuse_key(material.moisture.node, fault) &&
             refuse_key(entry_.stated_output.node, fault);
    }
    if (own != nullptr) return check_feed(entry_.feed, material.moisture.value, context_.diagnostics);
    return refuse(
        context_.node.find("material"),
        R"(the kiln's material is missing; add "material" with one of raw-meal, limestone, inert and custom)");
  }

  bool settle_dust() {
    const MaterialEntry& material = entry_.material;
    const bool reacts = entry_.heating != Heating::zones && !material.prescribes_stages();
    Given<DustEntry>& stated = entry_.stated_dust;
    if ((material.meal.given() && reacts) || entry_.is_fed_meal) {
      stated.default_to(DustEntry());
      stated.value.stated_raised.default_to(Dust::usual);
    } else if (stated.given() && !stated.value.stated_raised.valid) {
      return refuse(stated.node, R"(the key "raised" is missing; add it, such as raised: 10 %)");
    }
    stated.value.raised = stated.value.stated_raised.value;
    if (entry_.dust.leaves_by_port && entry_.salt_escape != physics::usual_salt_escape) {
      return refuse(context_.node.find("salt-escape"), "the preheater returns the salts; give it this key");
    }
    const bool leaves_by_port = entry_.dust.leaves_by_port;
    entry_.dust = entry_.stated_dust.value;
    entry_.dust.leaves_by_port = leaves_by_port;
    if (entry_.dust.lost > entry_.dust.raised) {
      return refuse(entry_.stated_dust.node, "more dust is lost than raised; raise `raised`, which includes the loss");
    }
    if (leaves_by_port && (entry_.dust.lost > 0.0 || entry_.dust.raised > 0.6)) {
      return refuse(
          entry_.stated_dust.node,
          "the preheater takes all this dust and returns it in the feed, of which it can be 60 % at most; give "
          "only `raised`, within that");
    }
    entry_.takes_cooler_dust = entry_.cooler_dust.valid;
    if (!entry_.cooler_dust.given()) return true;
    const bool makes_clinker = reacts && (material.meal.given() || entry_.is_fed_meal) && !entry_.is_co_current;
    return (makes_clinker && entry_.cooler_dust.value.from.given()) ||
           refuse(entry_.cooler_dust.node,
                  "this takes the `dust` of a cooler by `from`, into a reacting bed of raw meal in counter-current; "
                  "correct it, or remove it");
  }

  bool check_custom() {
    if (!entry_.custom) return true;
    const auto takes_more_than_oxygen = [](CustomSolid::Reaction reaction) {
      reaction.gases[physics::O2] = 0.0;
      return std::ranges::min(reaction.gases) < 0.0;
    };
    if (entry_.heating == Heating::domain && std::ranges::any_of(entry_.custom->reactions, takes_more_than_oxygen)) {
      return refuse(entry_.material.custom.value.reactions.node,
                    "out of a domain a bed can take no gas but O2; heat this kiln by `gas` or `flame`");
    }
    const CustomBed bed(entry_.custom, physics::reference_temperature);
    return !entry_.output || bed.ignited_mass(bed.finished()) > 1e-3 ||
           refuse(entry_.stated_output.node, "nothing is left of this material; give the feed's mass-flow instead");
  }

  bool settle_dams() {
    const char* fault = "a dam needs the bed's depth, which `fill` and `duty` do not find; remove one of the two";
    if (entry_.fill || entry_.heating == Heating::zones)
      return refuse_key(entry_.dam.node, fault) && refuse_key(entry_.inner_dams.node, fault);
    const auto add = [&](double z, double height, const Node* node) {
      const double radius = 0.5 * entry_.diameter_at(z);
      if (z > entry_.length)
        return refuse(node, fmt::format("this lies beyond the kiln's {:g} m; move it", entry_.length));
      entry_.dams.push_back({entry_.from_discharge(z), height});
      return height < 0.65 * radius || refuse(node, fmt::format("behind this dam the bed would fill nearly a third of "
                                                                "a section whose radius is {:.4g} m; lower it",
                                                                radius));
    };
    if (entry_.dam.given() && !add(entry_.from_discharge(0.0), entry_.dam.value, entry_.dam.node)) return false;
    for (const DamEntry& dam : entry_.inner_dams.value) {
      if (!add(dam.z.value, dam.height, dam.z.node)) return false;
    }
    std::ranges::sort(entry_.dams, {}, &Dam::from_discharge);
    return true;
  }

  bool settle_chains() {
    if (!entry_.stated_chains.given()) return true;
    if (entry_.is_co_current)
      return refuse_key(entry_.stated_chains.node,
                        "in co-current the chains would hang in the hottest gas; remove them");
    const ChainsEntry& chains = entry_.stated_chains.value;
    entry_.chains = chains;
    if (chains.stated_factor.given()) entry_.chains->factor = chains.stated_factor.value;
    if (entry_.length > 0.0 && chains.length >= entry_.length - entry_.domain_length) {
      return refuse(entry_.stated_chains.node->find("length"),
                    fmt::format("the chains must be shorter than the {:g} m of kiln{}; shorten them",
                                entry_.length - entry_.domain_length, walls_.empty() ? "" : " beyond the domain"));
    }
    const char* fault = "only a kiln with `duty` fits its chains; give `factor`, or vary it by a set-point";
    return entry_.heating == Heating::zones ||
           (refuse_key(chains.bed_temperature.node, fault) && refuse_key(chains.bed_moisture.node, fault));
  }

  /// The zonal model is that of Trubaev, Kuznetsov and Besedin (2008), and its factors are calibrated with their laws.
  void settle_transfer() {
    const bool by_zones = entry_.heating == Heating::zones;
    entry_.stated_convection.default_to(by_zones ? Kiln::Convection::trubaev : Kiln::Convection::mixed);
    entry_.stated_contact.default_to(by_zones ? std::optional(zonal_contact) : std::nullopt);
    entry_.convection = entry_.stated_convection.value;
    entry_.contact = entry_.stated_contact.value;
  }

  bool settle_duty() {
    if (entry_.heating != Heating::zones) return true;
    if (!refuse_key(entry_.material.lumps.node,
                    "the zones have no kinetics; remove the lumps, or use `flame` in place of `duty`"))
      return false;
    if (entry_.stated_contact.given() && entry_.stated_contact.value != zonal_contact)
      return refuse(entry_.stated_contact.node, "the zones have no contact term; remove this");
    DutyEntry& duty = entry_.stated_duty.value;
    if (entry_.conversion.kind == ConversionTable::Kind::raw_meal) {
      duty.peak.default_to(duty.peak_temperature);
      duty.discharge.default_to(std::min(duty.discharge_temperature, duty.peak.value));
    }
    if (!duty.peak.valid) return refuse(entry_.stated_duty.node, R"(the key "peak-temperature" is missing; add it)");
    duty.discharge.default_to(duty.peak.value);
    const double feed = entry_.feed.value.temperature.value;
    if (duty.peak.value <= std::max(feed, entry_.conversion.stages.front().temperature) ||
        duty.exit_temperature <= feed || duty.discharge.value > duty.peak.value) {
      return refuse(entry_.stated_duty.node,
                    "the exit gas must be hotter than the feed, and the peak hotter than the "
                    "feed, 100 degC and the discharge; correct these temperatures");
    }
    entry_.duty = {duty.exit_temperature, duty.peak.value, duty.discharge.value};
    const ChainsEntry& chains = entry_.stated_chains.value;
    if (chains.bed_temperature.given()) entry_.duty.chains_temperature = chains.bed_temperature.value;
    if (chains.bed_moisture.given()) entry_.duty.chains_moisture = chains.bed_moisture.value;
    if (chains.bed_temperature.given() &&
        (chains.bed_temperature.value <= feed || chains.bed_temperature.value >= duty.peak.value)) {
      return refuse(chains.bed_temperature.node, "this lies between the feed's temperature and the peak; correct it");
    }
    return !chains.bed_moisture.given() || chains.bed_moisture.value < entry_.conversion.moisture ||
           refuse(chains.bed_moisture.node, "the bed leaves the chains drier than the feed; lower this");
  }

  void settle_limits() {
    entry_.limits = entry_.stated_limits;
    std::vector<Limits::Range>& ranges = entry_.limits.ranges;
    if (entry_.stated_limits.wet_practice) ranges = wet_kiln_ranges();
    for (const Named<Interval>& range : entry_.stated_limits.stated_ranges) {
      std::erase_if(ranges, [&](const Limits::Range& other) { return other.figure == range.name; });
      ranges.push_back({range.name, range.value.from, range.value.to, true});
    }
  }

  KilnEntry& entry_;
  const UnitContext& context_;
  CaseEntry& case_;
  std::vector<Named<BoundaryEntry>*> walls_;  // whose bed this is
};

}  // namespace

BuiltUnit build_kiln(KilnEntry& entry, const UnitContext& context) { return KilnBuilder(entry, context).build(); }

}  // namespace kilnflow::io::input
