// The keys of the analytical flame and of the flue report.
#include "io/case/entries.hpp"

namespace kilnflow::io::input {

Form<solver::AnalyticalFlame> analytical_flame_form() {
  using solver::AnalyticalFlame;
  return section<AnalyticalFlame>({
      key("pole-factor", &AnalyticalFlame::pole_factor, quantity(number, between(0.2, 5)),
          "Multiplies the distance of the jet's pole, and so the flame's length"),
      key("absorption", &AnalyticalFlame::absorption, quantity(absorption, above(0)), "Of the jet, as a grey gas")
          .by_default("from its own CO2, H2O and temperature"),
  });
}

Form<solver::FlueSettings> flue_form() {
  return section<solver::FlueSettings>({
      key("reference-oxygen", &solver::FlueSettings::reference_oxygen, quantity(fraction, between(0, 0.2)),
          "Of the dry gas, to which emissions are referred; 10 % is usual for cement kilns"),
  });
}

}  // namespace kilnflow::io::input
