// The solid and liquid fuels that an inlet carries.
#include <fmt/format.h>

#include "io/case/resolve.hpp"
#include "io/text/text.hpp"

namespace kilnflow::io::input {

Form<std::vector<Named<CarriedEntry>>> carried_form() {
  return by_name(section<CarriedEntry>({
      key("mass-flow", &CarriedEntry::mass_flow, quantity(mass_flow, above(0, 1e6)),
          "As fired, through the full circle")
          .one_of("flow")
          .required(),
      key("firing-rate", &CarriedEntry::firing_rate, quantity(power, above(0, 1e13)), "By the lower heating value")
          .one_of("flow")
          .required(),
      key("gross-firing-rate", &CarriedEntry::gross_firing_rate, quantity(power, above(0, 1e13)),
          "By the higher heating value")
          .one_of("flow")
          .required(),
      key("temperature", &CarriedEntry::temperature, quantity(temperature, gas_temperatures), "As it enters")
          .by_default("the gas's"),
      key("velocity", &CarriedEntry::speed, quantity(velocity, above(0, 1000)), "Its speed as it enters")
          .by_default("the gas's"),
      key("cone-angle", &CarriedEntry::cone, quantity(angle, between(0, degrees(170))),
          "The full angle of a spray, whose rim leaves the inlet's"),
  }));
}

void resolve_carried(CaseEntry& entry, InletEntry& inlet, Diagnostics& diagnostics) {
  for (Named<CarriedEntry>& named : inlet.stated_carries.value) {
    CarriedEntry& stated = named.value;
    const auto fuel = find_fuel(entry, {named.name, named.node, true}, diagnostics);
    if (!fuel || !named.valid) continue;
    if (stated.firing_rate.valid && !(fuel->lower_heating_value > 0.0)) {
      diagnostics.error(*stated.firing_rate.node, "this fuel is too wet to give any heat; give a mass-flow");
      continue;
    }
    warn_of_bare_watts(stated.firing_rate, diagnostics);
    warn_of_bare_watts(stated.gross_firing_rate, diagnostics);
    double flow = stated.mass_flow.value;
    if (stated.firing_rate.valid) flow = stated.firing_rate.value / fuel->lower_heating_value;
    if (stated.gross_firing_rate.valid) flow = stated.gross_firing_rate.value / fuel->higher_heating_value();
    inlet.carries.push_back({fuel, flow, stated.temperature, stated.speed, stated.cone});
  }
}

void check_loading(const InletEntry& inlet, Diagnostics& diagnostics) {
  constexpr double densest = 50.0;  // kg/kg; the particles then fill several per cent of the volume
  double load = 0.0;
  for (const solver::Carried& carried : inlet.carries) load += carried.mass_flow;
  if (!(inlet.stream.mass_flow > 0.0 && load > densest * inlet.stream.mass_flow)) return;
  diagnostics.warning(*inlet.stated_carries.node,
                      fmt::format("each kg of this gas carries {:.3g} kg of fuel, but particles are taken not to touch "
                                  "each other; check the flows, or widen the inlet and give it more gas",
                                  load / inlet.stream.mass_flow));
}

}  // namespace kilnflow::io::input
