#pragma once

namespace kilnflow::solver {

enum class TurbulenceModel { laminar, k_epsilon };
enum class WallLaw { launder_spalding, trubaev };

/// An initial value is the default of its key in a case file.
struct Turbulence {
  TurbulenceModel model = TurbulenceModel::k_epsilon;
  WallLaw wall = WallLaw::launder_spalding;
  double prandtl = 0.8;
  double schmidt = 0.8;
};

}  // namespace kilnflow::solver
