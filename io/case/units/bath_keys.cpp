// The keys of a heated bath.
#include "io/case/units/unit_type.hpp"
#include "physics/units/bath/bath_unit.hpp"

namespace kilnflow::io::input {
namespace {

using physics::bath::BathUnit;
using physics::bath::FreeSurface;
using physics::bath::Regime;

struct LiquidFilmEntry : physics::bath::LiquidFilm {
  Given<double> stated_velocity;
  Given<double> stated_factor;
};

struct CoilEntry {
  Given<double> conductance;
  Given<double> area;
  Given<double> water_film;
  Given<double> wall_conductance;
  Given<LiquidFilmEntry> liquid_film;
};

struct BathEntry : physics::bath::Bath {
  Port flue;
  Port liquid;
  Given<double> conductance;
  std::optional<double> duty;
  double heat_capacity = BathUnit::Settings{}.heat_capacity;
  CoilEntry stated_coil;
  std::optional<BathUnit::Filling> batch;
};

std::optional<physics::bath::Coil> coil_of(const CoilEntry& coil, Diagnostics& diagnostics) {
  if (coil.conductance.given()) return coil.conductance.value;
  LiquidFilmEntry film = coil.liquid_film.value;
  const auto check = [&](const Given<double>& stated, bool is_needed, const char* missing, const char* needless) {
    if (is_needed && !stated.given()) diagnostics.error(*coil.liquid_film.node, missing);
    if (!is_needed && stated.given()) diagnostics.key_error(*stated.node, needless);
    return is_needed == stated.given();
  };
  const bool in_duct = film.regime == Regime::duct;
  const bool has_velocity = check(film.stated_velocity, in_duct, R"(flow in a duct needs the key "velocity"; add it)",
                                  "free convection has no velocity; remove this, or set the regime to duct");
  const bool has_factor = check(film.stated_factor, in_duct || film.regime == Regime::turbulent,
                                R"(this regime needs the key "property-factor"; add that of a similar liquid)",
                                "laminar free convection needs only the property-group; remove this");
  if (!has_velocity || !has_factor) return std::nullopt;
  film.velocity = film.stated_velocity.value;
  if (film.stated_factor.given()) film.property_factor = film.stated_factor.value;
  const auto resistance = [](const Given<double>& part) { return part.given() ? 1.0 / part.value : 0.0; };
  return physics::bath::FilmedCoil{coil.area.value, resistance(coil.water_film) + resistance(coil.wall_conductance),
                                   film};
}

BuiltUnit build_bath(BathEntry& entry, const UnitContext& context) {
  const PortEntry& liquid = entry.liquid.value;
  for (const Node* node : {liquid.from.node, liquid.gas.node, liquid.pressure.node, liquid.normal_volume_flow.node,
                           liquid.firing_rate.node}) {
    if (node == nullptr) continue;
    context.diagnostics.key_error(*node, "the liquid has only a temperature and a mass-flow; remove this");
    return {};
  }
  const std::optional<physics::bath::Coil> coil = coil_of(entry.stated_coil, context.diagnostics);
  if (!coil) return {};
  entry.coil = *coil;
  const BathUnit::Settings settings{entry, entry.conductance.value, entry.duty, entry.heat_capacity, entry.batch};
  return {std::make_shared<BathUnit>(settings), {&entry.flue, &entry.liquid}};
}

Form<CoilEntry> coil_form() {
  const auto regimes = choice<Regime>({{"horizontal-tube", Regime::horizontal_tube},
                                       {"vertical-wall", Regime::vertical_wall},
                                       {"turbulent", Regime::turbulent},
                                       {"duct", Regime::duct}});
  const auto film = section<LiquidFilmEntry>({
      key("regime", &LiquidFilmEntry::regime, regimes, "Free convection, or laminar flow in a duct"),
      key("property-group", &LiquidFilmEntry::property_group, quantity(number, between(0.1, 1e5)),
          "K in SI units, from a bench test")
          .required(),
      key("length", &LiquidFilmEntry::length, quantity(length, between(1e-4, 100)), "Diameter, or a wall's height")
          .required(),
      key("velocity", &LiquidFilmEntry::stated_velocity, quantity(velocity, above(0, 100)), "In a duct")
          .by_default("none"),
      key("property-factor", &LiquidFilmEntry::stated_factor, quantity(number, between(1e-3, 1e4)),
          "Of a similar liquid, in SI units; for `turbulent` and `duct`")
          .by_default("none"),
      key("prandtl-factor", &LiquidFilmEntry::prandtl_factor, quantity(number, between(0.1, 10)),
          "Fourth root of the liquid's Prandtl number over that at the wall"),
  });
  const auto coefficient = quantity(heat_transfer, between(0.1, 1e7));
  return section<CoilEntry>({
      key("conductance", &CoilEntry::conductance, quantity(conductance, between(1e-3, 1e9)), "UA")
          .one_of("size")
          .required(),
      key("area", &CoilEntry::area, quantity(area, between(1e-4, 1e6)), "In the liquid")
          .one_of("size")
          .required()
          .needs("liquid-film"),
      key("water-film", &CoilEntry::water_film, coefficient, "Inside").needs("area").by_default("no resistance"),
      key("wall", &CoilEntry::wall_conductance, coefficient, "Conductivity over thickness, with any fouling")
          .needs("area")
          .by_default("no resistance"),
      key("liquid-film", &CoilEntry::liquid_film, film, "Outside").needs("area").by_default("none"),
  });
}

}  // namespace

UnitType bath_type() {
  using Filling = BathUnit::Filling;
  const auto conductances = quantity(conductance, between(0, 1e9));
  const auto capacities = quantity(thermal_mass, between(0, 1e13));
  const auto surface = section<FreeSurface>({
      key("area", &FreeSurface::area, quantity(area, above(0, 1e6)), "Open to the air").required(),
      key("mass-transfer", &FreeSurface::mass_transfer, quantity(velocity, above(0, 1)), "Of the vapour").required(),
      key("humidity", &FreeSurface::humidity, quantity(fraction, between(0, 1)), "Relative, of the ambient air"),
  });
  const auto batch = section<Filling>({
      key("duration", &Filling::duration, quantity(time, between(1, 1e8)), "Of the heating").required(),
      key("mass", &Filling::mass, quantity(mass, between(1e-3, 1e9)), "Of the liquid").required(),
      key("loop-thermal-mass", &Filling::loop_capacity, capacities, "Its water, metal and insulation"),
      key("tank-thermal-mass", &Filling::vessel_capacity, capacities, "Without the liquid"),
  });
  return unit_type<BathEntry>(
      "bath",
      "Flue gas heats a loop of water, and that a tank of liquid ([bath.md](../theory/bath.md)). Its outlets are "
      "`flue` and "
      "`liquid`.",
      {
          key("flue", &BathEntry::flue, port_form(), "The hot gas").required(),
          key("liquid", &BathEntry::liquid, port_form(), "Its temperature and, but for a batch, its mass-flow")
              .required(),
          key("heat-capacity", &BathEntry::heat_capacity, quantity(heat_capacity, between(100, 1e4)), "Of the liquid"),
          key("conductance", &BathEntry::conductance, quantity(conductance, above(0, 1e9)),
              "UA from the flue gas to the loop")
              .one_of("supply")
              .required(),
          key("duty", &BathEntry::duty, quantity(power, between(0, 1e12)), "Fixed, as with a regulated bypass")
              .one_of("supply")
              .required(),
          key("coil", &BathEntry::stated_coil, coil_form(), "From the loop to the liquid").required(),
          key("loop-loss", &BathEntry::loop_loss, conductances, "UA to the surroundings"),
          key("tank-loss", &BathEntry::tank_loss, conductances, "UA to the surroundings"),
          key("surface", &BathEntry::surface, surface, "From which the liquid evaporates as water does")
              .by_default("covered"),
          key("ambient-temperature", &BathEntry::ambient_temperature, quantity(temperature, between(200, 400)),
              "Of the surroundings"),
          key("batch", &BathEntry::batch, batch, "The tank is filled, heated and emptied")
              .by_default("the liquid flows through"),
      },
      build_bath);
}

}  // namespace kilnflow::io::input
