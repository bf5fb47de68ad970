#pragma once

#include <map>
#include <string>
#include <vector>

namespace kilnflow::solver {

enum class TurbulenceModel { laminar, k_epsilon, realizable_k_epsilon, rng_k_epsilon, k_omega_sst };
enum class WallLaw { automatic, launder_spalding, trubaev };

/// An initial value is the default of its key in a case file.
struct Turbulence {
  TurbulenceModel model = TurbulenceModel::k_epsilon;
  WallLaw wall = WallLaw::automatic;
  bool round_jet = false;
  bool curvature = false;
  bool stress_limit = false;
  std::map<std::string, double> constants;  // those that differ from the published ones, by `constant_names`
  double prandtl = 0.8;
  double schmidt = 0.8;
};

/// As a case file spells them.
[[nodiscard]] const char* name_of(TurbulenceModel model);
[[nodiscard]] const char* name_of(WallLaw law);
[[nodiscard]] std::vector<std::string> constant_names(TurbulenceModel model);

}  // namespace kilnflow::solver
