#pragma once

namespace kilnflow::solver {

enum class CombustionModel { none, flame_sheet, eddy_dissipation, equilibrium_pdf };

struct Combustion {
  CombustionModel model = CombustionModel::none;
  double mixing_constant = 4.0;  // A of Magnussen and Hjertager
  double rich_limit = 1.5;       // an equivalence ratio
  double variance_decay = 2.0;   // the variance of the mixture fraction dies at this times epsilon/k
};

enum class NoxModel { none, thermal };

struct Nox {
  NoxModel model = NoxModel::none;
  bool prompt = true;
};

}  // namespace kilnflow::solver
