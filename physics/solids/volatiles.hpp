#pragma once

#include "physics/constants.hpp"
#include "physics/gas/thermo.hpp"

namespace kilnflow::physics {

/// The gases that minerals give off, counted as `Caloric` counts them: from 0 degC, without formation.
class Volatiles {
 public:
  /// What these masses hold.
  [[nodiscard]] double heat(double carbon_dioxide, double water, double temperature) const {
    return carbon_dioxide * dioxide_.enthalpy(temperature) + water * steam_.enthalpy(temperature);
  }

  [[nodiscard]] static Thermo above_freezing(Species species) {
    Thermo thermo = Thermo::of(pure(species));
    const double datum = thermo.enthalpy(normal_temperature);
    thermo.low[0] -= datum;
    thermo.high[0] -= datum;
    return thermo;
  }

 private:
  Thermo dioxide_ = above_freezing(CO2);
  Thermo steam_ = above_freezing(H2O);
};

}  // namespace kilnflow::physics
