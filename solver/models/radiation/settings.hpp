#pragma once

namespace kilnflow::solver {

enum class RadiationModel { none, p1, smart, discrete_ordinates };

struct Radiation {
  RadiationModel model = RadiationModel::none;
  double absorption = 0.0;           // 1/m, of a grey gas
  bool weighted_gases = false;       // the local H2O and CO2 absorb, as a weighted sum of grey gases
  double dust = 0.0;                 // 1/m, grey and uniform, on top of either
  int order = 8;                     // of the discrete ordinates
  double wall_constant = 5.0 / 9.0;  // SMART's kappa
};

}  // namespace kilnflow::solver
