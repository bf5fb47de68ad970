// The keys of a recuperator.
#include <fmt/format.h>

#include <cmath>

#include "io/case/units/unit_type.hpp"
#include "physics/units/exchangers/recuperator_unit.hpp"

namespace kilnflow::io::input {
namespace {

using physics::exchangers::Arrangement;
using physics::exchangers::Deposit;
using physics::exchangers::GridShape;
using physics::exchangers::RecuperatorLimits;
using physics::exchangers::TubeBank;
using physics::exchangers::VelocityBasis;

struct TubesEntry : TubeBank {
  Given<Deposit> stated_inner_deposit;
  Given<Deposit> stated_outer_deposit;
  Given<double> stated_drag_factor;
};

struct RecuperatorEntry {
  Port air;
  Port flue;
  Given<TubesEntry> tubes;
  std::optional<double> conductance;
  std::optional<double> effectiveness;
  Given<Arrangement> arrangement;
  Given<RecuperatorLimits> limits;
};

Form<TubesEntry> tubes_form() {
  const auto size = quantity(length, between(1e-4, 2));
  const auto nozzle = quantity(area, between(1e-6, 1e4));
  const auto deposit = section<Deposit>({
      key("thickness", &Deposit::thickness, quantity(length, between(0, 0.1)), "Of the layer").required(),
      key("conductivity", &Deposit::conductivity, quantity(conductivity, between(1e-3, 1e3)), "Of the layer")
          .required(),
  });
  return section<TubesEntry>({
      key("outer-diameter", &TubeBank::outer_diameter, size, "Clean").required(),
      key("inner-diameter", &TubeBank::inner_diameter, size, "Clean").required(),
      key("length", &TubeBank::length, quantity(length, between(0.01, 100)), "Of a tube in one pass").required(),
      key("pitch-across", &TubeBank::pitch_across, size, "Between the tubes of a row").required(),
      key("pitch-along", &TubeBank::pitch_along, size, "Between the staggered rows").required(),
      key("per-row", &TubeBank::tubes_per_row, count(1, 100000), "Tubes side by side").required(),
      key("rows", &GridShape::rows, count(1, 1000), "In each pass").required(),
      key("passes", &GridShape::passes, count(1, 50), "Of the air"),
      key("flow", &GridShape::counter_flow, choice<bool>({{"counter-flow", true}, {"parallel-flow", false}}),
          "The order of the passes"),
      key("conductivity", &TubeBank::wall_conductivity, quantity(conductivity, between(0.01, 1e4)), "Of the wall"),
      key("roughness", &TubeBank::roughness, quantity(length, between(0, 0.01)), "Inside"),
      key("inner-deposit", &TubesEntry::stated_inner_deposit, deposit, "Scale or dust").by_default("none"),
      key("outer-deposit", &TubesEntry::stated_outer_deposit, deposit, "Scale or dust").by_default("none"),
      key("drag-factor", &TubesEntry::stated_drag_factor, quantity(number, between(0.1, 10)),
          "On the pressure drop of the bank")
          .by_default("1.3 with an outer deposit, else 1"),
      key("heat-transfer-factor", &TubeBank::heat_transfer_factor, quantity(number, between(0.01, 100)),
          "On both film coefficients"),
      key("inlet-nozzle", &TubeBank::inlet_nozzle_area, nozzle, "Its section, for the flue gas").by_default("no loss"),
      key("outlet-nozzle", &TubeBank::outlet_nozzle_area, nozzle, "Its section, for the flue gas")
          .by_default("no loss"),
      key("elements", &GridShape::lanes, count(1, 200), "Along a tube in one pass"),
      key("velocity-basis", &TubeBank::velocity_basis,
          choice<VelocityBasis>({{"gap", VelocityBasis::gap}, {"face", VelocityBasis::face}}),
          "Of the bank's Nusselt number"),
      key("beam-length", &TubeBank::beam_length, quantity(length, between(0, 100)), "For radiation between the tubes")
          .by_default("from the pitches"),
  });
}

bool check_geometry(const TubeBank& bank, const Node& tubes, Diagnostics& diagnostics) {
  const auto refuse = [&](const char* name, const std::string& message) {
    diagnostics.error(*tubes.find(name), message);
    return false;
  };
  if (bank.inner_diameter >= bank.outer_diameter) {
    return refuse("inner-diameter",
                  fmt::format("that leaves no wall; give less than the outer {:.6g} m", bank.outer_diameter));
  }
  if (bank.bore() <= 0.0) {
    return refuse("inner-deposit",
                  fmt::format("it closes the tubes; keep it thinner than {:.6g} m", 0.5 * bank.inner_diameter));
  }
  if (bank.roughness >= 0.5 * bank.bore()) {
    return refuse(tubes.find("roughness") != nullptr ? "roughness" : "inner-diameter",
                  fmt::format("a roughness of {:.6g} m closes a bore of {:.6g} m; steel has 0.02 to 1 mm",
                              bank.roughness, bank.bore()));
  }
  const double diameter = bank.fouled_diameter();
  if (bank.pitch_across <= diameter) {
    return refuse("pitch-across",
                  fmt::format("the tubes of a row touch, deposits included; give more than {:.6g} m", diameter));
  }
  // A tube must clear its neighbours in the next row, and the one straight behind it in the row after that.
  const double beside = 0.5 * bank.pitch_across;
  const double least = std::sqrt(std::max(diameter * diameter - beside * beside, 0.25 * diameter * diameter));
  if (bank.pitch_along <= least) {
    return refuse("pitch-along", fmt::format("the rows touch, deposits included; give more than {:.6g} m", least));
  }
  constexpr int most_elements = 200000;
  if (bank.size() > most_elements) {
    return refuse("rows", fmt::format("passes, rows and elements multiply to {}; keep that within {}", bank.size(),
                                      most_elements));
  }
  return true;
}

BuiltUnit build_recuperator(RecuperatorEntry& entry, const UnitContext& context) {
  if (entry.conductance) entry.arrangement.default_to(Arrangement::counter_flow);
  physics::exchangers::Recuperator recuperator{.conductance = entry.conductance,
                                               .effectiveness = entry.effectiveness,
                                               .arrangement = entry.arrangement.value,
                                               .limits = entry.limits.value};
  if (entry.tubes.given()) {
    TubesEntry& tubes = entry.tubes.value;
    tubes.inner_deposit = tubes.stated_inner_deposit.value;
    tubes.outer_deposit = tubes.stated_outer_deposit.value;
    tubes.stated_drag_factor.default_to(tubes.outer_deposit.thickness > 0.0 ? 1.3 : 1.0);
    tubes.drag_factor = tubes.stated_drag_factor.value;
    if (!check_geometry(tubes, *entry.tubes.node, context.diagnostics)) return {};
    recuperator.bank = tubes;
  } else if (recuperator.limits.hottest_wall || recuperator.limits.coldest_wall) {
    context.diagnostics.key_error(*entry.limits.node,
                                  "only a recuperator with \"tubes\" has wall temperatures; remove their limits");
    return {};
  }
  return {std::make_shared<physics::exchangers::RecuperatorUnit>(recuperator), {&entry.air, &entry.flue}};
}

}  // namespace

UnitType recuperator_type() {
  using enum Arrangement;
  const auto limit = quantity(temperature, gas_temperatures);
  const auto limits = section<RecuperatorLimits>({
      key("hottest-wall", &RecuperatorLimits::hottest_wall, limit, "What the metal stands").by_default("none"),
      key("coldest-wall", &RecuperatorLimits::coldest_wall, limit, "Such as an acid dew point").by_default("none"),
      key("hottest-air", &RecuperatorLimits::hottest_air, limit, "At the outlet `air`").by_default("none"),
  });
  return unit_type<RecuperatorEntry>(
      "recuperator",
      "Flue gas heats air or fuel through a wall ([recuperator.md](../theory/recuperator.md)). Its outlets are `air` "
      "and `flue`.",
      {
          key("air", &RecuperatorEntry::air, port_form(), "The air or fuel, inside the tubes").required(),
          key("flue", &RecuperatorEntry::flue, port_form(), "The gas around the tubes").required(),
          key("tubes", &RecuperatorEntry::tubes, tubes_form(), "A staggered bank").one_of("size").required(),
          key("conductance", &RecuperatorEntry::conductance, quantity(conductance, between(0, 1e12)), "UA")
              .one_of("size")
              .required(),
          key("effectiveness", &RecuperatorEntry::effectiveness, quantity(fraction, between(0, 1)),
              "Share of the greatest possible duty")
              .one_of("size")
              .required(),
          key("arrangement", &RecuperatorEntry::arrangement,
              choice<Arrangement>({{"counter-flow", counter_flow},
                                   {"parallel-flow", parallel_flow},
                                   {"cross-flow", cross_flow},
                                   {"cross-flow-air-mixed", cross_flow_air_mixed},
                                   {"cross-flow-flue-mixed", cross_flow_flue_mixed},
                                   {"cross-flow-both-mixed", cross_flow_both_mixed}}),
              "Of the streams")
              .needs("conductance")
              .by_default("counter-flow"),
          key("limits", &RecuperatorEntry::limits, limits, "Temperatures beyond which it warns").by_default("none"),
      },
      build_recuperator);
}

}  // namespace kilnflow::io::input
